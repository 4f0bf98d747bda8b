// The counted panel and its parts, in the transformed series' own units.
import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { counted } from "../base/words";
import type { Panel } from "../data/panel";
import { components } from "../linalg/components";
import { addScaled, copy, type Matrix, row, transpose, zeros } from "../linalg/matrix";
import { innerProducts } from "../linalg/product";
import { undoScale } from "../linalg/scale";
import type { Counted } from "./counted";

export const PARTS = ["panel", "common", "residuals", "filled"] as const;

/** panel = common + residuals, and the common part holds the means. "filled" is 1 in each cell that was filled, and 0 elsewhere. */
export type Part = (typeof PARTS)[number];

export const usesK = (part: Part): boolean => part === "common" || part === "residuals";

export function partOf(from: Counted, part: Part, k: number): Panel {
  const { names: series, data } = from;
  const values = transpose(cellsOf(from, part, k)).data;
  return { values, series, periods: data.periods, timeline: data.timeline };
}

function cellsOf(
  { x, gaps, scaling, scaled: { spectrum } }: Counted,
  part: Part,
  k: number,
): Matrix {
  if (part === "panel") return undoScale(copy(x), scaling);
  if (part === "filled") {
    const marks = zeros(x.rows, x.cols);
    for (const [i, periods] of gaps.entries()) for (const t of periods) row(marks, i)[t] = 1;
    return marks;
  }
  if (k > spectrum.rank) {
    throw new InputError(
      say`The panel has only ${counted(spectrum.rank, "principal component")}. Lower ${remedy("k", "the number of factors")}.`,
    );
  }
  const fit = k > 0 && components(x, spectrum, k);
  const common = undoScale(
    fit ? innerProducts(fit.loadings, "columns", fit.factors, "columns") : zeros(x.rows, x.cols),
    scaling,
  );
  if (part === "common") return common;
  const residuals = undoScale(copy(x), scaling);
  addScaled(residuals.data, common.data, -1);
  return residuals;
}
