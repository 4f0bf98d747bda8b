// What the editor calls each option and its values. It never shows a flag or an option's key.

import type { Question } from "../core/base/errors";
import { flagOf } from "../core/base/message";
import { capitalised } from "../core/base/words";
import { READ_OPTIONS } from "../core/data/options/reading";
import type { Specs } from "../core/data/options/spec";
import { fromText } from "../core/data/options/spec";
import { OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";

interface Label {
  /** Without one, the option's line of help serves. */
  name?: string;
  values?: Record<string, string>;
  /** Shown in an empty field. */
  example?: string;
  /** What a list calls the option's being left out, where "Automatic" would not do. */
  unset?: string;
}

export const TRANSFORM_NAMES: Record<string, string> = {
  none: "None",
  diff: "Differences",
  log: "Logs",
  "log-diff": "Log differences",
  "pct-change": "Simple returns",
};

const AGGREGATES = { last: "The last value", mean: "The mean", sum: "The sum" };

const LABELS: Record<string, Label> = {
  asGiven: { name: "Use the data as given" },
  keep: { name: "What to leave unrepaired" },
  every: {
    name: "Frequency",
    unset: "The file's",
    values: { week: "Weeks", month: "Months", quarter: "Quarters", year: "Years" },
  },
  aggregate: { name: "Each period's value", values: AGGREGATES },
  aggregateSeries: { name: "Each period's value, for single series" },
  observedAggregate: { name: "Each period's value, for the observed series", values: AGGREGATES },
  robustness: { name: "Other samples" },
  rrThreshold: { name: "RR's threshold" },
  abcpRuns: { name: "Runs of the program" },
  layout: {
    values: {
      wide: "One column a series",
      "series-in-rows": "One row a series",
      long: "One row an observation",
    },
  },
  time: { name: "Column of the periods", values: { none: "None: the rows in order" } },
  value: { name: "Variable" },
  table: { name: "Table" },
  delimiter: {
    name: "Delimiter",
    values: { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Pipe", " ": "Space" },
  },
  decimal: { values: { ".": "Point", ",": "Comma" } },
  encoding: { name: "Encoding", example: "utf-8" },
  header: { name: "The columns have names" },
  dateOrder: {
    values: { "day-first": "Day first", "month-first": "Month first", "year-first": "Year first" },
  },
  periodOrder: {
    values: {
      sorted: "Sorted as written",
      "oldest-first": "The file has the oldest first",
      "newest-first": "The file has the newest first",
    },
  },
  na: { name: "Markers of a missing cell", example: "n.a., -999" },
  transform: {
    name: "Transformation",
    values: {
      ...TRANSFORM_NAMES,
      auto: "The file's codes, if any",
      stationary: "Changes, where the series trend",
    },
  },
  transformSeries: { name: "Transformations of single series" },
  outliers: { name: "Outliers", values: { replace: "Replace, as Stock and Watson do" } },
  missing: {
    name: "Missing cells",
    values: {
      auto: "Fill: automatic",
      grow: "Fill, a factor at a time",
      em: "Fill, as McCracken and Ng do",
      "drop-series": "Leave out those series",
      "drop-periods": "Leave out those periods",
    },
  },
  seasonal: { name: "Seasons", values: { none: "Keep", means: "Remove each season's mean" } },
  padded: { name: "Padding with a constant", values: { missing: "Treat as missing" } },
  exclude: { name: "Series to leave out" },
  omit: { name: "Periods to leave out", example: "2020-03..2020-08" },
  scale: {
    values: {
      standardize: "Standardised",
      demean: "Demeaned",
      "double-demean": "Demeaned by series and period",
      none: "Not scaled",
    },
  },
  emKmax: { name: "Most factors to fill from" },
  kmax: { name: "Most factors to try (kmax)" },
  weKmax: { name: "Most factors that WE may report" },
  methods: { name: "Methods" },
  without: { name: "Methods to leave out" },
  seed: { name: "Seed of the random draws" },
  gmmWeight: {
    values: { white: "White", "newey-west": "Newey-West", block: "Block-diagonal" },
  },
  gmmInstruments: { name: "Observed instruments" },
  gmmGroups: { name: "Groups of series" },
  lags: { name: "Lags of the VAR (a number, or BIC)" },
  staticFactors: { name: "Static factors, r", example: "k, or ICp2's count" },
  k: { name: "Number of factors" },
  factorNames: { name: "Names of the factors" },
  levels: { name: "Trends in levels" },
  levelsTrend: { name: "Each series may have its own drift" },
  breaks: { name: "Test for a break" },
  breakAt: { name: "First period after the break", example: "1984" },
  rotate: {
    values: { none: "None", varimax: "Varimax", sparse: "Sparse: a group each, where it can" },
  },
  bands: { name: "Precision and bands" },
  dependence: { name: "Test for dependence" },
  groups: { name: "Groups of series" },
  observed: { name: "File of observed series" },
  observedTable: { name: "Table of the observed series" },
  observedSeries: { name: "Observed series" },
  observedTransform: { name: "Transformation of the observed series", values: TRANSFORM_NAMES },
  risk: { name: "Risk model" },
  riskWindow: { name: "Periods in a risk model's window" },
  forecast: { name: "Series to forecast" },
  horizon: { name: "Periods ahead", example: "1, 12" },
  cumulate: { name: "Sum over the horizon" },
  variables: { name: "Variables side by side" },
  regress: { name: "Regressors" },
  effects: {
    values: {
      series: "For each series",
      period: "For each period",
      both: "For series and periods",
    },
  },
  regressFactors: { name: "Factors allowed for while counting" },
  regressTransform: {
    name: "Transformation of the regressors",
    values: { ...TRANSFORM_NAMES, auto: "The same as the outcome's" },
  },
  diagnostics: { name: "Sensitivity checks" },
  reliability: { name: "Reliability check" },
};

const SPECS: Specs = OPTIONS;

export const optionName = (key: string): string => LABELS[key]?.name ?? SPECS[key]?.help ?? key;

export const unsetName = (key: string): string => LABELS[key]?.unset ?? "Automatic";

export const exampleOf = (key: string): string => LABELS[key]?.example ?? "";

/** One of an option's own words gets its label. Anything else is the user's text, and stays. */
export function valueName(key: string, value: string): string {
  const { values = {} } = LABELS[key] ?? {};
  if (Object.hasOwn(values, value)) return values[value];
  if (!SPECS[key]?.words?.includes(value)) return value;
  return value === "auto" ? "Automatic" : capitalised(value.replaceAll("-", " "));
}

const KEYS = new Map(Object.keys(SPECS).map((key) => [flagOf(key), key]));

/** A flag, and what may be its value. */
const FLAG = /(?<![\w-])(--[a-z]+(?:-[a-z]+)*)(?:([ =])("[^"]*"|[^\s,;:)]*[^\s,;:).]))?/g;

/** For text that has flags in it, and no other wording. */
export function withoutFlags(text: string): string {
  return text.replace(FLAG, (whole, flag: string, joint = "", given = "") => {
    const key = KEYS.get(flag);
    if (!key) return whole;
    const value = given.replaceAll('"', "");
    const isValue = joint === "=" || SPECS[key].words?.includes(value) || /^\d|,/.test(value);
    const name = `“${optionName(key)}”`;
    return isValue ? `${name} set to “${valueName(key, value)}”` : `${name}${joint}${given}`;
  });
}

export const wordingOf = ({ prompt }: Question): string => `${prompt} Which should be used?`;

export function answerTo({ option }: Question, value: string): Options {
  const spec = READ_OPTIONS[option];
  return { [option]: spec.kind === "list" ? [value] : fromText(spec, value) };
}

const reworded = new WeakMap<Report, Report>();

export function inPlainWords(report: Report): Report {
  const { warnings, estimates, source } = report;
  const plain = reworded.get(report) ?? {
    ...report,
    warnings: warnings.map((one) => ({ ...one, message: one.plain ?? one.message })),
    estimates: Object.fromEntries(
      Object.entries(estimates).map(([id, one]) => [
        id,
        one.plain ? { ...one, reason: one.plain } : one,
      ]),
    ),
    source: source && { ...source, notes: source.notes.map(withoutFlags) },
  };
  reworded.set(report, plain);
  return plain;
}
