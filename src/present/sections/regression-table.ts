// The regression's table: a column for each estimator, with its sample and its residuals' diagnostics beneath.
import { droppedInWords, fragileInWords } from "../../core/analyses/regression/doubts";
import type { RegressionEstimate } from "../../core/analyses/regression/table";
import { tabled } from "../../core/analyses/regression/table";
import { grouped, listed, plural } from "../../core/base/words";
import { EFFECTS_IN_WORDS } from "../../core/counted/regression/effects";
import { rangesInWords } from "../../core/data/period-words";
import { byCode, termWith } from "../../core/prepare/words";
import type { Report } from "../../core/report";
import { transformedBy } from "../facts";
import { sourceOfK } from "../k";
import { choiceSentences } from "../prose/data";
import type { Sentences, Voice } from "../prose/prose";
import { named, spoken } from "../prose/prose";
import type { Cell, Figure, Table } from "../table";
import { decimals, pFigure, whole } from "../table";
import { isOfChanges } from "../views";

export type Result = NonNullable<Report["regression"]>;

const HEADINGS = { FE: "Fixed effects", IFE: "Bai", CCEP: "CCE pooled", CCEMG: "CCE mean group" };

/** At 20 periods, a fifth of simulated panels had factors left that were not there. */
const SHORT = 30;

const STARRED = [0.1, 0.05, 0.01];

/** A coefficient can be of any size. */
export const significant = (value: number): Figure => ({ value, text: value.toPrecision(4) });

/** With as many decimals as show two digits of the least error, and three at least. */
export function inDecimalsOf(errors: readonly number[]): (value: number) => string {
  const least = Math.min(...errors.filter((error) => error > 0), 1);
  const digits = Math.max(3, 1 - Math.floor(Math.log10(least)));
  return (value) =>
    digits > 7 || Math.abs(value) >= 1e7 ? value.toExponential(2) : decimals(value, digits).text;
}

export const inTable = ({ k = 0, estimates = [] }: Result): RegressionEstimate[] =>
  tabled({ k, estimates });

/** What was really regressed: "diff(x)" for an x that was differenced. */
export function regressedAs(
  { outcome, regressors, codes }: Result,
  { data }: Report,
  name: string,
): string {
  const [{ code }, ...others] = byCode(data);
  if (others.length > 0) return name;
  return termWith(name, name === outcome ? code : codes[regressors.indexOf(name)]);
}

export function regressionTable(result: Result, report: Report, voice: Voice): Table {
  const { outcome, regressors, effects, coefficients: first } = result;
  const shown = inTable(result);
  const line = (head: string, cell: (one: RegressionEstimate) => Cell, last: Cell = ""): Cell[] => [
    head,
    ...shown.map(cell),
    last,
  ];
  const slopes = regressors.flatMap((name): Cell[][] => {
    const errors = shown.map(({ standardErrors }) => standardErrors[name]);
    const written = inDecimalsOf(errors.length ? errors : [Math.abs(first[name]) / 10]);
    const stars = (p: number): string =>
      voice.isPaper ? "*".repeat(STARRED.filter((level) => p < level).length) : "";
    const own = [
      line(
        regressedAs(result, report, name),
        ({ coefficients: { [name]: value }, pValues }) => ({
          value,
          text: written(value) + stars(pValues[name]),
        }),
        { value: first[name], text: written(first[name]) },
      ),
      line(voice.isPaper ? "" : "(s.e.)", ({ standardErrors: { [name]: value } }) => ({
        value,
        text: `(${written(value)})`,
      })),
      line("t", ({ tValues }) => decimals(tValues[name], 2)),
      line("p", ({ pValues }) => pFigure(pValues[name])),
    ];
    return own.slice(0, shown.length === 0 ? 1 : voice.isPaper ? 2 : 4);
  });
  const size = (value: number): Figure => ({ value, text: grouped(value) });
  const sample = [
    line("Series", ({ series }) => size(series)),
    line("Periods", ({ periods }) => size(periods)),
    line("Observations", ({ cells }) => size(cells)),
  ];
  const left = [
    line("CD of residuals", ({ residuals: { cd } }) =>
      cd === null ? whole(null) : decimals(cd, 1),
    ),
    line("CD's p-value", ({ residuals }) => pFigure(residuals.p)),
    line("Factors left", ({ residuals: { k, trending } }) =>
      trending ? { value: null, text: "trends" } : whole(k),
    ),
  ];
  const isChecked = shown.some(({ residuals }) => (residuals.cd ?? residuals.k) !== null);
  return {
    id: "regression",
    title: `Regression of ${regressedAs(result, report, outcome)}`,
    columns: [
      "Regressor",
      ...shown.map(({ estimator }) =>
        estimator === "FE" && effects === "none" ? "Pooled OLS" : HEADINGS[estimator],
      ),
      "First estimate",
    ],
    rows: [
      ...slopes,
      line("Factors", ({ factors }) => whole(factors), whole(result.factors)),
      ...(shown.length ? sample : []),
      ...(isChecked ? left : []),
    ],
    foot: slopes.length,
    isOrdered: true,
    hasOwnSample: true,
    note: spoken([
      ...sampleNotes(result, report, voice),
      ...estimatorNotes(result, report, voice),
      ...(isChecked ? residualNotes(result, voice) : []),
    ]),
  };
}

function sampleNotes(result: Result, report: Report, { isPaper }: Voice): Sentences {
  const { data } = report;
  const { bases, effects } = result;
  const taken = transformedBy(report, "in ");
  return [
    ...(isPaper
      ? [
          `The sample is ${listed(rangesInWords(report, [result.span]))}.`,
          ...choiceSentences(report),
        ]
      : []),
    data.filled > 0 && "No missing cell is filled for these estimates.",
    data.trending && !isOfChanges(report)
      ? `The variables are ${taken || "in levels"}, and the coefficients are not those of their changes.`
      : !isPaper && taken && `The variables are ${taken}.`,
    report.options.k !== null &&
      `Bai's estimate allows for ${plural(report.options.k, "factor")} (${sourceOfK(report)}).`,
    effects === "none"
      ? "Least squares and Bai's estimate have no constant and no fixed effects."
      : `Least squares and Bai's estimate have ${EFFECTS_IN_WORDS[effects]}.`,
    bases.length > 0 && `The base, which has no dummy, is ${listed(bases.map(named), 20)}.`,
  ];
}

function estimatorNotes(result: Result, report: Report, { ours, isPaper }: Voice): Sentences {
  const { k, meanLags, fragile = [], lacking = [] } = result;
  const shown = inTable(result);
  const lags = meanLags ? `, and ${plural(meanLags, "lag")} of the means` : "";
  return [
    shown.length > 0 &&
      `Standard errors are in brackets. Those of least squares and of Bai's interactive fixed effects are clustered by series, the latter with a small-sample factor that is ${ours}.`,
    shown.some(({ factors }) => factors === null) &&
      `Those of Pesaran's CCE come from the spread of the series' own slopes; it has a constant for each series${lags}.`,
    shown.length > 0 &&
      `${isPaper ? "*, ** and *** mark significance at 10%, 5% and 1%," : "The p-values are"} by Student's t with one degree of freedom fewer than the series.`,
    shown.length > 0 && "No estimate is corrected for bias.",
    k === 0 && "With no factor, Bai's estimate is that of least squares, so it has no column.",
    shown.some(({ unsettled }) => unsettled) &&
      "Bai's estimate had not converged at its limit of steps.",
    ...lacking,
    ...droppedInWords(shown, named),
    fragileInWords(fragile, (name) => named(regressedAs(result, report, name))),
    "The first estimate is Bai's with factors to spare, and serves only to count them in y - Xb.",
  ];
}

function residualNotes(result: Result, { our }: Voice): Sentences {
  const { outcomeCd, effects } = result;
  const shown = inTable(result);
  const isSound = shown[0].estimator === "FE" && (effects === "series" || effects === "none");
  const ofOutcome =
    typeof outcomeCd === "number" && `The outcome's own CD is ${decimals(outcomeCd, 1).text}.`;
  return [
    `Pesaran's CD and the factors left, by ${our} rule, are of each estimator's own residuals.`,
    ofOutcome,
    `CD is unreliable once factors or period means are taken out, as they are in ${isSound ? "all but the first column" : "every column"}: it can then reject although no dependence is left.`,
    shown.some(({ periods }) => periods < SHORT) &&
      `With under ${SHORT} periods, persistent errors often pass for factors left.`,
    shown.some(({ residuals }) => residuals.k === null) &&
      "There is no count where the residuals trend, or where the rule finds no end to the factors.",
  ];
}
