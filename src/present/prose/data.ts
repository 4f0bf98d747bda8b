// What a paper says of its data, and of how they were prepared.

import { expandPatterns } from "../../core/base/names";
import { listed, percent, plural } from "../../core/base/words";
import type { Regression } from "../../core/counted/regression/fit";
import { rangesInWords, spanInWords } from "../../core/data/period-words";
import { periodNoun } from "../../core/data/periods/frequency";
import type { RepairId } from "../../core/data/repairs";
import type { Paper } from "../../core/methods/papers";
import { PAPERS } from "../../core/methods/papers";
import { CODE_NAMES, FIXED_CODES, LEVEL } from "../../core/prepare/codes";
import { outlierFate } from "../../core/prepare/summary";
import { aggregationInWords, byCode } from "../../core/prepare/words";
import type { Report } from "../../core/report";
import { scalingOf } from "../facts";
import { named, type Prose, prose, type Sentences, spoken } from "./prose";
import { paddingSentence, repairSentences, seasonsSentence } from "./repairs";

const MOST_NAMES = 10;
const FEW_NAMES = 6;

function sourceSentence({ source, options }: Report): string {
  if (!source) return "";
  const title = source.tables.length > 1 && source.tables[(options.table ?? 1) - 1];
  const parts = [
    options.variables?.length
      ? `the variables ${listed(options.variables.map(named), MOST_NAMES)}, set side by side, in`
      : options.value === "all" && !source.columns.includes("all")
        ? "all the variables, pooled, in"
        : options.value && `the variable ${named(options.value)} in`,
    title &&
      (/^Table \d+$/.test(title) ? `${title.toLowerCase()} of` : `the table ${named(title)} of`),
  ];
  const isFile = !["The data", "standard input"].includes(source.name);
  const what = spoken(parts);
  if (!isFile && !what) return "";
  return `The data are ${what || "from"} ${isFile ? `the file ${named(source.name)}` : "the input"}.`;
}

function size(report: Report): string {
  const { series, periods } = report.panel;
  return `${plural(series, "series")} over ${plural(periods, periodNoun(report.data.timeline))}, ${spanInWords(report.data)}`;
}

function sizeSentence(report: Report): string {
  const { panel, data } = report;
  const [series, periods] = [data.series.length - panel.series, data.periodsRead - panel.periods];
  const left = [
    ...(series > 0 ? [plural(series, "series")] : []),
    ...(periods > 0 ? [plural(periods, periodNoun(report.data.timeline))] : []),
  ];
  const after = left.length ? `, after leaving out ${listed(left)}` : "";
  return `The panel has ${size(report)}${after}.`;
}

const FRED_QD: Paper = {
  authors: ["McCracken, Michael W.", "Ng, Serena"],
  year: 2021,
  title: "FRED-QD: A Quarterly Database for Macroeconomic Research",
  outlet: "Federal Reserve Bank of St. Louis Review",
  volume: 103,
  number: "1",
  pages: "1-44",
};

const taking = ({ code, names }: { code: number; names: string[] }): string =>
  `the ${CODE_NAMES[code]} of ${names.length > FEW_NAMES ? plural(names.length, "series") : listed(names.map(named))}`;

function transformSentence(report: Report): string | Prose {
  const { data, options, regression } = report;
  if (regression) return regressorsSentence(report, regression);
  const [usual, ...others] = byCode(data);
  if (others.length === 0)
    return usual.code === 1
      ? ""
      : `We took the ${CODE_NAMES[usual.code]} of each series${byRule(report)}.`;
  if (data.hasCodes && !FIXED_CODES[options.transform]) {
    const names = data.series.map(({ name }) => name);
    const typed = options.transformSeries.map((entry) => entry.slice(0, entry.lastIndexOf("=")));
    const changed = new Set(expandPatterns(names, typed).map((name) => name.trim().toLowerCase()));
    const series = data.series.filter(({ name }) => changed.has(name.trim().toLowerCase()));
    const own = byCode({ ...data, series }).map(taking);
    const except = own.length ? `, except that we took ${listed(own)}` : "";
    const isQuarterly = periodNoun(data.timeline) === "quarter" && !data.aggregation;
    return prose`Each series was transformed by its own code, as in ${isQuarterly ? FRED_QD : PAPERS.mcCrackenNg2016}${except}.`;
  }
  const taken = others.map(taking);
  return `We took ${taken.join(", ")}, and the ${CODE_NAMES[usual.code]} of the other ${plural(usual.names.length, "series")}${byRule(report)}.`;
}

const byRule = ({ data }: Report): string =>
  data.isByRule ? ", as chosen by a rule of Panel Factors' own and not by a unit-root test" : "";

function regressorsSentence(report: Report, { outcome, regressors, codes }: Regression): string {
  const own = byCode(report.data);
  if (own.every(({ code }) => code === LEVEL) && codes.every((code) => code === LEVEL)) return "";
  const ofOutcome = listed(
    own.map(({ code }) => CODE_NAMES[code]),
    8,
    "or",
  );
  const taken = regressors.map((name, p) => `the ${CODE_NAMES[codes[p]]} of ${named(name)}`);
  return `We took ${listed([`the ${ofOutcome} of ${named(outcome)}`, ...taken], 50)}${byRule(report)}.`;
}

function outlierSentence({ data }: Report): string | Prose {
  const { outliers, outliersRemoved, outliersReplaced } = data;
  if (outliers === 0) return "";
  if (outliersReplaced)
    return prose`Following ${PAPERS.stockWatson2005}, we replaced ${plural(outliers, "outlier")}, over six interquartile ranges from the median, by the median of the five preceding values.`;
  const cells = `${plural(outliers, "outlier")}, over ten interquartile ranges from the median`;
  return outliersRemoved ? `We treated as missing ${cells}.` : `We kept ${cells}.`;
}

function filledShare({ data, panel }: Report): string {
  return percent(data.filled / (panel.series * panel.periods), 1, "under ");
}

function fillSentence(report: Report): string | Prose {
  const { filled, fill } = report.data;
  if (filled === 0 || !fill) return "";
  const how =
    fill.method === "grow"
      ? "the grown fill, a variant of the EM algorithm that adds factors only as it finds them (it is Panel Factors' own, not a published method)"
      : prose`the EM algorithm of ${PAPERS.mcCrackenNg2016}`;
  const start = prose`Missing values (${filledShare(report)} of the panel) were filled by ${how}`;
  if (fill.factors === 0)
    return prose`${start}; it found no factor, and so used the series' means.`;
  const ending = fill.settled ? "converged" : "had not converged at its limit of steps";
  return prose`${start}; it ${fill.factors ? `used ${plural(fill.factors, "factor")} and ` : ""}${ending}.`;
}

/** What was done to the series before they were counted. */
export function choiceSentences(report: Report): Sentences {
  const { data, requested, repairs } = report;
  const { aggregation } = data;
  const has = (id: RepairId): boolean => repairs.some((one) => one.id === id);
  const names = data.series.map(({ name }) => name);
  const excluded = expandPatterns(names, requested.exclude ?? []);
  const absent = report.warnings.some(({ code }) => code === "absent-periods");
  return [
    excluded.length > 0 && `We excluded ${listed(excluded.map(named), MOST_NAMES)}.`,
    ...repairSentences(report, ["missing-codes", "bad-prices", "padding"]),
    data.unpadded > 0 && !has("padding") && `${paddingSentence(data.unpadded)}.`,
    aggregation && `We took ${aggregationInWords(aggregation, named)}.`,
    ...repairSentences(report, ["carried-values", "derived-series", "early-periods"]),
    transformSentence(report),
    absent && "Changes and lags across periods that the file lacks were left out.",
    data.omitted.length > 0 &&
      `We omitted ${listed(rangesInWords(report, data.omitted), Infinity)}.`,
    ...repairSentences(report, ["wild-cells", "wild-periods", "seasons"]),
    data.seasons && !has("seasons") && `${seasonsSentence(data.seasons)}.`,
  ];
}

export function dataSentences(report: Report): Sentences {
  return [
    sourceSentence(report),
    sizeSentence(report),
    ...choiceSentences(report),
    outlierSentence(report),
    fillSentence(report),
    `The series were ${scalingOf(report)}.`,
  ];
}

/** The same in brief, for the note under a table. */
export function panelNote(report: Report): string {
  const { data, options, regression } = report;
  const cells = [
    ...(data.outliers ? [`${plural(data.outliers, "outlier")} ${outlierFate(data)}`] : []),
    ...(data.filled ? [`${filledShare(report)} of its cells filled`] : []),
  ];
  return spoken([
    `The panel has ${size(report)}${cells.length ? `, with ${listed(cells)}` : ""}.`,
    ...choiceSentences(report),
    regression &&
      `The counts are of y - Xb: ${named(regression.outcome)} net of ${listed(regression.regressors.map(named), 50)}.`,
    `The series were ${scalingOf(report)}, and kmax = ${options.kmax}.`,
  ]);
}
