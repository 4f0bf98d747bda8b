// The ways in which one run of dates can be meant. The best leaves them even and in order.

import { range } from "../../base/numbers";
import type { DateOrder } from "../options/types";
import type { Timeline } from "../time";
import { inOrder, isReal, type Stamp, startOf } from "./label";
import { breaksIn, isMostlyEven, isRegular, ranking, unevenness } from "./timeline";

export interface DateReading {
  stamps: Stamp[];
  /** Set where labels look like 01/02/24. */
  dateOrder?: DateOrder;
  /** The earliest year, where years have two digits. */
  guessedYear?: number;
}

/** The usual order first. Some may hold days that do not exist. */
export function readingsOf(stamps: Stamp[]): DateReading[] {
  const written = stamps.find((stamp) => stamp.written)?.written;
  if (!written) return [withCenturies(stamps)];
  const usual: DateOrder[] = ["day-first", "month-first"];
  const orders = written.separator === "." ? usual : usual.toReversed();
  const reading = (order: DateOrder): DateReading => ({
    ...withCenturies(stamps.map((stamp) => inOrder(stamp, order))),
    dateOrder: order,
  });
  // A month's name needs no order, unless the year comes before it.
  const hasNames = stamps.every((stamp) => !stamp.written?.separator);
  return [
    ...(hasNames ? [{ ...reading("day-first"), dateOrder: undefined }] : orders.map(reading)),
    ...(written.c.length > 2 ? [] : [reading("year-first")]),
  ];
}

/** A spreadsheet that expects the other order swaps day and month wherever both could be either. */
const swappedBack = (stamps: Stamp[]): Stamp[] =>
  stamps.map((stamp) =>
    stamp.months || stamp.day > 12 ? stamp : { ...stamp, month: stamp.day, day: stamp.month },
  );

/** In a year that opens with April, January follows December under the same year's name. */
const inYearsFrom = (month: number, stamps: Stamp[]): Stamp[] =>
  stamps.map((stamp) => (stamp.month < month ? { ...stamp, year: stamp.year + 1 } : stamp));

/** Two-digit years take the centuries that make the shortest span, ending before 2050. */
function withCenturies(stamps: Stamp[]): DateReading {
  const years = [...new Set(stamps.map((stamp) => stamp.year))].filter((year) => year < 100);
  if (years.length === 0) return { stamps };
  years.sort((a, b) => a - b);
  const gapBefore = (i: number): number =>
    years[i] - (i ? years[i - 1] : years[years.length - 1] - 100);
  const first = years.reduce((best, _, i) => (gapBefore(i) > gapBefore(best) ? i : best), 0);
  const full = (year: number): number => year + (year < years[first] ? 2000 : 1900);
  const last = full(years[(first + years.length - 1) % years.length]);
  const shift = last < 1950 ? 100 : last >= 2050 ? -100 : 0;
  return {
    stamps: stamps.map((s) => (s.year < 100 ? { ...s, year: full(s.year) + shift } : s)),
    guessedYear: full(years[first]) + shift,
  };
}

interface Weighed extends DateReading {
  timeline: Timeline;
  /** How often the file's order goes against it. */
  breaks: number;
  isRegular: boolean;
  /** What was done to the dates, if they are not as written. */
  repair?: "swapped" | "fiscal";
}

export function weighed(reading: DateReading, repair?: Weighed["repair"]): Weighed {
  const timeline: Timeline = { kind: "dates", positions: reading.stamps.map(startOf) };
  const breaks = breaksIn(timeline.positions).length;
  return { ...reading, timeline, breaks, isRegular: isRegular(timeline), repair };
}

/** Fewer dates can fall into order by chance. */
const LEAST_REPAIRED = 6;

/** Only those that leave the dates better than they were. */
export function repairsOf(plain: Weighed): Weighed[] {
  const { stamps, breaks } = plain;
  if (stamps.length < LEAST_REPAIRED || (plain.isRegular && breaks === 0)) return [];
  if (stamps.every(({ months }) => months > 0))
    return range(breaks > 1 ? 11 : 0, 2)
      .map((month) => weighed({ ...plain, stamps: inYearsFrom(month, stamps) }, "fiscal"))
      .filter((one) => one.breaks === 0 && one.isRegular);
  const one = weighed({ ...plain, stamps: swappedBack(stamps) }, "swapped");
  const isEven =
    one.isRegular ||
    (breaks > 0 &&
      one.breaks <= 1 &&
      isRegularButOne(one.timeline) &&
      !isRegularButOne(plain.timeline));
  // Rows that were sorted by the false dates are in order, but the days past the 12th betray them.
  const wasSorted = one.isRegular && stamps.some(({ day }) => day > 12);
  const isEvener = isEven && !plain.isRegular && (breaks > 0 || one.breaks === 0 || wasSorted);
  const isInOrder =
    one.breaks < breaks - 1 &&
    one.breaks <= 0.05 * stamps.length &&
    isMostlyEven(one.timeline.positions);
  return plain.dateOrder !== "year-first" && (isEvener || isInOrder) ? [one] : [];
}

/** One slip should not hide how the other dates are meant. It stands at a turn, or at an end. */
function isRegularButOne({ kind, positions }: Timeline): boolean {
  const [turn = 0] = breaksIn(positions);
  const without = (i: number): Timeline => ({ kind, positions: positions.toSpliced(i, 1) });
  return (
    positions.length > 2 * LEAST_REPAIRED && [turn, turn - 1, 0, -1].map(without).some(isRegular)
  );
}

/** The best reading, and whether another is as good and puts the periods in another order. */
export function bestOf(all: Weighed[]): { best: Weighed; isOpen: boolean } {
  if (all.length === 1) return { best: all[0], isOpen: false };
  const nearly = all.filter((one) => one.isRegular || isRegularButOne(one.timeline));
  const fewest = Math.min(...all.map(({ breaks }) => breaks));
  const score = (one: Weighed): number =>
    +one.isRegular +
    2 * +nearly.includes(one) +
    +(one.breaks === fewest && fewest <= 0.1 * one.stamps.length);
  const isUnusual = (one: Weighed): number => +(!!one.repair || one.dateOrder === "year-first");
  const spread = ({ timeline }: Weighed): number => unevenness(timeline.positions);
  const [best, ...others] = all.toSorted(
    (a, b) => score(b) - score(a) || isUnusual(a) - isUnusual(b) || spread(a) - spread(b),
  );
  // Dates that were sorted as text are in order if the year is taken to come first.
  const isWeak = best.dateOrder === "year-first" && !nearly.includes(best);
  const orderOf = ({ timeline }: Weighed): string => ranking(timeline.positions).join();
  const isRival = (one: Weighed): boolean =>
    !one.repair && (isWeak || score(one) === score(best)) && orderOf(one) !== orderOf(best);
  return { best, isOpen: others.some(isRival) };
}

/** The one date that does not exist in a reading which leaves all the others even and in order. */
export function loneFault({ stamps }: DateReading): number | undefined {
  const fault = stamps.findIndex((stamp) => !isReal(stamp));
  if (fault < 0 || stamps.length <= 2 * LEAST_REPAIRED) return undefined;
  const rest = stamps.toSpliced(fault, 1);
  const { breaks, timeline } = weighed({ stamps: rest });
  return rest.every(isReal) && breaks === 0 && isMostlyEven(timeline.positions) ? fault : undefined;
}
