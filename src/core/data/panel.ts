import { InputError, type Place } from "../base/errors";
import { grouped, plural, quoted } from "../base/words";
import type { Formulas } from "./formulas";
import type { Grouping } from "./groupings";
import type { ReadOptions, Resolved } from "./options/types";
import type { Timeline } from "./time";
import type { Warning } from "./warning";

/** N series over T periods. */
export interface Panel {
  /** Period by period: series i in period t is values[t * N + i]. NaN is a missing cell. */
  values: Float64Array;
  series: string[];
  /** What the file says each series is; "" where it says nothing. */
  descriptions?: string[];
  /** Labels, oldest first. */
  periods: string[];
  /** Where the periods lie in time; null if their labels do not say. */
  timeline?: Timeline | null;
  /** McCracken and Ng's transformation code of each series. */
  codes?: number[];
  /** For a regression: the series are the outcome's, and then as many for each of these, in the same order. */
  regressors?: string[];
  /** There if a variable is a term or a dummy. Preparation makes the values again from these. */
  formulas?: Formulas;
  /** Set by the reader. */
  source?: Source;
}

/** How a file was read. */
export interface Source {
  name: string;
  options: Resolved<ReadOptions>;
  /** The options that the caller set; the rest were guessed. */
  requested: ReadOptions;
  /** What else the reader did: rows passed over, markers taken as missing, and so on. */
  notes: string[];
  warnings: Warning[];
  /** The title of every table in the file. */
  tables: string[];
  columns: string[];
  /** The fields or measures that the file stacks, each as the `value` that would choose it. */
  measures?: string[];
  /** Each series' measure, where several were pooled without the user's word. */
  pooled?: string[];
  /** Of a long table with several columns of values: each as the `value` that would choose it. */
  variables?: { name: string; description?: string }[];
  /** Of a long table: the columns of text that a regression can take as dummies. */
  texts?: string[];
  /** The columns, or rows of the header, that could sort the series into groups. */
  groupings?: Grouping[];
  /** The line of the column names, if there is one. */
  headerLine: number | null;
  /** Where each series is named. */
  places: Place[];
}

export const MAX_CELLS = 50_000_000;

export function tooManyCells(name: string, size: string): InputError {
  return new InputError(
    `${name}: ${size} is past the limit of 50 million cells (${grouped(MAX_CELLS)}). ` +
      "Keep fewer series or periods in the file.",
  );
}

export function nameOf(panel: Panel): string {
  return panel.source?.name ?? "The panel";
}

/** Refuses a panel whose parts do not fit together. */
export function checkPanel(panel: Panel): void {
  const { values, series, periods, codes, descriptions } = panel;
  const size = `${plural(series.length, "series")} by ${plural(periods.length, "period")}`;
  const refuse = (cause: string): never => {
    throw new InputError(`${nameOf(panel)}: ${cause}`);
  };
  if (series.length * periods.length > MAX_CELLS) throw tooManyCells(nameOf(panel), size);
  if (values.length !== series.length * periods.length) {
    refuse(`${plural(values.length, "value")} do not fill ${size}. Use NaN for missing cells.`);
  }
  if (codes && (codes.length !== series.length || !codes.every(isTransformCode))) {
    refuse("give one transformation code from 0 to 7 for each series.");
  }
  if (descriptions && descriptions.length !== series.length)
    refuse('give one description for each series, or "" for one that has none.');
  if (series.length % ((panel.regressors?.length ?? 0) + 1) !== 0)
    refuse("give the outcome and each regressor the same number of series.");
  // The reader has checked its own cells.
  const at = panel.source ? -1 : values.findIndex((value) => Math.abs(value) === Infinity);
  if (at >= 0) {
    const period = periods[Math.floor(at / series.length)];
    refuse(`${quoted(series[at % series.length])} is infinite in ${period}. Use NaN if missing.`);
  }
}

export function isTransformCode(code: number): boolean {
  return Number.isInteger(code) && code >= 0 && code <= 7;
}
