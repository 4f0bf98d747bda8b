// The same checks on two sets of recorded values: ours, which studies/analyses/record.py wrote from the
// NumPy references, and the references' own on real files, which were also checked against R.

import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { read } from "../../src";
import { pesaranCd } from "../../src/core/analyses/dependence/cd";
import { mean, range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { transpose } from "../../src/core/linalg/matrix";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { readJson } from "../support/panels";
import { answerOf } from "../support/sections";
import { asGiven, expectNear, own } from "./support";

const numbersOf = (report, id, table, from) =>
  answerOf(report, id)
    .tables()
    .find((one) => one.id === table)
    .rows.map((row) => row.slice(from).map(({ value }) => value));

/** Cigar.csv with the ratios that its cases name. */
function withRealPrices(path) {
  const { data } = Papa.parse<Record<string, number>>(readFileSync(path, "utf8").trim(), {
    header: true,
    dynamicTyping: true,
  });
  const real = (row) => ({
    ...row,
    "Price / CPI": row.Price / row.CPI,
    "NDI / CPI": row.NDI / row.CPI,
  });
  return Buffer.from(Papa.unparse(data.map(real)));
}

function matches(fixture, pathOf) {
  it("gives Pesaran's CD, with gaps too", async () => {
    for (const { input, min_overlap, expected, tolerance } of fixture().cd) {
      const { values: data, series, periods } = await read(pathOf(input));
      const x = transpose({
        rows: periods.length,
        cols: series.length,
        stride: series.length,
        data,
      });
      const found =
        min_overlap === 4
          ? (await asGiven(pathOf(input), { dependence: true, k: 1 })).dependence
          : await pesaranCd(x, inlineRunner, min_overlap);
      expectNear(
        [found.cd, found.pairs, found.meanCorrelation, found.meanAbsoluteCorrelation],
        [expected.cd, expected.pairs, expected.mean_rho, expected.mean_abs_rho],
        tolerance,
      );
    }
  });

  it("gives CD* and the linked pairs after k factors", async () => {
    for (const { input, k, scale, expected: e, tolerance } of fixture().after_factors) {
      const { dependence } = await asGiven(pathOf(input), { dependence: true, k, scale });
      const left = dependence.residuals;
      expectNear(
        [
          dependence.adjusted,
          left.cdStar,
          left.theta,
          left.inflation,
          left.meanAbsoluteCorrelation,
          left.linkedPairs,
        ],
        [e.cd_star, e.cd_star_paper, e.theta, e.omega2, e.mean_abs_rho, e.linked_pairs],
        tolerance,
      );
    }
  });

  it("rotates by varimax", async () => {
    for (const { input, k, expected, tolerance } of fixture().varimax) {
      const report = await asGiven(pathOf(input), { rotate: "varimax", k });
      const { loadings, values, shares } = report.rotation;
      expectNear(
        range(5).map((i) => loadings.map((loading) => loading[i])),
        expected.loadings,
        tolerance,
      );
      expectNear(
        values.map((factor) => factor[0]),
        expected.first_period,
        tolerance,
      );
      expectNear(shares, expected.share, tolerance);
      const [table] = answerOf(report, "rotation").tables();
      expect(table.rows.map((row) => String(row.at(-1)).split(" (")[0])).toEqual(
        expected.top_series,
      );
    }
  });

  it("gives the marginal R² by series and by group", async () => {
    for (const { input, groups, k, rotation, expected, tolerance } of fixture().marginal_r2) {
      const report = await asGiven(pathOf(input), { groups: pathOf(groups), rotate: rotation, k });
      const found = report.groups.groups;
      expect(found.map(({ name }) => name).sort()).toEqual(Object.keys(expected.by_group).sort());
      for (const { name, rSquared } of found)
        expectNear(rSquared, expected.by_group[name], tolerance);
      const bySeries = numbersOf(report, "groups", "marginal-r-squared", 2);
      expectNear(bySeries.slice(0, 5), expected.first_five_series, tolerance);
      expectNear(mean(found[0].members.map((i) => bySeries[i][0])), found[0].rSquared[0], 1e-12);
    }
  });

  it("compares observed series with the factors", async () => {
    for (const { input, k, observed, expected, tolerance } of fixture().observed) {
      const options = { k, observed: pathOf(observed.file), observedSeries: observed.series };
      const { series, canonical } = (await asGiven(pathOf(input), options)).observed;
      expectNear(
        [...series, ...canonical].map((one) => [one.rSquared, one.interval, one.paperInterval]),
        [...expected.each_series, ...expected.canonical].map((one) => [
          one.r2,
          one.robust,
          one.paper,
        ]),
        tolerance,
      );
      expectNear(
        series.map((one) => [one.ceiling, one.noiseToSignal]),
        expected.each_series.map((one) => [one.ceiling, one.ns]),
        tolerance,
      );
    }
  });

  it("fits a regression with interactive effects, and counts what is left", async () => {
    for (const { input, id, time, y, x, effects, R, expected, tolerance } of fixture().regression) {
      const bare = (name) => name.replace(/^diff\(log\((.*)\)\)$/, "$1");
      const file = input === "Cigar.csv" ? withRealPrices(pathOf(input)) : pathOf(input);
      const { regression, estimates } = await asGiven(file, {
        id: [id],
        time: [time],
        value: bare(y),
        regress: x.map(bare),
        transform: bare(y) === y ? "none" : "log-diff",
        effects,
        regressFactors: R,
        methods: ["ED", "GR", "ICp2"],
        kmax: 10,
      });
      expectNear(
        [Object.values(regression.coefficients), regression.loss],
        [expected.beta, expected.loss],
        tolerance,
      );
      expect(regression.lowRank).toEqual(x.filter((_, p) => expected.low_rank[p]));
      for (const [method, k] of Object.entries(expected.counts_at_kmax_10 ?? {}))
        expect(estimates[method].k).toBe(k);
    }
  });
}

describe("on our simulated panels", () => matches(() => readJson(own("meaning.json")), own));

describeWith(REFERENCE, "on the reference's panels", () => {
  const pathOf = (name) => shared(name.startsWith("data/") ? name : `reference/meaning/${name}`);
  matches(() => readJson(pathOf("fixture.json")), pathOf);

  it("labels FRED-MD's seven rotated factors", async () => {
    const options = { k: 7, rotate: "varimax", groups: pathOf("fredmd-groups.csv") };
    const { groups } = await asGiven(pathOf("data/clean/fredmd.csv"), options);
    expect(groups.labels).toEqual([
      "Output and Income",
      "Labor Market",
      "Housing",
      "Prices",
      "Interest and Exchange Rates",
      "Interest and Exchange Rates",
      "Stock Market",
    ]);
  });

  it("finds two factors in Cigar's three variables side by side", async () => {
    const options = {
      id: ["State"],
      time: ["Year"],
      transform: "log-diff",
      methods: ["ED", "ICp2"],
    };
    const variables = ["Sales", "Price / CPI", "NDI / CPI"];
    const report = await asGiven(withRealPrices(pathOf("Cigar.csv")), { ...options, variables });
    expect([report.panel, report.estimates.ED.k]).toEqual([{ series: 138, periods: 29 }, 2]);
  });
});
