// The screen for a panel in levels. It comes first, since the count of the changes then stands in for the panel's.

import { inWords, onCommandLine, remedy, say } from "../../base/message";
import { counted, listed } from "../../base/words";
import { varied } from "../../counted/input";
import type { Options, Transform } from "../../data/options/types";
import { type Warning, warning } from "../../data/warning";
import { PERIODS_LOST } from "../../prepare/codes";
import { transformationOf } from "../../prepare/words";
import type { CountArgs, Recount, Recounts } from "../recount";
import type { Screening } from "./screen";

/** What takes the trends out. Logs that the user asked for stay. */
export const detrending = ({ transform }: Options): Transform =>
  transform === "log" ? "log-diff" : "stationary";

export const useChanges = (options: Options): NonNullable<Warning["fixes"]>[0] => ({
  label: "Use the changes",
  options: { transform: detrending(options) },
});

const BY_HAND: NonNullable<Warning["fixes"]> = [
  { label: "Take log differences", options: { transform: "log-diff" } },
  { label: "Take differences", options: { transform: "diff" } },
];

/** For a trending panel. `changes` is null if they trend too, or leave too little to count. */
export async function screenTrends(
  args: CountArgs,
  recounts: Recounts,
): Promise<{ screening: Screening; changes: Recount | null }> {
  const { input, counted: panel } = args;
  const transform = detrending(input.preparation);
  const recount = await recounts.of(varied(input, { transform }), args);
  const changes = recount?.counted.data.trending ? null : recount;
  const { wandering } = panel.suspects;
  const found = `${wandering.length} of ${counted(args.N, "series")} look non-stationary (${listed(wandering, 3)}). Trends pass for factors, so counts of the series as they stand are not reliable.`;
  const isWandering = new Set(wandering);
  const isDifferenced = panel.data.series.some(
    ({ name, code }) => isWandering.has(name) && PERIODS_LOST[code] > 0,
  );
  const told = changes
    ? say`${found} ${afterChanges(changes, args.N)}${onCommandLine(say` For that, use ${remedy("transform", "", transform)}.`)}`
    : isDifferenced
      ? `${found} They are differenced already: give them a code for second differences (3 or 6).`
      : say`${found} Their changes ${recount ? "look non-stationary too" : "are too few to count"}.`;
  const fixes = changes ? [useChanges(input.preparation)] : isDifferenced ? [] : BY_HAND;
  const screening = {
    code: "non-stationary",
    question: "Do the series trend?",
    finding: inWords(told),
    k: changes?.recommended.k ?? null,
    warning: warning("non-stationary", told, { fixes }),
  };
  return { screening, changes };
}

function afterChanges(
  { counted: { data, regression }, recommended: { k }, N }: Recount,
  before: number,
): string {
  const which = N < before ? `, in the ${N} series that have enough of them` : "";
  return `With ${transformationOf(data, regression)}${which}: ${k ? counted(k, "factor") : "no common factor"}.`;
}
