// The eigenvalues of ABC's subsamples. The panel's own Gram matrix serves every subset of the series:
// by its rows and columns if it is N x N, and by taking series out of it if it is T x T.

import { range } from "../../base/numbers";
import { permutation, randomStream } from "../../base/random";
import type { Task } from "../../base/tasks";
import { leadingEigenvalues } from "../../linalg/eigen";
import { type Held, type Stored, traceOf } from "../../linalg/held";
import { block, type Matrix, scratchFor, selectLower, selectRows } from "../../linalg/matrix";
import { addLowerGram, holdLower } from "../../linalg/product";
import { applyScale, type Scale } from "../../linalg/scale";
import { holdShortGram, tailsOf } from "../../linalg/spectrum";
import { withWorkspace } from "../../linalg/workspace";

/** The grids of c resolve an eigenvalue to about 0.1% at best, so this leaves every choice as it is. */
const TOLERANCE = 1e-5;

interface Input {
  x: Matrix;
  gram: Matrix;
  /** Below N. */
  sizes: number[];
  /** How many eigenvalues. */
  count: number;
  /** Null for the file's order. */
  seed: number | null;
}

const tails = (gram: Stored, count: number): number[] =>
  tailsOf(traceOf(gram), leadingEigenvalues(gram, count, TOLERANCE));

const without = (gram: Held, x: Matrix, series: number[], scratch: Matrix): Held =>
  addLowerGram(gram, selectRows(x, series, scratch), "columns", -1 / x.cols);

/** For one order of the series: the tails of each nested subsample's eigenvalues. The sizes fall. */
export const abcOrder: Task<Input, number[][]> = {
  name: "abc-order",
  item(input, index) {
    const { x, gram, sizes, count, seed } = input;
    const N = x.rows;
    const uniform = seed === null ? null : randomStream(seed, "abc", index);
    if (N <= x.cols) {
      const ordered = uniform
        ? selectLower(gram, permutation(uniform, N, sizes[0]), scratchFor(input, N, N))
        : gram;
      return sizes.map((n) => tails(block(ordered, 0, 0, n, n), count));
    }
    const spare = N - sizes[sizes.length - 1];
    const leaving = uniform ? permutation(uniform, N, spare) : range(spare, N - spare).reverse();
    const steps = sizes.map((n, j) => leaving.slice(N - (sizes[j - 1] ?? N), N - n));
    const scratch = scratchFor(input, Math.max(...steps.map(({ length }) => length)), x.cols);
    return withWorkspace((space) => {
      const rest = holdLower(space, gram);
      return steps.map((step) => tails(without(rest, x, step, scratch), count));
    });
  },
};

/** One subsample of one order, cut in time too. It is scaled afresh, so it needs a Gram matrix of its own. */
export const abcWindow: Task<Omit<Input, "gram"> & { periods: number[]; scale: Scale }, number[]> =
  {
    name: "abc-window",
    item({ x, sizes, periods, scale, count, seed }, index) {
      const [order, j] = [Math.floor(index / sizes.length), index % sizes.length];
      const series =
        seed === null
          ? range(sizes[j])
          : permutation(randomStream(seed, "abc", order), x.rows, sizes[j]);
      const window = selectRows(block(x, 0, 0, x.rows, periods[j]), series);
      applyScale(window, scale);
      return withWorkspace((space) => tails(holdShortGram(space, window), count));
    },
  };

/** The tails of the eigenvalues without the series that are `leaving`. The sizes rise. */
export function subsetTails(input: Omit<Input, "seed">, leaving: number[]): number[] {
  const { x, gram, count } = input;
  const N = x.rows;
  if (N > x.cols) {
    const scratch = scratchFor(input, N - input.sizes[0], x.cols);
    return withWorkspace((space) =>
      tails(without(holdLower(space, gram), x, leaving, scratch), count),
    );
  }
  const left = new Set(leaving);
  const kept = range(N).filter((i) => !left.has(i));
  return tails(selectLower(gram, kept, scratchFor(input, N, N)), count);
}

/** One subset of one run of the authors' program, which draws each afresh. */
export const abcSubset: Task<Input & { seed: number }, number[]> = {
  name: "abc-subset",
  item(input, index) {
    const { x, sizes, seed } = input;
    const spare = x.rows - sizes[index % sizes.length];
    return subsetTails(input, permutation(randomStream(seed, "abcp", index), x.rows, spare));
  },
};
