// The regression on panels with gaps: the coverage of its intervals, and what its residuals' diagnostics find.
import { normalCdf } from "../../src/core/analyses/normal";
import type { Slopes } from "../../src/core/analyses/regression/errors";
import { residualsOf } from "../../src/core/analyses/regression/residuals";
import { range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { Problems } from "../../src/core/counted/regression/interactive";
import { type Matrix, row, rowsOf } from "../../src/core/linalg/matrix";
import { bySeries, type Draws } from "./draws";
import { BETA, bai, held, mild, pesaran } from "./regression";
import { percents, type Study } from "./study";

/**
 * The reference does not state its design, and CCE's coverage under gaps turns on these two: the deviation of the
 * series effects, and how much of the outcome's loadings the regressors share. They were set, on other seeds, to give
 * about its figures.
 */
const EFFECTS = 2.4;
const SHARED = 0.2;

/** Which of a series' cells are missing. `tilt` is the size of its loadings and its effect, as a standard normal. */
type Gaps = (draws: Draws, T: number, tilt: number) => (t: number) => boolean;

const none: Gaps = () => () => false;

export const atRandom: Gaps = (draws) => () => draws.uniform() < 0.3;

/** A third of the series are there from the start, and the others enter in the first 70% of the sample. */
const entering = (share: number, T: number): ReturnType<Gaps> => {
  const first = Math.max(0, 1.5 * share - 0.5) * 0.7 * T;
  return (t) => t < first;
};

export const lateEntry: Gaps = (draws, T) => entering(draws.uniform(), T);

const byLoadings: Gaps = (_, T, tilt) => entering(normalCdf(tilt), T);

/** The outcome and two regressors, with two factors, series effects and AR(0.5) errors. The gaps are NaN. */
export function withGaps(draws: Draws, N: number, T: number, gaps: Gaps): Matrix {
  const errors = bySeries(draws.persistent(N, T, 0.5), () => mild(draws));
  const [f, g] = rowsOf(draws.gaussian(2, T));
  const stack = draws.gaussian(3 * N, T);
  for (const i of range(N)) {
    const [y, ...x] = range(3).map((v) => row(stack, v * N + i));
    const [l, m, effect] = range(3).map(() => draws.normal());
    const own = x.map((_, p) => [l, m].map((one, j) => +(j === p) + SHARED * one + draws.normal()));
    const isMissing = gaps(draws, T, (l + m + effect) / Math.sqrt(3));
    for (const t of range(T)) {
      const level = isMissing(t) ? NaN : EFFECTS * effect;
      y[t] = level + (1 + l) * f[t] + (1 + m) * g[t] + row(errors, i)[t];
      for (const [p, regressor] of x.entries()) {
        regressor[t] += level + own[p][0] * f[t] + own[p][1] * g[t];
        y[t] += BETA[p] * regressor[t];
      }
    }
  }
  return stack;
}

const GAPPED: [string, number, number, Gaps, number[]][] = [
  ["no gaps", 50, 50, none, [96, 94, 94]],
  ["30% missing at random", 50, 50, atRandom, [96, 69, 74]],
  ["late entry", 50, 50, lateEntry, [92, 80, 86]],
  ["entry tied to loadings and effects", 50, 50, byLoadings, [93, 47, 66]],
  ["late entry", 25, 100, lateEntry, [90, 64, 74]],
  ["late entry", 150, 70, lateEntry, [94, 88, 91]],
];

export const gaps: Study = {
  replications: 200,
  columns: percents("Bai", "CCE pooled", "CCE mean group"),
  rows: GAPPED.map(([name, N, T, pattern, expected]) => ({
    title: `N ${N}, T ${T}, ${name}`,
    expected,
    async outcomes(draws) {
      const stack = withGaps(draws, N, T, pattern);
      const byCce = pesaran(stack, N);
      return [await bai(new Problems(stack, N, "series"), 2), ...byCce].map((one) => held(one));
    },
  })),
};

/** Two factors, and nothing else that the series share. Bai's residuals with one factor hold the other. */
export const left: Study = {
  replications: 100,
  columns: percents(
    "Fixed effects: finds any",
    "Bai, 1 factor: finds 1",
    "Bai, 2 factors: finds any",
    "CCE pooled: finds any",
    "Bai: CD rejects",
    "CCE pooled: CD rejects",
  ),
  rows: (
    [
      ["no gaps", 50, 50, none],
      ["late entry", 150, 70, lateEntry],
      ["no gaps", 100, 20, none],
      ["no gaps", 140, 12, none],
    ] as const
  ).map(([name, N, T, pattern]) => ({
    title: `N ${N}, T ${T}, ${name}`,
    expected: Array(6).fill(null),
    async outcomes(draws) {
      const stack = withGaps(draws, N, T, pattern);
      const check = ({ residuals }: Slopes) => residualsOf(residuals, "standardize", inlineRunner);
      const pooled = await check(pesaran(stack, N)[0]);
      const problems = new Problems(stack, N, "series");
      const after = async (r: number) => check(await bai(problems, r));
      const [two, one, plain] = [await after(2), await after(1), await after(0)];
      const rejects = [two, pooled].map(({ p }) => (p ?? 1) < 0.05);
      return [!!plain.k, one.k === 1, !!two.k, !!pooled.k, ...rejects];
    },
  })),
};
