import { lowerMedian } from "../base/numbers";
import { defaults } from "../data/options/spec";
import { GMM_OPTIONS } from "../data/options/table";
import { ahnPerez } from "./ahn-perez";
import type { Context } from "./context";
import type { Estimate } from "./estimate";
import type { Entry } from "./registry";
import { exactRank, type Results } from "./run";

export interface Recommendation {
  k: number;
  range: [number, number];
  rule: "median" | "gmm" | "exact-rank";
  /** The ids of the methods that gave k. */
  from: string[];
  atLimit: boolean;
}

/** A gap, a penalised fit and a ratio, which fail in different ways. */
export const MEDIAN_OF = ["ED", "ABC2", "GR"];
export const RANGE_OF = [...MEDIAN_OF, "ICp2"];

/** Of those in MEDIAN_OF that gave a count. */
export function medianCount(estimates: Record<string, Estimate>): number {
  return lowerMedian(MEDIAN_OF.flatMap((id) => estimates[id].k ?? []));
}

/** Few series over many periods suit GMM, which alone does not need a large N. */
export const suitsGmm = (N: number, T: number): boolean => N <= 15 && T >= 200;

/** Null until every method that it needs has run. */
export async function recommend(
  context: Context,
  entries: readonly Entry[],
  { estimates }: Results,
): Promise<Recommendation | null> {
  if (!RANGE_OF.every((id) => id in estimates)) return null;
  const rank = exactRank(context);
  if (rank !== null)
    return { k: rank, range: [rank, rank], rule: "exact-rank", from: [], atLimit: false };

  const bounds = RANGE_OF.flatMap((id) => (estimates[id].atLimit ? [] : (estimates[id].k ?? [])));
  const around = (k: number): [number, number] => [Math.min(k, ...bounds), Math.max(k, ...bounds)];
  if (suitsGmm(context.N, context.T)) {
    if (!entries.some(({ family, method }) => family.id === "ahn-perez" && method.id in estimates))
      return null;
    const [id, { k, atLimit = false }] = await automaticGmm(context);
    if (k !== null) return { k, range: around(k), rule: "gmm", from: [id], atLimit };
  }
  const from = MEDIAN_OF.filter((id) => estimates[id].k !== null);
  const k = medianCount(estimates);
  const atLimit = from.every((id) => estimates[id].k !== k || estimates[id].atLimit);
  return { k, range: around(k), rule: "median", from, atLimit };
}

/** Under the automatic settings, whatever variant the user asked for. */
async function automaticGmm(context: Context): Promise<[id: string, estimate: Estimate]> {
  const automatic = { ...context, options: { ...context.options, ...defaults(GMM_OPTIONS) } };
  const rule = (await ahnPerez[0].estimate(automatic)).details?.GMM?.settings.rule;
  const method = ahnPerez.find(({ id }) => id === `GMM-${rule}`) ?? ahnPerez[0];
  return [method.id, await method.estimate(automatic)];
}
