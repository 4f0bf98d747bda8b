import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { quoted } from "../../base/words";
import type { Resolved } from "../options/types";
import type { Periods, Timeline } from "../time";
import { frequencyOf, PERIODS } from "./frequency";
import { endOf, inOrder, isReal, isYear, parseCounter, parseStamp, startOf } from "./label";
import { UNITS } from "./units";

type Bounds = Pick<Resolved, "from" | "to" | "dateOrder">;
type Order = Pick<Resolved, "dateOrder">;
type Side = "from" | "to";

const FIRST = remedy("from", "The first period");
const LAST = remedy("to", "The last period");
const OMIT = remedy("omit", "Periods to leave out");

const extentOf = (labels: readonly string[]): string =>
  `this panel, which runs from ${quoted(labels[0])} to ${quoted(labels[labels.length - 1])}`;

/**
 * Where a typed period starts, or ends: after `cut` periods, and at `edge` among the panel's positions or
 * else its rows. Both are NaN if it is no period. Null is an open end.
 */
type Placer = (text: string | null, side: Side) => { cut: number; edge: number };

function placerOf({ periods, timeline }: Periods, order: Order): Placer {
  return (text, side) => {
    const isEnd = side === "to";
    if (text === null)
      return isEnd ? { cut: periods.length, edge: Infinity } : { cut: 0, edge: -Infinity };
    const exact = isEnd ? periods.lastIndexOf(text) : periods.indexOf(text);
    if (exact >= 0) return { cut: exact + +isEnd, edge: timeline?.positions[exact] ?? exact };
    const edge = timeline ? edgeOf(text, timeline, side, order) : NaN;
    const before = timeline?.positions.filter((position) => position < edge) ?? [];
    return { cut: Number.isNaN(edge) ? NaN : before.length, edge };
  };
}

function areReversed(from: string, to: string, place: Placer): boolean {
  const { edge } = place(from, "from");
  return edge > place(to, "from").edge && edge >= place(to, "to").edge;
}

/** The periods from `from` to `to`, as [first, past the last]. "1990" covers all of that year. */
export function periodRange(
  periods: readonly string[],
  timeline: Timeline | null,
  options: Bounds,
): [number, number] {
  const { from, to } = options;
  const place = placerOf({ periods, timeline }, options);
  const cutAt = (text: string | null, side: Side): number => {
    const { cut } = place(text, side);
    if (text === null || cut >= 0) return cut;
    throw new OptionError(
      say`${side === "from" ? FIRST : LAST} ${quoted(text)} is not a period of ${extentOf(periods)}. Write it like these.`,
    );
  };
  const [first, last] = [cutAt(from, "from"), cutAt(to, "to")];
  if (from === null || to === null || !areReversed(from, to, place)) return [first, last];
  throw new OptionError(
    say`${FIRST} ${quoted(from)} comes after ${remedy("to", "the last,")} ${quoted(to)}, so the dates are the wrong way round. Swap them.`,
  );
}

/** How many periods lie before a typed one starts, or up to its end. NaN if it is no period. */
export const periodsUpTo = (text: string, side: Side, data: Periods, options: Order): number =>
  placerOf(data, options)(text, side).cut;

/** One entry of `omit`, as [first, past the last]. At a lower frequency, a period goes if any of it is to. */
export function omittedRange(
  entry: string,
  periods: readonly string[],
  timeline: Timeline | null,
  options: Pick<Resolved, "dateOrder" | "every">,
): [number, number] {
  const place = placerOf({ periods, timeline }, options);
  const [from, to = from] = periods.includes(entry) ? [entry] : endsOf(entry, timeline, place);
  if (from && to && areReversed(from, to, place))
    throw new OptionError(
      say`${OMIT}: in ${quoted(entry)} the dates are the wrong way round. Write ${quoted(`${to}..${from}`)}.`,
    );
  const [start, end] = [place(from || null, "from"), place(to || null, "to")];
  const index = options.every && timeline?.kind === "dates" && PERIODS[UNITS[options.every]].index;
  const isInside = index && index(timeline.positions[start.cut - 1]) === index(start.edge);
  const first = start.cut - +!!isInside;
  if (first < end.cut) return [first, end.cut];
  throw new OptionError(
    say`${OMIT}: ${quoted(entry)} holds no period of ${extentOf(periods)}. Write one period like these, or two as FROM..TO.`,
  );
}

/** A range has ".." between its ends, or a dash or "to" where no one period could be written so. */
function endsOf(entry: string, timeline: Timeline | null, place: Placer): string[] {
  if (entry.includes("..")) return entry.split("..").map((end) => end.trim());
  const [, year, short] = /^(\d{4})\s*[-–—]\s*(\d\d)$/.exec(entry) ?? [];
  if (year) {
    const last = `${year.slice(0, 2)}${short}`;
    const hasMonths = timeline?.kind === "dates" && frequencyOf(timeline) !== "annual";
    const isMonth = +short >= 1 && +short <= 12;
    if (!isMonth) return [year, last > year ? last : `${+last + 100 * +(+year - +last > 50)}`];
    if (hasMonths) return [entry];
    throw new OptionError(
      say`${OMIT}: ${quoted(entry)} could be a month or a range of years. Write years in full, as FROM..TO.`,
    );
  }
  const splits = [...entry.matchAll(/[-–—]| to /g)]
    .map(({ index, 0: mark }) => [entry.slice(0, index), entry.slice(index + mark.length)])
    .map((ends) => ends.map((end) => end.trim()))
    .filter((ends) => ends.every((end) => end && place(end, "from").cut >= 0));
  return splits.length === 1 ? splits[0] : [entry];
}

function edgeOf(text: string, { kind, positions }: Timeline, side: Side, order: Order): number {
  // Two years are a range, of which a parser of labels would read one.
  if (/(?<![\d.,])\d{4}[^\d.,]+(?:1[6-9]|2[01])\d\d$/.test(text)) return NaN;
  if (kind === "numbers") {
    const value = parseCounter(text);
    // A year among periods that are no years would keep all of them or none, without a word.
    const [first, last] = [positions[0], positions[positions.length - 1]];
    if (parseStamp(text) && !isYear(first) && (value < first || value > last)) return NaN;
    return side === "from" ? value : value + 1e-12 * Math.max(1, Math.abs(value));
  }
  const written = parseStamp(text);
  const orders = [order.dateOrder ?? "month-first", "month-first", "day-first"] as const;
  const stamp = written && orders.map((one) => inOrder(written, one)).find(isReal);
  if (!stamp || stamp.year < 100) return NaN;
  return side === "from" ? startOf(stamp) : endOf(stamp);
}
