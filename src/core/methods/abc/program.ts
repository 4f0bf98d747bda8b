// Alessi, Barigozzi and Capasso's own program, which differs from their paper. It minimises V(k) + c k p1,
// with no logarithm, on a fresh random subset of the series at each size from N - N/10 to N.

import { lowerMedian, range } from "../../base/numbers";
import { leadingEigenvaluesWork } from "../../linalg/eigen";
import type { MethodArgs } from "../args";
import { p1 } from "../bai-ng";
import type { AbcProgramRun, Stability } from "../details";
import { type Method, notApplicable, within } from "../method";
import { firstInterval, type Grid, stability } from "../stability";
import { abcSubset } from "./subsamples";

const GRID: Grid = { points: 1500, perUnit: 500 };

/** The program's two counts come from the first intervals of c that are wider than these. */
export const WINDOWS = { wide: 0.05, narrow: 0.01 };

/** The smallest subset leaves out one series in so many. */
const ONE_IN = 10;

/** Rising, and below N. */
function subsetSizes(N: number): number[] {
  const spare = Math.floor(N / ONE_IN);
  return range(spare, N - spare);
}

/** An interval one step wider than the window has this many values of c. */
const pointsOver = (window: number): number => Math.round(window * GRID.perUnit) + 2;

/** One run, from the tails of each subset's eigenvalues. Their sizes rise by one to N. */
export function programRun(
  tails: ArrayLike<number>[],
  { N, T, kmax }: Pick<MethodArgs, "N" | "T" | "kmax">,
): { found: Stability; run: AbcProgramRun } {
  // The program's matrix is T/(T - 1) times the correlation matrix, and ours is (T - 1)/T times it.
  const unit = (T / (T - 1)) ** 2;
  const subsamples = tails.map((own, j) => {
    const n = N - tails.length + 1 + j;
    return { fit: range(kmax + 1).map((k) => (unit * own[k]) / n), penalty: p1(n, T) };
  });
  const found = stability(subsamples, GRID, pointsOver(WINDOWS.wide));
  const narrow = firstInterval(found.intervals, GRID, pointsOver(WINDOWS.narrow), kmax);
  return { found, run: { wide: found.chosen, narrow } };
}

function work({ N, T, kmax, options }: MethodArgs): number {
  const each = leadingEigenvaluesWork(Math.min(N, T), kmax);
  const downdate = N > T ? (N * T * T) / (2 * ONE_IN) : 0;
  return options.abcpRuns * subsetSizes(N).length * (each + downdate);
}

export const abcProgram: Method = {
  id: "ABCP",
  title: "The authors' own program",
  about:
    "Rescales the penalty on the unexplained variance, with no logarithm, until random subsets of nine tenths of the series or more agree. " +
    "It counts too many when the errors are correlated across series, and is often wrong with few series or no factors.",
  paper: "alessi2010",
  work,
  async estimate(args) {
    const { scaled, N, kmax, depth, options, runner } = args;
    const sizes = subsetSizes(N);
    if (sizes.length === 0) {
      return notApplicable(
        `Its subsets leave out up to a tenth of the series, so it needs ${ONE_IN} series; this panel has ${N}.`,
      );
    }
    if (sizes[0] <= kmax) {
      return notApplicable(
        `Its smallest subset has ${sizes[0]} series, too few for a kmax of ${kmax}. Lower kmax.`,
      );
    }
    const { x, spectrum } = scaled.standardized;
    const settings = { sizes, count: Math.max(kmax, depth), seed: options.seed };
    const items = options.abcpRuns * sizes.length;
    const tails = await scaled.remember(["abcp", settings, items], () =>
      runner.map(abcSubset, { x, gram: spectrum.gram, ...settings }, items, work(args)),
    );
    const all = range(options.abcpRuns).map((i) =>
      programRun(
        [...tails.slice(i * sizes.length, (i + 1) * sizes.length), spectrum.leading(kmax).tails],
        args,
      ),
    );
    const runs = all.map(({ run }) => run);
    const counts = runs.map(({ wide }) => wide?.k ?? kmax);
    const k = lowerMedian(counts);
    const narrow = lowerMedian(runs.map((run) => run.narrow?.k ?? kmax));
    const [low, high] = [Math.min(...counts), Math.max(...counts)];
    const notes = [
      k === kmax && `No stable interval below kmax is wider than ${WINDOWS.wide}.`,
      low < high && `Its ${runs.length} runs give from ${low} to ${high}.`,
      `Its second count, from narrower intervals, is ${narrow === kmax ? "at least " : ""}${narrow}.`,
    ];
    const { found } = all[counts.indexOf(k)];
    return {
      ...within(k, kmax),
      note: notes.filter(Boolean).join(" "),
      details: { ABCP: { ...found, sizes: [...sizes, N], runs, narrow } },
    };
  },
};
