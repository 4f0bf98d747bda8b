// Held-out fit: loadings from other periods, and factors from other series, predict each cell.
// The rule that turns the curve into a count is ours.
import { metered, spend } from "../base/meter";
import { argmax, range, sum } from "../base/numbers";
import { permutation, randomStream } from "../base/random";
import { grouped } from "../base/words";
import { cholesky, whiten } from "../linalg/cholesky";
import { components } from "../linalg/components";
import { leadingEigen, leadingEigenvaluesWork } from "../linalg/eigen";
import {
  addScaled,
  block,
  copy,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  selectRows,
  transpose,
  zeros,
} from "../linalg/matrix";
import { addGram, gram, innerProducts } from "../linalg/product";
import { gramWork, shortGram } from "../linalg/spectrum";
import type { MethodArgs } from "./args";
import { type Method, notApplicable, within } from "./method";
import type { Gaps } from "./scaled-panel";

const FOLDS = 5;
const MOST_SERIES = 1000;
/** With fewer series than this, the luck of one grouping would show. */
const FEW_SERIES = 30;
const GROUPINGS = 10;
const NEAR_BEST = 0.01;

function work({ N, T, kmax }: MethodArgs): number {
  const n = Math.min(N, MOST_SERIES);
  const grams = n <= T ? 1 + +(n < N) : FOLDS;
  return (
    grams * gramWork(n, T) + 6 * n * T * kmax + FOLDS * leadingEigenvaluesWork(Math.min(n, T), kmax)
  );
}

export const heldOut: Method = {
  id: "CV",
  title: "Held-out fit (our rule)",
  name: "Held-out fit",
  about:
    "Hides a fifth of the periods and series at a time, and counts the factors that help to predict the hidden cells. " +
    "The rule is ours: it counts weak and local factors too, and says nothing of forecasting another series.",
  paper: null,
  optimum: "max",
  work,
  async estimate(args) {
    const { scaled, N, T, kmax, options } = args;
    if (Math.min(N, T) < FOLDS)
      return notApplicable(`It needs ${FOLDS} series and ${FOLDS} periods.`);
    const limit = Math.min(
      kmax,
      N - Math.ceil(N / FOLDS) - 1,
      T - Math.ceil(T / FOLDS) - 2,
      MOST_SERIES / 2,
    );
    const curve = await scaled.remember(["held-out", limit, options.seed], () =>
      metered(args.runner, work(args), () => curveOf(args, limit)),
    );
    const best = argmax(curve);
    const notes = [
      best === limit && `The fit is still rising at ${limit}.`,
      N > MOST_SERIES && `From a random ${grouped(MOST_SERIES)} of the series.`,
    ].filter(Boolean);
    return {
      ...within(usefulCount(curve), limit),
      curve,
      ...(notes.length ? { note: notes.join(" ") } : {}),
    };
  },
};

/** The fewest factors that come within one point of the best fit. */
export function usefulCount(curve: readonly number[]): number {
  return curve.findIndex((fit) => fit >= curve[argmax(curve)] - NEAR_BEST);
}

function curveOf({ scaled, N, options: { seed } }: MethodArgs, limit: number): number[] {
  const { x, spectrum } = scaled.standardized;
  const n = Math.min(N, MOST_SERIES);
  const groupings = range(n < FEW_SERIES ? GROUPINGS : 1).map((index) =>
    permutation(randomStream(seed, "held-out", index), n).map((place) => place % FOLDS),
  );
  if (n === N) return heldOutFit({ x, gaps: scaled.gaps, gram: spectrum.gram }, limit, groupings);
  const sample = permutation(randomStream(seed, "held-out sample"), N, n);
  const some = selectRows(x, sample);
  return heldOutFit(
    { x: some, gaps: sample.flatMap((i) => scaled.gaps[i] ?? []), gram: shortGram(some) },
    limit,
    groupings,
  );
}

interface Centred {
  x: Matrix;
  gaps: Gaps;
  /** Of the shorter side, over T. */
  gram: Matrix;
}

/** The share of the observed cells' variance that 0, 1, ..., kmax factors predict. */
export function heldOutFit(panel: Centred, kmax: number, groupings: readonly number[][]): number[] {
  const { x, gaps } = panel;
  const errors = new Float64Array(kmax + 1);
  for (let fold = 0, from = 0; fold < FOLDS; fold++) {
    const length = Math.floor(x.cols / FOLDS) + +(fold < x.cols % FOLDS);
    const test = copy(block(x, 0, from, x.rows, length));
    const means = Float64Array.from(rowsOf(test), (cells) => -sum(cells) / (x.cols - length));
    const loadings = transpose(loadingsWithout(panel, from, length, means, kmax));
    rowsOf(test).forEach((cells, i) => {
      for (let t = 0; t < length; t++) cells[t] -= means[i];
    });
    const hidden = gaps.map((periods) =>
      periods.map((t) => t - from).filter((t) => t >= 0 && t < length),
    );
    const all = {
      squares: gram(loadings, "columns"),
      products: innerProducts(test, "columns", loadings, "columns"),
    };
    for (const groups of groupings) {
      for (const group of range(FOLDS)) {
        const held = range(x.rows).filter((i) => groups[i] === group);
        addErrors(
          errors,
          all,
          selectRows(loadings, held),
          selectRows(test, held),
          held.map((i) => hidden[i]),
        );
      }
    }
    from += length;
  }
  return Array.from(errors, (error) => 1 - error / errors[0]);
}

/** Loadings of unit length, one row a factor, from the periods outside a block, centred on their `means`. */
function loadingsWithout(
  { x, gram: whole }: Centred,
  from: number,
  length: number,
  means: Float64Array,
  kmax: number,
): Matrix {
  const { rows: N, cols: T } = x;
  const usable = (matrix: Matrix): [ReturnType<typeof leadingEigen>, number] => {
    const eigen = leadingEigen(matrix, kmax, 1e-11);
    return [eigen, range(kmax).filter((j) => eigen.values[j] > 1e-10 * eigen.values[0]).length];
  };
  if (N <= T) {
    const rest = addGram(copy(whole), block(x, 0, from, N, length), "rows", -1 / T);
    addGram(rest, { rows: 1, cols: N, stride: N, data: means }, "columns", -(T - length) / T);
    const [eigen, count] = usable(rest);
    return eigen.vectors(count);
  }
  const rest = zeros(N, T - length);
  rowsOf(rest).forEach((cells, i) => {
    for (let t = 0; t < cells.length; t++)
      cells[t] = x.data[i * x.stride + (t < from ? t : t + length)] - means[i];
  });
  const { loadings } = components(rest, ...usable(shortGram(rest)));
  for (const loading of rowsOf(loadings)) scaleBy(loading, 1 / Math.sqrt(dot(loading, loading)));
  return loadings;
}

/**
 * Adds one group's squared errors for each k, and spends `test`. The least squares on the other series
 * are nested, so one Cholesky factor serves every k.
 */
function addErrors(
  errors: Float64Array,
  all: { squares: Matrix; products: Matrix },
  loadings: Matrix,
  test: Matrix,
  hidden: Gaps,
): void {
  const squares = addGram(copy(all.squares), loadings, "columns", -1);
  // A factor that the other series do not carry predicts nothing more.
  let root = copy(squares);
  while (!cholesky(root)) root = copy(block(squares, 0, 0, root.rows - 1, root.rows - 1));
  const products = copy(all.products);
  addScaled(products.data, innerProducts(test, "columns", loadings, "columns").data, -1);
  for (const period of rowsOf(products)) whiten(root, period);
  const factors = transpose(products);
  rowsOf(test).forEach((cells, i) => {
    const weights = whiten(root, row(loadings, i));
    for (let k = 0; k < errors.length; k++) {
      if (k > 0 && k <= root.rows) addScaled(cells, row(factors, k - 1), -weights[k - 1]);
      for (const t of hidden[i] ?? []) cells[t] = 0;
      errors[k] += dot(cells, cells);
    }
  });
  spend(4 * test.rows * test.cols * errors.length);
}
