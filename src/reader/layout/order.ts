import { remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseStamp, type Stamp } from "../../core/data/periods/label";
import { type ParsedPeriods, parsePeriods, ranking } from "../../core/data/periods/timeline";
import type { Timeline } from "../../core/data/time";
import { inSlices } from "../source";
import { otherFrequencies } from "./frequency";
import type { Reading } from "./layout";

export interface Order {
  /** Oldest first. Two spellings of one period are one entry. */
  periods: string[];
  /** The index in `periods` of each label given; -1 if it is of a frequency that is left out. */
  slots: Int32Array;
  timeline: Timeline | null;
  dateOrder: ParsedPeriods["dateOrder"];
}

export function fileOrder(labels: string[], timeline: Timeline | null): Order {
  return {
    periods: labels,
    slots: Int32Array.from(range(labels.length)),
    timeline,
    dateOrder: undefined,
  };
}

/** Puts period labels oldest first, or keeps the file's order and says so. */
export async function orderPeriods(labels: string[], reading: Reading): Promise<Order> {
  const { options, log, pause } = reading;
  const stamps: (Stamp | null)[] = [];
  await inSlices(parseStamp(labels[0] ?? "") ? labels.length : 0, 100, pause, (from, to) => {
    for (let i = from; i < to; i++) stamps.push(parseStamp(labels[i]));
  });
  await pause();
  const parsed = parsePeriods(labels, options.dateOrder, stamps);
  if (typeof parsed === "number") {
    if (options.frequency) {
      throw log.error(
        say`the period ${quoted(labels[parsed])} could not be read as a date, so its frequency is unknown. Fix it, or leave out ${remedy("frequency", "the frequency to keep")}.`,
      );
    }
    log.warn(
      "unordered-periods",
      `The period ${quoted(labels[parsed])} could not be read as a date, so the periods keep the ` +
        "file's order. Differences and dynamic estimates need the oldest first.",
    );
    return fileOrder(labels, null);
  }
  if (parsed.ambiguous) {
    const example = labels.find((_, i) => stamps[i]?.day !== stamps[i]?.month) ?? labels[0];
    throw log.ask(
      {
        option: "dateOrder",
        prompt: `Dates such as ${quoted(example)} could have the day or the month first, and the two put the periods in different orders.`,
        choices: [
          { value: "day-first", label: "Day first" },
          { value: "month-first", label: "Month first" },
        ],
      },
      say`Say which with ${remedy("dateOrder", '"Day first"', "day-first")} or ${remedy("dateOrder", '"Month first"', "month-first")}.`,
    );
  }
  if (parsed.guessedYear)
    log.note(`Years have two digits; the earliest was taken as ${parsed.guessedYear}.`);
  await pause();
  const { kind, positions } = parsed.timeline;
  const leftOut = otherFrequencies(labels, stamps, parsed.timeline, reading);
  const slots = new Int32Array(labels.length).fill(-1);
  const periods: string[] = [];
  const sorted: number[] = [];
  for (const i of ranking(positions)) {
    if (leftOut.has(i)) continue;
    if (positions[i] !== sorted[sorted.length - 1]) {
      sorted.push(positions[i]);
      periods.push(labels[i]);
    }
    slots[i] = sorted.length - 1;
  }
  const kept = slots.filter((slot) => slot >= 0);
  if (kept.some((slot, i) => slot < kept[i - 1]))
    log.note("The periods were put in order, oldest first.");
  return { periods, slots, timeline: { kind, positions: sorted }, dateOrder: parsed.dateOrder };
}
