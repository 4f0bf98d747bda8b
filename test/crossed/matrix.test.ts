// Every registered analysis and every export, under every mix of the steps that they must all respect.
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, read } from "../../src";
import { ANALYSES } from "../../src/core/analyses/registry";
import { range } from "../../src/core/base/numbers";
import { plural } from "../../src/core/base/words";
import { allCharts, allTables, answersOf } from "../../src/present";
import { kOf } from "../../src/present/k";
import { FORMATS, render } from "../../src/present/render/format";
import { hoverText } from "../../src/present/render/hover";
import { unwritable } from "../support/panels";

const registered = Object.entries(ANALYSES).flatMap(([field, parts]) =>
  parts.map((analysis) => ({ field, ...analysis })),
);

const crossed = (name) => `test/fixtures/crossed/${name}.csv`;
const REGRESSION = { value: "y", regress: ["x"] };
const KINDS = {
  plain: { file: crossed("reg-wild"), reading: { value: "y" }, transform: "diff" },
  trending: { file: crossed("prices"), reading: {}, transform: "log-diff" },
  "trending, as given": {
    file: crossed("prices"),
    reading: { asGiven: true },
    transform: "log-diff",
  },
  regression: { file: crossed("reg-wild"), reading: REGRESSION, transform: "diff" },
  "trending regression": {
    file: crossed("reg-levels"),
    reading: { ...REGRESSION, transform: "stationary" },
    transform: "log-diff",
  },
};
const STEPS = ["transform", "omit", "gaps", "k"];
const MIXES = range(2 ** STEPS.length).map((bits) => STEPS.filter((_, n) => bits & (1 << n)));
const K = 6;

/** An analysis with a switch is asked for by it. Any other needs its options here, or fails the test. */
const askingAll = ({ series, periods }) => ({
  ...Object.fromEntries(registered.flatMap(({ option }) => (option ? [[option, true]] : []))),
  rotate: "varimax",
  riskWindow: 50,
  forecast: [series[0]],
  breakAt: periods[periods.length >> 1],
  groups: { members: series.map((name, i) => [name, `group ${i % 3}`]) },
  observed: { series: ["wave"], periods, values: [periods.map((_, t) => Math.sin(t * t))] },
  methods: ["WE", "ICp2", "BN07"],
  replications: 1,
});

async function reportOf(kind, mix) {
  const { file, reading, transform } = KINDS[kind];
  const panel = await read(file, reading);
  if (mix.includes("gaps"))
    for (const t of [40, 41, 70]) panel.values[t * panel.series.length + 3] = NaN;
  const options = {
    ...askingAll(panel),
    ...reading,
    ...(mix.includes("transform") && { transform }),
    ...(mix.includes("omit") && { omit: ["2003-03..2003-05"] }),
    ...(mix.includes("k") && { k: K }),
  };
  return estimate(panel, options, { threads: 1 });
}

const flat = (text) => text.replace(/\s+/g, " ");
const exported = (report, format, part?) =>
  render(report, format, part, () => ({ script: "", style: "" }));

describe.each(Object.keys(KINDS))("a %s panel", (kind) => {
  const verdicts = new Map();

  it.each(MIXES.map((mix) => [mix]))("has one count and one k with %j", async (mix) => {
    const report = await reportOf(kind, mix);
    const has = (step) => mix.includes(step);
    const isRegression = kind.endsWith("regression");
    const isDifferenced = has("transform") || /^trending( regression)?$/.test(kind);
    const { count, verdict } = report;
    const k = has("k") ? K : count.k;
    expect(unwritable(report)).toEqual([]);

    // One count, whatever k is.
    expect(count.of).toBe(isRegression ? "residuals" : "panel");
    expect(report.recommended.k).toBe(count.k);
    expect(count.k).toBeGreaterThan(0);
    expect(count.k).not.toBe(K);
    expect(verdict.headline.startsWith(plural(count.k, "factor"))).toBe(true);
    const others = `${mix.filter((step) => step !== "k")}`;
    if (has("k")) expect({ count, verdict }).toEqual(verdicts.get(others));
    else verdicts.set(others, { count, verdict });
    const csv = Papa.parse(exported(report, "csv")).data;
    expect(csv.find(([name]) => name === "recommended")[1]).toBe(`${count.k}`);
    for (const format of ["text", "markdown", "html", "json"])
      expect(exported(report, format), format).toContain(verdict.headline);
    expect(flat(exported(report, "latex", "estimates"))).toMatch(
      new RegExp(`the count is ${count.k} factor`),
    );
    if (isRegression)
      expect(exported(report, "markdown", "regression")).toContain(`has ${count.k} factor`);

    // Each analysis ran with the one k.
    for (const { field, id, uses, refusal } of registered) {
      if (field === "regression" && !isRegression) continue;
      const refused = report.warnings.find(({ code }) => code === refusal?.code);
      const isUse = ["risk", "forecasts"].includes(field);
      if ((isUse && isRegression) || ((isUse || field === "bands") && report.data.trending)) {
        const cause = isRegression ? /whole sample/ : /non-stationary|not look like returns/;
        expect([refused.message, report[field]], id).toEqual([expect.stringMatching(cause), null]);
        continue;
      }
      expect([refused, !!report[field]], id).toEqual([undefined, true]);
      // PANIC takes its number from the changes, unless the user gives one.
      if (field === "levels" && !isDifferenced && !has("k") && report.data.trending)
        expect(report.levels.factors).toBe(2);
      else if (uses === "k" || uses === "factors")
        expect(report[field].k ?? report[field].factors, id).toBe(k);
      // The risk model's k is its own answer.
      else if (field === "risk")
        expect(report.risk.likelihoodGain[report.risk.k]).toBe(
          Math.max(...report.risk.likelihoodGain),
        );
      // A result that has a k must say that it uses it, or a change of k would not run it again.
      else if (ANALYSES[field].length === 1) expect(report[field].k, id).toBeUndefined();
      if (uses === "factors") {
        const { finding } = answersOf(report).find((answer) => answer.id === field);
        expect(finding, id).toContain(plural(k, "factor") + " (");
      }
    }
    expect(kOf(report)).toBe(k);
    expect(hoverText(report, 0, false)).toContain(`with ${plural(k, "factor")}`);
    expect(exported(report, "csv", "series")).toContain(`(k = ${k})`);
    expect(exported(report, "csv", "factors").trim().split("\n")).toHaveLength(k + 1);
    expect(allCharts(report).find(({ name }) => name === "r-squared").note).toContain(
      plural(k, "factor"),
    );
    if (has("k")) expect(report.details.BN07.r).toBe(K);
    expect(report.reliability.scenarios.map((one) => one.k)).toContain(count.k);

    // The paragraph states each step, and no other.
    const paragraph = formatReport(report, "paragraph", "text");
    const statements = {
      transform: /We took the (log )?difference of/,
      omit: /We omitted March 2003 to May 2003/,
      gaps: isRegression ? /only the count fills the others/ : /Missing values .* were filled/,
      k: new RegExp(`We use ${K} factors`),
    };
    for (const [step, words] of Object.entries(statements))
      expect(words.test(paragraph), step).toBe(step === "transform" ? isDifferenced : has(step));
    expect(/net of its regressor/.test(paragraph)).toBe(isRegression);
    expect(/appear non-stationary/.test(paragraph)).toBe(kind.endsWith("given") && !isDifferenced);
    expect(paragraph).toContain(
      `${has("k") ? "the count is" : "We use"} ${plural(count.k, "factor")}`,
    );

    const texts = [
      ...FORMATS.map((format) => exported(report, format)),
      ...allTables(report)
        .filter(({ optional }) => optional)
        .map(({ id }) => exported(report, "csv", id)),
    ];
    for (const text of texts) expect(text).not.toMatch(/undefined|NaN|\[object/);
  });
});
