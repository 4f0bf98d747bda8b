// Several measures of each unit, pooled. Each may have factors of its own.
import { listed } from "../../base/words";
import { varied } from "../../counted/input";
import { warning } from "../../data/warning";
import type { Recount } from "../args";
import type { Recounts } from "../recount";
import type { Screening } from "./screen";

const MOST_MEASURES = 6;

/** Null unless the reader pooled a few measures. */
export async function screenMeasures(args: Recount, recounts: Recounts): Promise<Screening | null> {
  const { input, recommended } = args;
  const { series, source } = input.panel;
  const pooled = source?.pooled ?? [];
  const measures = [...new Set(pooled)].filter(Boolean);
  if (measures.length < 2 || measures.length > MOST_MEASURES || args.counted.regression)
    return null;
  const counts: [measure: string, k: number][] = [];
  for (const measure of measures) {
    const others = series.filter((_, i) => pooled[i] !== measure);
    const exclude = [...input.preparation.exclude, ...others];
    const recount = await recounts.of(varied(input, { exclude }), args);
    if (recount) counts.push([measure, recount.recommended.k]);
  }
  if (counts.length < 2) return null;
  const beside = listed(counts.map(([measure, k], n) => `${k} in ${measure}${n ? "" : " alone"}`));
  const most = Math.max(...counts.map(([, k]) => k));
  const matters = most < recommended.k;
  const finding = `${matters ? "The measures have factors of their own" : "No: pooling the measures adds no factor"}. The count is ${beside}.`;
  const code = "pooled-measures";
  return {
    code,
    question: "Does pooling the measures add factors?",
    finding,
    k: matters ? most : null,
    warning: matters ? { ...warning(code, finding), otherCount: most, beside } : null,
  };
}
