import type * as Plot from "@observablehq/plot";
import { Z_95 } from "../../core/analyses/normal";
import type { RegressionEstimate } from "../../core/analyses/regression/table";
import { tabled } from "../../core/analyses/regression/table";
import { listed, plural, quoted } from "../../core/base/words";
import { EFFECTS_IN_WORDS, hasPeriodEffects } from "../../core/counted/regression/effects";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { countAxis } from "../charts/chart";
import { stacked } from "../charts/stacked";
import { transformedBy } from "../facts";
import { sourceOfK } from "../k";
import type { Sentences, Voice } from "../prose/prose";
import { prose, spoken } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Cell, Table } from "../table";
import { decimals, whole } from "../table";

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

type Result = NonNullable<Report["regression"]>;

/** A coefficient can be of any size. */
const significant = (value: number): string => value.toPrecision(4);

/** With as many decimals as show two digits of the least error, and three at least. */
function inDecimalsOf(errors: readonly number[]): (value: number) => string {
  const least = Math.min(...errors.filter((error) => error > 0), 1);
  const digits = Math.max(3, 1 - Math.floor(Math.log10(least)));
  return (value) =>
    digits > 7 || Math.abs(value) >= 1e7 ? value.toExponential(2) : decimals(value, digits).text;
}

const inTable = ({ k = 0, estimates = [] }: Result): RegressionEstimate[] =>
  tabled({ k, estimates });

/** "coefficients are 0.292 (0.114) on pcap and ...", at k factors if that estimate is there. */
function slopes(
  result: Result,
  name = (text: string) => text,
): { words: string; factors: number; hasErrors: boolean } {
  const bai = inTable(result).find(({ factors }) => factors === result.k);
  const each = result.regressors.map((one) => {
    if (!bai) return `${significant(result.coefficients[one])} on ${name(one)}`;
    const written = inDecimalsOf([bai.standardErrors[one]]);
    return `${written(bai.coefficients[one])} (${written(bai.standardErrors[one])}) on ${name(one)}`;
  });
  const words = `coefficient${each.length > 1 ? "s are" : " is"} ${listed(each, 20)}`;
  return { words, factors: bai?.factors ?? result.factors, hasErrors: !!bai };
}

const HEAD: Omit<Answer, "finding" | "state"> = {
  id: "regression",
  tab: "checks",
  question: "Are factors left in my regression?",
  isFirst: true,
  options: ["regressFactors", "regressTransform"],
  links: [
    { label: "Change the regression", goTo: ["data", "regression-form"] },
    { label: "Count the outcome itself", options: { regress: null } },
  ],
};

export const regression: Section = (report, voice) => {
  const result = report.regression;
  if (!result) return notRun(report, HEAD, "no-regression");
  const { outcome, regressors, effects, lowRank, converged } = result;
  const { k = null, atLimit } = report.recommended ?? {};
  const found = k ? `${atLimit ? "at least " : ""}${plural(k, "factor")}` : "no common factor";
  return {
    ...HEAD,
    finding: `Net of ${listed(regressors)}, and with ${EFFECTS_IN_WORDS[effects]}, ${outcome} ${k === null ? "is what the methods count" : `has ${found}`}.`,
    state: lowRank.length > 0 || !converged ? "doubt" : "note",
    isAsked: true,
    exhibits: () =>
      inTable(result).length
        ? [
            journalTable(result, report, voice),
            byFactorsChart(result),
            byFactors(result),
            { ...countedFit(result), id: "regression-fit", optional: true },
          ]
        : [countedFit(result)],
    sentences: () => sentences(result, report),
  };
};

function sentences(result: Result, report: Report): Sentences {
  const { outcome, regressors, effects } = result;
  const { words, factors, hasErrors } = slopes(result, quoted);
  const [which, lead] = report.data.trending
    ? ["The regression is of the levels. ", "In the levels, refitted"]
    : ["", "Refitted"];
  return [
    prose`We count the factors in ${quoted(outcome)} net of its regressor${regressors.length > 1 ? "s" : ""}, ${listed(regressors.map(quoted), 20)}, estimated by the interactive fixed effects of ${BAI_2009} with ${EFFECTS_IN_WORDS[effects]} and ${plural(result.factors, "factor")}.`,
    hasErrors
      ? `${lead} with ${plural(factors, "factor")}, the ${words}, with standard errors clustered by series in brackets.`
      : `${which}The ${words}; we computed no standard errors.`,
    result.estimates?.some(({ estimator }) => estimator === "CCEP") &&
      prose`We also report the CCE estimates of ${PESARAN_2006}.`,
  ];
}

const HEADINGS = { FE: "Fixed effects", IFE: "Bai", CCEP: "CCE pooled", CCEMG: "CCE mean group" };

/** What the coefficients are of. Nothing if the variables stand as they were read, and have no trend. */
function unitsNote(report: Report): string {
  const taken = transformedBy(report, "in ");
  if (!report.data.trending) return taken && `The variables are ${taken}.`;
  return `The variables are ${taken || "in levels"}, and the coefficients are not those of their changes.`;
}

function journalTable(result: Result, report: Report, { ours, isPaper }: Voice): Table {
  const { panel, options } = report;
  const { outcome, regressors, effects, lacking = [] } = result;
  const shown = inTable(result);
  const rows = regressors.flatMap((name): Cell[][] => {
    const written = inDecimalsOf(shown.map(({ standardErrors }) => standardErrors[name]));
    return [
      [
        name,
        ...shown.map(({ coefficients: { [name]: value } }) => ({ value, text: written(value) })),
      ],
      [
        isPaper ? "" : "(s.e.)",
        ...shown.map(({ standardErrors: { [name]: value } }) => ({
          value,
          text: `(${written(value)})`,
        })),
      ],
    ];
  });
  const hasCce = shown.some(({ factors }) => factors === null);
  return {
    id: "regression",
    title: `Regression of ${outcome}`,
    columns: [
      "Regressor",
      ...shown.map(({ estimator }) =>
        estimator === "FE" && effects === "none" ? "Pooled OLS" : HEADINGS[estimator],
      ),
    ],
    rows: [
      ...rows,
      ["Factors", ...shown.map(({ factors }) => whole(factors))],
      ["N", ...shown.map(() => whole(panel.series))],
      ["T", ...shown.map(() => whole(panel.periods))],
    ],
    isOrdered: true,
    note: spoken([
      unitsNote(report),
      options.k !== null &&
        `Bai's estimate allows for ${plural(options.k, "factor")} (${sourceOfK(report)}).`,
      `Standard errors are in brackets. Those of least squares and of Bai's interactive fixed effects are clustered by series, with a small-sample factor that is ${ours}, and there is no correction for bias.`,
      hasCce &&
        "Those of Pesaran's CCE come from the spread of the series' own slopes, and CCE always has a constant for each series.",
      shown.some(({ unsettled }) => unsettled) &&
        "Bai's estimate had not converged at its limit of steps.",
      ...lacking,
    ]),
  };
}

function byFactors({ regressors, estimates = [], k }: Result): Table {
  return {
    id: "regression-by-factors",
    title: "Bai's coefficients by the number of factors",
    columns: ["Factors", "Regressor", "Coefficient", "Clustered error", "Plain error"],
    rows: estimates.flatMap(({ factors, coefficients, standardErrors, plainErrors }) =>
      plainErrors
        ? regressors.map((name) => [
            whole(factors, factors === k),
            name,
            ...[coefficients, standardErrors, plainErrors].map(({ [name]: value }) => ({
              value,
              text: significant(value),
            })),
          ])
        : [],
    ),
    optional: true,
  };
}

function countedFit({
  outcome,
  regressors,
  coefficients,
  standardized,
  effects,
  factors,
}: Result): Table {
  return {
    id: "regression",
    title: `The fit of ${outcome} whose residuals are counted`,
    columns: ["Regressor", "Coefficient", "Standardised"],
    rows: regressors.map((name, p) => [
      name,
      { value: coefficients[name], text: significant(coefficients[name]) },
      decimals(standardized[p], 3),
    ]),
    note:
      `Bai's estimator, with ${EFFECTS_IN_WORDS[effects]} and allowing for ${plural(factors, "factor")}. It comes without standard errors or a correction for bias. ` +
      `Every method counts the factors in y - Xb${hasPeriodEffects(effects) ? ", demeaned by series and by period" : ""}.`,
  };
}

function byFactorsChart(result: Result): Chart {
  const { regressors, k } = result;
  const fits = (result.estimates ?? []).filter(({ factors }) => factors !== null);
  const last = fits[fits.length - 1].factors ?? 0;
  return {
    name: "regression",
    title: "Each coefficient by the number of factors",
    note: "With no factors it is the estimate by least squares. Each regressor has its own scale.",
    legend: ({ accent }) => [
      { label: "Bai's estimate and its 95% interval", mark: "ring", colour: accent },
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
        return {
          title: name,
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
            text: `${name}\nFactors: ${factors}\n${b.toPrecision(3)}, from ${low.toPrecision(3)} to ${high.toPrecision(3)}`,
          })),
        };
      });
      return stacked(panels, countAxis("Number of factors", -0.3, last + 0.3, width - 80), canvas);
    },
  };
}
