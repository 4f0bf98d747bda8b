import { InputError } from "../base/errors";
import { listed } from "../base/words";
import type { Recount } from "../count/args";
import { isCountable } from "../count/count";
import { wellKnownCounts } from "../count/moves";
import { varied } from "../counted/input";
import type { Options } from "../data/options/types";
import { rangeInWords } from "../prepare/choices";
import type { Analysis, AnalysisArgs } from "./analysis";

/** The counts under one other choice of sample or preparation. */
export interface Variation {
  label: string;
  /** What it changes in the report's options. */
  options: Options;
  /** The recommendation. It is null, and there are no estimates, if too little is left or the series then trend. */
  k: number | null;
  estimates: Record<string, number | null>;
  /** Those that reached their limit, with "k" for the recommendation. */
  atLimit: string[];
  panel: { series: number; periods: number } | null;
}

/** A shorter half would say more of its size than of the panel. */
const LEAST_HALF = 20;
const LEAST_COMPLETE = 3;
/** More stretches of time than this are left to the table's note. */
export const MOST_NAMED = 3;

/** Does the count hold on other samples, and under other preparations? */
export const robustness: Analysis<Variation[]> = {
  id: "robustness",
  cost: "seconds",
  option: "robustness",
  uses: "count",
  refusal: "no-robustness",
  dependsOn: ({ requested }) => [requested.kmax, requested.weKmax],
  async run(args) {
    if (!args.count) throw new InputError("there is no reliable count to check.");
    const rows: Variation[] = [];
    for (const [label, options] of variationsOf(args)) {
      const isWhole = Object.keys(options).length === 0 && args.recommended;
      const recount = isWhole
        ? { ...args, recommended: isWhole }
        : await args.recounts.of(varied(args.input, options), args);
      rows.push({ label, options, ...(await countsIn(recount)) });
    }
    return rows;
  },
};

/** Only those that apply. */
function variationsOf(args: AnalysisArgs): [label: string, options: Options][] {
  const { data } = args.counted;
  const { periods } = data;
  const half = Math.floor(periods.length / 2);
  const rows: [string, Options][] = [["Whole sample", {}]];
  if (half >= LEAST_HALF) {
    // Both ends are given, or a half could take in periods that the whole sample left out as sparse.
    const [first, middle, next, last] = [0, half - 1, half, periods.length - 1].map(
      (t) => periods[t],
    );
    rows.push([`First half, to ${middle}`, { from: first, to: middle }]);
    rows.push([`Second half, from ${next}`, { from: next, to: last }]);
  }
  const { omit } =
    args.screens.find(({ code }) => code === "few-periods")?.warning?.fixes?.[0].options ?? {};
  const wild = omit?.filter((range) => !args.input.preparation.omit.includes(range));
  if (wild) {
    const which = wild.length > MOST_NAMED ? "the wild periods" : listed(wild.map(rangeInWords));
    rows.push([`Without ${which}`, { omit }]);
  }
  const used = data.series.filter(({ dropped }) => !dropped);
  if (used.some(({ outliers }) => outliers > 0))
    rows.push(
      data.outliersRemoved
        ? ["Outliers kept", { outliers: "keep" }]
        : ["Outliers removed", { outliers: "remove" }],
    );
  if (data.filled > 0 && used.filter(({ filled }) => filled === 0).length >= LEAST_COMPLETE)
    rows.push(["Complete series only", { missing: "drop-series" }]);
  return rows;
}

async function countsIn(recount: Recount | null): Promise<Omit<Variation, "label" | "options">> {
  const panel = recount && { series: recount.N, periods: recount.T };
  if (!recount || !isCountable(recount.counted))
    return { k: null, estimates: {}, atLimit: [], panel };
  const counts = Object.entries(await wellKnownCounts(recount));
  const { k, atLimit } = recount.recommended;
  return {
    k,
    estimates: Object.fromEntries(counts.map(([id, count]) => [id, count.k])),
    atLimit: [
      ...(atLimit ? ["k"] : []),
      ...counts.flatMap(([id, count]) => (count.atLimit ? id : [])),
    ],
    panel,
  };
}
