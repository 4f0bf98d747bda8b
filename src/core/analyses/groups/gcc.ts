// Lin and Shin's generalised canonical correlations: the factors that lie among the leading components of every group.

import { argmax, range } from "../../base/numbers";
import { components } from "../../linalg/components";
import { symmetricEigen } from "../../linalg/eigen";
import { block, fromRows, type Matrix, rowsOf, zeros } from "../../linalg/matrix";
import { gram, multiply } from "../../linalg/product";
import { spectrumOf } from "../../linalg/spectrum";

/** A distance under this is rounding error. */
const LEAST_DISTANCE = 1e-12;

/**
 * `spans` are each group's leading components, a row each, with a mean square of 1, as the global factors have.
 * `fewest` is the size of the smallest group.
 */
export function globalFactors(
  spans: readonly Matrix[],
  fewest: number,
): { factors: Matrix; distances: number[] } {
  const [R, T] = [spans.length, spans[0].cols];
  const votes = symmetricEigen(gram(fromRows(spans.flatMap(rowsOf)), "rows", 1 / T));
  const depth = Math.min(...spans.map(({ rows }) => rows));
  const distances = range(depth + 1).map((j) => Math.max(R - votes.values[j], LEAST_DISTANCE));
  const before = [(R - 1) / Math.sqrt(Math.min(T, fewest)), ...distances];
  const negligible = 0.5 / Math.log(fewest * T);
  const count = argmax(distances.map((own, j) => (own > negligible ? own / before[j] : 1)));
  if (count === 0) return { factors: zeros(0, T), distances };
  const weights = votes.vectors(count);
  let left = 0;
  const views = spans.flatMap((span) => {
    const own = block(weights, 0, left, count, span.rows);
    left += span.rows;
    return rowsOf(multiply(own, span));
  });
  const all = fromRows(views);
  return { factors: components(all, spectrumOf(all), count).factors, distances };
}
