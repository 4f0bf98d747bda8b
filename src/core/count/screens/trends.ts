// The screen for a panel that still trends. No other is run on it, since trends would pass for whatever they seek.

import { inWords, onCommandLine, remedy, say } from "../../base/message";
import { listed, plural } from "../../base/words";
import { varied } from "../../counted/input";
import type { Options, Transform } from "../../data/options/types";
import { type Warning, warning } from "../../data/warning";
import { PERIODS_LOST } from "../../prepare/codes";
import { transformationOf } from "../../prepare/words";
import type { CountArgs, Recount } from "../args";
import { countInWords } from "../count";
import type { Recounts } from "../recount";
import type { Screening } from "./screen";

/** What takes the trends out. Logs that the user asked for stay. */
const detrending = ({ transform }: Options): Transform =>
  transform === "log" ? "log-diff" : "stationary";

const BY_HAND: NonNullable<Warning["fixes"]> = [
  { label: "Take log differences", options: { transform: "log-diff" } },
  { label: "Take differences", options: { transform: "diff" } },
];

/** The count of a trending panel's changes. Null if they trend too, or leave too little to count. */
export async function detrended(args: CountArgs, recounts: Recounts): Promise<Recount | null> {
  const { input } = args;
  const transform = detrending(input.preparation);
  if (transform === input.preparation.transform) return null;
  const recount = await recounts.of(varied(input, { transform }), args);
  return recount?.counted.data.trending ? null : recount;
}

export async function screenTrends(args: CountArgs, recounts: Recounts): Promise<Screening> {
  const { input, counted: panel } = args;
  const transform = detrending(input.preparation);
  const recount = await detrended(args, recounts);
  const { wandering } = panel.suspects;
  const found = `${wandering.length} of ${plural(args.N, "series")} look non-stationary (${listed(wandering, 3)}). Trends pass for factors, so counts of the series as they stand are not reliable.`;
  const isWandering = new Set(wandering);
  const isDifferenced = panel.data.series.some(
    ({ name, code }) => isWandering.has(name) && PERIODS_LOST[code] > 0,
  );
  const told = recount
    ? say`${found} ${withChanges(recount, args.N)}${onCommandLine(say` For that, use ${remedy("transform", "", transform)}.`)}`
    : isDifferenced
      ? `${found} They are differenced already: give them a code for second differences (3 or 6).`
      : `${found} Their changes look non-stationary too, or are too few to count.`;
  const useChanges = { label: "Use the changes", options: { transform } };
  const fixes = recount ? [useChanges] : isDifferenced ? [] : BY_HAND;
  const k = recount?.recommended.k ?? null;
  return {
    code: "non-stationary",
    question: "Do the series trend?",
    finding: inWords(told),
    k,
    warning: {
      ...warning("non-stationary", told, { fixes }),
      ...(k !== null && { otherCount: k }),
    },
  };
}

function withChanges(
  { counted: { data, regression }, recommended: { k }, N }: Recount,
  before: number,
): string {
  const which = N < before ? `, in the ${N} series that have enough of them` : "";
  return `With ${transformationOf(data, regression)}${which}: ${countInWords(k)}.`;
}
