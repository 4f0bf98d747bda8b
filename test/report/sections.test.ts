import { parseHTML } from "linkedom";
import Papa from "papaparse";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { estimate } from "../../src";
import { plural } from "../../src/core/base/words";
import { allCharts, allTables, answersOf, SECTIONS } from "../../src/present";
import { drawForPrint } from "../../src/present/charts/draw";
import { OUR_VOICE, PAPER_VOICE } from "../../src/present/prose/prose";
import { render } from "../../src/present/render/format";
import { hoverText } from "../../src/present/render/hover";
import { typeset } from "../../src/present/render/latex/typeset";
import { escapeMarkdown } from "../../src/present/render/markdown";
import { own } from "../analyses/support";
import { BROWSER, launchBrowser } from "../support/browser";
import { describeWith } from "../support/needs";
import { openPage } from "../support/page";

const EVERYTHING = {
  methods: ["all"],
  abcOrders: 1,
  gmmPartitions: 3,
  diagnostics: true,
  robustness: true,
  reliability: true,
  replications: 2,
  reliabilityMethods: "fast",
  breaks: true,
  dependence: true,
  bands: true,
};
const MEANING = {
  breakAt: "40",
  rotate: "varimax",
  groups: own("regions.csv"),
  observed: own("known.csv"),
};
const CASES = {
  plain: [own("local.csv"), MEANING],
  trending: [own("trends.csv"), { asGiven: true }],
  gapped: ["test/fixtures/statements/gaps.csv", { rotate: "varimax" }],
  repaired: ["test/fixtures/defaults/season.csv", { risk: true, forecast: ["s01"] }],
  rescaled: ["test/fixtures/statements/units.csv", { scale: "demean" }],
  regression: [own("firms.csv"), { value: "y", regress: ["price", "income"] }],
};
const reports = {};
for (const [name, [file, options]] of Object.entries(CASES))
  reports[name] = await estimate(file, { ...EVERYTHING, ...options }, { threads: 1 });

const flowing = (text) => text.replace(/\s+/g, " ");
const saidIn = (report, voice?) =>
  answersOf(report, voice).filter(({ state }) => state !== "unasked");
const BROKEN = /NaN|undefined|Infinity|\[object|[ (]-0\.0+\b(?!\d*[1-9])/;

it("has a panel for every section, and of every kind", () => {
  const silent = SECTIONS.filter((section) =>
    Object.values(reports).every((report) =>
      [section(report, OUR_VOICE) ?? []].flat().every(({ state }) => state === "unasked"),
    ),
  );
  expect(silent.map(({ name }) => name)).toEqual([]);
  const { trending, gapped, repaired, regression } = reports;
  const marks = [
    trending.data.trending,
    gapped.data.filled,
    repaired.repairs.length,
    regression.regression,
  ];
  expect(marks.map(Boolean)).toEqual([true, true, true, true]);
});

describe.each(Object.keys(CASES))("on a %s panel", (name) => {
  const report = reports[name];
  const as = (format, part?) => render(report, format, part, () => ({ script: "", style: "" }));
  const { k, share } = report.count;

  it("every format has every finding", () => {
    const [short, full, markdown] = ["text", "full-text", "markdown"].map((one) =>
      flowing(as(one)),
    );
    const rows = Papa.parse(as("csv", "findings").trim()).data;
    for (const { id, question, state, finding, isAsked, family } of saidIn(report)) {
      if (isAsked || family) expect(short, id).toContain(finding);
      expect(full, id).toContain(finding);
      expect(markdown, id).toContain(escapeMarkdown(finding));
      expect(rows, id).toContainEqual([question, state, finding]);
    }
    const latex = as("latex");
    for (const { id, finding, isAsked } of saidIn(report, PAPER_VOICE))
      if (isAsked && id !== "scaling") expect(latex, id).toContain(typeset(finding));
  });

  it("every format has the one k, and the one share", () => {
    const { headline } = report.verdict;
    for (const text of [
      as("text"),
      as("full-text"),
      as("markdown"),
      as("csv"),
      hoverText(report, 0, false),
    ])
      expect(text).toContain(headline);
    expect(headline).toContain(plural(k, "factor"));
    expect(as("latex")).toContain(`the count is ${plural(k, "factor")}`);
    expect(hoverText(report, 0, false)).toContain(`with ${plural(k, "factor")}`);
    for (const format of ["paragraph", "latex-paragraph"]) {
      const [, used, said] = /We use (\d+) factors?, which explains? ([\d.]+)/.exec(as(format));
      expect([+used, +said]).toEqual([k, expect.closeTo(100 * share, 0.9)]);
    }
    expect(+/explains? ([\d.]+)%/.exec(flowing(as("text")))[1]).toBeCloseTo(100 * share, 0);
    // Under another scaling the factors are other ones, and a doubt says so.
    const isOther = report.warnings.some(({ code }) => code === "other-factors");
    expect(isOther).toBe(name === "rescaled");
    for (const id of report.rotation ? ["factors", "rotation"] : ["factors"]) {
      const rows = Papa.parse(as("csv", id).trim(), { header: true }).data;
      const total = rows.reduce((all, row) => all + +row.Share, 0);
      expect([rows.length, Math.abs(total - share) < 1e-9], id).toEqual([k, !isOther]);
    }
  });

  it("every table and chart can be had alone, under a name of its own", () => {
    const [tables, charts] = [allTables(report), allCharts(report)];
    const names = [...tables.map(({ id }) => `table ${id}`), ...charts.map((chart) => chart.name)];
    expect(names).toEqual([...new Set(names)]);
    for (const { id } of tables) {
      for (const format of ["csv", "markdown", "latex"])
        expect(as(format, id), id).not.toMatch(BROKEN);
      const wide = as("text", id)
        .split("\n")
        .filter((line) => line.length > 100);
      expect(wide, id).toEqual([]);
    }
    const { document } = parseHTML("<html></html>");
    for (const chart of charts)
      expect(drawForPrint(chart, document), chart.name).not.toMatch(/NaN|undefined/);
    for (const format of ["full-text", "paragraph"]) expect(as(format)).not.toMatch(BROKEN);
    expect(as("paragraph", "text")).not.toMatch(/--\w|\w=\w/);
  });
});

describeWith(BROWSER, "the page", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it.each(Object.keys(CASES))("has every finding of a %s panel", async (name) => {
    const report = reports[name];
    const { page, show, allText, complaints } = await openPage(browser);
    await show(report);
    const text = (await allText()).join(" ");
    for (const { id, finding, family } of saidIn(report)) {
      const counts = family?.methods.filter((method) => report.estimates[method.id].k !== null);
      if (counts)
        for (const method of counts)
          expect(text, id).toMatch(
            new RegExp(`\\b${method.id}\\b[\\w, -]*: ${report.estimates[method.id].k}\\b`),
          );
      else expect(text, id).toContain(finding.replace(`${report.source.name}: `, ""));
    }
    expect(text).toContain(report.verdict.advice);
    expect(await page.locator("#factor-count .selected-value").textContent()).toContain(
      `${report.count.k}, the verdict's`,
    );
    expect(complaints).toEqual([]);
    await page.close();
  });
});
