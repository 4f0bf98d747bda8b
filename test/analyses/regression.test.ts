// The regression's table and its terms.
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { formatReport, read } from "../../src";
import { twoSidedT } from "../../src/core/analyses/normal";
import { fragileIn, fragileInWords } from "../../src/core/analyses/regression/doubts";
import { tabled } from "../../src/core/analyses/regression/table";
import { range } from "../../src/core/base/numbers";
import { isLagOf, lagsOutcome, parseTerm } from "../../src/core/data/terms";
import { cli, scratch } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { codesOf, periodRows, readJson, warningOf } from "../support/panels";
import { analyse, asGiven, expectNear, own } from "./support";

const inScratch = scratch();
const WILD = "test/fixtures/crossed/reg-wild.csv";

const figures = ({ regression }, estimator, factors = null) => {
  const found = regression.estimates.find(
    (one) => one.estimator === estimator && one.factors === factors,
  );
  return [found.coefficients, found.standardErrors, found.plainErrors]
    .filter(Boolean)
    .map(Object.values);
};

/** A long file of 12 series, whose variables are these functions of the series and the period. */
function longFile(periods, variables: Record<string, (i: number, t: number) => unknown>, labels?) {
  const names = Object.keys(variables);
  const rows = range(12).flatMap((i) =>
    range(periods).map((t) => [
      `firm ${i}`,
      labels?.[t] ?? 2000 + t,
      ...names.map((name) => variables[name](i, t)),
    ]),
  );
  writeFileSync(inScratch("long.csv"), [["id", "year", ...names], ...rows].join("\n"));
  return inScratch("long.csv");
}

const wave = (seed) => (i, t) => 3 + Math.sin(seed * (i + 1) * (t + 2) ** 2 + i);

describe("a term", () => {
  const variables = { y: wave(1), a: wave(2), b: wave(3), "a/b": wave(4), "log(a)": wave(5) };

  it("is a column of that very name before it is a formula", () => {
    const names = Object.keys(variables);
    expect(parseTerm("a/b", names)).toEqual({ kind: "name", name: "a/b" });
    expect(parseTerm("diff(log(a))", names)).toEqual({
      kind: "diff",
      of: { kind: "name", name: "log(a)" },
    });
  });

  it("gives the coefficient of the same values in a column", async () => {
    const ratio = (i, t) => Math.log(wave(2)(i, t) / wave(3)(i, t));
    const file = longFile(30, {
      y: wave(1),
      p: wave(2),
      q: wave(3),
      z: (i, t) => (t ? ratio(i, t) - ratio(i, t - 1) : NaN),
    });
    const [term, column] = await Promise.all(
      ["diff(log(p/q))", "z"].map((one) => analyse(file, { value: "y", regress: [one], k: 1 })),
    );
    expect(term.panel.periods).toBe(29);
    expectNear(figures(term, "IFE", 1), figures(column, "IFE", 1), 1e-8);
  });

  it.each([
    ["exp(a)", '"exp(a)" is not a term'],
    ["log(a", '"log(a" is not a term'],
    ["lag(a, 0)", "a whole number of 1 or more"],
    ["a*year", '"year" is no variable'],
    ["a+b", "A term is a name"],
    ["process.exit(1)", "nothing is named"],
  ])("%s is refused", async (term, cause) => {
    await expect(analyse(longFile(20, variables), { value: "y", regress: [term] })).rejects.toThrow(
      cause,
    );
  });

  it("that is mistyped is a wrong call, with the nearest names", () => {
    const file = longFile(20, {
      y: wave(1),
      unemp: wave(2),
      emp: wave(3),
      pcap: wave(4),
      pc: wave(5),
    });
    const { status, stdout, stderr } = cli(
      "estimate",
      file,
      "--value",
      "y",
      "--regress",
      "log(pcc)",
    );
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(
      'nothing is named "pcc", in "log(pcc)". The nearest names are "pc", "pcap"',
    );
  });

  it("keeps the comma of its lag on the command line", () => {
    const args = [
      "--value",
      "y",
      "--regress",
      "lag(y),lag(a, 2)",
      "--methods",
      "WE",
      "--format",
      "json",
    ];
    const { regression } = JSON.parse(cli("estimate", longFile(20, variables), ...args).stdout);
    expect([regression.regressors, regression.lagged]).toEqual([
      ["lag(y)", "lag(a, 2)"],
      ["lag(y)"],
    ]);
  });

  const days = ["04", "05", "06", "07", "08", "11", "12"].map((day) => `2021-01-${day}`);
  it.each([
    ["years", [1970, 1971, 1972, 1974, 1975, 1976, 1977], [1, 2, 4, 5, 6], [2, 5, 6]],
    ["years of two digits", [70, 71, 72, 74, 75, 76, 77], [1, 2, 4, 5, 6], [2, 5, 6]],
    ["years that often skip", [1970, 1971, 1972, 1974, 1975, 1977, 1978], [1, 2, 4, 6], [2]],
    ["months", [1, 2, 3, 5, 6, 7, 8].map((month) => `2020-0${month}`), [1, 2, 4, 5, 6], [2, 5, 6]],
    ["trading days", days, [1, 2, 3, 4, 5, 6], [2, 3, 4, 5, 6]],
  ])("goes by the calendar of %s", async (_, periods, once, twice) => {
    const rows = periods.flatMap((period, t) =>
      ["a", "b", "c"].map((id) => `${id},${period},${t * t + 0.5},${t + 0.25}`),
    );
    const file = Buffer.from(["id,time,y,x", ...rows].join("\n"));
    const first = async (value) =>
      periodRows(await read(file, { value, id: ["id"], time: ["time"] })).map(([one]) => one);
    expect(await first("lag(y)")).toEqual(once.map((t) => (t - 1) ** 2 + 0.5));
    expect(await first("diff(y)")).toEqual(once.map((t) => 2 * t - 1));
    expect(await first("lag(diff(y))")).toEqual(twice.map((t) => 2 * t - 3));
    const { data } = await analyse(longFile(7, variables, periods), {
      value: "y",
      transform: "diff",
    });
    expect(data.periods).toHaveLength(once.length);
  });

  it("knows a lag of the outcome, however it is written", () => {
    const term = (text) => parseTerm(text, ["y", "x", "pop"]);
    const lags = [
      "lag(log(y))",
      "log(lag(y, 2))",
      "lag(diff(log(y)))",
      "x*lag(y)",
      "lag(x/pop)",
      "x",
    ];
    expect(lags.map((one) => lagsOutcome(term(one), term("diff(log(y/pop))")))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(lags.map((one) => isLagOf(term(one), term("log(y)")))).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  it("names a value whose logarithm cannot be taken, and the report stays", async () => {
    const file = longFile(20, {
      y: wave(1),
      x: (i, t) => (i === 3 && t === 5 ? -2 : wave(2)(i, t)),
    });
    const report = await analyse(file, { value: "y", regress: ["log(x)"] });
    const { message } = report.warnings.find(({ code }) => code === "log-of-non-positive");
    expect(message).toMatch(/log\(x\).*firm 3.*2005/);
    expect(report.regression.estimates.length).toBeGreaterThan(2);
  });
});

describe("a text variable", () => {
  const REGIONS = ["West", "East", "North"];
  const region = (i, t) => REGIONS[(i + Math.floor(t / 7)) % 3];
  const is = (name) => (i, t) => +(region(i, t) === name);
  const variables = {
    y: wave(1),
    x: wave(2),
    region,
    home: (i) => REGIONS[i % 3],
    north: is("North"),
    west: is("West"),
    xNorth: (i, t) => wave(2)(i, t) * is("North")(i, t),
    xWest: (i, t) => wave(2)(i, t) * is("West")(i, t),
  };
  const run = (regress, more = {}) =>
    analyse(longFile(20, variables), { value: "y", regress, k: 0, regressFactors: 0, ...more });

  it("enters as dummies, alone or multiplied, with its base named", async () => {
    const report = await run(["x", "region", "x*region"]);
    const byHand = await run(["x", "north", "west", "xNorth", "xWest"]);
    expect(report.regression.regressors).toEqual([
      "x",
      "region[North]",
      "region[West]",
      "x*region[North]",
      "x*region[West]",
    ]);
    expectNear(figures(report, "FE", 0), figures(byHand, "FE", 0), 1e-10);
    expect(formatReport(report, "latex", "regression")).toMatch(/base.*region\{\[\}East/);
    expect(warningOf(report, "text-column").message).toBe("Set aside 1 text column: home.");
  });

  it("has no base where nothing else stands for it", async () => {
    const reports = [await run(["x*region"]), await run(["region"], { effects: "none" })];
    for (const { regression } of reports)
      expect([regression.regressors.length, regression.bases]).toEqual([3, []]);
  });

  it("is named if the effects absorb it, and has no logarithm", async () => {
    expect(warningOf(await run(["x", "home"]), "no-regression").message).toContain(
      '"home" is zero once the series effects are taken out',
    );
    await expect(run(["log(region)"])).rejects.toThrow('"region" is text');
  });
});

describe("the regression's table", () => {
  const common = { y: wave(1), x: wave(2), oil: (_, t) => Math.sin(t * t) };

  it("names a regressor that all series share, and keeps the estimators that can run", async () => {
    const file = longFile(20, { ...common, y: (i, t) => ((i + t) % 11 ? wave(1)(i, t) : "") });
    const report = await analyse(file, { value: "y", regress: ["x", "oil"] });
    expect(warningOf(report, "no-estimate").message).toContain('"oil" is the same in every series');
    expect([report.regression.estimates[0].estimator, report.regression.lowRank]).toEqual([
      "FE",
      ["oil"],
    ]);
    const both = await analyse(file, { value: "y", regress: ["x", "oil"], effects: "both" });
    expect(warningOf(both, "no-regression").message).toContain('"oil" is the same in every series');
  });

  it("names what each estimator leaves out, and warns of gaps and of a lagged outcome", async () => {
    const file = longFile(30, {
      y: (i, t) => (i === 2 && t < 27 ? "" : wave(1)(i, t)),
      x: (i, t) => (i === 5 ? 1 : wave(2)(i, t)),
    });
    const report = await analyse(file, { value: "y", regress: ["lag(y)", "x"], k: 1 });
    const [fe, bai, cce] = tabled(report.regression);
    expect([fe, bai, cce].map(({ series, cells }) => [series, cells])).toEqual([
      [12, 11 * 29 + 2],
      [11, 11 * 29],
      [10, 10 * 26],
    ]);
    expect([fe, bai, cce].map(({ dropped }) => dropped.map(({ names }) => names))).toEqual([
      [],
      [["firm 2"]],
      [["firm 2"], ["firm 5"], ["2001", "2002", "2003"]],
    ]);
    expect(codesOf(report)).toEqual(
      expect.arrayContaining(["estimator-dropped", "cce-gaps", "lagged-outcome"]),
    );
  });

  it("tests each estimator's own residuals", async () => {
    const report = await analyse(own("two-minima.csv"), { value: "y", regress: ["x"] });
    const [fe, bai] = tabled(report.regression);
    expect([fe.residuals.k > 0, bai.factors, bai.residuals.k]).toEqual([true, 2, 0]);
    const rows = periodRows(await read(own("two-minima.csv"), { value: "y", regress: ["x"] }));
    const N = fe.series;
    const net = rows.map((row) => range(N).map((i) => row[i] - fe.coefficients.x * row[N + i]));
    const [ofNet, ofOutcome] = await Promise.all(
      [net, rows.map((row) => row.slice(0, N))].map((one) => asGiven(one, { dependence: true })),
    );
    expectNear(
      [fe.residuals.cd, report.regression.outcomeCd],
      [ofNet.dependence.cd, ofOutcome.dependence.cd],
      1e-8,
    );
  });

  it("has R's p-value, from the packaged distribution", () => {
    // 2 * pt(-3.95871927901939, 143) and 2 * pt(-1.5, 4)
    expectNear(
      [twoSidedT(3.95871927901939, 143), twoSidedT(-1.5, 4)],
      [0.00011831976867, 0.208],
      1e-12,
    );
    const args = ["--value", "y", "--regress", "x", "--methods", "WE", "--format", "json"];
    for (const one of JSON.parse(cli("estimate", WILD, ...args).stdout).regression.estimates) {
      const t = one.coefficients.x / one.standardErrors.x;
      expect([one.tValues.x, one.pValues.x]).toEqual([t, twoSidedT(t, one.series - 1)]);
    }
  });

  it("says which coefficients turn on the number of factors", () => {
    const at = (factors, b, p) => ({
      factors,
      coefficients: { a: 1, b, c: 1 },
      pValues: { a: 0.01, b: 0.5, c: p },
    });
    const fits = [at(0, 1, 0.01), at(1, 1, 0.01), at(2, -1, 0.06)];
    expect(fragileIn(fits, [0, 1])).toEqual([]);
    expect(fragileInWords(fragileIn(fits, [1, 2]))).toMatch(
      /1 to 2.* the sign of "b", and on the significance at 5% of "c"/,
    );
  });

  it("says why Bai has no column, and does not call its coefficients standardised", async () => {
    const report = await analyse(longFile(20, common), { value: "y", regress: ["x"], k: 0 });
    const latex = formatReport(report, "latex", "regression");
    expect(latex).toMatch(/First.*estimate.*so it has no column/s);
    expect(latex).not.toMatch(/standardised|& Bai &/);
  });

  it("warns of a trending regressor beside a stationary outcome", async () => {
    const file = longFile(40, {
      y: wave(1),
      x: (i, t) => t + wave(2)(i, t),
      after: (i, t) => +(t > 10 + i),
    });
    const said = async (regress) =>
      warningOf(await analyse(file, { value: "y", regress }), "trending-regressor")?.message;
    expect(await said(["x", "after"])).toMatch(/^"x" trends/);
    expect(await said(["diff(x)", "after"])).toBeUndefined();
  });

  it("refits at k, and leaves the released coefficients as they were", async () => {
    const options = { value: "y", regress: ["x"] };
    const [counted, chosen] = await Promise.all([
      analyse(WILD, options),
      analyse(WILD, { ...options, k: 6 }),
    ]);
    expect([counted.regression.k, chosen.regression.k]).toEqual([counted.count.k, 6]);
    expect(chosen.regression.coefficients).toEqual(counted.regression.coefficients);
    expect(chosen.regression.estimates.map(({ factors }) => factors)).toEqual([
      ...range(9),
      null,
      null,
    ]);
    const [[beta], [error]] = figures(chosen, "IFE", 6);
    const table = formatReport(chosen, "csv", "regression");
    for (const value of [beta, error]) expect(table).toContain(`${value}`.slice(0, 5));
  });

  it("says that CCE lacks periods, and keeps the other estimates", async () => {
    const file = longFile(8, { y: wave(1), a: wave(2), b: wave(3), c: wave(4) });
    const report = await analyse(file, { value: "y", regress: ["a", "b", "c"] });
    expect(report.warnings.find(({ code }) => code === "no-estimate").message).toContain(
      "CCE needs 9 periods for 3 regressors, and there are 8",
    );
    expect(new Set(report.regression.estimates.map(({ estimator }) => estimator))).toEqual(
      new Set(["FE", "IFE"]),
    );
  });
});

describeWith(REFERENCE, "the standard errors", () => {
  const path = (name) => shared(`reference/meaning/${name}`);
  const expected = (name) => Object.values(readJson(path("inference.json"))[name]);
  const bai = (name) => {
    const [beta, plain, clustered] = expected(name);
    return [beta, clustered, plain];
  };

  it("are the oracle's on Produc", async () => {
    const regress = ["log(pcap)", "log(pc)", "log(emp)", "unemp"];
    const report = await analyse(path("Produc.csv"), { value: "log(gsp)", regress, k: 2 });
    // The oracle's factor for fixed effects is N / (N - 1), and ours is plm's "sss".
    const [beta, clustered, plain] = bai("Produc, 0 factors");
    const sss = Math.sqrt(((47 / 48) * 815) / 812);
    expectNear(
      figures(report, "FE", 0),
      [beta, clustered.map((error) => sss * error), plain],
      1e-5,
    );
    expectNear(figures(report, "IFE", 2), bai("Produc, 2 factors"), 1e-5);
    expectNear(
      [...figures(report, "CCEMG"), ...figures(report, "CCEP")],
      expected("Produc CCE"),
      1e-5,
    );
    expect(report.warnings.map(({ code }) => code)).toContain("doubtful-errors");
  });

  it("are the oracle's on Cigar", async () => {
    const report = await analyse(path("Cigar.csv"), {
      value: "diff(log(Sales))",
      regress: ["diff(log(Price/CPI))", "diff(log(NDI/CPI))"],
      effects: "none",
      k: 5,
    });
    expectNear(figures(report, "IFE", 5), bai("Cigar, 5 factors"), 1e-5);
  });
});
