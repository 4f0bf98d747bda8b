// Ahn and Perez's instruments, where they come from the file of observed series.
import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { findNames } from "../../base/names";
import { range } from "../../base/numbers";
import { plural } from "../../base/words";
import type { CountArgs } from "../../count/args";
import { fromRows, rowsOf } from "../../linalg/matrix";
import { applyScale } from "../../linalg/scale";
import { type MethodArgs, methodArgs } from "../../methods/args";
import { ScaledPanel } from "../../methods/scaled-panel";
import { matchPeriods } from "./match";
import { observedSeries } from "./series";

const LEAST_PERIODS = 10;
const OPTION = remedy("gmmInstruments", "The observed instruments");

/** The instruments that are not series of the panel, but of the second file. */
export function outsideInstruments({
  options: { observed, gmmInstruments },
  counted: { names },
}: CountArgs): string[] {
  const isAmong = (all: readonly string[], name: string): boolean =>
    all.some((one) => one.toLowerCase() === name.toLowerCase());
  return observed
    ? gmmInstruments.filter((name) => !isAmong(names, name) && isAmong(observed.series, name))
    : [];
}

/** For GMM: the panel with those instruments beside it, over the periods that they share. */
export async function withInstruments(args: CountArgs): Promise<MethodArgs> {
  const { options, scaled, runner } = args;
  // A misspelt name is to be told the second file's names too.
  if (options.observed)
    findNames([...options.observed.series, ...scaled.names], options.gmmInstruments, OPTION);
  const wanted = outsideInstruments(args);
  if (wanted.length === 0) return args;
  const key = [
    "instruments",
    wanted,
    options.observed,
    options.observedTransform,
    options.observedAggregate,
  ];
  const joined = await scaled.remember(key, () => {
    const given = observedSeries({ ...args, options: { ...options, observedSeries: wanted } });
    const at = matchPeriods(args.counted.data, given);
    const instruments = rowsOf(given.values);
    const shared = range(at.length).filter((t) =>
      instruments.every((z) => Number.isFinite(z[at[t]])),
    );
    if (shared.length < LEAST_PERIODS) {
      throw new InputError(
        say`${OPTION} share only ${plural(shared.length, "complete period")} with the panel. Give a file that covers its periods.`,
      );
    }
    const x = fromRows([
      ...rowsOf(scaled.x).map((series) => shared.map((t) => series[t])),
      ...instruments.map((z) => shared.map((t) => z[at[t]])),
    ]);
    applyScale(x, "standardize");
    return new ScaledPanel(x, true, [...scaled.names, ...given.names]);
  });
  return methodArgs(joined, options, runner);
}
