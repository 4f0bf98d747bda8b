import { expect } from "vitest";
import { estimate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { expectClose } from "../support/panels";

export const own = (name) => `test/fixtures/analyses/${name}`;

/** With one quick method, unless the options name others. */
export const analyse = (data, options = {}) =>
  estimate(data, { methods: ["WE"], ...options }, { threads: 1 });

/** For comparisons with other programs, which repair nothing. */
export const asGiven = (data, options = {}) => analyse(data, { asGiven: true, ...options });

/** Numbers in arrays of any depth, to an absolute tolerance. */
export function expectNear(actual, expected, tolerance) {
  const flat = (value) => [value].flat(3);
  expect(flat(expected).length).toBeGreaterThan(0);
  expectClose(flat(actual), flat(expected), tolerance, 1);
}

export const panelOf = (rows, periods = rows.map((_, t) => String(t + 1)), series?) => ({
  values: Float64Array.from(rows.flat()),
  series: series ?? rows[0].map((_, i) => `s${i + 1}`),
  periods,
});

/** T monthly labels, from 2000-01. */
export const months = (T) =>
  range(T).map((t) => `${2000 + Math.floor(t / 12)}-${`${(t % 12) + 1}`.padStart(2, "0")}`);
