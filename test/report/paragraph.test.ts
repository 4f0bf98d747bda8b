import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { estimate, formatReport, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { subtitleOf } from "../../src/present/subtitle";
import { awkward, periodRows, readJson } from "../support/panels";

const textOf = (report) => formatReport(report, "paragraph", "text");
const ROWS = periodRows(simulate({ series: 12, periods: 30, factors: 1 }));
const HEADER = `date,${range(12).map((i) => `s${i}`)}`;
const tableOf = (label) => [HEADER, ...ROWS.map((row, t) => `${label(t)},${row}`)].join("\n");
const ofCsv = async (csv, options = {}) =>
  textOf(await estimate(Buffer.from(csv), { methods: ["ED"], ...options }));
const two = (n) => String(n).padStart(2, "0");

describe("the methods paragraph", () => {
  it("states the data, preparation, count, our rule, published criteria, version and seed, in that order", async () => {
    const text = textOf(await estimate(awkward("log-of-zero"), { seed: 7 }));
    const places = [
      '"log-of-zero.csv"',
      "20 series over 71 ",
      "log difference",
      "EM algorithm",
      "and converged",
      "We use 2 factors, which explain",
      "Panel Factors' own rule, not a published test",
      "the ICp2 of Bai and Ng (2002) gives",
      "other published criteria give from",
      `Panel Factors ${manifest.version}, with seed 7.`,
    ].map((part) => [part, text.indexOf(part)] as const);
    expect(places.filter(([, at], i) => at <= (places[i - 1]?.[1] ?? -1))).toEqual([]);
  });

  it("follows a method that was taken for k, and names the papers of a short list", async () => {
    const options = { k: "ED", methods: ["bai-ng", "ahn-horenstein", "WE"] };
    expect(textOf(await estimate(awkward("base"), options))).toMatch(
      /We use 2 factors, which explain 86.0% of the variance. That number is given by the ED of Onatski \(2010\)\. .* 9 other criteria of Bai and Ng \(2002\) and Ahn and Horenstein \(2013\) give from 2 to at least 7\./,
    );
  });

  it("cites in LaTeX the very keys of its BibTeX, and has no bare percent sign", async () => {
    const report = await estimate(awkward("log-of-zero"), { methods: ["all"] });
    const [text, bibtex] = ["text", "bibtex"].map((part) =>
      formatReport(report, "latex-paragraph", part),
    );
    const keys = (source, pattern) => new Set([...source.matchAll(pattern)].map(([, key]) => key));
    expect(keys(text, /\\citet\{(\w+)\}/g)).toEqual(keys(bibtex, /^@\w+\{(\w+)/gm));
    expect(text).toContain("\\citet{hallinLiska2007}");
    expect(text.replace(/^%.*/, "")).not.toMatch(/(?<!\\)%|\(\d{4}\)/);
    expect(formatReport(report, "latex-paragraph")).toBe(`${text}\n${bibtex}`);
  });

  it.each([
    [
      (t) => `${(t % 12) + 1}/1/${1990 + Math.floor(t / 12)}`,
      "30 months, from January 1990 to June 1992",
    ],
    [
      (t) => `${1990 + Math.floor(t / 12)}${two((t % 12) + 1)}`,
      "30 months, from January 1990 to June 1992",
    ],
    [(t) => `${1990 + (t >> 2)}Q${(t % 4) + 1}`, "30 quarters, from 1990:Q1 to 1997:Q2"],
    [(t) => `${1990 + t}`, "30 years, from 1990 to 2019"],
    [(t) => `${1990 + t}-06-30`, "30 years, from June 1990 to June 2019"],
    [(t) => `2024-03-${two(t + 1)}`, "30 days, from 1 March 2024 to 30 March 2024"],
    [
      (t) => `2024-03-01 09:${two(t)}`,
      "30 periods, from 1 March 2024 at 09:00 to 1 March 2024 at 09:29",
    ],
    [(t) => `${t + 1}`, "30 periods, from period 1 to period 30"],
  ])("writes dates as dates: %#", async (label, words) => {
    expect(await ofCsv(tableOf(label))).toContain(words);
  });

  it("names the table or the variable that was used", async () => {
    const table = tableOf((t) => 1990 + t);
    expect(await ofCsv(`Returns\n${table}\n\nVolumes\n${table}\n`, { table: 2 })).toContain(
      'the table "Volumes"',
    );
    const cells = ROWS.flatMap((row, t) =>
      row.map((value, i) => `f${i},${1990 + t},${value},${-value}`),
    );
    expect(
      await ofCsv(["firm,year,sales,costs", ...cells].join("\n"), { value: "costs" }),
    ).toContain('the variable "costs"');
  });

  it("states each choice in preparation, when it is made", async () => {
    const rows = periodRows(simulate({ series: 12, periods: 96, factors: 1 })).map(
      ([first, ...rest], t) =>
        `${(t % 12) + 1}/1/${2014 + Math.floor(t / 12)},${t > 70 ? 0 : first},${rest}`,
    );
    const csv = [HEADER, ...rows].join("\n");
    const choices = [
      [
        { omit: ["2020-03..2020-08", "2015-02"] },
        "omitted February 2015 and March 2020 to August 2020.",
      ],
      [{ seasonal: "means" }, "mean by calendar month"],
      [{ padded: "missing" }, "In 1 series we treated as missing a constant"],
      [
        { transformSeries: ["s3=diff"] },
        'the difference of "s3", and the level of the other 11 series',
      ],
      [{ exclude: ["s4"] }, 'excluded "s4"'],
    ] as const;
    const untouched = await ofCsv(csv, { asGiven: true });
    for (const [options, words] of choices) {
      expect(await ofCsv(csv, options)).toContain(words);
      expect(untouched).not.toContain(words);
    }
  });

  it("calls the grown fill ours, and says if it did not settle", async () => {
    const report = await estimate(ROWS.map((row, t) => (t < 3 ? [NaN, ...row.slice(1)] : row)));
    expect(textOf(report)).toMatch(/grown fill.*Panel Factors' own.*and converged/);
    report.data.fill.settled = false;
    expect(textOf(report)).toContain("had not converged");
  });

  it("gives the reliability check for every true count, not its best", async () => {
    const report = await estimate(awkward("base"));
    const scenario = (k, shares) => ({
      k,
      methods: { recommended: { hitRate: shares[k], shares } },
    });
    report.reliability = {
      replications: 100,
      scenarios: [
        scenario(0, [1, 0, 0]),
        scenario(2, [0, 0.08, 0.92]),
        scenario(3, [0, 0, 0.95, 0.05]),
      ],
    };
    expect(textOf(report)).toMatch(
      /100% of the panels with 0 factors, 92% with 2 and 5% with 3\. The check cannot rule out 2 to 3 factors/,
    );
  });

  it("agrees with the report's first line on the transformation", async () => {
    const differenced = await estimate(awkward("levels"), { transform: "diff" });
    expect(textOf(differenced)).toContain("the difference of each series");
    expect(subtitleOf(differenced)).toContain(" · differences");
    expect(subtitleOf(await estimate(awkward("log-of-zero")))).toContain("by the file's codes");
  });

  it("does not hide that the series are in levels", async () => {
    const text = textOf(await estimate(awkward("levels"), { asGiven: true }));
    expect(text).toMatch(/not reliable.*PANIC/);
    expect(text).toMatch(/Without the trends, the count is 2 factors/);
  });

  it("of a saved report states that report's rule, with today's references", () => {
    const text = textOf(readJson("test/fixtures/format-1.factors.json"));
    for (const part of ["We use 2 factors", "the median of ED, ABC2 and GR", "Liška"])
      expect(text).toContain(part);
    expect(text).not.toContain("whitened");
  });
});
