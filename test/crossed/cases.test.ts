// Where two features meet. Each case once gave a wrong number, or two that disagreed.

import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it, vi } from "vitest";
import { estimate, formatReport } from "../../src";
import { FileChoices } from "../../src/extension/choices";
import { rSquared } from "../../src/present/facts";
import { kOf } from "../../src/present/k";
import { hoverText } from "../../src/present/render/hover";
import { analyse } from "../analyses/support";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { awkward, warningOf } from "../support/panels";
import { answerOf } from "../support/sections";

vi.mock("vscode", () => ({}));

const crossed = (name) => `test/fixtures/crossed/${name}.csv`;
const regress = (name, options = {}) =>
  analyse(crossed(name), { value: "y", regress: ["x"], ...options });
const paragraph = (report) => formatReport(report, "paragraph", "text");
const recommendedRow = (report) =>
  Papa.parse(formatReport(report, "csv")).data.find(([name]) => name === "recommended");

describeWith(REFERENCE, "real files", () => {
  const PRICES = shared("data/raw/sp500_prices_2024-2025.csv");

  it("compare a share's returns with the factors of the others' returns", async () => {
    const { observed } = await analyse(PRICES, { observedSeries: ["JPM"] });
    expect(observed.series[0].rSquared).toBeCloseTo(0.49, 2);
  });

  it("give Grunfeld's regression no count in levels, and quote that of the changes", async () => {
    const report = await analyse(shared("data/raw/long_grunfeld_semicolon.csv"), {
      value: "invest",
      regress: ["value", "capital"],
    });
    expect(report.verdict.advice).toContain("Without the trends: 1 factor.");
    expect(recommendedRow(report)).toEqual([
      "recommended",
      "",
      "",
      "factors",
      "false",
      report.verdict.headline,
    ]);
  });
});

describe("prices", () => {
  it("`factors` prints those of the returns, and says so", () => {
    const { stdout, stderr } = cli("factors", crossed("prices"));
    expect(stderr).toMatch(/^Repair: .* log differences.*Printing 2 factors/s);
    expect(stdout).toBe(cli("factors", crossed("prices"), "--transform", "log-diff").stdout);
  });

  it("k leaves the verdict alone", async () => {
    const [usual, chosen] = await Promise.all(
      [{}, { k: 5 }].map((k) => analyse(crossed("prices"), k)),
    );
    expect([chosen.verdict, chosen.count]).toEqual([usual.verdict, usual.count]);
    expect([usual.levels.factors, chosen.levels.factors]).toEqual([2, 5]);
  });
});

describe("a regression", () => {
  // The panel has two random walks. With drifts allowed, MQc just rejects the second, here and in the NumPy reference.
  it("in changes gives PANIC its residuals in levels", async () => {
    const asked = { transform: "log-diff", levels: true };
    const { levels } = await regress("reg-levels", asked);
    expect([levels.factors, levels.periods.length, levels.trends]).toEqual([2, 120, 1]);
    expect(levels.tests[0].statistic).toBeCloseTo(-32.363, 2);
    expect((await regress("reg-levels", { ...asked, levelsTrend: "no" })).levels.trends).toBe(2);
  });

  it("in logs says so everywhere", async () => {
    const text = formatReport(
      await regress("reg-levels", { transform: "log" }),
      "full-text",
    ).replace(/\s+/g, " ");
    expect(text).toMatch(/in logs, .*Logs were taken/);
    expect(text).not.toContain("No logs");
  });

  it("states each variable's transformation", async () => {
    const report = await regress("reg-levels", { transform: "log-diff", regressTransform: "diff" });
    expect(paragraph(report)).toContain('the log difference of "y" and the difference of "x"');
  });

  it("adds a screen's periods to the user's", async () => {
    const report = await regress("reg-wild", { omit: ["2002-07..2002-08"] });
    expect(warningOf(report, "few-periods").fixes[0].options.omit).toEqual([
      "2002-07..2002-08",
      "2006-09..2006-10",
    ]);
  });

  it("says in LaTeX what the counts are of", async () => {
    expect(formatReport(await regress("reg-wild"), "latex", "estimates")).toContain(
      "The counts are of $y - Xb$",
    );
  });

  it("names the padded series, as the outcome alone does", async () => {
    const reports = [
      await regress("reg-pad", { padded: "keep" }),
      await analyse(crossed("reg-pad"), { value: "y", padded: "keep" }),
    ];
    const [regressed, alone] = reports.map((one) => warningOf(one, "padded-series").cells);
    expect(regressed).toHaveLength(12);
    expect(regressed).toEqual(alone);
  });
});

it("the eigenvalue table and the hover reach a count that is past kmax", async () => {
  const report = await analyse(crossed("seven"));
  expect([report.count.k, report.options.kmax]).toEqual([7, 5]);
  expect(formatReport(report, "csv", "eigenvalues")).toMatch(/^7,.*\n8,/m);
  expect(hoverText(report, 0, false)).toMatch(/with 7 factors.*\| F7 \|/s);
});

it("a remedy can be pasted", async () => {
  const report = await analyse(crossed("spaced-quarters"), { asGiven: true });
  const [, value] = /--omit "([^"]+)"\.$/.exec(warningOf(report, "few-periods").message);
  const { stdout } = cli(
    "estimate",
    crossed("spaced-quarters"),
    "--omit",
    value,
    "--methods",
    "WE",
    "--json",
  );
  expect(JSON.parse(stdout).data.omitted).toEqual(["2020 Q2..2020 Q3"]);
});

it("a file opens as it was left: variables side by side, less one series, and its k", async () => {
  const store = new Map();
  const choices = new FileChoices({
    get: (key) => store.get(key),
    update: (key, value) => store.set(key, value),
  });
  const { data } = await analyse(crossed("reg-wild"), { variables: ["y", "x"] });
  const left = { variables: ["y", "x"], exclude: [data.series[0].name], k: "ICp2" };
  choices.set("file:///a.csv", { ...left, reliability: true });
  const again = await analyse(readFileSync(crossed("reg-wild")), choices.get("file:///a.csv"));
  expect([again.requested, again.panel.series]).toEqual([{ ...left, methods: ["WE"] }, 79]);
});

it("with no common factor, k is 0 in every part", async () => {
  const report = await analyse(awkward("noise"), { dependence: true });
  expect([report.count.k, kOf(report), report.dependence.k]).toEqual([0, 0, 0]);
  expect(hoverText(report, 0, false)).toContain("0.000 with 0 factors");
  expect(formatReport(report, "text", "factors")).toContain("no factor is taken");
});

describe("a k of the user's", () => {
  it("reaches the hover and the paragraph", async () => {
    const report = await analyse(awkward("base"), { k: 4 });
    expect(hoverText(report, 0, false)).toContain(
      `${rSquared(report, 0, 4).toFixed(3)} with 4 factors`,
    );
    expect(paragraph(report)).toMatch(/we (take|use) 4 factors/i);
  });

  it("can be a method's, in any letter case, asked for or not", async () => {
    const report = await analyse(crossed("seven"), { k: "icp2", rotate: "varimax" });
    expect([report.requested.k, report.options.k, report.estimates.ICp2.k]).toEqual(["ICp2", 5, 5]);
    expect(answerOf(report, "rotation").finding).toContain(
      "5 factors (the limit of ICp2's search)",
    );
    expect(cli("factors", crossed("seven"), "--k", "ICp2").stdout).toMatch(/^period(,F\d){5}\n/);
  });

  it.each(["HL", "bai-ng", "2.5"])("cannot be %s", async (k) => {
    await expect(estimate(awkward("base"), { k })).rejects.toThrow("`k` takes a whole number");
  });

  it("is the dynamic methods' r, unless that is given", async () => {
    const rs = [{}, { k: 4 }, { k: 4, staticFactors: 3 }].map(
      async (options) =>
        (await analyse(awkward("base"), { methods: ["BN07"], ...options })).details.BN07.r,
    );
    expect(await Promise.all(rs)).toEqual([7, 4, 3]);
  });
});
