// The grown fill, which is ours. Where series start late or end early, the block that is filled with
// means is itself a factor, and EM would take it and feed it. So this starts from no factors, and
// takes one more only when it has settled with those it has and WE still counts more.
import { sum } from "../base/numbers";
import type { Runner } from "../base/tasks";
import { type Components, components } from "../linalg/components";
import type { Gaps } from "../linalg/explained";
import { addScaled, dot, type Matrix, rowsOf, scaleBy } from "../linalg/matrix";
import { innerProducts, multiply } from "../linalg/product";
import { applyScale } from "../linalg/scale";
import { gramWork, type Spectrum, spectrumOf } from "../linalg/spectrum";
import { firstLookAt } from "../methods/whitened";
import { type Filled, hasSettled, refill } from "./filling";

export const GROW_STEPS = 30;
/** From this work on each look is costly, so several factors may be taken at once. */
const COSTLY_WORK = 1e7;
const MARGIN = 2;

export async function fillByGrowing(
  x: Matrix,
  gaps: Gaps,
  kmax: number,
  runner: Runner,
): Promise<Filled> {
  const scaling = applyScale(x, "standardize");
  const isCostly = gramWork(x.rows, x.cols) > COSTLY_WORK;
  let k = 0;
  let settled = true;
  let last: Spectrum | undefined;
  while (k < kmax) {
    await runner.pause("Filling missing cells", k / kmax);
    const spectrum = spectrumOf(x);
    const seen = firstLookAt({ x, spectrum });
    if (seen <= k) {
      last = spectrum;
      break;
    }
    const sure = isCostly ? beyondGaps(x, gaps, spectrum, k, seen) : 0;
    k = Math.min(k + Math.max(1, sure), kmax);
    let fit = components(x, spectrum, k);
    refill(x, gaps, fit, scaling);
    settled = false;
    for (let step = 1; step < GROW_STEPS && !settled; step++) {
      await runner.pause("Filling missing cells", (k - 1 + step / GROW_STEPS) / kmax);
      const previous = fit;
      fit = follow(x, previous);
      refill(x, gaps, fit, scaling);
      settled = hasSettled(fit, previous);
    }
  }
  return { fill: { method: "grow", factors: k, settled }, scaling, spectrum: last };
}

/**
 * How many of the components after the first k are too strong for the gaps to have made. A component that they
 * make stands above the noise by no more than the part of those factors which falls in them, series by series.
 */
function beyondGaps(x: Matrix, gaps: Gaps, spectrum: Spectrum, k: number, seen: number): number {
  const coming = rowsOf(components(x, spectrum, seen).loadings).slice(k);
  const shares = Float64Array.from(gaps, ({ length }) => length / x.cols);
  const inGaps = sum(
    coming.map((own) =>
      dot(
        own.map((loading) => loading * loading),
        shares,
      ),
    ),
  );
  const { values } = spectrum.leading(seen + 1);
  return values.subarray(k, seen).filter((value) => value - values[seen] > MARGIN * inGaps).length;
}

/**
 * The fit of a panel that has moved a little, by one step of subspace iteration from its last fit. It
 * ends where a decomposition at every step would, at k products with the panel in place of min(N, T).
 */
function follow(x: Matrix, previous: Components): Components {
  const loadings = innerProducts(previous.factors, "rows", x, "rows");
  const all = rowsOf(loadings);
  all.forEach((loading, j) => {
    for (const earlier of all.slice(0, j)) addScaled(loading, earlier, -dot(loading, earlier));
    scaleBy(loading, 1 / (Math.sqrt(dot(loading, loading)) || 1));
  });
  return { loadings, factors: multiply(loadings, x) };
}
