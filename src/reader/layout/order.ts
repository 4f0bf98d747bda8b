import { range } from "../../core/numbers";
import type { Timeline } from "../../core/panel";
import { parseStamp, type Stamp } from "../../core/periods/label";
import { type ParsedPeriods, parsePeriods, ranking } from "../../core/periods/timeline";
import { quoted } from "../../core/words";
import { inSlices } from "../source";
import type { Reading } from "./roles";

export interface Order {
  /** Oldest first. Two spellings of one period are one entry. */
  periods: string[];
  /** The index in `periods` of each label given. */
  slots: Int32Array;
  timeline: Timeline | null;
  dateOrder: ParsedPeriods["dateOrder"];
}

export function fileOrder(labels: string[], timeline: Timeline | null): Order {
  return {
    periods: labels,
    slots: Int32Array.from(range(labels.length)),
    timeline,
    dateOrder: undefined,
  };
}

/** Puts period labels oldest first, or keeps the file's order and says so. */
export async function orderPeriods(
  labels: string[],
  { options, log, pause }: Reading,
): Promise<Order> {
  const stamps: (Stamp | null)[] = [];
  await inSlices(parseStamp(labels[0] ?? "") ? labels.length : 0, 100, pause, (from, to) => {
    for (let i = from; i < to; i++) stamps.push(parseStamp(labels[i]));
  });
  await pause();
  const parsed = parsePeriods(labels, options.dateOrder, stamps);
  if (typeof parsed === "number") {
    log.warn(
      "unordered-periods",
      `The period ${quoted(labels[parsed])} could not be read as a date, so the periods keep the ` +
        "file's order. Differences and dynamic estimates need the oldest first.",
    );
    return fileOrder(labels, null);
  }
  if (parsed.ambiguous) {
    const example = labels.find((_, i) => stamps[i]?.day !== stamps[i]?.month) ?? labels[0];
    throw log.ask(
      {
        option: "dateOrder",
        prompt: `Dates such as ${quoted(example)} could have the day or the month first, and the two put the periods in different orders.`,
        choices: [
          { value: "day-first", label: "Day first" },
          { value: "month-first", label: "Month first" },
        ],
      },
      "Say which with --date-order day-first or --date-order month-first.",
    );
  }
  if (parsed.guessedYear)
    log.note(`Years have two digits; the earliest was taken as ${parsed.guessedYear}.`);
  await pause();
  const { kind, positions } = parsed.timeline;
  const slots = new Int32Array(labels.length);
  const periods: string[] = [];
  const sorted: number[] = [];
  for (const i of ranking(positions)) {
    if (positions[i] !== sorted[sorted.length - 1]) {
      sorted.push(positions[i]);
      periods.push(labels[i]);
    }
    slots[i] = sorted.length - 1;
  }
  if (slots.some((slot, i) => slot < slots[i - 1]))
    log.note("The periods were put in order, oldest first.");
  return { periods, slots, timeline: { kind, positions: sorted }, dateOrder: parsed.dateOrder };
}
