// Periods that a file lacks. A change across them is not one period's.
import { lowerMedian, range } from "../base/numbers";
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
/** With more long steps than this the periods are simply uneven, as meetings or elections are. */
const MOST_ABSENT = 0.25;

/** For each period, whether some are absent just before it. Weekends and holidays do not count. */
export function absentBefore(timeline: Timeline | null): boolean[] {
  if (!timeline || timeline.positions.length < 3) return [];
  const lengths = timeline.positions
    .slice(1)
    .map((position, t) => position - timeline.positions[t]);
  const usual = lowerMedian(lengths);
  const isDaily = timeline.kind === "dates" && usual <= PERIODS.daily.days[1] * DAY_MS;
  // Periods that are only numbered may be days.
  const isCounter = timeline.kind === "numbers" && !areYears(timeline);
  const longest = isDaily
    ? LONGEST_HOLIDAY_DAYS * DAY_MS
    : usual * (isCounter ? USUAL_GAP + 1 : 1.75);
  const isAbsent = [false, ...lengths.map((length) => length > longest)];
  return isAbsent.filter(Boolean).length > MOST_ABSENT * lengths.length ? [] : isAbsent;
}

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
