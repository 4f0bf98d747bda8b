import { mean } from "../../base/numbers";
import { permutation, randomStream } from "../../base/random";
import type { Task } from "../../base/tasks";
import { type Matrix, scratchFor, selectRows, zeros } from "../../linalg/matrix";
import { applyScale } from "../../linalg/scale";
import type { GmmSettings } from "../details";
import { jPath } from "./statistic";

/** The variables that partitions are drawn from. */
export interface Pool {
  /** One row a series; standardised unless the settings transpose it. */
  x: Matrix;
  /** The rows of x in use, and those that are observed instruments. */
  series: number[];
  instruments: number[];
  settings: GmmSettings;
}

/** J for every L in one random partition. */
export const gmmPartition: Task<Pool & { seed: number }, number[] | null> = {
  name: "gmm-partition",
  item(pool, index) {
    const { variables, drawn, transposed, P, Q, weight, lags } = pool.settings;
    const chosen = permutation(randomStream(pool.seed, "gmm", index), variables, drawn);
    const data = transposed
      ? periodsAsVariables(pool, chosen)
      : selectRows(
          pool.x,
          [...chosen.map((i) => pool.series[i]), ...pool.instruments],
          scratchFor(pool, P + Q, pool.x.cols),
        );
    return jPath(data, P, { block: weight === "block", lags });
  },
};

/**
 * The paper's footnote 5. Each series loses its mean within each half, and each half its first
 * period, so that the series' levels do not count as one more factor.
 */
function periodsAsVariables({ x, series, settings: { P, Q } }: Pool, periods: number[]): Matrix {
  const data = zeros(P + Q, series.length);
  [periods.slice(0, P + 1), periods.slice(P + 1)].forEach((half, side) => {
    const values = new Float64Array(half.length);
    series.forEach((i, column) => {
      for (let j = 0; j < half.length; j++) values[j] = x.data[i * x.stride + half[j]];
      const level = mean(values);
      for (let j = 1; j < half.length; j++) {
        data.data[(side * P + j - 1) * data.stride + column] = values[j] - level;
      }
    });
  });
  applyScale(data, "standardize");
  return data;
}
