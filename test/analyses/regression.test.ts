// The regression's table and its terms.
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { formatReport } from "../../src";
import { range } from "../../src/core/base/numbers";
import { parseTerm } from "../../src/core/data/terms";
import { scratch } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { readJson } from "../support/panels";
import { analyse, expectNear } from "./support";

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
function longFile(periods, variables: Record<string, (i: number, t: number) => number>) {
  const names = Object.keys(variables);
  const rows = range(12).flatMap((i) =>
    range(periods).map((t) => [
      `firm ${i}`,
      2000 + t,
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

  it.each(["exp(a)", "log(a", "a*b", "log(c)", "process.exit(1)"])(
    "%s is refused by name, and the report stays",
    async (term) => {
      const report = await analyse(longFile(20, variables), { value: "y", regress: [term] });
      expect(report.warnings.find(({ code }) => code === "no-regression").message).toContain(term);
      expect([report.regression, report.count.of]).toEqual([null, "panel"]);
    },
  );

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

describe("the regression's table", () => {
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
    expectNear(figures(report, "FE", 0), bai("Produc, 0 factors"), 1e-5);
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
