// The periods that two files share, however each spells them.
import { InputError } from "../../base/errors";
import { lowerMedian } from "../../base/numbers";
import type { Timeline } from "../../data/panel";
import { DAY_MS, parseStamp } from "../../data/periods/label";
import { steps } from "../../data/periods/timeline";

export interface Periods {
  periods: readonly string[];
  timeline: Timeline | null;
}

interface Calendar {
  name: string;
  /** The longest usual step between periods, in days. */
  days: number;
  /** The same for any two moments of one period. */
  key(position: number): number;
}

const months = (name: string, length: number, days: number): Calendar => ({
  name,
  days,
  key(position) {
    const date = new Date(position);
    return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / length);
  },
});

const CALENDARS: Calendar[] = [
  { name: "more than daily", days: 0.9, key: (position) => position },
  { name: "daily", days: 5, key: (position) => Math.floor(position / DAY_MS) },
  // Weeks run from Monday, and 1970 began on a Thursday.
  { name: "weekly", days: 10, key: (position) => Math.floor((position / DAY_MS + 3) / 7) },
  { name: "fortnightly", days: 25, key: (position) => Math.floor(position / DAY_MS) },
  months("monthly", 1, 70),
  months("quarterly", 3, 140),
  months("half-yearly", 6, 280),
  months("annual", 12, Infinity),
];

/**
 * For each of the panel's periods, its index among the observed ones, or -1. A month is the same
 * month whether it is dated by its first day, its last or its name.
 */
export function matchPeriods(panel: Periods, observed: Periods): number[] {
  const [ours, theirs] = keysOf(panel, observed);
  const indices = new Map(theirs.map((key, t) => [key, t]));
  return ours.map((key) => indices.get(key) ?? -1);
}

function keysOf(...sides: [Periods, Periods]): (readonly (string | number)[])[] {
  const [a, b] = sides.map(({ timeline }) => timeline);
  if (a?.kind === "numbers" && b?.kind === "numbers") return [a.positions, b.positions];
  const [ours, theirs] = sides.map(datesOf);
  if (!ours || !theirs) return sides.map(({ periods }) => periods.map((label) => label.trim()));
  const [calendar, other] = [ours, theirs].map(calendarOf);
  if (calendar && other && calendar !== other) {
    throw new InputError(
      `the panel is ${calendar.name} and they are ${other.name}. Give both at one frequency.`,
    );
  }
  if (!calendar || calendar === CALENDARS[0]) return [ours, theirs];
  const keys = [ours, theirs].map((dates, side) =>
    dates.map((date, t) => calendar.key(localDay(date, sides[side].periods[t]))),
  );
  // Uneven dates can fall two to a month, and are then matched by the day.
  return keys.every((own) => new Set(own).size === own.length) ? keys : [ours, theirs];
}

/** Years with a fraction, such as 1990.25, are dates too. */
function datesOf({ timeline }: Periods): number[] | null {
  if (timeline?.kind === "dates") return timeline.positions;
  if (!timeline?.positions.every((year) => year >= 1600 && year < 2200)) return null;
  return timeline.positions.map((year) =>
    Date.UTC(Math.floor(year), Math.floor(12 * (year % 1) + 0.1)),
  );
}

function calendarOf(dates: readonly number[]): Calendar | undefined {
  const days = lowerMedian(steps(dates)) / DAY_MS;
  return CALENDARS.find((calendar) => days <= calendar.days);
}

/** Midnight in Tokyo is the day before in UTC, so a label's own date counts and not its clock. */
function localDay(position: number, label: string): number {
  return /\d:\d\d(?::|\s|$|[+z-])/i.test(label) && label.length > 10
    ? position - (parseStamp(label)?.time ?? 0)
    : position;
}
