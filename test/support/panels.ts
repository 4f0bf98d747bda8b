import { readFileSync } from "node:fs";
import { Matrix } from "ml-matrix";
import { expect } from "vitest";
import { normals, randomStream } from "../../src/core/base/random";
import { fromRows, rowsOf } from "../../src/core/linalg/matrix";
import { gaussian } from "../../src/core/simulate/noise";

export const awkward = (name) => `test/fixtures/awkward/${name}.csv`;

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export const noise = (rows, cols, seed = 1) =>
  gaussian(rows, cols, normals(randomStream(seed, "test")));

export const toOracle = (a) => new Matrix(rowsOf(a).map((values) => Array.from(values)));

export const fromOracle = (a) => fromRows(a.to2DArray());

/** A panel's values as one array a period. */
export const periodRows = ({ values, series, periods }) =>
  periods.map((_, t) => Array.from(values.subarray(t * series.length, (t + 1) * series.length)));

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const warningOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted);

/** Every entry within `tolerance` times `unit`, or times its own expected size if no unit is given. */
export function expectClose(actual, expected, tolerance, unit?) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(
    expected,
    (value: number, i) => Math.abs(actual[i] - value) / (unit ?? Math.abs(value)),
  );
  expect(errors.reduce((a, b) => Math.max(a, b), 0)).toBeLessThanOrEqual(tolerance);
}

export const seeded = (numRuns) => ({ seed: 20260101, numRuns });

/** The keys of the values that JSON would change or drop. */
export function unwritable(report) {
  const keys = [];
  JSON.stringify(report, (key, value) => {
    if (value === undefined || (typeof value === "number" && !Number.isFinite(value)))
      keys.push(key);
    return value;
  });
  return keys;
}
