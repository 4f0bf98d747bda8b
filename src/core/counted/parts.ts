import type { Panel } from "../data/panel";
import { components, projected } from "../linalg/components";
import {
  addScaled,
  copy,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  transpose,
  zeros,
} from "../linalg/matrix";
import { innerProducts } from "../linalg/product";
import { undoScale } from "../linalg/scale";
import { allPeriods, inOrder } from "../prepare/set-aside";
import type { Counted } from "./counted";

export const PARTS = ["panel", "common", "residuals", "filled"] as const;

/** panel = common + residuals, and the common part holds the means. "filled" is 1 in each cell that was filled, and 0 elsewhere. */
export type Part = (typeof PARTS)[number];

export const usesK = (part: Part): boolean => part === "common" || part === "residuals";

/** It has the periods that were set aside too. Their gaps are not filled. */
export function partOf(from: Counted, part: Part, k: number): Panel {
  const { names: series, data, scaling, aside } = from;
  const [used, others] = cellsOf(from, part, k);
  if (part !== "filled") {
    const hasMeans = part !== "residuals";
    const means = hasMeans ? scaling.means : new Float64Array(series.length);
    const periodMeans = hasMeans ? scaling.periodMeans : new Float64Array(used.cols);
    undoScale(used, { ...scaling, means, periodMeans });
    undoScale(others, { ...scaling, means, periodMeans: new Float64Array(aside.cols) });
  }
  const byPeriod = transpose(used);
  const all = aside.cols
    ? fromRows(inOrder(rowsOf(byPeriod), rowsOf(transpose(others)), data.setAside))
    : byPeriod;
  return { values: all.data, series, ...allPeriods(data) };
}

/** As they are scaled: in the periods used, and in those set aside. */
function cellsOf(
  { x, aside, gaps, scaled: { spectrum } }: Counted,
  part: Part,
  k: number,
): Matrix[] {
  const cells = [x, aside];
  if (part === "panel") return cells.map(copy);
  if (part === "filled") {
    const marks = cells.map(({ rows, cols }) => zeros(rows, cols));
    for (const [i, periods] of gaps.entries()) for (const t of periods) row(marks[0], i)[t] = 1;
    return marks;
  }
  const fit = k > 0 && components(x, spectrum, k);
  return cells.map((own) => {
    const factors = fit && own.cols > 0 && (own === x ? fit.factors : projected(own, fit.loadings));
    const common =
      fit && factors
        ? innerProducts(fit.loadings, "columns", factors, "columns")
        : zeros(own.rows, own.cols);
    if (part === "common") return common;
    const residuals = copy(own);
    addScaled(residuals.data, common.data, -1);
    return residuals;
  });
}
