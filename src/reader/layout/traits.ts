// What a column's name and cells show it to be, whatever the layout.

import { frequencyOfDays, PERIODS } from "../../core/data/periods/frequency";
import { DAY_MS, parseStamp } from "../../core/data/periods/label";
import { isEvenlySpaced, isMonotone } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { isTimeName, RELEASE, ROW_NUMBER } from "../table/vocabulary";
import { isWhole, probe } from "./keys";

export const isCalledTime = ({ head }: Grid, column: number): boolean =>
  isTimeName(head.names[column]) || head.declared.columns?.[column]?.type === "period";

function mostLabels(grid: Grid, column: number, fits: (label: string) => unknown): boolean {
  const labels = (grid.labels.get(column) ?? []).slice(0, 30);
  return labels.length > 1 && labels.filter(fits).length > 0.6 * labels.length;
}

export const holdsDates = (grid: Grid, column: number): boolean =>
  mostLabels(grid, column, parseStamp);

export const isCalledRelease = ({ head }: Grid, column: number): boolean =>
  RELEASE.test(head.names[column]);

/** Whether a column is called a date and holds dates, so that no number needs to be taken for one. */
export const hasPlainDates = (grid: Grid): boolean =>
  [...grid.labels.keys()].some(
    (j) => isCalledTime(grid, j) && !isCalledRelease(grid, j) && holdsDates(grid, j),
  );

export const holdsTimesOfDay = (grid: Grid, column: number): boolean =>
  mostLabels(grid, column, (label) => /^\d\d?:\d\d(?::[\d.]+)?(?: ?[ap]m)?$/i.test(label));

/** Years in even steps, or 192607 or 19260701 throughout. */
export function holdsCalendarNumbers(grid: Grid, column: number, least = 3): boolean {
  if (
    !(grid.at(0, column) >= 1600) ||
    !isWhole(grid, column) ||
    !parseStamp(grid.textAt(0, column))
  )
    return false;
  const values = [...new Set(probe(grid, column))].sort((a, b) => a - b).slice(0, 200);
  if (values.length < least || !values.every((value) => parseStamp(String(value)))) return false;
  const step = values[1] - values[0];
  return (
    values[0] > 9999 ||
    (!(step > 10) && values.slice(1).every((value, i) => value === values[i] + step))
  );
}

const sortedValues = (cells: number[]): number[] => [...new Set(cells)].sort((a, b) => a - b);

/** 1990.25, 1990.5; or 1990.3, 1990.4, 1991.1, where every year has the same parts. */
export function holdsDecimalYears(grid: Grid, column: number): boolean {
  const isYear = (value: number): boolean => value > 1600 && value < 2200;
  if (!isYear(grid.at(0, column)) || grid.head.isText[column]) return false;
  const cells = probe(grid, column);
  const values = sortedValues(cells);
  if (values.length < 6 || !values.every(isYear) || values.every(Number.isInteger)) return false;
  // A price in quarter points comes back to the same few values, in no order.
  const wanders = !isMonotone([...new Set(cells)]) && values.length < 0.9 * cells.length;
  if (wanders && !isCalledTime(grid, column)) return false;
  const parts = new Set(values.map((value) => Math.round(1000 * (value % 1)))).size;
  const years = values[values.length - 1] - values[0];
  const recur = parts <= 12 && values.length > parts && years * parts < values.length + parts;
  return recur || (values[1] - values[0] <= 0.5 && isSteady(grid, column));
}

/** Whether a column's different values are evenly spaced. */
export function isSteady(grid: Grid, column: number): boolean {
  const positions = grid.head.isText[column] ? [] : [...new Set(probe(grid, column))];
  return (
    positions.length > (isMonotone(positions) ? 2 : 5) &&
    positions.every(Number.isFinite) &&
    isEvenlySpaced({ kind: "numbers", positions })
  );
}

/** Whether the first column holds row numbers, spreadsheet serials or seconds since 1970. */
export function opensWithCounter(grid: Grid): boolean {
  if (grid.head.isText[0]) return false;
  const values = probe(grid, 0);
  if (!values.every(Number.isInteger)) return false;
  if (grid.head.header && ROW_NUMBER.test(grid.head.names[0]))
    return new Set(values).size === values.length;
  if (values.length < 6 || !isMonotone(values)) return false;
  const unit = values[0] > 1e11 ? 1 : values[0] > 1e8 ? 1000 : DAY_MS;
  const days = (Math.abs(values[1] - values[0]) * unit) / DAY_MS;
  return (
    (days <= PERIODS.weekly.days[1] || frequencyOfDays(days) !== null) &&
    isEvenlySpaced({ kind: "dates", positions: values.map((value) => value * unit) })
  );
}

/** Columns taken for numbers because they begin with years, which go on with the likes of 1990Q1. */
export function mixedPeriodColumns(grid: Grid): number[] {
  const isPeriod = (value: number): boolean =>
    Number.isNaN(value) || parseStamp(String(value)) !== null;
  return [...grid.bad]
    .filter(
      ([j, { first }]) =>
        first.every(({ text }) => parseStamp(text)) &&
        parseStamp(grid.textAt(0, j)) &&
        probe(grid, j, 200).every(isPeriod),
    )
    .map(([j]) => j);
}
