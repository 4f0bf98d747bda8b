// The order of preparation: the range of periods, the frequency, the terms and then the transformation.
import { describe, expect, it } from "vitest";
import { formatReport, prepare, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { analyse, expectNear, panelOf } from "../analyses/support";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { noise, periodRows } from "../support/panels";

const fixture = (name) => `test/fixtures/inputs/preparation/${name}.csv`;

const month = (t) => `${2000 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}`;
const shocks = noise(5, 300).data;
const over = (periods) =>
  panelOf(
    periods.map((_, t) => range(5).map((i) => shocks[i * 300 + t])),
    periods,
  );
const [years, months] = [over(range(20, 2000).map(String)), over(range(180).map(month))];

describe("the range of periods", () => {
  it("lets nothing after its end into a month", async () => {
    const { periods, report } = await prepare(fixture("daily"), {
      every: "month",
      to: "2020-05-10",
    });
    expect(periods.at(-1)).toBe("2020-04");
    expect(report.warnings[0].message).toContain("covers only in part: 2020-05");
  });

  it("keeps the last week of each half in the check of robustness", async () => {
    const days = over(
      range(294).map((t) => new Date(Date.UTC(2021, 0, 4 + t)).toISOString().slice(0, 10)),
    );
    const { robustness } = await analyse(days, {
      every: "week",
      aggregate: "sum",
      robustness: true,
    });
    expect(robustness.slice(0, 3).map(({ panel }) => panel.periods)).toEqual([42, 21, 21]);
  });

  it.each([
    [years, "2008-2012", "2008..2012"],
    [years, "2008–2012", "2008..2012"],
    [years, "2008 to 2012", "2008..2012"],
    [years, "2008-13", "2008..2013"],
    [months, "2008-2012", "2008-01..2012-12"],
    [months, "2008-03-2008-08", "2008-03..2008-08"],
    [months, "2008-12", "2008-12"],
  ])("reads a dash in what is to be left out: %#", async (panel, entry, omitted) => {
    expect((await analyse(panel, { omit: [entry] })).data.omitted).toEqual([omitted]);
  });

  it("leaves out a quarter that holds an omitted month", async () => {
    const { data } = await analyse(months, {
      every: "quarter",
      aggregate: "sum",
      omit: ["2008-03..2008-04"],
    });
    expect(data.omitted).toEqual(["2008Q1..2008Q2"]);
  });

  it.each([
    [years, { omit: ["2008-12"] }, "could be a month or a range of years"],
    [years, { omit: ["2008:2012"] }, "or two as FROM..TO"],
    [years, { omit: ["2008/2012"] }, "or two as FROM..TO"],
    [years, { to: "2008-2012" }, "is not a period"],
    [years, { omit: ["2012..2008"] }, 'the wrong way round. Write "2008..2012"'],
    [years, { omit: ["2012-2008"] }, "the wrong way round"],
    [years, { from: "2010", to: "2000" }, "the wrong way round"],
    [years, { from: "2010", to: "2009" }, "the wrong way round"],
    [months, { from: "2010", to: "2009" }, "the wrong way round"],
    [months, { from: "2010-05", to: "2010-04" }, "the wrong way round"],
  ])("refuses dates that are unclear or reversed: %#", async (panel, options, cause) => {
    await expect(analyse(panel, options)).rejects.toThrow(cause);
  });

  it("takes a month and the year that it lies in", async () => {
    expect((await analyse(months, { from: "2010-05", to: "2010" })).panel.periods).toBe(8);
  });
});

describe("a term", () => {
  const level = (i, t) => 100 + (i + 1) * t + shocks[i * 300 + t];
  const rows = range(5).flatMap((i) =>
    range(60).map((t) => `u${i},${month(t)},${level(i, t)},${shocks[i * 300 + 60 + t]}`),
  );
  const file = Buffer.from(["id,date,p,r", ...rows].join("\n"));
  const first = async (data, options) =>
    periodRows(await prepare(data, { every: "quarter", transform: "none", ...options })).map(
      ([one]) => one,
    );

  it("is taken of the quarters, however the panel arrives", async () => {
    const growth = range(19, 1).map((q) => Math.log(level(0, 3 * q + 2) / level(0, 3 * q - 1)));
    const value = "diff(log(p))";
    expectNear(await first(file, { value }), growth, 1e-12);
    expectNear(await first(await read(file, { value }), {}), growth, 1e-12);
    expectNear(await first(file, { variables: [value, "lag(p)"] }), growth, 1e-12);
  });

  it("has each column aggregated as its kind needs, or as the user says", async () => {
    const options = { value: "diff(p)", regress: ["r"], every: "quarter" };
    const [usual, chosen] = [
      await analyse(file, options),
      await analyse(file, { ...options, aggregateSeries: ["r=mean"] }),
    ];
    expect(usual.data.aggregation).toEqual({
      every: "quarter",
      method: "last",
      others: [{ method: "sum", names: ["r"] }],
      columns: ["p", "r"],
    });
    const slope = ({ regression }) => regression.estimates[0].coefficients.r;
    expectNear(slope(chosen), 3 * slope(usual), 1e-10);
    expect(formatReport(chosen, "latex", "regression")).toContain("but the mean for ``r''");
  });
});

it("takes no logarithm for a stationary regression, and names what it regressed", async () => {
  const report = await analyse(fixture("linear-slope"), {
    value: "y",
    regress: ["x"],
    transform: "stationary",
  });
  for (const { coefficients } of report.regression.estimates)
    expectNear(coefficients.x, -0.3, 0.03);
  expect(formatReport(report, "markdown", "regression")).toMatch(
    /Regression of diff\(y\).*\| diff\(x\) /s,
  );
});

describeWith(REFERENCE, "a lower frequency", () => {
  const input = (name) => shared(`inputs/preparation/${name}.csv`);

  it("sums the returns among prices", async () => {
    const { count, data } = await analyse(input("prices-and-returns"), { every: "month" });
    expect([count.k, data.aggregation.method, data.aggregation.others]).toEqual([
      2,
      "last",
      [{ method: "sum", names: range(6).map((i) => `ret${i}`) }],
    ]);
  });

  it("comes before a regressor's difference", async () => {
    const steps = { every: "quarter", transform: "log-diff", regressTransform: "none" };
    const { regression } = await analyse(input("monthly-long"), {
      value: "y",
      regress: ["diff(log(x))"],
      ...steps,
    });
    expectNear(Object.values(regression.estimates[0].coefficients), [0.514], 5e-4);
  });
});
