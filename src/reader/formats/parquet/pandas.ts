// What pandas notes in a Parquet file: its index, its time zones and its periods.
import type { FileMetaData } from "hyparquet";
import { DAY_MS, parseStamp } from "../../../core/data/periods/label";
import { momentLabel, partLabel } from "../../../core/data/periods/serial";
import { tupleParts } from "../tuples";

/** An index that only counts is not stored as a column. */
export interface RangeIndex {
  name: string | null;
  start: number;
  step: number;
}

interface Written {
  index_columns: (string | RangeIndex)[];
  columns: { field_name: string; numpy_type?: string; metadata?: { timezone?: string } | null }[];
}

export interface PandasNotes {
  index: unknown[];
  /** Unless it only numbers the rows. */
  range?: RangeIndex;
  columns: Map<string, { type?: string; zone?: string }>;
}

/** It has a name, or it counts years. */
const isTelling = (index: string | RangeIndex): index is RangeIndex =>
  typeof index === "object" &&
  [index.start, index.step].every(Number.isInteger) &&
  (!!index.name || parseStamp(String(index.start))?.months === 12);

/** Notes that cannot be read are no fault of the table. */
export function pandasNotes({ key_value_metadata: notes = [] }: FileMetaData): PandasNotes {
  try {
    const written: Written = JSON.parse(notes.find(({ key }) => key === "pandas")?.value ?? "");
    return {
      index: [...written.index_columns],
      range: written.index_columns.find(isTelling),
      columns: new Map(
        written.columns.map((one) => [
          one.field_name,
          { type: one.numpy_type, zone: one.metadata?.timezone },
        ]),
      ),
    };
  } catch {
    return { index: [], columns: new Map() };
  }
}

export type Labeller = (count: number) => string;

/** Moments are stored in UTC, where midnight in Tokyo is the day before. */
export function momentsIn(zone: string | undefined): Labeller {
  const offsetAt = zone ? offsetsOf(zone) : () => "";
  return (moment) => {
    const [offset = "", sign, hours = 0, minutes = 0] =
      /([+-])(\d\d):(\d\d)/.exec(offsetAt(moment)) ?? [];
    const local = momentLabel(moment + (sign === "-" ? -1 : 1) * (60 * +hours + +minutes) * 60_000);
    return local.includes(":") ? local + offset : local;
  };
}

function offsetsOf(timeZone: string): Labeller {
  if (/^[+-]/.test(timeZone)) return () => timeZone;
  try {
    const { format } = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    return (moment) => (Math.abs(moment) < 1e15 ? format(moment) : "");
  } catch {
    return () => "";
  }
}

const CLOCK_UNITS: Record<string, number> = {
  D: DAY_MS,
  h: 3_600_000,
  H: 3_600_000,
  min: 60_000,
  T: 60_000,
  s: 1000,
  S: 1000,
  ms: 1,
  L: 1,
};
const PARTS_OF_YEAR: Record<string, 1 | 4 | 12> = { M: 12, Q: 4, A: 1, Y: 1 };
const WEEKDAYS = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];

/**
 * A column of pandas' periods counts them from the start of 1970, which was a Thursday. A week is named
 * for the day that ends it, and is labelled here by its first.
 */
export function periodsOf(type: string | undefined): Labeller | undefined {
  const [, unit = "", anchor = "SUN"] =
    /^period\[\d*([A-Za-z]{1,3})(?:-([A-Z]{3}))?\]$/.exec(type ?? "") ?? [];
  const day = (count: number): string => momentLabel(count * DAY_MS);
  if (unit === "W") return (count) => day(7 * count - 10 + WEEKDAYS.indexOf(anchor));
  if (unit === "B") return (count) => day(count + 2 * Math.floor((count + 3) / 5));
  if (unit in CLOCK_UNITS) return (count) => momentLabel(count * CLOCK_UNITS[unit]);
  const perYear = PARTS_OF_YEAR[unit];
  return perYear && ((count) => partLabel(1970 * perYear + count, perYear));
}

/**
 * The rows of a header. pandas names a column under several levels "('Close', 'AAPL')", and an index
 * without a name "__index_level_0__".
 */
export function headerRows(stored: string[]): string[][] {
  const names = stored.map((name) => (/^__index_level_\d+__$/.test(name) ? "" : name.trim()));
  const tuples = names.map(tupleParts);
  if (tuples.filter(Boolean).length < names.length / 2) return [names];
  const levels = tuples.map((parts, j) => parts?.filter(Boolean) ?? [names[j]]);
  return [
    levels.map((parts) => parts.slice(0, -1).join(" ")),
    levels.map((parts) => parts.at(-1) ?? ""),
  ];
}
