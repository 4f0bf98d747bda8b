import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Papa from "papaparse";
import { beforeAll, describe, expect, it } from "vitest";
import { estimate, formatReport, type Report } from "../../src";
import { factorsAsCsv, loadingsAsCsv } from "../../src/report/csv";
import { summaryLine } from "../../src/report/facts";
import { reportFromJson } from "../../src/report/json";
import { escapeLatex } from "../../src/report/latex";
import { escapeMarkdown } from "../../src/report/markdown";
import { allTables } from "../../src/report/tables";
import { scratch } from "../support/cli";
import { HOSTILE_NAMES, hostileReport } from "../support/hostile";
import { describeWith } from "../support/needs";
import { awkward } from "../support/panels";
import { onPath } from "../support/path";

const inScratch = scratch();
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

  it("in LaTeX", () => {
    expect(escapeLatex("S&P_5% {x} \\y ~é 日")).toBe(
      "S\\&P\\_5\\% \\{x\\} \\textbackslash{}y \\textasciitilde{}\\'{e} {[}U+65E5{]}",
    );
  });

  it("in a spreadsheet, where negative numbers stay numbers", () => {
    const sheets = [
      loadingsAsCsv(report.factors, 2),
      factorsAsCsv(report.factors, ["=1+1", "-5"], 2),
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

describeWith({ pdflatex: onPath("pdflatex") }, "LaTeX", () => {
  function compile(tables) {
    const file = inScratch("tables.tex");
    writeFileSync(
      file,
      `\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n${tables}\\end{document}`,
    );
    const { status, stdout } = spawnSync(
      "pdflatex",
      ["-halt-on-error", "-interaction=nonstopmode", "tables.tex"],
      { cwd: dirname(file), encoding: "utf8" },
    );
    expect(status, stdout).toBe(0);
    return stdout;
  }

  it("compiles with booktabs alone", () => {
    const tables = [formatReport(report, "latex"), formatReport(report, "latex", "series")];
    expect(compile(tables.join("\n"))).toContain("Output written");
  });

  it("fits the width of a standard article", async () => {
    const whole = await estimate("media/sample.csv", { methods: ["all"], diagnostics: true });
    expect(compile(formatReport(whole, "latex"))).not.toContain("Overfull");
  });
});

describe("the methods paragraph", () => {
  it("states the data, preparation, methods and result, and cites each paper once", async () => {
    const text = formatReport(await estimate(awkward("log-of-zero")), "paragraph");
    for (const part of [
      "20 series over 71 periods",
      "log difference",
      "EM algorithm",
      "2 (ED) by Onatski (2010)",
      "not a published test: 2 factors",
      "its upper limit",
    ]) {
      expect(text).toContain(part);
    }
    expect(text.match(/^@\w+\{\w+/gm)).toHaveLength(9);
  });

  it("agrees with the report's first line on the transformation", async () => {
    const differenced = await estimate(awkward("levels"), { transform: "diff" });
    expect(formatReport(differenced, "paragraph")).toContain("difference");
    expect(summaryLine(differenced)).toContain("; in differences, standardised;");
    expect(summaryLine(await estimate(awkward("log-of-zero")))).toContain("by the file's codes");
  });

  it("does not hide that the series are in levels", async () => {
    expect(formatReport(await estimate(awkward("levels")), "paragraph")).toContain("not reliable");
  });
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
    ['{"formatVersion":2}', /later release/],
    ['{"formatVersion":1}', /no "panel"/],
  ])("%s is refused", (text, message) => {
    expect(() => reportFromJson(text, "r.json")).toThrow(message);
  });
});
