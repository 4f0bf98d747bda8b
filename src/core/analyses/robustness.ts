import { InputError } from "../base/errors";
import { listed } from "../base/words";
import type { CountArgs } from "../count/args";
import { isCountable } from "../count/count";
import { varied } from "../counted/input";
import type { Options } from "../data/options/types";
import { periodInWords, rangesInWords } from "../data/period-words";
import { DAY_MS, momentLabel } from "../data/periods/label";
import { countsIfPossible } from "../methods/counts";
import { RULE, WELL_KNOWN } from "../methods/well-known";
import type { Analysis, AnalysisArgs } from "./analysis";
import { staticSettings, watched } from "./counts";

/** The counts under one other choice of sample or preparation. */
export interface Variation {
  label: string;
  /** What it changes in the report's options. */
  options: Options;
  /** Our rule's, if the report has it. There is no count at all if too little is left, or the series then trend. */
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
  refusal: { code: "no-robustness", lead: "There is no table of robustness" },
  dependsOn: (args) => [staticSettings(args), args.requested.kmax, watched(args, [])],
  async run(args) {
    if (!args.followed) throw new InputError("there is no reliable count to check.");
    const rows: Variation[] = [];
    for (const [label, options] of variationsOf(args)) {
      const isWhole = Object.keys(options).length === 0;
      const recount = isWhole ? args : await args.recounts.of(varied(args.input, options), args);
      rows.push({ label, options, ...(await countsIn(recount, watched(args, WELL_KNOWN))) });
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
    const [first, next] = [periods[0], periods[half]];
    // A week goes by its Monday, at which a range would cut it short.
    const [middle, last] = [half - 1, periods.length - 1].map((t) =>
      data.aggregation?.every === "week" && data.timeline
        ? momentLabel(data.timeline.positions[t] + 6 * DAY_MS)
        : periods[t],
    );
    rows.push([`First half, to ${periodInWords(data, half - 1)}`, { from: first, to: middle }]);
    rows.push([`Second half, from ${periodInWords(data, half)}`, { from: next, to: last }]);
  }
  const { omit } =
    args.screens.find(({ code }) => code === "few-periods")?.warning?.fixes?.[0].options ?? {};
  const wild = omit?.filter((range) => !args.input.preparation.omit.includes(range));
  if (wild) {
    const which =
      wild.length > MOST_NAMED
        ? "the wild periods"
        : listed(rangesInWords({ data, options: args.options }, wild));
    rows.push([`Without ${which}`, { omit }]);
  }
  const used = data.series.filter(({ dropped }) => !dropped);
  if (used.some(({ outliers }) => outliers > 0))
    rows.push(
      data.outliersRemoved || data.outliersReplaced
        ? ["Outliers kept", { outliers: "keep" }]
        : ["Outliers removed", { outliers: "remove" }],
    );
  if (data.filled > 0 && used.filter(({ filled }) => filled === 0).length >= LEAST_COMPLETE)
    rows.push(["Complete series only", { missing: "drop-series" }]);
  return rows;
}

async function countsIn(
  recount: CountArgs | null,
  ids: string[],
): Promise<Omit<Variation, "label" | "options">> {
  const all =
    recount && isCountable(recount.counted) ? await countsIfPossible(ids, () => recount) : {};
  const counts = Object.entries(all).filter(([id]) => id !== RULE);
  return {
    k: all[RULE]?.k ?? null,
    estimates: Object.fromEntries(counts.map(([id, { k }]) => [id, k])),
    atLimit: Object.keys(all).flatMap((id) => (all[id].atLimit ? (id === RULE ? "k" : id) : [])),
    panel: recount && { series: recount.N, periods: recount.T },
  };
}
