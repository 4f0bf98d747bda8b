// The prepared panel, its common part and its residuals, from the library and the command line.
import { expect, it } from "vitest";
import { prepare, read } from "../../src";
import { range, sum } from "../../src/core/base/numbers";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { awkward } from "../support/panels";

const partsOf = (file, options) =>
  Promise.all(
    (["panel", "common", "residuals", "filled"] as const).map((part) =>
      prepare(file, { ...options, part }),
    ),
  );

const column = ({ values, series, periods }, i) =>
  periods.map((_, t) => values[t * series.length + i]);

function variation(values) {
  const middle = sum(values) / values.length;
  return sum(values.map((value) => (value - middle) ** 2));
}

function expectSum(panel, common, residuals) {
  const gaps = panel.values.map(
    (value, n) => Math.abs(value - common.values[n] - residuals.values[n]) / (1 + Math.abs(value)),
  );
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-12);
}

it("keeps the file's names, dates and units, and marks the cells that were filled", async () => {
  const given = await read(awkward("base"));
  const holes = [25, 310];
  for (const n of holes) given.values[n] = NaN;
  const [panel, common, residuals, filled] = await partsOf(given, { k: 2 });
  expect([panel.series, panel.periods]).toEqual([given.series, given.periods]);
  expect(range(filled.values.length).filter((n) => filled.values[n])).toEqual(holes);
  expect(
    range(panel.values.length).filter(
      (n) => !(Math.abs(panel.values[n] - given.values[n]) < 1e-12),
    ),
  ).toEqual(holes);
  expectSum(panel, common, residuals);
});

it("prints a part as a file that reads back the same", async () => {
  const { stdout, stderr } = cli("prepare", awkward("base"), "--part", "common");
  expect(stderr).toContain("The common part is that of 2 factors");
  const [printed, common] = [
    await read(Buffer.from(stdout)),
    await prepare(awkward("base"), { part: "common" }),
  ];
  expect([printed.series, printed.periods, printed.values]).toEqual([
    common.series,
    common.periods,
    common.values,
  ]);
});

describeWith(REFERENCE, "raw FRED-MD with 7 factors", () => {
  it("is its common part and its residuals, and the common part explains 0.44808", async () => {
    const [panel, common, residuals] = await partsOf(shared("data/raw/fredmd_2019-10.csv"), {
      k: 7,
    });
    expectSum(panel, common, residuals);
    const shares = panel.series.map(
      (_, i) => variation(column(common, i)) / variation(column(panel, i)),
    );
    expect(sum(shares) / shares.length).toBeCloseTo(0.44808, 5);
  });
});
