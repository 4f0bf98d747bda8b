// The simulations of the regression: its coefficients, and the coverage of their intervals.
import { Z_95 } from "../../src/core/analyses/normal";
import { cce } from "../../src/core/analyses/regression/cce";
import { type Slopes, slopesOf } from "../../src/core/analyses/regression/errors";
import { mean, range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { variablesIn } from "../../src/core/counted/regression/cells";
import { firstEstimate } from "../../src/core/counted/regression/fit";
import { bestFit, Problems } from "../../src/core/counted/regression/interactive";
import { copy, type Matrix, row, rowsOf } from "../../src/core/linalg/matrix";
import { edgeSearch } from "../../src/core/methods/onatski";
import { bySeries, type Draws, standardised } from "./draws";
import { percents, type Row, type Study } from "./study";

export const BETA = [1, 3];
const REDUNDANT = "A simulated regressor is redundant.";

/** After Bai's design: both regressors hold the common part, and its factors and loadings. */
function baiDesign(draws: Draws, errors: Matrix): Matrix {
  const { rows: N, cols: T } = errors;
  const [[f, g], [l, m]] = [T, N].map((length) => rowsOf(draws.gaussian(2, length)));
  const stack = draws.gaussian(3 * N, T);
  for (const i of range(N)) {
    const [y, ...x] = [0, 1, 2].map((v) => row(stack, v * N + i));
    for (const t of range(T)) {
      const common = l[i] * f[t] + m[i] * g[t];
      for (const one of x) one[t] += 1 + common + l[i] + m[i] + f[t] + g[t];
      y[t] = BETA[0] * x[0][t] + BETA[1] * x[1][t] + common + errors.data[i * T + t];
    }
  }
  return stack;
}

/** After Pesaran's design: each variable has loadings of its own, whose means span both factors. */
function pesaranDesign(draws: Draws, errors: Matrix): Matrix {
  const { rows: N, cols: T } = errors;
  const [f, g] = rowsOf(draws.gaussian(2, T));
  const stack = draws.gaussian(3 * N, T);
  for (const i of range(N)) {
    const [y, ...x] = [0, 1, 2].map((v) => row(stack, v * N + i));
    y.set(row(errors, i));
    for (const [v, means] of [
      [1, 1],
      [1, 0],
      [0, 1],
    ].entries()) {
      const [l, m] = means.map((one) => 2 * one + draws.normal());
      for (const t of range(T)) [y, ...x][v][t] += l * f[t] + m * g[t];
    }
    for (const t of range(T)) y[t] += BETA[0] * x[0][t] + BETA[1] * x[1][t];
  }
  return stack;
}

async function countOutcomes(draws: Draws, R: number): Promise<(number | boolean)[]> {
  const N = 50;
  const stack = baiDesign(
    draws,
    bySeries(draws.gaussian(N, 50), () => 2),
  );
  const fit = await firstEstimate(new Problems(stack, N, "series"), R, inlineRunner);
  const { k } = edgeSearch(standardised(fit.panel).spectrum.all().values, 15);
  return [mean(BETA.map((b, p) => (fit.beta[p] - b) ** 2)), k === 2];
}

export const regression: Study = {
  replications: 100,
  columns: [{ title: "RMSE of b", kind: "root", digits: 3 }, ...percents("ED is right")],
  rows: [
    [0, 0.22, 73],
    [1, 0.33, 6],
    [2, 0.055, 96],
    [8, 0.065, 96],
    [15, 0.087, 96],
  ].map(([R, ...expected]) => ({
    title: `R = ${R}`,
    expected,
    outcomes: (draws) => countOutcomes(draws, R),
  })),
};

export async function bai(problems: Problems, r: number): Promise<Slopes> {
  const problem = problems.with(r);
  const found = problem && slopesOf(problem, await bestFit(problem, r, inlineRunner), r);
  if (!found) throw new Error(REDUNDANT);
  return found;
}

/** Pooled, and mean group. */
export function pesaran(stack: Matrix, N: number): Slopes[] {
  const { estimates } = cce(variablesIn(stack, N), {
    times: range(stack.cols),
    lags: 0,
    repeats: [],
  });
  if (!estimates) throw new Error(REDUNDANT);
  return [estimates.CCEP, estimates.CCEMG].map((estimate) => {
    const found = estimate();
    return { ...found, residuals: copy(found.residuals) };
  });
}

/** The share of the coefficients that their 95% intervals hold. */
export const held = ({ beta, errors }: Slopes, spread = errors): number =>
  mean(BETA.map((truth, p) => +(Math.abs(beta[p] - truth) <= Z_95 * spread[p])));

async function covered(draws: Draws, errors: Matrix, design = pesaranDesign): Promise<number[]> {
  const stack = design(draws, errors);
  const byCce = pesaran(stack, errors.rows);
  const problems = new Problems(stack, errors.rows, "series");
  const [four, two, plain] = [
    await bai(problems, 4),
    await bai(problems, 2),
    await bai(problems, 0),
  ];
  return [held(plain), held(two, two.plain), ...[two, four, ...byCce].map((one) => held(one))];
}

/** Errors that are AR(0.5), with a size for each series. */
function unlike(
  title: string,
  [N, T]: number[],
  size: (draws: Draws) => number,
  expected: Row["expected"],
): Row {
  return {
    title,
    expected,
    outcomes: (draws) =>
      covered(
        draws,
        bySeries(draws.persistent(N, T, 0.5), () => size(draws)),
      ),
  };
}

export const mild = (draws: Draws): number => 0.5 + draws.uniform();

export const coverage: Study = {
  replications: 150,
  columns: percents(
    "Fixed effects",
    "Bai, 2 factors, plain errors",
    "The same, clustered",
    "Bai, 4 factors, clustered",
    "CCE pooled",
    "CCE mean group",
  ),
  rows: [
    {
      title: "N 50, T 50, independent errors",
      expected: [0, 94, 94, 91, 92, 94],
      outcomes: (draws) => covered(draws, draws.gaussian(50, 50)),
    },
    unlike("N 50, T 50", [50, 50], mild, [0, 87, 93, 94, 92, 94]),
    unlike("N 100, T 20", [100, 20], mild, [0, 89, 94, 93, 95, 94]),
    unlike("N 25, T 100", [25, 100], mild, [0, 86, 94, 95, 89, 89]),
    {
      title: "N 50, T 50; the outcome and the regressors share their loadings",
      expected: Array(6).fill(null),
      outcomes: (draws) => covered(draws, draws.gaussian(50, 50), baiDesign),
    },
    unlike(
      "N 50, T 50; some series' noise rivals the factors",
      [50, 50],
      (draws) => 2 * Math.exp(draws.normal()),
      Array(6).fill(null),
    ),
  ],
};
