// Periods that a file lacks. A change across them is not one period's.
import { lowerMedian, mean, range } from "../base/numbers";
import { listed, plural } from "../base/words";
import { areYears, PERIODS } from "../data/periods/frequency";
import { DAY_MS } from "../data/periods/label";
import type { Timeline } from "../data/time";
import { type Warning, warning } from "../data/warning";
import type { Draft } from "./draft";

/** A weekend and its holidays make no longer gap than this. */
export const USUAL_GAP = 5;
/** No market closes for longer over a holiday. */
const LONGEST_HOLIDAY_DAYS = 14;
/** With more long steps than this, and off the calendar, the periods are simply uneven, as meetings or elections are. */
const MOST_ABSENT = 0.25;

/** Numbered periods that skip this often are days, if they skip weekends or are no two-digit years. */
const LEAST_DAYS_OFF = 5;
/** A step lies on the calendar if it is this near to a whole number of periods. Months differ by less. */
const ON_CALENDAR = 0.15;

const lengthsOf = ({ positions }: Timeline): number[] =>
  positions.slice(1).map((position, t) => position - positions[t]);

/** Whether the periods are days, among which weekends and holidays are no gaps. */
export function isDaily(timeline: Timeline | null): boolean {
  if (!timeline || timeline.positions.length < 3 || areYears(timeline)) return false;
  const lengths = lengthsOf(timeline);
  const usual = lowerMedian(lengths);
  if (timeline.kind === "dates") return usual <= PERIODS.daily.days[1] * DAY_MS;
  const skips = lengths.filter((length) => length > usual);
  const isCounter = timeline.positions[0] <= USUAL_GAP || timeline.positions[lengths.length] >= 100;
  return skips.length >= LEAST_DAYS_OFF && (lowerMedian(skips) === 3 * usual || isCounter);
}

/** Each of the T periods' number on the calendar. It rises by one a period, and by more across absent ones. */
export function calendarOf(timeline: Timeline | null, T: number): number[] {
  if (!timeline || T < 3) return range(T);
  const lengths = lengthsOf(timeline);
  const [usual, areDays] = [lowerMedian(lengths), isDaily(timeline)];
  const holiday =
    timeline.kind === "dates" ? LONGEST_HOLIDAY_DAYS * DAY_MS : usual * (USUAL_GAP + 1);
  const longest = areDays ? holiday : 1.75 * usual;
  const short = lengths.filter((length) => length <= longest);
  const counts = lengths.map((length) => length / mean(short));
  const isUneven =
    short.length < (1 - MOST_ABSENT) * lengths.length &&
    (areDays || counts.some((count) => Math.abs(count - Math.round(count)) > ON_CALENDAR));
  if (isUneven) return range(T);
  const times = [0];
  for (const [t, length] of lengths.entries())
    times.push(times[t] + (length > longest ? Math.max(2, Math.round(counts[t])) : 1));
  return times;
}

/** For each period, whether some are absent just before it. Weekends and holidays do not count. */
export const absentBefore = (timeline: Timeline | null): boolean[] =>
  calendarOf(timeline, timeline?.positions.length ?? 0).map(
    (time, t, all) => time - all[t - 1] > 1,
  );

/** The periods of a differenced draft whose change runs across absent ones. `lost` is how far back a change reaches. */
export function acrossAbsent(
  draft: Draft,
  lost: number,
  isWanted: (t: number) => boolean,
): { periods: Set<number>; warnings: Warning[] } {
  const after = lost ? absentBefore(draft.keptTimeline()).flatMap((is, t) => (is ? t : [])) : [];
  const periods = new Set(after.flatMap((t) => range(lost, t)));
  const gaps = after
    .filter(isWanted)
    .map((t) => `between ${draft.label(t - 1)} and ${draft.label(t)}`);
  if (gaps.length === 0) return { periods, warnings: [] };
  const count = [...periods].filter((t) => t < draft.periods.length && isWanted(t)).length;
  const message = `Periods are absent ${listed(gaps, 3)}. A change across such a gap is not one period's, so ${plural(count, "period")} ${count > 1 ? "were" : "was"} left out.`;
  return { periods, warnings: [warning("absent-periods", message)] };
}
