// Puts the periods oldest first, and asks where their labels leave that in doubt.

import type { Place, Question } from "../../core/base/errors";
import { remedy, say, type Wording } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { capitalised, listed, plural, quoted } from "../../core/base/words";
import { FREQUENCIES } from "../../core/data/options/table";
import type { Frequency } from "../../core/data/options/types";
import { frequenciesOf } from "../../core/data/periods/frequency";
import { parseCounter, parseStamp, type Stamp } from "../../core/data/periods/label";
import { type ParsedPeriods, parsePeriods } from "../../core/data/periods/parse";
import { mayBeDate } from "../../core/data/periods/sequence";
import { breaksIn, isRegular, outOfPlace, ranking } from "../../core/data/periods/timeline";
import type { Log } from "../log";
import { inSlices } from "../source";
import type { Keys } from "./keys";
import type { Order, Reading } from "./layout";
import { firstTurn, type OwnOrder } from "./own-order";

export interface Periods {
  labels: string[];
  placeOf(index: number): Place;
  /** Whether they stand in the file's own order, so that sorting them overrules it. */
  areRun?: boolean;
  /** In a long table, what each series' rows say of that order. */
  own?: OwnOrder;
}

export const periodsIn = ({ labels, codes, columns }: Keys, { grid }: Reading): Periods => ({
  labels,
  placeOf: (index) => grid.placeOf(codes.indexOf(index), columns[0]),
});

const choice = (value: string): Question["choices"][number] => ({
  value,
  label: capitalised(value.replace("-", " ")),
});

const AS_FILED = ["oldest-first", "newest-first"].map(choice);

export async function orderPeriods(periods: Periods, reading: Reading): Promise<Order> {
  const { labels: written, placeOf, areRun, own } = periods;
  const { grid, options, log } = reading;
  const stamps: (Stamp | null)[] = [];
  await inSlices(parseStamp(written[0] ?? "") ? written.length : 0, 100, grid.pause, (from, to) => {
    for (let i = from; i < to; i++) stamps.push(parseStamp(written[i]));
  });
  await grid.pause();
  const asWritten = options.periodOrder === "sorted";
  const parsed = parsePeriods(written, options.dateOrder, { stamps, asWritten });
  if (typeof parsed === "number") return unplaced(periods, parsed, reading);
  const { labels, timeline, rivals, dateOrder } = parsed;
  if (rivals && !options.dateOrder) {
    const example =
      written.find((_, i) => stamps[i]?.written && stamps[i].day !== stamps[i].month) ?? written[0];
    const prompt = `Dates such as ${quoted(example)} could be read in ${rivals.length} ways, which put the periods in different orders.`;
    throw log.choose({ option: "dateOrder", prompt, choices: rivals.toSorted().map(choice) });
  }
  await grid.pause();
  const leftOut = otherFrequencies(parsed, reading);
  const kept = range(labels.length).filter((i) => !leftOut.has(i));
  const positions = kept.map((i) => timeline.positions[i]);
  // The answer to that question says how to sort, but not that a lone date is no slip.
  const isSettled = asWritten || (rivals && breaksIn(positions).length > 1);
  const findTurn = (): number[] | undefined => {
    const run = { ...timeline, positions };
    const all = timeline.positions.map((position, i) => (leftOut.has(i) ? NaN : position));
    if (own) return isRegular(run) ? undefined : firstTurn(own, all);
    const n = areRun ? outOfPlace(run) : -1;
    return n < 0 ? undefined : [kept[n - 1], kept[n]];
  };
  const turn = isSettled ? undefined : findTurn();
  if (turn && areRun && options.periodOrder) return fileOrder(written, reading, kept);
  if (turn) {
    const [before, after, row] = turn;
    const place = own ? { ...placeOf(after), line: grid.lineOf(row) } : placeOf(after);
    throw askOrder([written[before], written[after]], place, log, areRun);
  }
  for (const note of parsed.notes) log.note(note);
  const slots = new Int32Array(labels.length).fill(-1);
  const sorted: number[] = [];
  for (const n of ranking(positions)) {
    if (positions[n] !== positions[sorted[sorted.length - 1]]) sorted.push(n);
    slots[kept[n]] = sorted.length - 1;
  }
  if (kept.some((i, n) => slots[i] < slots[kept[n - 1]]))
    log.note("The periods were put in order, oldest first.");
  return {
    periods: sorted.map((n) => labels[kept[n]]),
    slots,
    timeline: { ...timeline, positions: sorted.map((n) => positions[n]) },
    dateOrder,
  };
}

/** `isKept` offers the file's own order too, where it has a single one. */
export function askOrder([before, after]: string[], place: Place, log: Log, isKept = false): Error {
  const prompt = `The period ${quoted(after)} (${log.place(place)}) follows ${quoted(before)}, so one may be mistyped or misread. Unless you mend it, the periods can be sorted as written${isKept ? ", or keep the file's order" : ""}.`;
  const choices = [choice("sorted"), ...(isKept ? AS_FILED : [])];
  return log.choose({ option: "periodOrder", prompt, choices });
}

/** The periods as the file has them, or the other way round if the user says so. */
export function fileOrder(labels: string[], reading: Reading, kept = range(labels.length)): Order {
  const { options, log } = reading;
  const isReversed = options.periodOrder === "newest-first";
  const order = isReversed ? kept.toReversed() : kept;
  const slots = new Int32Array(labels.length).fill(-1);
  for (const [slot, i] of order.entries()) slots[i] = slot;
  log.note(`The periods ${isReversed ? "are in the reverse of" : "keep"} the file's order.`);
  return { periods: order.map((i) => labels[i]), slots, timeline: null };
}

/** `bad` is a label that could not be placed in time: one among dates, or the first of words. */
function unplaced(periods: Periods, bad: number, reading: Reading): Order {
  const { labels, placeOf, areRun, own } = periods;
  const { options, log } = reading;
  const cause = `${quoted(labels[bad])} could not be read as a date`;
  const refusal = (rest: Wording): Error =>
    log.errorAt(placeOf(bad), say`the period ${cause}${rest}.`);
  if (options.frequency)
    throw refusal(
      say`, so its frequency is unknown. Fix it, or leave out ${remedy("frequency", "the frequency to keep")}`,
    );
  if (options.periodOrder && options.periodOrder !== "sorted") return fileOrder(labels, reading);
  if (options.dateOrder && parseStamp(labels[bad]))
    throw refusal(
      say` that is ${options.dateOrder}. Fix it, or change ${remedy("dateOrder", "the order of its parts")}`,
    );
  const first = labels.slice(0, 200);
  const periodic = first.filter((label) => mayBeDate(label) || parseCounter(label) >= 0);
  if (2 * periodic.length > first.length) {
    const asFiled = say`; or take the labels as they stand, with ${remedy("periodOrder", "the order of the periods")} oldest-first or newest-first`;
    throw refusal(
      say` like the others. Fix it, or delete the row or column if it is a total or a note${areRun && !own ? asFiled : ""}`,
    );
  }
  // V1, V2, V3 are in order, whatever they count.
  const numbers = labels.map((label) => Number(/^\D*(\d+)\D*$/.exec(label)?.[1]));
  if (numbers.every((n, i) => i === 0 || n > numbers[i - 1])) {
    log.warn(
      "unordered-periods",
      `The period ${cause}. Differences and dynamic estimates need the oldest first.`,
    );
    return fileOrder(labels, reading);
  }
  const prompt = `The periods run from ${quoted(labels[0])} to ${quoted(labels[labels.length - 1])}, which are no dates, so their order is not known.`;
  const layout = say` If those name the series, change ${remedy("layout", "the layout")}.`;
  throw log.choose({ option: "periodOrder", prompt, choices: AS_FILED }, layout);
}

/** The indices of the labels that the chosen frequency leaves out. A file that mixes frequencies needs it. */
function otherFrequencies(parsed: ParsedPeriods, { options, log }: Reading): Set<number> {
  const { labels, stamps, timeline } = parsed;
  const wanted = options.frequency;
  if (!wanted && stamps.every((stamp) => stamp?.months === stamps[0]?.months)) return new Set();
  const own = timeline.kind === "dates" ? frequenciesOf(stamps, timeline.positions) : [];
  const found = FREQUENCIES.filter((frequency) => own.includes(frequency));
  const described = (frequency: Frequency): string => {
    const count = own.filter((other) => other === frequency).length;
    return `${plural(count, `${frequency} period`)} (such as ${quoted(labels[own.indexOf(frequency)])})`;
  };
  const all = listed(found.map(described));
  if (wanted && !found.includes(wanted)) {
    throw log.error(
      say`no period is ${wanted}${all && `; the file has ${all}`}. Change ${remedy("frequency", "the frequency to keep")}, or leave it out.`,
    );
  }
  if (found.length < 2) return new Set();
  if (!wanted) {
    const choices = found.map((value) => ({ value, label: `Keep the ${value} periods` }));
    const prompt = `The file mixes frequencies: it has ${all}.`;
    throw log.choose({ option: "frequency", prompt, choices });
  }
  const others = found.filter((frequency) => frequency !== wanted);
  log.warn("other-frequencies", `Left out ${listed(others.map(described))}.`);
  return new Set(own.flatMap((frequency, i) => (frequency && frequency !== wanted ? [i] : [])));
}
