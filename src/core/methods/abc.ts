// Alessi, Barigozzi and Capasso (2010): Bai and Ng's penalty times a constant c, taken from the
// first interval below kmax in which nested subsamples of the series agree.

import { lowerMedian, range } from "../base/numbers";
import { permutation, randomStream } from "../base/random";
import type { Task } from "../base/tasks";
import { leadingEigenvalues, leadingEigenvaluesWork } from "../linalg/eigen";
import {
  block,
  copy,
  type Matrix,
  scratchFor,
  selectRows,
  selectSquare,
  trace,
} from "../linalg/matrix";
import { addGram } from "../linalg/product";
import { tailsOf } from "../linalg/spectrum";
import type { MethodArgs } from "./args";
import { logCriterion, p1, p2 } from "./bai-ng";
import { type Method, notApplicable, within } from "./method";
import { stability } from "./stability";

const C_POINTS = 500;
/** The grid of c resolves an eigenvalue to about 1%, so this leaves every choice as it is. */
const TOLERANCE = 1e-5;

interface Input {
  x: Matrix;
  gram: Matrix;
  /** Below N, largest first. */
  sizes: number[];
  count: number;
  /** Null for the file's order. */
  seed: number | null;
}

/** For one order of the series: the tails of each subsample's eigenvalues. */
export const abcOrder: Task<Input, number[][]> = {
  name: "abc-order",
  item(input, index) {
    const { x, gram, sizes, count, seed } = input;
    const N = x.rows;
    const uniform = seed === null ? null : randomStream(seed, "abc", index);
    const tails = (g: Matrix): number[] =>
      tailsOf(trace(g), leadingEigenvalues(g, count, TOLERANCE));
    // The panel's own Gram matrix serves every subsample: by its corner if it is N x N, and by
    // taking series out of it if it is T x T.
    if (N <= x.cols) {
      const ordered = uniform
        ? selectSquare(gram, permutation(uniform, N), scratchFor(input, N, N))
        : gram;
      return sizes.map((n) => tails(block(ordered, 0, 0, n, n)));
    }
    const spare = N - sizes[sizes.length - 1];
    const leaving = uniform ? permutation(uniform, N, spare) : range(spare, N - spare).reverse();
    const steps = sizes.map((n, j) => leaving.slice(N - (sizes[j - 1] ?? N), N - n));
    const scratch = scratchFor(input, Math.max(...steps.map(({ length }) => length)), x.cols);
    const rest = copy(gram);
    return steps.map((step) =>
      tails(addGram(rest, selectRows(x, step, scratch), "columns", -1 / x.cols)),
    );
  },
};

/** Rising to N. The smallest keeps some residual variance at kmax. */
function subsampleSizes({ N, kmax, options }: MethodArgs): number[] {
  const first = Math.min(N, Math.max(Math.floor(options.abcFirst * N + 1e-9), kmax + 1));
  const count = Math.min(options.abcPaper ? N : options.abcSizes, N - first + 1);
  return range(count).map((j) => first + Math.floor((j * (N - first)) / Math.max(1, count - 1)));
}

const orderCount = ({ options }: MethodArgs): number => (options.abcPaper ? 1 : options.abcOrders);

function work(args: MethodArgs): number {
  const { N, T, kmax } = args;
  const each = leadingEigenvaluesWork(Math.min(Math.ceil(0.9 * N), T), kmax);
  return orderCount(args) * (subsampleSizes(args).length * each + (N > T ? (N * T * T) / 4 : 0));
}

function subsampleTails(args: MethodArgs, sizes: number[]): Promise<number[][][]> {
  const { scaled, spectrum, options, runner } = args;
  const settings = {
    sizes: sizes.slice(0, -1).reverse(),
    count: Math.max(args.kmax, args.depth),
    seed: options.abcPaper ? null : options.seed,
  };
  const orders = orderCount(args);
  return scaled.remember(["abc", settings, orders], () =>
    runner.map(abcOrder, { x: scaled.x, gram: spectrum.gram, ...settings }, orders, work(args)),
  );
}

function tuned(id: "ABC1" | "ABC2", penalty: (N: number, T: number) => number): Method {
  return {
    id,
    title: `Tuned criterion ${id[3]}`,
    about:
      `Rescales the penalty of ICp${id[3]} until subsamples of the series agree on a count. ` +
      "On real panels the answer varies with the order of the series, and blocks of correlated errors can pass for factors.",
    paper: "alessi2010",
    work,
    async estimate(args) {
      const { spectrum, T, kmax, options } = args;
      const sizes = subsampleSizes(args);
      if (sizes.length < 2) return notApplicable("kmax leaves no room for subsamples. Lower it.");
      const runs = (await subsampleTails(args, sizes)).map((falling) => {
        const subsamples = [spectrum.tails, ...falling].reverse().map((tails, j) => ({
          fit: logCriterion(tails, sizes[j], kmax, 0),
          penalty: penalty(sizes[j], T),
        }));
        return stability(subsamples, C_POINTS, options.abcMinPoints);
      });
      const orders = runs.map(({ chosen }) => ({ k: chosen?.k ?? kmax, chosen }));
      const counts = orders.map((order) => order.k);
      const k = lowerMedian(counts);
      const notes = [
        k === kmax && "No stable interval below kmax.",
        new Set(counts).size > 1 &&
          `With the series shuffled ${counts.length} ways: ${counts.join(", ")}.`,
      ].filter(Boolean);
      return {
        ...within(k, kmax),
        ...(notes.length ? { note: notes.join(" ") } : {}),
        details: { [id]: { ...runs[counts.indexOf(k)], sizes, orders } },
      };
    },
  };
}

export const abc: Method[] = [tuned("ABC1", p1), tuned("ABC2", p2)];
