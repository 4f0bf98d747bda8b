import { remedy, say } from "../../core/base/message";
import { listed, plural, quoted } from "../../core/base/words";
import { FREQUENCIES } from "../../core/data/options/table";
import type { Frequency } from "../../core/data/options/types";
import { frequenciesOf } from "../../core/data/periods/frequency";
import type { Stamp } from "../../core/data/periods/label";
import type { Timeline } from "../../core/data/time";
import type { Reading } from "./layout";

/** The indices of the labels that the chosen frequency leaves out. A file that mixes frequencies needs it. */
export function otherFrequencies(
  labels: readonly string[],
  stamps: readonly (Stamp | null)[],
  { kind, positions }: Timeline,
  { options: { frequency: wanted }, log }: Reading,
): Set<number> {
  if (!wanted && stamps.every((stamp) => stamp?.months === stamps[0]?.months)) return new Set();
  const own = kind === "dates" ? frequenciesOf(stamps, positions) : [];
  const found = FREQUENCIES.filter((frequency) => own.includes(frequency));
  const described = (frequency: Frequency): string => {
    const count = own.filter((other) => other === frequency).length;
    return `${plural(count, `${frequency} period`)} (such as ${quoted(labels[own.indexOf(frequency)])})`;
  };
  const all = listed(found.map(described));
  if (wanted && !found.includes(wanted)) {
    throw log.error(
      say`no period is ${wanted}${all && `; the file has ${all}`}. Change ${remedy("frequency", "the frequency to keep")}, or leave it out.`,
    );
  }
  if (found.length < 2) return new Set();
  if (!wanted) {
    const choices = found.map((value) => ({ value, label: `Keep the ${value} periods` }));
    const prompt = `The file mixes frequencies: it has ${all}.`;
    throw log.choose({ option: "frequency", prompt, choices });
  }
  const others = found.filter((frequency) => frequency !== wanted);
  log.warn("other-frequencies", `Left out ${listed(others.map(described))}.`);
  return new Set(own.flatMap((frequency, i) => (frequency && frequency !== wanted ? [i] : [])));
}
