// What the factors are said to be, and what they are called.
import { expect, it } from "vitest";
import { estimate, formatReport, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { runsInWords } from "../../src/core/base/words";
import { suggestedNames } from "../../src/present/names";
import { hoverText } from "../../src/present/render/hover";
import { factorsSheet } from "../../src/present/render/sheets";
import { answerOf } from "../support/sections";

/** Noise, with each series on the factors that `loadsOn` gives it. */
function panelOf(loadsOn: (i: number) => number[], descriptions?) {
  const noise = simulate({ series: 68, periods: 300, factors: 0 });
  const at = (t, i) => noise.values[68 * t + i];
  const cell = (t, i) => loadsOn(i).reduce((total, j) => total + at(t, 60 + j), at(t, i));
  return {
    series: range(60).map((i) => `s${i}`),
    periods: noise.periods,
    values: Float64Array.from(range(300).flatMap((t) => range(60).map((i) => cell(t, i)))),
    ...(descriptions && { descriptions: range(60).map(descriptions) }),
  };
}
const groupOf = (i) => (i < 15 ? [1] : i < 25 ? [2] : []);
const described = (i) => `${["Other", "Housing", "Rates"][groupOf(i)[0] ?? 0]}: ${i}`;

it("local factors go by their members' descriptions, in the terminal, the hover and the paragraph", async () => {
  const report = await estimate(panelOf(groupOf, described), { methods: ["WE"] });
  const sentence = "Each of the 2 factors moves a group of 10 to 15 series.";
  expect(formatReport(report).replaceAll("\n", " ")).toContain(
    `${sentence} They are led by Housing (15) and Rates (10).`,
  );
  expect(hoverText(report, 20, false)).toMatch(/moved by the local factor led by Rates/);
  expect(formatReport(report, "paragraph")).toContain(
    "each factor to 10 to 15 series, such as Housing and Rates",
  );
  expect(report.verdict.advice).toContain("not that no weaker factor exists");
});

it("a factor that moves every series is said to, and is named after none", async () => {
  const report = await estimate(
    panelOf(() => [0], described),
    { methods: ["WE"] },
  );
  expect(answerOf(report, "reach-in-brief").finding).toBe(
    "The factor is broad, and moves all 60 series. They rise and fall together.",
  );
  expect(suggestedNames(report, 1)).toEqual([""]);
});

it("bands that came with the checks add no columns to an export", async () => {
  const report = await estimate(panelOf(groupOf), { methods: ["WE"], diagnostics: true });
  expect(report.bands.precision).toHaveLength(2);
  expect(factorsSheet(report, "factors").columns).toEqual(["F1", "F2"]);
});

it("tied counts read as runs", () => {
  expect(runsInWords([0, 2, 3, 5, 6, 7, 9])).toBe("0, 2, 3, 5 to 7 or 9");
});
