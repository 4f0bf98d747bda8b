// The one parser of periods: it places a run of labels in time, and takes their order as evidence.
import { range } from "../../base/numbers";
import { plural, quoted } from "../../base/words";
import type { DateOrder } from "../options/types";
import type { Timeline } from "../time";
import { isReal, momentLabel, parseCounter, type Stamp } from "./label";
import { bestOf, type DateReading, loneFault, readingsOf, repairsOf, weighed } from "./readings";
import { readSequence } from "./sequence";
import { isMonotone, isRegular } from "./timeline";

export interface ParsedPeriods {
  timeline: Timeline;
  /** Without marks and slips, and written anew where they would mislead. */
  labels: string[];
  /** Empty unless the periods are dates. */
  stamps: Stamp[];
  /** Set where labels look like 01/02/24. */
  dateOrder?: DateOrder;
  /** The orders that fit, if nothing decides among them and they sort the periods differently. */
  rivals?: DateOrder[];
  /** All that was not read as it is written. */
  notes: string[];
}

interface Given {
  dateOrder?: DateOrder | null;
  /** The labels' own stamps, if the caller has parsed them already. */
  stamps?: readonly (Stamp | null)[];
  /** Whether to leave the dates as they are, however they then fall. */
  asWritten?: boolean;
}

/** Places every label in time; or gives the index of one that cannot be placed. */
export function parsePeriods(
  written: readonly string[],
  dateOrder?: DateOrder | null,
  given: Given = {},
): ParsedPeriods | number {
  const parsed = place(written, { ...given, dateOrder });
  if (typeof parsed !== "number") return parsed;
  // One slip is mended if that gives the very period that is lacking: 2014;2 between 2014:1 and 2014:3.
  const [slip, model = ""] = [written[parsed], written[parsed ? parsed - 1 : 1]];
  const digits = slip.match(/\d+/g) ?? [];
  if (Math.abs(slip.length - model.length) > 1 || digits.length === 0) return parsed;
  const label = model.replace(/\d+/g, () => digits.shift() ?? "");
  const mended = digits.length ? parsed : place(written.with(parsed, label), { dateOrder });
  if (typeof mended === "number") return parsed;
  const { timeline, stamps } = mended;
  const isAlike = stamps.every(({ months }) => months === stamps[0].months);
  if (!isAlike || !isMonotone(timeline.positions) || !isRegular(timeline)) return parsed;
  mended.notes.push(
    `The period ${quoted(slip)} was read as ${quoted(label)}, which is lacking there.`,
  );
  return mended;
}

function place(written: readonly string[], given: Given): ParsedPeriods | number {
  const { stamps, labels, notes } = readSequence(written, given.stamps);
  const marked = written.filter((label, i) => label !== labels[i] && label.trim() !== labels[i]);
  const unmarked = marked.length
    ? [`Marks were taken off ${plural(marked.length, "period")}, such as ${quoted(marked[0])}.`]
    : [];
  const dates = stamps.filter((stamp) => stamp !== null);
  if (dates.length === labels.length)
    return placeDates(labels, dates, [...unmarked, ...notes], given);
  const positions = labels.map(parseCounter);
  const bad = positions.findIndex(Number.isNaN);
  // Plain years are their own counts. Finer dates with one slip may not keep their order as numbers.
  const isSlip =
    dates.length >= 0.8 * labels.length && dates[0]?.months !== 12 && !isMonotone(positions);
  if (bad < 0 && !isSlip)
    return { timeline: { kind: "numbers", positions }, labels, stamps: [], notes: unmarked };
  return 2 * dates.length > labels.length ? stamps.indexOf(null) : bad;
}

function placeDates(
  labels: string[],
  stamps: Stamp[],
  notes: string[],
  { dateOrder, asWritten }: Given,
): ParsedPeriods | number {
  const readings = readingsOf(stamps);
  // Beside a month's name the day comes first or last, so a reading without an order answers to both.
  const isWanted = (one: DateReading): boolean =>
    !dateOrder ||
    readings.length === 1 ||
    (one.dateOrder ? one.dateOrder === dateOrder : dateOrder !== "year-first");
  const wanted = readings.filter(isWanted);
  const real = readings.filter((one) => one.stamps.every(isReal)).map((one) => weighed(one));
  if (!real.some(isWanted)) {
    const faults = wanted.map((one) => range(labels.length).filter((i) => !isReal(one.stamps[i])));
    return faults.sort((a, b) => a.length - b.length)[0]?.[0] ?? 0;
  }
  const sound = real.filter((one) => one.isRegular && one.breaks === 0);
  const all = sound.some(isWanted)
    ? sound
    : [...real, ...(asWritten ? [] : real.flatMap(repairsOf))];
  const { best, isOpen } = bestOf(all.filter(isWanted));
  const [slip] = best.isRegular || asWritten ? [] : wanted.flatMap((one) => loneFault(one) ?? []);
  if (slip !== undefined) return slip;
  const { timeline, guessedYear, repair, dateOrder: order } = best;
  const isRespelled = repair === "swapped" || order === "year-first";
  const spelled = isRespelled ? timeline.positions.map(momentLabel) : labels;
  const example = (i: number): string =>
    `${quoted(labels[i])} is ${momentLabel(timeline.positions[i])}`;
  const plain = real.find((one) => one.dateOrder === order) ?? best;
  const moved = range(repair ? labels.length : 0).filter(
    (i) => timeline.positions[i] !== plain.timeline.positions[i],
  );
  if (order === "year-first") notes.push(`The dates were read year first: ${example(0)}.`);
  if (guessedYear) notes.push(`Years have two digits; the earliest was taken as ${guessedYear}.`);
  if (repair === "swapped")
    notes.push(
      `Day and month were swapped back in ${plural(moved.length, "date")}, which a spreadsheet seems to have misread: ${example(moved[0])}.`,
    );
  if (repair === "fiscal")
    notes.push(`The years do not open with January, so ${example(moved[0])}.`);
  const isDisputed = dateOrder ? bestOf(all).isOpen : isOpen;
  const rivals = isDisputed ? real.map((one) => one.dateOrder ?? "day-first") : undefined;
  return { timeline, labels: spelled, stamps: best.stamps, dateOrder: order, rivals, notes };
}

/** Where each label lies in time, of those that are periods; NaN for the others. */
export function positionsOf(labels: readonly string[]): number[] {
  const { stamps } = readSequence(labels);
  const all = range(labels.length);
  const dates = all.filter((i) => stamps[i]);
  const counters = all.filter((i) => !Number.isNaN(parseCounter(labels[i])));
  const kept = 0.8 * counters.length > dates.length ? counters : dates;
  const parsed = kept.length ? parsePeriods(kept.map((i) => labels[i])) : 0;
  const positions = labels.map(() => NaN);
  if (typeof parsed === "object")
    for (const [n, i] of kept.entries()) positions[i] = parsed.timeline.positions[n];
  return positions;
}
