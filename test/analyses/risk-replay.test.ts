// The refits share products. Here each window's covariances are formed whole and afresh, with ml-matrix.

import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { REFITS_AN_ITEM, riskRefit } from "../../src/core/analyses/risk/replay";
import { range, sum } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { plainRows, row } from "../../src/core/linalg/matrix";
import { expectClose, noise } from "../support/panels";

/** Each takes a window's centred series as rows. */
function factorCovariances(x, kmax) {
  const N = x.rows;
  const units = x.standardDeviation("row");
  const z = x.clone().divColumnVector(units);
  const eigen = new EigenvalueDecomposition(z.mmul(z.transpose()).div(x.columns - 1), {
    assumeSymmetric: true,
  });
  const values = [...eigen.realEigenvalues].reverse();
  return range(kmax + 1).map((k) => {
    const later = (N - sum(values.slice(0, k))) / (N - k);
    const model = Matrix.zeros(N, N);
    for (const j of range(k)) {
      const vector = eigen.eigenvectorMatrix.getColumnVector(N - 1 - j);
      model.add(vector.mmul(vector.transpose()).mul(values[j] - later));
    }
    for (const i of range(N)) model.set(i, i, Math.max(1, model.get(i, i) + 0.01));
    return model.mulColumnVector(units).mulRowVector(units);
  });
}

function shrunkCovariance(x) {
  const { rows: N, columns: T } = x;
  const sample = x.mmul(x.transpose()).div(T);
  const [level, squares] = [sample.trace() / N, sample.norm() ** 2];
  const fourth = sum(range(T).map((t) => x.getColumnVector(t).norm() ** 4)) / T;
  const weight = Math.min(1, (fourth - squares) / T / (squares - N * level ** 2));
  return sample.mul(1 - weight).add(Matrix.eye(N, N, weight * level));
}

function literalTrials({ x, window, step, kmax }, start) {
  const moving = plainRows(x).filter(
    (series) => new Set(series.slice(start - window, start)).size > 1,
  );
  const past = new Matrix(moving.map((series) => series.slice(start - window, start)));
  const later = new Matrix(moving.map((series) => series.slice(start, start + step)));
  const means = past.mean("row");
  past.subColumnVector(means);
  const centred = later.clone().subColumnVector(means);
  return [...factorCovariances(past, kmax), shrunkCovariance(past)].map((covariance) => {
    const root = new CholeskyDecomposition(covariance.add(covariance.transpose()).div(2));
    const weights = root.solve(Matrix.ones(past.rows, 1));
    const logDeterminant = 2 * sum(root.lowerTriangularMatrix.diag().map(Math.log));
    const forms = root.solve(centred).mul(centred).sum("column");
    return {
      returns: weights.transpose().mmul(later).div(weights.sum()).to1DArray(),
      promised: 1 / weights.sum(),
      deviances: forms.map((form) => (logDeterminant + form) / past.rows),
    };
  });
}

/** One factor, in series of unlike sizes and means. */
function returnsOf(N, T) {
  const [x, common] = [noise(N, T), noise(1, T, 7).data];
  for (const i of range(N))
    row(x, i).set(row(x, i).map((own, t) => (own + common[t]) * (1 + (i % 5)) + (i % 3)));
  return x;
}

const asDrawn = () => {};

/** The last column has the refits to leave unchecked, whose whole covariances are too near singular. */
it.each([
  ["fewer series than periods", 12, 36, 5, asDrawn, 0],
  ["more series than periods", 45, 36, 5, asDrawn, 0],
  ["windows that do not overlap", 45, 36, 40, asDrawn, 0],
  ["enough series to iterate", 57, 60, 5, asDrawn, 0],
  ["enough periods to iterate", 70, 57, 5, asDrawn, 0],
  ["a series that stops and starts", 45, 36, 5, (x) => row(x, 3).fill(2, 8, 57), 0],
  ["a still spell that changes the shorter side", 37, 36, 5, (x) => row(x, 3).fill(0, 10, 46), 0],
  ["a wild period that leaves the window", 45, 36, 5, (x) => row(x, 3).fill(1e9, 2, 3), 1],
])(
  "scores each model as its whole covariance does, with %s",
  async (_, N, window, step, change, skipped) => {
    const count = REFITS_AN_ITEM + 2;
    const replay = { x: returnsOf(N, window + count * step - 2), window, step, kmax: 3 };
    change(replay.x);
    const refits = (await inlineRunner.map(riskRefit, replay, 2, 0)).flat();
    expect(refits).toHaveLength(count);
    for (const n of range(count).slice(skipped)) {
      for (const [model, expected] of literalTrials(replay, window + n * step).entries()) {
        const { returns, promised, deviances } = refits[n][model];
        expectClose(
          [...returns, promised, ...deviances],
          [...expected.returns, expected.promised, ...expected.deviances],
          1e-6,
          1,
        );
      }
    }
    expect(riskRefit.item(replay, 1)).toEqual(refits.slice(REFITS_AN_ITEM));
  },
);
