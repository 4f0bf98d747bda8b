import type { Dependence, Residuals } from "../../core/analyses/dependence";
import { twoSidedP } from "../../core/analyses/normal";
import { grouped, plural } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import type { Chart } from "../charts/chart";
import { namedRows, rowBars } from "../charts/rows";
import { whichFactors } from "../k";
import type { Voice } from "../prose/prose";
import { prose, spoken } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import type { Cell, Table } from "../table";
import { decimals, pFigure, pInWords, whole } from "../table";

const PESARAN_2021: Paper = {
  authors: ["Pesaran, M. Hashem"],
  year: 2021,
  title: "General Diagnostic Tests for Cross-Sectional Dependence in Panels",
  outlet: "Empirical Economics",
  volume: 60,
  pages: "13-50",
};

const PESARAN_XIE_2021: Paper = {
  authors: ["Pesaran, M. Hashem", "Xie, Yimeng"],
  year: 2021,
  title:
    "A Bias-Corrected CD Test for Error Cross-Sectional Dependence in Panel Data Models With Latent Factors",
  outlet: "Cambridge Working Papers in Economics",
  number: "2158",
};

const LEVEL = 0.05;

/** Past this, the factors absorb so much of the series' mean that CD* has little left to test. */
const HIGH_THETA = 0.9;

const ROUGH: Record<NonNullable<Residuals["rough"]>, string> = {
  "small-panel": "The p-value is rough in so small a panel.",
  "filled-cells": "The p-value is rough, since over a tenth of the cells were filled.",
};

const linked = ({ linkedPairs, pairs }: Residuals): string =>
  `${grouped(linkedPairs)} of ${plural(pairs, "pair")}`;

const HEAD = { id: "dependence", tab: "checks", question: "Is dependence left?" } as const;

const figure = (value: number): string => decimals(value, 1).text;

export const dependence: Section = (report, voice) => {
  const result = report.dependence;
  if (!result)
    return notRun(report, HEAD, "no-dependence-test", {
      label: "Test for dependence",
      options: { dependence: true },
    });
  const { k, cd, p, adjusted, residuals, reason } = result;
  const before = `Before any factor, Pesaran's CD is ${figure(cd)} (${pInWords(p)}).`;
  const first = prose`The CD statistic of ${PESARAN_2021} is ${figure(cd)} (${pInWords(p)}).`;
  const asked = { ...HEAD, isAsked: true };
  if (!residuals || adjusted === null) {
    const finding = `${reason} ${before}`;
    return {
      ...asked,
      finding,
      state: "note",
      exhibits: () => [tests(result, voice)],
      sentences: () => [first],
    };
  }
  const { linkedPairs, threshold, rough } = residuals;
  const isClear = residuals.p > LEVEL && linkedPairs <= 1;
  const answer = isClear
    ? "None was found"
    : residuals.p <= LEVEL
      ? "Yes"
      : "Not across the panel, but between some pairs of series";
  const pairs =
    threshold < 1
      ? `, and ${linked(residuals)} ${linkedPairs === 1 ? "stays" : "stay"} linked`
      : "";
  return {
    ...asked,
    finding: spoken([
      `${answer}. After ${whichFactors(result, report)}, ${voice.our} adjusted CD* is ${figure(adjusted)} (${pInWords(residuals.p)})${pairs}.`,
      before,
      rough && ROUGH[rough],
    ]),
    state: isClear ? "clear" : "note",
    exhibits: () => [
      pairsChart(result, residuals),
      tests(result, voice),
      closest(result, residuals),
    ],
    sentences: () => [
      first,
      prose`After ${plural(k, "factor")}, the CD* of ${PESARAN_XIE_2021} is ${figure(residuals.cdStar)}; with Panel Factors' own adjustment for persistence and a finite number of series it is ${figure(adjusted)} (${pInWords(residuals.p)}${rough ? ", which is rough on this panel" : ""})${residuals.p > LEVEL ? ", which is only weak evidence that no dependence is left" : ""}.`,
    ],
  };
};

function tests(result: Dependence, { ours }: Voice): Table {
  const { k, cd, p, adjusted, residuals, series, pairs } = result;
  const row = (
    test: string,
    statistic: number,
    level: number,
    { meanAbsoluteCorrelation }: Dependence | Residuals,
  ): Cell[] => [test, decimals(statistic, 2), pFigure(level), decimals(meanAbsoluteCorrelation, 3)];
  const rows = [row("CD, before", cd, p, result)];
  if (residuals && adjusted !== null) {
    const [{ cdStar }, after] = [residuals, `after ${plural(k, "factor")}`];
    rows.push(row(`Pesaran and Xie's CD*, ${after}`, cdStar, twoSidedP(cdStar), residuals));
    rows.push(row(`Adjusted CD* (${ours}), ${after}`, adjusted, residuals.p, residuals));
  }
  const notes = [
    `CD is over ${plural(pairs, "pair")} of ${plural(series, "series")}, before any is dropped or filled; their mean correlation is ${result.meanCorrelation.toFixed(3)}, and signs can cancel in it.`,
    residuals &&
      "Where the two differ, trust the adjusted CD*. In simulated panels with no dependence left it rejected 2% to 5% of the time, and the published one 6% to 100%: most where a market factor moves all series alike.",
    residuals &&
      `Do not choose the number of factors by CD*: a rejection may be dependence between a few series, which the counts allow, and a pass proves little${residuals.theta > HIGH_THETA ? ", least of all here, where the factors absorb nearly all of the series' mean" : ""}.`,
  ];
  return {
    id: "dependence",
    title: "Cross-sectional dependence",
    columns: ["Test", "Statistic", "p", "Mean absolute correlation"],
    rows,
    note: spoken(notes),
  };
}

function closest({ k }: Dependence, residuals: Residuals): Table {
  const { threshold } = residuals;
  return {
    id: "linked-pairs",
    title: `The closest pairs after ${plural(k, "factor")}`,
    columns: ["Rank", "Series", "With", "Correlation"],
    rows: residuals.closest.map(({ series, correlation }, n) => [
      whole(n + 1),
      ...series,
      decimals(correlation, 3, Math.abs(correlation) > threshold),
    ]),
    note:
      threshold >= 1
        ? "The periods are too few to tell whether any pair is linked."
        : `A pair is linked, and marked here, if the correlation of its residuals is over ${threshold.toFixed(3)} in size: ${linked(residuals)}. About one pair can pass by chance.`,
  };
}

function pairsChart({ k }: Dependence, { closest, threshold }: Residuals): Chart {
  return {
    name: "linked-pairs",
    title: `The closest pairs after ${plural(k, "factor")}`,
    legend: ({ ink }) =>
      threshold < 1
        ? [{ label: "Past this a pair counts as linked (ours)", mark: "dashed", colour: ink }]
        : [],
    plot: (canvas) => ({
      ...namedRows(
        closest.map(({ series }) => series.join(" · ")),
        "Pair",
        canvas.width,
      ),
      x: { label: "Correlation of the residuals", domain: [-1, 1], grid: true, ticks: 5 },
      marks: [
        rowBars(
          closest.map(({ correlation }) => correlation),
          canvas,
        ),
        canvas.pen.ruleX(threshold < 1 ? [-threshold, threshold] : [], {
          stroke: canvas.ink,
          strokeDasharray: "3 2",
        }),
      ],
    }),
  };
}
