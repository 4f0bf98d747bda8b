// A break at a date that the user names: Bai, Duan and Han's likelihood ratio at that one date.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { randomStream, type Uniform } from "../../base/random";
import { plural, quoted } from "../../base/words";
import type { Rotate } from "../../data/options/types";
import { periodsUpTo } from "../../data/periods/bounds";
import { cholesky, solved } from "../../linalg/cholesky";
import type { Components } from "../../linalg/components";
import { addScaled, block, copy, dot, type Matrix, row, rowsOf } from "../../linalg/matrix";
import { gram, innerProducts } from "../../linalg/product";
import { scaledCopy } from "../../linalg/scale";
import { meanSquaresOfRows } from "../../linalg/summaries";
import type { Analysis, AnalysisArgs } from "../analysis";
import { CHOOSE_K, type Chosen, chosenComponents, chosenCount } from "../chosen";
import { usualCount } from "../counts";
import { rotatedIfAsked, rotationOf } from "../rotation";
import { mostFactors, partsAround, ratiosOf } from ".";
import { limitWeights, shortestPart } from "./likelihood";
import { judged, limitDraws } from "./limit";

/** Of the report's factors, rotated if those are. The test is the same under every rotation. */
export interface KnownBreak extends Chosen {
  rotation: Rotate;
  periodsBefore: number;
  lastPeriodBefore: string;
  firstPeriodAfter: string;
  /** The likelihood ratio, and the value that it must pass at 5%. */
  statistic: number;
  critical: number;
  p: number;
  before: Side;
  after: Side;
  /** The series whose loadings moved most, the most first. */
  moved: Mover[];
}

export interface Side {
  /** Our rule's, with this side standardised afresh. Null if under two series move in it. */
  count: number | null;
  /** Each factor's, about this side's mean. Over the whole sample each has a mean square of 1. */
  variances: number[];
  /** loadings[j][i]: the slopes of series i of the report's `factors` on all k factors and a constant, on this side. */
  loadings: number[][];
}

export interface Mover {
  series: string;
  /** Its place among the series of the report's `factors`. */
  index: number;
  /** The share of its variance that separate loadings on each side explain, beyond common ones. */
  gain: number;
}

const DRAWS = 9999;
const MOST_MOVERS = 10;

const DATE = remedy("breakAt", "the date of the break");

/** Did the factors change at this date? */
export const breakAt: Analysis<KnownBreak> = {
  id: "break-at",
  cost: "seconds",
  refusal: { code: "no-break-at", lead: "There is no test at that date" },
  option: "breakAt",
  applies: ({ options }) => options.breakAt !== null,
  uses: "factors",
  dependsOn: ({ options }) => [options.breakAt, options.rotate, options.seed],
  async run(args) {
    const { scaled, T, options, runner, counted } = args;
    await runner.pause("Testing for a break at the date");
    const [chosen, allowed] = [chosenCount(args), mostFactors(T)];
    const periodsBefore = placeOfBreak(args);
    if (chosen.k > allowed)
      throw new InputError(
        say`with ${plural(T, "period")} it can take ${plural(allowed, "factor")}, not ${chosen.k}. Lower ${CHOOSE_K}.`,
      );
    const { factors } = chosenComponents(args);
    const test = testAt(factors, periodsBefore, randomStream(options.seed, "break at"));
    const { before, after, gains } = sidesOf(scaled.x, await rotatedIfAsked(args), periodsBefore);
    await runner.pause("Counting on each side");
    const counts = partsAround(scaled.x, periodsBefore).map(
      (part) => part && usualCount(part, runner),
    );
    const movers = range(gains.length).sort((a, b) => gains[b] - gains[a]);
    return {
      ...chosen,
      rotation: rotationOf(args),
      periodsBefore,
      lastPeriodBefore: counted.data.periods[periodsBefore - 1],
      firstPeriodAfter: counted.data.periods[periodsBefore],
      ...test,
      before: { count: counts[0], ...before },
      after: { count: counts[1], ...after },
      moved: movers
        .slice(0, MOST_MOVERS)
        .map((index) => ({ series: counted.names[index], index, gain: gains[index] })),
    };
  },
};

/** The factors have F'F/T = I. */
export function testAt(
  factors: Matrix,
  periodsBefore: number,
  uniform: Uniform,
): Pick<KnownBreak, "statistic" | "critical" | "p"> {
  const statistic = ratiosOf(factors)[periodsBefore - shortestPart(factors.cols)];
  const draws = limitDraws(limitWeights(factors), uniform, DRAWS, true);
  return { statistic, ...judged(statistic, draws) };
}

/** How many periods come before the break. */
function placeOfBreak({ counted: { data }, options, T }: AnalysisArgs): number {
  const text = options.breakAt ?? "";
  const place = periodsUpTo(text, "from", data, options);
  const least = shortestPart(T);
  if (place >= least && place <= T - least) return place;
  const cause = Number.isNaN(place)
    ? "is not a period of this panel"
    : place === T || periodsUpTo(text, "to", data, options) === 0
      ? "lies outside the sample"
      : `is too near an end of the sample, since each side needs ${plural(least, "period")}`;
  throw new InputError(
    say`${quoted(text)} ${cause}. For ${DATE}, give one from ${quoted(data.periods[least])} to ${quoted(data.periods[T - least])}.`,
  );
}

/** Sums of products about a side's means: of the factors with each other, and of each series with them. */
interface Sums {
  own: Matrix;
  cross: Matrix;
}

function sidesOf(
  x: Matrix,
  { factors }: Components,
  periodsBefore: number,
): Record<"before" | "after", Omit<Side, "count">> & { gains: number[] } {
  const lengths = [periodsBefore, x.cols - periodsBefore];
  const sums = lengths.map((length, side): Sums => {
    const part = (all: Matrix): Matrix => block(all, 0, side * periodsBefore, all.rows, length);
    const centred = scaledCopy(part(factors), "demean");
    return { own: gram(centred, "rows"), cross: innerProducts(part(x), "rows", centred, "rows") };
  });
  const pooled = { own: copy(sums[0].own), cross: copy(sums[0].cross) };
  addScaled(pooled.own.data, sums[1].own.data, 1);
  addScaled(pooled.cross.data, sums[1].cross.data, 1);
  const [first, second, both] = [...sums, pooled].map(regressed);
  const [before, after] = [first, second].map(({ slopes }, side) => ({
    variances: rowsOf(sums[side].own).map((own, j) => own[j] / lengths[side]),
    loadings: range(factors.rows).map((j) => slopes.map((own) => own[j])),
  }));
  const gains = meanSquaresOfRows(x).map(
    (square, i) => (first.fits[i] + second.fits[i] - both.fits[i]) / (square * x.cols) || 0,
  );
  return { before, after, gains };
}

/** Each series' slopes, and the sum of squares that they explain. */
function regressed({ own, cross }: Sums): { slopes: Float64Array[]; fits: number[] } {
  const root = copy(own);
  if (!cholesky(root))
    throw new InputError(
      say`a factor does not move on one side of it. Lower ${CHOOSE_K}, or change ${DATE}.`,
    );
  const slopes = rowsOf(copy(cross)).map((sums) => solved(root, sums));
  return { slopes, fits: slopes.map((own, i) => dot(own, row(cross, i))) };
}
