// Onatski (2009): a test of k0 factors against more, up to k1. With g the eigenvalues of the covariance of
// (first half) + i (second half), its statistic is the largest (g_k - g_k+1)/(g_k+1 - g_k+2) for k0 < k <= k1.

import { metered } from "../base/meter";
import { range } from "../base/numbers";
import { halvesEigenvalues, halvesWork } from "../linalg/density";
import type { OnatskiTest } from "./details";
import { type Method, notApplicable, within } from "./method";

export const TEST_LEVELS = [0.1, 0.05, 0.01];

/** The count is that of the tests at 5%. */
export const COUNTED_LEVEL = TEST_LEVELS.indexOf(0.05);

/** The paper's Table I: for k1 - k0 = 1, 2, ..., the critical value at each level. */
const CRITICAL = [
  [3.33, 4.52, 8.74],
  [4.31, 5.73, 10.52],
  [4.91, 6.46, 11.67],
  [5.4, 7.01, 12.56],
  [5.77, 7.5, 13.42],
  [6.13, 7.95, 14.26],
  [6.42, 8.29, 14.88],
  [6.66, 8.59, 15.25],
];

const NEEDED = CRITICAL.length + 2;
const TOLERANCE = 1e-11;
/** Relative to the first eigenvalue, smaller values and gaps are rounding error. */
const ROUNDING = 1e-11;

/** The leading eigenvalues, as far as they are distinct and not zero. */
function distinct(values: number[]): number[] {
  const end = values.findIndex(
    (value, j) => Math.min(value, j ? values[j - 1] - value : value) <= ROUNDING * values[0],
  );
  return end < 0 ? values : values.slice(0, end);
}

/** The first number of factors that is not rejected at this level, or k1. */
export function firstAccepted(tests: readonly OnatskiTest[], level: number): number {
  return tests.find(({ statistic, critical }) => statistic <= critical[level])?.k0 ?? tests.length;
}

export const onatskiTest: Method = {
  id: "ON09",
  title: "Test by ratios of gaps",
  about:
    "Tests 0, 1, 2, ... factors in turn at 5%, by how much wider a gap between eigenvalues is than the next, and counts 8 at most. " +
    "It has little power on small panels, where it counts too few; ED is the better count.",
  paper: "onatski2009",
  work: ({ N, T }) => halvesWork(N, T, NEEDED),
  async estimate({ scaled, N, T, kmax, runner }) {
    const values = await scaled.remember(["on09"], () =>
      metered(runner, halvesWork(N, T, NEEDED), () =>
        distinct(halvesEigenvalues(scaled.x, NEEDED, TOLERANCE)),
      ),
    );
    const k1 = Math.min(kmax, values.length - 2);
    if (k1 < 1) {
      return notApplicable(
        `It needs 3 distinct non-zero eigenvalues; the halves of this panel give ${values.length}.`,
      );
    }
    const gaps = range(k1 + 1).map((j) => values[j] - values[j + 1]);
    const ratios = range(k1).map((j) => gaps[j] / gaps[j + 1]);
    const tests = range(k1).map((k0) => ({
      k0,
      statistic: Math.max(...ratios.slice(k0)),
      critical: [...CRITICAL[k1 - k0 - 1]],
    }));
    const why =
      k1 === CRITICAL.length
        ? "its critical values go no further"
        : "it needs 2 more distinct non-zero eigenvalues";
    const notes = [
      k1 < kmax && `Searched to ${k1} only: ${why}.`,
      T % 2 === 1 && "The last period is left out, to make two equal halves.",
    ].filter(Boolean);
    return {
      ...within(firstAccepted(tests, COUNTED_LEVEL), k1),
      ...(notes.length ? { note: notes.join(" ") } : {}),
      details: { ON09: { eigenvalues: values.slice(0, k1 + 2), ratios, tests } },
    };
  },
};
