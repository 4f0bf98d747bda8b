// Whether plain numbers are a run of periods, and no values.
import { lowerMedian, range } from "../../base/numbers";
import { frequencyOfDays, PERIODS } from "./frequency";
import { DAY_MS, isYear, parseCounter, parseStamp, YEAR } from "./label";
import { positionsOf } from "./parse";
import { readSequence } from "./sequence";
import { countingOf } from "./serial";
import { breaksIn, isEvenlySpaced, isMonotone, isMostlyEven, steps } from "./timeline";

export const MONTH_DOT_YEAR = new RegExp(`^(?:0?[1-9]|1[0-2])\\.${YEAR}(?!\\d)`);

/** From so many labels on, one of them may have a slip in it. */
const LEAST_WITH_SLIP = 5;

/** Calendar periods in order, which may each head several columns; or a count, up by one. */
export function areRunning(written: readonly string[]): boolean {
  const numbers = written.map(parseCounter);
  // Most rows are of values, which their fractions show at once.
  const isValue = (n: number, i: number): boolean =>
    !Number.isInteger(n) && !isYear(n) && !MONTH_DOT_YEAR.test(written[i]);
  if (numbers.filter(isValue).length > 1) return false;
  const firsts = range(written.length).filter((i) => written[i] !== written[i - 1]);
  const isOnce = firsts.length >= written.length - 1;
  const starts = isOnce ? range(written.length) : firsts;
  const values = starts.map((i) => numbers[i]);
  if (values.length < 3) return false;
  const { stamps } = readSequence(starts.map((i) => written[i]));
  const months = stamps.map((stamp) =>
    stamp ? 12 * stamp.year + stamp.month + stamp.day / 32 : NaN,
  );
  const runs = (kept: number[]): boolean => {
    const [dates, own] = [months, values].map((all) => kept.map((i) => all[i]));
    const steps = own.slice(1).map((n, i) => Math.abs(n - own[i]));
    if (isMonotone(dates)) return !isYear(own[0]) || steps.every((step) => step <= 10);
    // A year and its week, or the end of its fiscal year.
    if (own.length > 5 && own.every((n) => Number.isInteger(n) && isYear(n / 100)))
      return isMonotone(own) && isMostlyEven(own);
    if (own.every(isYear))
      return isMonotone(own) && steps.every((step) => step <= 0.5) && arePartsOfYears(own, kept);
    const isCount = (n: number): boolean => Number.isInteger(n) && n >= 0;
    return isOnce && own.every((n, at) => isCount(n) && n - own[0] === kept[at] - kept[0]);
  };
  const all = range(values.length);
  if (runs(all)) return true;
  const counting = isOnce && countingOf(values, false);
  if (counting && (counting.isUnmistakable || isMonotone(values))) return true;
  if (values.length < LEAST_WITH_SLIP) return false;
  // A slip stands where the run first fails.
  const fails = all.find((i) => i > 0 && !runs(all.slice(Math.max(0, i - 2), i + 1))) ?? 0;
  return [fails, fails - 1, fails - 2].some((i) => i >= 0 && runs(all.toSpliced(i, 1)));
}

/** 1990.25, 1990.5: a half, a quarter or a month from each to the next, to two decimals. */
const arePartsOfYears = (years: number[], places: number[]): boolean =>
  [2, 4, 12].some((perYear) =>
    years.every(
      (year, n) => Math.abs(Math.abs(year - years[0]) - (places[n] - places[0]) / perYear) < 0.011,
    ),
  );

const sorted = (cells: Iterable<number>): number[] => [...new Set(cells)].sort((a, b) => a - b);

/** Years in even steps, or 192607 or 19260701 throughout; and at least so many different ones. */
export function areCalendarNumbers(cells: number[], least: number): boolean {
  if (!parseStamp(String(cells[0]))) return false;
  const values = sorted(cells).slice(0, 200);
  if (values.length < least) return false;
  const step = values[1] - values[0];
  const isEven = !(step > 10) && values.slice(1).every((value, i) => value === values[i] + step);
  return (values[0] > 9999 || isEven) && values.every((value) => parseStamp(String(value)));
}

/** A run of calendar periods, but for a slip or a few cells that are no numbers. */
export function areRoughlyPeriods(cells: number[]): boolean {
  const values = [...new Set(cells)].filter(Number.isFinite);
  if (values.length < 8 || breaksIn(values).length > 1) return false;
  const dated = values.filter((value) => parseStamp(String(Math.floor(value))));
  if (dated.length < values.length - 1) return false;
  const positions = positionsOf(dated.map(String));
  return isMostlyEven(positions, 0.5) && (dated[0] > 9999 || lowerMedian(steps(dated)) <= 1);
}

/** 1990.25, 1990.5; or 1990.3, 1990.4, 1991.1, where every year has the same parts. */
export function areDecimalYears(cells: number[], isNamed: boolean): boolean {
  const values = sorted(cells);
  if (values.length < 6 || !values.every(isYear) || values.every(Number.isInteger)) return false;
  // A price in quarter points comes back to the same few values, in no order.
  const wanders = !isMonotone([...new Set(cells)]) && values.length < 0.9 * cells.length;
  if (wanders && !isNamed) return false;
  const parts = new Set(values.map((value) => Math.round(1000 * (value % 1)))).size;
  const years = values[values.length - 1] - values[0];
  const recur = parts <= 12 && values.length > parts && years * parts < values.length + parts;
  return recur || (values[1] - values[0] <= 0.5 && areSteady(cells));
}

/** Whether the different values are evenly spaced. */
export function areSteady(cells: number[]): boolean {
  const positions = [...new Set(cells)];
  return (
    positions.length > (isMonotone(positions) ? 2 : 5) &&
    positions.every(Number.isFinite) &&
    isEvenlySpaced({ kind: "numbers", positions })
  );
}

/** Days, seconds or milliseconds, a usual period apart. */
export function areTicks(values: number[]): boolean {
  if (values.length < 6 || !isMonotone(values)) return false;
  const unit = values[0] > 1e11 ? 1 : values[0] > 1e8 ? 1000 : DAY_MS;
  const days = (Math.abs(values[1] - values[0]) * unit) / DAY_MS;
  return (
    (days <= PERIODS.weekly.days[1] || frequencyOfDays(days) !== null) &&
    isEvenlySpaced({ kind: "dates", positions: values.map((value) => value * unit) })
  );
}
