// One small file for each kind of fault that real files or the formats' specifications showed.
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { cli } from "../support/cli";
import { expectedRows, expectFigures } from "../support/expected";
import { codesOf, warningOf } from "../support/panels";

const FOLDER = "test/fixtures/inputs";

const ROWS = ["layouts", "formats"].flatMap((folder) => expectedRows(`${FOLDER}/${folder}`));

const pathOf = (file) => ROWS.find((row) => row.file === file)?.path;

function optionsOf({ file, flags }) {
  const [, name, value] = /^--(\w+)[ =](.+)$/.exec(flags) ?? [];
  if (file === "thousands-points.xlsx") return { decimal: "," } as const;
  return name ? { [name]: /value|encoding/.test(name) ? value : [value] } : {};
}

const first = (key, expected) => (panel) => expect(panel[key][0]).toBe(expected);
const spans = (from, to) => (panel) =>
  expect([panel.periods[0], panel.periods.at(-1)]).toEqual([from, to]);
const names =
  (...expected) =>
  (panel) =>
    expect(panel.series).toEqual(expect.arrayContaining(expected));
const took = (options) => (panel) => expect(panel.source.options).toMatchObject(options);
const notes = (pattern) => (panel) => expect(panel.source.notes.join("\n")).toMatch(pattern);
const warns = (code, pattern) => (panel) =>
  expect(warningOf(panel.source, code).message).toMatch(pattern);

/** What the four figures do not show. */
const RIGHT = {
  "error-row-under-header.xlsx": [spans("2001", "2022"), warns("skipped-rows", /\$\$ER/)],
  "stub-year-columns.csv": [spans("1980", "2019")],
  "release-date-first.csv": [took({ time: ["date"] })],
  "yyyyq-column.csv": [spans("2000Q1", "2014Q4")],
  "two-way-sort.csv": [took({ id: ["rank_A", "rank_B"] })],
  "chart-sheet-first.xls": [notes(/Read "Data"/)],
  "two-decimal-dates.csv": [notes(/Set aside.*Fraction/)],
  "index-sheet-first.xlsx": [notes(/Read "Data1"/)],
  "notes-under-row-numbers.csv": [warns("skipped-rows", /Shaded cells/)],
  "identical-rows.csv": [notes(/2 rows with the same period and values/)],
  "year-on-first-row.csv": [spans("2005Q1", "2016Q4")],
  "second-measure-still-pooled.csv": [warns("several-measures", /N:Nominal.*R:Real/)],
  "button-row-in-header.xlsx": [names("0.5", "1", "1.5")],
  "long-without-dates.csv": [spans("1", "30"), notes(/numbered from 1/)],
  "float-date.dta": [spans("1990.1", "1995.4")],
  "reshape-wide.dta": [spans("1995", "2018")],
  "range-index.parquet": [first("periods", "1995"), first("values", 2.192)],
  "apostrophe-columns.parquet": [names("Cote d'Ivoire")],
  "formula-zeros.xlsx": [warns("uncalculated-formulas", /^6 formulas/)],
  "arrow-zone.parquet": [first("periods", "2019-01-01")],
  "period-weekly.parquet": [first("periods", "2019-01-07")],
  "days-since-1960.dta": [first("periods", "2019-01-01")],
  "latin1-in-118.dta": [names("México")],
  "thai-date.xlsx": [first("periods", "2019-01-15")],
  "leap-seconds.dta": [first("periods", "2019-01-01")],
  "xml-encoding.xls": [names("México", "Perú")],
  "windows-1252.dta": [first("series", "Cœur’")],
};

/** These files are right to leave a doubt. */
const DOUBTED = /^(?:second-measure|formula-zeros|one-row-group)/;

describe("a file of each kind", () => {
  it.each(ROWS.filter(({ series }) => series))("$file", async (row) => {
    const panel = await expectFigures(row, optionsOf(row));
    for (const check of RIGHT[row.file] ?? []) check(panel);
    const doubts = codesOf(panel.source).filter((code) => !/text-column|skipped-rows/.test(code));
    if (!DOUBTED.test(row.file)) expect(doubts).toEqual([]);
  });

  it("counts one factor by the dates, and not by the days of release", async () => {
    expect((await estimate(pathOf("release-date-first.csv"))).recommended?.k).toBe(1);
  });

  it("names both ways in which measures are pooled, before either is chosen", async () => {
    const panel = await read(pathOf("second-measure-still-pooled.csv"));
    warns("several-measures", /"N:Nominal" and "R:Real".*"Index" or "Change"/)(panel);
  });

  it("suspects a marker in 4-byte floats", async () => {
    warns("possible-marker", /^-99.99 stands in 3 cells/)(await read(pathOf("float-marker.dta")));
  });

  it("asks for the decimal mark of text among stored whole numbers", async () => {
    await expect(read(pathOf("thousands-points.xlsx"))).rejects.toMatchObject({
      question: { option: "decimal" },
    });
  });

  it("is refused at once if it is R's or MATLAB's, with the line that exports it", async () => {
    expect(cli("read", pathOf("package-data.rda")).stderr).toContain(
      'R data file, which cannot be read. Export it in R with: write.csv(get(load("package-data.rda")[1])',
    );
    await expect(read(Buffer.from("MATLAB 5.0 MAT-file, Platform: GLNXA64"))).rejects.toThrow(
      /MATLAB file.*writematrix/,
    );
  });
});
