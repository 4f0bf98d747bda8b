// A lone wild cell, as a typing error makes: far out in a period in which the other series are calm.
import type { Made } from "../../data/repairs";
import type { Draft } from "../draft";
import { findOutliers, quartilesOf } from "../outliers";
import { type Found, removeCells } from "./cells";

/** In interquartile ranges from the median: a wild cell, and one that keeps it company. */
export const WILD_RANGES = 30;
const STIRRED = 5;
const MOST_STIRRED = 0.02;
/** More wild cells than these are the series' own way, and no slips. */
const FEW = 3;
const MOST_WILD = 0.02;

export function loneCells({ series }: Draft): Found[] {
  const wild = series.map(({ values, summary }) => {
    const own = findOutliers(values, summary, WILD_RANGES);
    return own.length > Math.max(FEW, MOST_WILD * summary.count) ? [] : own;
  });
  const periods = new Set(wild.flat());
  if (periods.size === 0) return [];
  const quartiles = series.map(({ values, summary }) => quartilesOf(values, summary));
  const lone = new Set(
    [...periods].filter((t) => {
      const seen = series.filter(({ values }) => !Number.isNaN(values[t]));
      const stirred = quartiles.filter(
        ({ median, spread }, i) =>
          spread > 0 && Math.abs(series[i].values[t] - median) > STIRRED * spread,
      );
      return stirred.length === 1 || stirred.length - 1 < MOST_STIRRED * (seen.length - 1);
    }),
  );
  return series.map((one, i): Found => [one, wild[i].filter((t) => lone.has(t))]);
}

export function mendWildCells(draft: Draft): Made | null {
  const removed = removeCells(draft, loneCells(draft), "a lone wild value");
  return (
    removed && {
      id: "wild-cells",
      count: removed.count,
      items: removed.names,
      cells: removed.cells,
      message: `A value over ${WILD_RANGES} interquartile ranges from its median, while the other series are calm, counts as missing: ${removed.where}.`,
    }
  );
}
