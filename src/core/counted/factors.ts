import { mean } from "../base/numbers";
import type { Components } from "../linalg/components";
import { components, projected } from "../linalg/components";
import type { Explained } from "../linalg/explained";
import { explainedBy } from "../linalg/explained";
import { dot, plainRows } from "../linalg/matrix";
import { meanSquaresOfRows } from "../linalg/summaries";
import type { Counted } from "./counted";

/** Principal components, with F'F/T = I. Each factor's largest loading is positive. */
export interface Factors {
  /** The series used. */
  series: string[];
  /** values[j][t] */
  values: number[][];
  /** projected[j][w], for the periods that were set aside. */
  projected: number[][];
  /** loadings[j][i] */
  loadings: number[][];
  /** Each prepared series' mean square. Without filled cells, its R² is its squared loadings, summed, over this. */
  meanSquares: number[];
  /** In each transformed series' own units: what scaling took from it and divided it by, and the mean square of the rest over the cells that were observed. Null in a report saved without them. */
  own: { means: number[]; units: number[]; variances: number[] } | null;
  /** The R² and the shares over the cells that were observed. Absent if none was filled. */
  observed?: Explained;
  /** The mean of the series' R² with 0, 1, 2, ... factors. Under McCracken and Ng's fill it takes in the filled cells, as theirs does. */
  meanRSquared: number[];
}

/** The first k. Where cells were filled, the shares go on to the first `listed`. */
export function describeFactors(
  { scaled, names, aside, gaps, data, scaling }: Counted,
  k: number,
  listed: number,
): Factors {
  const { x, spectrum } = scaled;
  const first = (count: number): Components =>
    components(x, spectrum, Math.min(count, spectrum.rank));
  const { factors, loadings } = first(k);
  const seen = data.filled > 0 && explainedBy(x, first(listed), gaps);
  const observed = seen && { rSquared: seen.rSquared.slice(0, factors.rows), shares: seen.shares };
  const { rSquared } =
    observed && data.fill?.method !== "em" ? observed : explainedBy(x, { factors, loadings }, []);
  const meanRSquared = [0];
  for (const [j, gains] of rSquared.entries())
    meanRSquared.push(Math.min(1, meanRSquared[j] + mean(gains)));
  const meanSquares = meanSquaresOfRows(x);
  const variances = meanSquares.map((square, i) => {
    const filled = Float64Array.from(gaps[i] ?? [], (t) => x.data[i * x.stride + t]);
    return (
      (scaling.units[i] ** 2 * (square * x.cols - dot(filled, filled))) / (x.cols - filled.length)
    );
  });
  return {
    series: names,
    values: plainRows(factors),
    projected: plainRows(projected(aside, loadings)),
    loadings: plainRows(loadings),
    meanSquares,
    own: { means: Array.from(scaling.means), units: Array.from(scaling.units), variances },
    ...(observed && { observed }),
    meanRSquared,
  };
}
