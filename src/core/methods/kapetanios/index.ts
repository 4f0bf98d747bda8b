// Kapetanios (2010) and the bound of Kapetanios (2004). Both work on the correlation matrix.
import { median, power, range, roundRatio } from "../../base/numbers";
import type { MethodArgs } from "../args";
import { type Method, notApplicable, within } from "../method";
import { blockEigenvalues, blockRank, blockShape, blocksWork, type Shape, ZERO } from "./blocks";

function correlationEigenvalues({ scaled, T }: MethodArgs, count: number): Float64Array {
  return scaled.standardized.spectrum.leading(count).values.map((value) => (value * T) / (T - 1));
}

/** mu_(r + 1) - mu_(limit + 1). */
function gap(values: Float64Array, r: number, limit: number): number {
  const difference = values[r] - values[limit];
  return difference < ZERO ? 0 : difference;
}

/** For each r, the gaps of all the blocks. */
async function blockGaps(args: MethodArgs, shape: Shape, limit: number): Promise<number[][]> {
  const { scaled, depth, runner } = args;
  const count = Math.min(Math.max(limit, depth) + 1, blockRank(shape));
  const blocks = await scaled.remember(["med", shape, count], () =>
    blockEigenvalues(scaled.standardized, shape, count, runner),
  );
  return range(limit).map((r) => blocks.map((values) => gap(values, r, limit)));
}

/** The exponent for each r: as given, or from how the median gap changes with the block size. */
async function rates(args: MethodArgs, { b }: Shape, gaps: number[][]): Promise<number[] | null> {
  const { N, T, options } = args;
  const { medRate } = options;
  if (typeof medRate === "number") return gaps.map(() => medRate);
  const smaller = blockShape(N, T, roundRatio(7 * b, 10));
  if (gaps.length >= blockRank(smaller)) return null;
  const slopes = (await blockGaps(args, smaller, gaps.length)).map(
    (small, r) => Math.log(median(gaps[r]) / median(small)) / Math.log(b / smaller.b),
  );
  if (!slopes.every((slope) => Math.abs(slope) < 50)) return null;
  return slopes.map((slope) => (medRate === "printed" ? slope : -slope));
}

const med: Method = {
  id: "MED",
  title: "Subsampling test",
  about:
    "Tests 0, 1, 2, ... factors in turn, comparing an eigenvalue gap with the same gap in blocks of " +
    "the panel. Its p-values are nominal, and it runs to its limit when errors are persistent or the scree has no clear gap.",
  paper: "kapetanios2010",
  work({ N, T, options }) {
    const passes = typeof options.medRate === "number" ? 1 : 1.5;
    return passes * blocksWork(N, T, blockShape(N, T, options.medBlock), options.medKmax + 1);
  },
  async estimate(args) {
    const { N, T, options } = args;
    const shape = blockShape(N, T, options.medBlock);
    if (shape.b >= N) return notApplicable(`A block must have fewer series than the panel's ${N}.`);
    const limit = Math.min(options.medKmax, blockRank(shape) - 1);
    if (limit < 1)
      return notApplicable(`Blocks of ${shape.b} series by ${shape.h} periods are too small.`);
    const gaps = await blockGaps(args, shape, limit);
    const exponents = await rates(args, shape, gaps);
    if (!exponents)
      return notApplicable("The blocks are too small to estimate the rate. Give a number.");

    const values = correlationEigenvalues(args, limit + 1);
    const blocks = gaps[0].length;
    const tests = exponents.map((rate, r) => {
      const statistic = power(N, rate) * gap(values, r, limit);
      const draws = Float64Array.from(gaps[r], (g) => power(shape.b, rate) * g).sort();
      const critical = draws[blocks - Math.floor(options.medLevel * blocks + 1e-9) - 1];
      const p = draws.filter((draw) => draw >= statistic).length / blocks;
      return { r, gap: gap(values, r, limit), rate, statistic, critical, p };
    });
    const k = tests.find(({ statistic, critical }) => statistic <= critical)?.r ?? limit;
    return {
      ...within(k, limit),
      ...(limit === args.kmax ? {} : { note: `Searched to ${limit}.` }),
      details: { MED: { kmax: limit, blockSeries: shape.b, blockPeriods: shape.h, blocks, tests } },
    };
  },
};

const bound: Method = {
  id: "ME",
  title: "Maximum-eigenvalue bound",
  about:
    "Counts the eigenvalues above the largest that independent noise would give, plus a margin of 1. " +
    "Correlated errors pass the bound too, and weak factors in a small panel do not.",
  paper: "kapetanios2004",
  estimate(args) {
    const bound = (1 + Math.sqrt(args.N / args.T)) ** 2 + 1;
    const k = correlationEigenvalues(args, Infinity).filter((value) => value > bound).length;
    return { k, details: { ME: { bound } } };
  },
};

export const kapetanios: Method[] = [med, bound];
