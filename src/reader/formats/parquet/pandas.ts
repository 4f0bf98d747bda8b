// What pandas notes in a Parquet file: its index, its time zones and its periods.
import type { FileMetaData } from "hyparquet";
import { momentLabel, parseStamp } from "../../../core/data/periods/label";
import type { Labeller } from "../../../core/data/periods/serial";
import { tupleParts } from "../tuples";

/** An index that only counts is not stored as a column. */
export interface RangeIndex {
  name: string | null;
  start: number;
  step: number;
}

interface PandasColumn {
  field_name: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

interface PandasNotes {
  index: (string | RangeIndex)[];
  /** Unless it only numbers the rows. */
  range?: RangeIndex;
  columns: Map<string, PandasColumn>;
}

/** It has a name, or it counts years. */
const isTelling = (index: string | RangeIndex): index is RangeIndex =>
  typeof index === "object" &&
  [index.start, index.step].every(Number.isInteger) &&
  (!!index.name || parseStamp(String(index.start))?.months === 12);

/** Notes that cannot be read are no fault of the table. */
export function pandasNotes({ key_value_metadata: notes = [] }: FileMetaData): PandasNotes {
  try {
    const {
      index_columns: index,
      columns,
    }: { index_columns: PandasNotes["index"]; columns: PandasColumn[] } = JSON.parse(
      notes.find(({ key }) => key === "pandas")?.value ?? "",
    );
    const byName = new Map(columns.map((one) => [one.field_name, one]));
    return { index, range: index.find(isTelling), columns: byName };
  } catch {
    return { index: [], columns: new Map() };
  }
}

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
