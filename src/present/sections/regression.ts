import type * as Plot from "@observablehq/plot";
import { Z_95 } from "../../core/analyses/normal";
import { listed, plural, quoted } from "../../core/base/words";
import { EFFECTS_IN_WORDS } from "../../core/counted/regression/effects";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { countAxis } from "../charts/chart";
import { stacked } from "../charts/stacked";
import type { Sentences } from "../prose/prose";
import { prose } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, pFigure, whole } from "../table";
import type { Result } from "./regression-table";
import {
  inDecimalsOf,
  inTable,
  regressedAs,
  regressionTable,
  significant,
} from "./regression-table";

const BAI_2009: Paper = {
  authors: ["Bai, Jushan"],
  year: 2009,
  title: "Panel Data Models With Interactive Fixed Effects",
  outlet: "Econometrica",
  volume: 77,
  pages: "1229-1279",
};

const PESARAN_2006: Paper = {
  authors: ["Pesaran, M. Hashem"],
  year: 2006,
  title:
    "Estimation and Inference in Large Heterogeneous Panels with a Multifactor Error Structure",
  outlet: "Econometrica",
  volume: 74,
  pages: "967-1012",
};

/** "coefficients are 0.292 (0.114) on pcap and ...", at k factors if that estimate is there. */
function slopes(
  result: Result,
  report: Report,
): { words: string; factors: number; hasErrors: boolean } {
  const bai = inTable(result).find(({ factors }) => factors === result.k);
  const each = result.regressors.map((one) => {
    const name = quoted(regressedAs(result, report, one));
    if (!bai) return `${significant(result.coefficients[one]).text} on ${name}`;
    const written = inDecimalsOf([bai.standardErrors[one]]);
    return `${written(bai.coefficients[one])} (${written(bai.standardErrors[one])}) on ${name}`;
  });
  const words = `coefficient${each.length > 1 ? "s are" : " is"} ${listed(each, 20)}`;
  return { words, factors: bai?.factors ?? result.factors, hasErrors: !!bai };
}

const HEAD: Omit<Answer, "finding" | "state"> = {
  id: "regression",
  tab: "uses",
  question: "Are factors left in my regression?",
  isFirst: true,
  options: ["regressFactors", "regressTransform"],
  links: [{ label: "Count the outcome itself", options: { regress: null } }],
};

export const regression: Section = (report, voice) => {
  const result = report.regression;
  if (!result) return notRun(report, HEAD, "no-regression");
  const { outcome, regressors, effects, lowRank, converged } = result;
  const { k = null, atLimit } = report.recommended ?? {};
  const found = k ? `${atLimit ? "at least " : ""}${plural(k, "factor")}` : "no common factor";
  return {
    ...HEAD,
    finding: `Net of ${listed(regressors)}, and with ${EFFECTS_IN_WORDS[effects]}, ${outcome} ${k === null ? (report.data.trending ? "trends, and has no reliable count" : "is what the methods count") : `has ${found}`}.`,
    state: lowRank.length > 0 || !converged ? "doubt" : "note",
    isAsked: true,
    exhibits: () => [
      regressionTable(result, report, voice),
      ...(result.estimates?.some(({ factors }) => factors !== null)
        ? [byFactorsChart(result, report), byFactors(result, report)]
        : []),
    ],
    sentences: () => sentences(result, report),
  };
};

function sentences(result: Result, report: Report): Sentences {
  const { outcome, regressors, effects } = result;
  const { words, factors, hasErrors } = slopes(result, report);
  const [which, lead] = report.data.trending
    ? ["The regression is of the levels. ", "In the levels, refitted"]
    : ["", "Refitted"];
  return [
    prose`We count the factors in ${quoted(outcome)} net of its regressor${regressors.length > 1 ? "s" : ""}, ${listed(regressors.map(quoted), 20)}, estimated by the interactive fixed effects of ${BAI_2009} with ${EFFECTS_IN_WORDS[effects]} and ${plural(result.factors, "factor")}.`,
    report.data.filled > 0 &&
      "The estimates use the cells that have every variable; only the count fills the others.",
    hasErrors
      ? `${lead} with ${plural(factors, "factor")}, the ${words}, with standard errors clustered by series in brackets.`
      : `${which}The ${words}; we computed no standard errors.`,
    result.estimates?.some(({ estimator }) => estimator === "CCEP") &&
      prose`We also report the CCE estimates of ${PESARAN_2006}.`,
  ];
}

function byFactors(result: Result, report: Report): Table {
  const { regressors, estimates = [], k } = result;
  return {
    id: "regression-by-factors",
    title: "Bai's coefficients by the number of factors",
    columns: ["Factors", "Regressor", "Coefficient", "Clustered error", "Plain error", "t", "p"],
    rows: estimates.flatMap(
      ({ factors, coefficients, standardErrors, plainErrors, tValues, pValues }) =>
        plainErrors
          ? regressors.map((name) => [
              whole(factors, factors === k),
              regressedAs(result, report, name),
              ...[coefficients, standardErrors, plainErrors].map((own) => significant(own[name])),
              decimals(tValues[name], 2),
              pFigure(pValues[name]),
            ])
          : [],
    ),
    note: "t and p go by the clustered error.",
    optional: true,
  };
}

function byFactorsChart(result: Result, report: Report): Chart {
  const { regressors, k } = result;
  const fits = (result.estimates ?? []).filter(({ factors }) => factors !== null);
  const last = fits[fits.length - 1].factors ?? 0;
  return {
    name: "regression",
    title: "Each coefficient by the number of factors",
    note: "With no factors it is the estimate by least squares. Each regressor has its own scale.",
    legend: ({ accent }) => [
      { label: "Bai's estimate ± 1.96 standard errors", mark: "ring", colour: accent },
      { label: "At the k taken", mark: "dot", colour: accent },
    ],
    plot(canvas) {
      const { pen, accent, paper, width } = canvas;
      const panels = regressors.map((name) => {
        const points = fits.map(
          ({ factors, coefficients: { [name]: b }, standardErrors: { [name]: error } }) => ({
            factors,
            b,
            low: b - Z_95 * error,
            high: b + Z_95 * error,
          }),
        );
        const title = regressedAs(result, report, name);
        return {
          title,
          values: points.flatMap(({ low, high }) => [low, high]),
          marks: (at: (value: number) => number): Plot.Markish => [
            pen.ruleX(points, {
              x: "factors",
              y1: ({ low }) => at(low),
              y2: ({ high }) => at(high),
              stroke: accent,
              strokeWidth: 1.75,
            }),
            pen.dot(points, {
              x: "factors",
              y: ({ b }) => at(b),
              r: 4,
              stroke: accent,
              strokeWidth: 1.75,
              fill: ({ factors }) => (factors === k ? accent : paper),
            }),
          ],
          tips: points.map(({ factors, b, low, high }) => ({
            x: factors ?? 0,
            value: b,
            text: `${title}\nFactors: ${factors}\n${b.toPrecision(3)}, from ${low.toPrecision(3)} to ${high.toPrecision(3)}`,
          })),
        };
      });
      return stacked(panels, countAxis("Number of factors", -0.3, last + 0.3, width - 80), canvas);
    },
  };
}
