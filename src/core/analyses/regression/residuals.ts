// Do an estimator's residuals still move together? Pesaran's CD, and the verdict's rule for the factors left.
import { UserError } from "../../base/errors";
import { range } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { untouched } from "../../counted/preparations";
import type { Scale } from "../../data/options/types";
import { type Matrix, transpose } from "../../linalg/matrix";
import { applyScale } from "../../linalg/scale";
import { momentsOfRows } from "../../linalg/summaries";
import { methodArgs } from "../../methods/args";
import { recommend } from "../../methods/recommend";
import { resolveOptions } from "../../methods/resolve";
import { ScaledPanel } from "../../methods/scaled-panel";
import { isTrendingPanel } from "../../prepare/checks";
import { prepare } from "../../prepare/prepare";
import { LEAST_SIDE } from "../../prepare/usable";
import { cdAlone } from "../dependence/cd";
import { twoSidedP } from "../normal";
import type { Residuals } from "./table";

/** `x` has NaN in its gaps, and is written over. `scale` is that of the verdict's count. */
export async function residualsOf(x: Matrix, scale: Scale, runner: Runner): Promise<Residuals> {
  const cd = await cdAlone(x, runner);
  return { cd, p: cd === null ? null : twoSidedP(cd), ...(await factorsLeft(x, scale, runner)) };
}

/** Null if they trend. Only residuals with gaps need a copy, in which to drop and fill. */
async function scaledOf(errors: Matrix, scale: Scale, runner: Runner): Promise<ScaledPanel | null> {
  const summaries = momentsOfRows(errors);
  if (isTrendingPanel(summaries.map((summary) => ({ summary })))) return null;
  if (summaries.every(({ count, sd }) => count === errors.cols && sd > 0)) {
    applyScale(errors, scale);
    return new ScaledPanel(errors, scale === "standardize");
  }
  const [series, periods] = [errors.rows, errors.cols].map((length) => range(length).map(String));
  const panel = { values: transpose(errors).data, series, periods, timeline: null };
  const { x, names, gaps, spectrum } = await prepare(panel, untouched({ scale }), runner);
  return new ScaledPanel(x, scale === "standardize", names, gaps, spectrum);
}

async function factorsLeft(
  errors: Matrix,
  scale: Scale,
  runner: Runner,
): Promise<Pick<Residuals, "k" | "trending">> {
  if (Math.min(errors.rows, errors.cols) < LEAST_SIDE) return { k: null };
  try {
    const scaled = await scaledOf(errors, scale, runner);
    if (!scaled) return { k: null, trending: true };
    const { x } = scaled;
    const { k, rule, atLimit } = recommend(
      methodArgs(scaled, resolveOptions({}, x.rows, x.cols), runner),
    );
    // A fit that has used up many of few periods leaves a low rank, which runs the count to its limit.
    return { k: rule === "exact-rank" || atLimit ? null : k };
  } catch (error) {
    if (error instanceof UserError) return { k: null };
    throw error;
  }
}
