import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { quoted } from "../../base/words";
import type { Resolved } from "../options/types";
import type { Periods, Timeline } from "../time";
import { frequencyOf, PERIODS } from "./frequency";
import { endOf, inOrder, isReal, isYear, parseCounter, parseStamp, startOf } from "./label";
import { UNITS } from "./units";

type Bounds = Pick<Resolved, "from" | "to" | "dateOrder">;
type Side = "from" | "to";

const FIRST = remedy("from", "The first period");
const LAST = remedy("to", "The last period");
const OMIT = remedy("omit", "Periods to leave out");

const extentOf = (labels: readonly string[]): string =>
  `this panel, which runs from ${quoted(labels[0])} to ${quoted(labels[labels.length - 1])}`;

/** Where a typed period starts, or ends, among the panel's positions or else its rows. NaN if it is no period. */
function placeOf(
  text: string,
  side: Side,
  labels: readonly string[],
  timeline: Timeline | null,
  { dateOrder }: Pick<Bounds, "dateOrder">,
): { cut: number; edge: number } {
  const exact = side === "from" ? labels.indexOf(text) : labels.lastIndexOf(text);
  if (exact >= 0)
    return { cut: exact + +(side === "to"), edge: timeline?.positions[exact] ?? exact };
  const edge = timeline ? edgeOf(text, timeline, side, dateOrder) : NaN;
  return { cut: timeline?.positions.filter((position) => position < edge).length ?? 0, edge };
}

/** The periods from `from` to `to`, as [first, past the last]. "1990" covers all of that year. */
export function periodRange(
  labels: readonly string[],
  timeline: Timeline | null,
  options: Bounds,
): [number, number] {
  const { from, to } = options;
  const [first, last] = (["from", "to"] as const).map((side) => {
    const text = options[side];
    if (text === null) return side === "from" ? 0 : labels.length;
    const { cut, edge } = placeOf(text, side, labels, timeline, options);
    if (!Number.isNaN(edge)) return cut;
    throw new OptionError(
      say`${side === "from" ? FIRST : LAST} ${quoted(text)} is not a period of ${extentOf(labels)}. Write it like these.`,
    );
  });
  if (from !== null && to !== null && areReversed(from, to, labels, timeline, options))
    throw new OptionError(
      say`${FIRST} ${quoted(from)} comes after ${remedy("to", "the last,")} ${quoted(to)}, so the dates are the wrong way round. Swap them.`,
    );
  return [first, last];
}

/** How many periods lie before a typed one starts, or up to its end. NaN if it is no period. */
export function periodsUpTo(
  text: string,
  side: Side,
  { periods, timeline }: Periods,
  options: Pick<Bounds, "dateOrder">,
): number {
  const { cut, edge } = placeOf(text, side, periods, timeline, options);
  return Number.isNaN(edge) ? NaN : cut;
}

function areReversed(
  from: string,
  to: string,
  labels: readonly string[],
  timeline: Timeline | null,
  options: Pick<Bounds, "dateOrder">,
): boolean {
  const edge = (text: string, side: Side): number =>
    placeOf(text, side, labels, timeline, options).edge;
  return edge(from, "from") > edge(to, "from") && edge(from, "from") >= edge(to, "to");
}

/** One entry of `omit`, as [first, past the last]. At a lower frequency, a period goes if any of it is to. */
export function omittedRange(
  entry: string,
  labels: readonly string[],
  timeline: Timeline | null,
  options: Pick<Resolved, "dateOrder" | "every">,
): [number, number] {
  const place = (text: string, side: Side): ReturnType<typeof placeOf> =>
    text
      ? placeOf(text, side, labels, timeline, options)
      : { cut: side === "from" ? 0 : labels.length, edge: side === "from" ? -Infinity : Infinity };
  const [from, to = from] = labels.includes(entry)
    ? [entry]
    : endsOf(entry, timeline, (text) => !Number.isNaN(place(text, "from").edge));
  if (from && to && areReversed(from, to, labels, timeline, options))
    throw new OptionError(
      say`${OMIT}: in ${quoted(entry)} the dates are the wrong way round. Write ${quoted(`${to}..${from}`)}.`,
    );
  const [start, end] = [place(from, "from"), place(to, "to")];
  const index = options.every && timeline?.kind === "dates" && PERIODS[UNITS[options.every]].index;
  const isInside = index && index(timeline.positions[start.cut - 1]) === index(start.edge);
  const first = start.cut - +!!isInside;
  if (first < end.cut && !Number.isNaN(start.edge) && !Number.isNaN(end.edge))
    return [first, end.cut];
  throw new OptionError(
    say`${OMIT}: ${quoted(entry)} holds no period of ${extentOf(labels)}. Write one period like these, or two as FROM..TO.`,
  );
}

/** A range has ".." between its ends, or a dash or "to" where no one period could be written so. */
function endsOf(
  entry: string,
  timeline: Timeline | null,
  isPeriod: (text: string) => boolean,
): string[] {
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
    .map(({ index, 0: mark }) => [
      entry.slice(0, index).trim(),
      entry.slice(index + mark.length).trim(),
    ])
    .filter((ends) => ends.every((end) => end && isPeriod(end)));
  return splits.length === 1 ? splits[0] : [entry];
}

function edgeOf(
  text: string,
  { kind, positions }: Timeline,
  side: Side,
  dateOrder: Bounds["dateOrder"],
): number {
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
  const orders = [dateOrder ?? "month-first", "month-first", "day-first"] as const;
  const stamp = written && orders.map((order) => inOrder(written, order)).find(isReal);
  if (!stamp || stamp.year < 100) return NaN;
  return side === "from" ? startOf(stamp) : endOf(stamp);
}
