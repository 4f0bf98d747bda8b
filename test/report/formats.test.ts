import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { beforeAll, describe, expect, it } from "vitest";
import { formatReport, type Report } from "../../src";
import { allTables } from "../../src/present";
import { factorsFile } from "../../src/present/render/csv";
import { reportFromJson } from "../../src/present/render/json";
import { escapeMarkdown } from "../../src/present/render/markdown";
import { evened, fixed, textOf } from "../../src/present/table";
import { HOSTILE_NAMES, hostileReport } from "../support/hostile";

let report: Report;
beforeAll(async () => {
  report = await hostileReport();
});

describe("names stay text", () => {
  it("in Markdown", () => {
    expect(escapeMarkdown("<b>*a*|[x](http://y) $z$ `c`\n#")).toBe(
      "&lt;b&gt;\\*a\\*\\|\\[x\\](http\\://y) \\$z\\$ \\`c\\` \\#",
    );
    const rows = formatReport(report, "markdown", "series")
      .split("\n")
      .filter((line) => line.startsWith("|"));
    expect(new Set(rows.map((line) => line.replace(/\\./g, "").split("|").length))).toEqual(
      new Set([9]),
    );
    expect(formatReport(report, "markdown")).not.toMatch(/<script|<img/);
  });

  it("in a spreadsheet, where negative numbers stay numbers", () => {
    const sheets = [
      factorsFile(report, "loadings", ["F1 =a", "F2"]),
      factorsFile({ ...report, data: { ...report.data, periods: ["=1+1", "-5"] } }, "factors"),
      ...allTables(report).map(({ id }) => formatReport(report, "csv", id)),
    ];
    const cells = sheets.flatMap((sheet) => Papa.parse<string[]>(sheet).data.flat());
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual(
      [],
    );
    expect(cells).toContain("'=cmd|' /C calc'!A0");
    expect(cells.some((cell) => /^-0\.\d+$/.test(cell))).toBe(true);
  });

  it("in a terminal", () => {
    expect(HOSTILE_NAMES.join()).toContain("\x1b");
    expect(formatReport(report, "text", "series")).not.toContain("\x1b");
  });
});

it.each([
  [
    [18.4568, 0.5, 0.00002, -0.00001],
    ["18.4568", "0.5000", "0.0000", "0.0000"],
  ],
  [
    [0.00042, 0.000003, 0],
    ["4.20e-4", "3.00e-6", "0.00e+0"],
  ],
  [
    [3e9, 12.5, null],
    ["3.00e+9", "1.25e+1", "–"],
  ],
])("the numbers %j share one format in a column", (values, texts) => {
  const rows = values.map((value) => [fixed(value, 4)]);
  const table = evened({ id: "t", title: "", columns: ["x"], rows });
  expect(table.rows.map(([cell]) => textOf(cell))).toEqual(texts);
});

it("Markdown tables name the authors", () => {
  expect(formatReport(report, "markdown", "estimates")).toMatch(/^\| ED .* Onatski \(2010\) \|$/m);
  expect(formatReport(report, "markdown", "criteria")).toContain("from Ahn and Horenstein (2013)");
});

describe("saved reports", () => {
  it("open as they were saved", () => {
    expect(reportFromJson(formatReport(report, "json"), "r.json")).toEqual(
      JSON.parse(JSON.stringify(report)),
    );
  });

  // Never rewrite this file: it stands for what users have stored.
  it("of format 1 open whole", () => {
    const saved = reportFromJson(
      readFileSync("test/fixtures/format-1.factors.json", "utf8"),
      "r.json",
    );
    expect(saved.verdict.headline).toBe("2 factors");
    expect(allTables(saved).map(({ id }) => id)).toEqual(
      expect.arrayContaining([
        "estimates",
        "dynamic",
        "med",
        "gmm",
        "sensitivity",
        "reliability",
        "series",
      ]),
    );
    expect(formatReport(saved, "markdown")).not.toMatch(/undefined|NaN/);
  });

  it.each([
    ["{", /not valid JSON/],
    ["null", /not a Panel Factors report/],
    ['{"formatVersion":3}', /later release/],
    ['{"formatVersion":1}', /no "panel"/],
  ])("%s is refused", (text, message) => {
    expect(() => reportFromJson(text, "r.json")).toThrow(message);
  });
});
