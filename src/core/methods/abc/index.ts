// Alessi, Barigozzi and Capasso (2010): Bai and Ng's penalty times a constant c, taken from the
// first interval below kmax in which nested subsamples of the series agree.

import { argmax, lowerMedian, range, roundRatio, sum } from "../../base/numbers";
import { leadingEigenvaluesWork } from "../../linalg/eigen";
import { gramWork } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { logCriterion, p1, p2 } from "../bai-ng";
import type { AbcDetails, Stability } from "../details";
import { type Method, notApplicable, within } from "../method";
import { countAt, type Grid, type Subsample, stability } from "../stability";
import { abcOrder, abcWindow } from "./subsamples";

const GRID: Grid = { points: 500, perUnit: 100 };

/** Rising to N. The smallest keeps some residual variance at kmax. */
function subsampleSizes({ N, kmax, options }: MethodArgs): number[] {
  const first = Math.min(N, Math.max(Math.floor(options.abcFirst * N + 1e-9), kmax + 1));
  const count = Math.min(options.abcPaper ? N : options.abcSizes, N - first + 1);
  return range(count).map((j) => first + Math.floor((j * (N - first)) / Math.max(1, count - 1)));
}

/** Over time, a subsample has the same share of the periods as of the series, and again room for kmax. */
function periodsOf({ N, T, kmax, options }: MethodArgs, size: number): number {
  return options.abcOverTime ? Math.min(T, Math.max(roundRatio(T * size, N), kmax + 2)) : T;
}

const orderCount = ({ options }: MethodArgs): number => (options.abcPaper ? 1 : options.abcOrders);

function work(args: MethodArgs): number {
  const { N, T, kmax, options } = args;
  const sizes = subsampleSizes(args);
  const each = leadingEigenvaluesWork(Math.min(Math.ceil(0.9 * N), T), kmax);
  const downdates = N > T ? (N * T * T) / 4 : 0;
  const grams = options.abcOverTime
    ? sum(sizes.map((n) => gramWork(n, periodsOf(args, n))))
    : downdates;
  return orderCount(args) * (sizes.length * each + grams);
}

/** For each order, the tails of the subsamples below the whole panel, largest first. */
function subsampleTails(args: MethodArgs, rising: number[]): Promise<number[][][]> {
  const { scaled, spectrum, options, runner } = args;
  const sizes = rising.slice(0, -1).reverse();
  const count = Math.max(args.kmax, args.depth);
  const settings = { sizes, count, seed: options.abcPaper ? null : options.seed };
  const orders = orderCount(args);
  if (!options.abcOverTime) {
    return scaled.remember(["abc", settings, orders], () =>
      runner.map(abcOrder, { x: scaled.x, gram: spectrum.gram, ...settings }, orders, work(args)),
    );
  }
  const cut = { ...settings, periods: sizes.map((n) => periodsOf(args, n)), scale: options.scale };
  return scaled.remember(["abc", cut, orders], async () => {
    const { length } = sizes;
    const all = await runner.map(abcWindow, { x: scaled.x, ...cut }, orders * length, work(args));
    return range(orders).map((order) => all.slice(order * length, (order + 1) * length));
  });
}

/**
 * The paper's figure of the count against the subsample's size. Its values of c are the middle of the chosen
 * interval and of the next, and those on either side of the chosen one at which the subsamples differ most.
 */
function bySize(subsamples: Subsample[], found: Stability): AbcDetails["bySize"] {
  const { variance, intervals, chosen } = found;
  const pointOf = (c: number): number => Math.round(c * GRID.perUnit) - 1;
  const leastStable = (from: number, to: number): number[] => {
    const point = from + argmax(variance.slice(from, to));
    return point < to && variance[point] > 0 ? [point] : [];
  };
  const stable = chosen ? intervals.filter(({ k }) => k <= chosen.k) : intervals;
  const split = chosen ? pointOf(chosen.from) : GRID.points;
  const points = [
    ...leastStable(0, split),
    ...leastStable(split, GRID.points),
    ...stable.slice(0, 2).map(({ from, to }) => (pointOf(from) + pointOf(to)) >> 1),
  ];
  return points
    .sort((a, b) => a - b)
    .map((point) => (point + 1) / GRID.perUnit)
    .map((c) => ({ c, counts: subsamples.map((one) => countAt(one, c)) }));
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
      const { spectrum, kmax, options } = args;
      const sizes = subsampleSizes(args);
      if (sizes.length < 2) return notApplicable("kmax leaves no room for subsamples. Lower it.");
      const periods = sizes.map((n) => periodsOf(args, n));
      const subsamples = (await subsampleTails(args, sizes)).map((falling) =>
        [spectrum.leading(kmax).tails, ...falling].reverse().map((tails, j) => ({
          fit: logCriterion(tails, sizes[j], kmax, 0),
          penalty: penalty(sizes[j], periods[j]),
        })),
      );
      const runs = subsamples.map((nested) => stability(nested, GRID, options.abcMinPoints));
      const orders = runs.map(({ chosen }) => ({ k: chosen?.k ?? kmax, chosen }));
      const counts = orders.map((order) => order.k);
      const k = lowerMedian(counts);
      const notes = [
        k === kmax && "No stable interval below kmax.",
        new Set(counts).size > 1 &&
          `With the series shuffled ${counts.length} ways: ${counts.join(", ")}.`,
      ].filter(Boolean);
      const shown = counts.indexOf(k);
      const details: AbcDetails = {
        ...runs[shown],
        sizes,
        ...(options.abcOverTime && { periods }),
        orders,
        bySize: bySize(subsamples[shown], runs[shown]),
      };
      return {
        ...within(k, kmax),
        ...(notes.length ? { note: notes.join(" ") } : {}),
        details: { [id]: details },
      };
    },
  };
}

export const abc: Method[] = [tuned("ABC1", p1), tuned("ABC2", p2)];
