// What pandas and Arrow note in a Parquet file: its index, time zones, periods and descriptions.
import { type Field, tableFromIPC } from "@uwdata/flechette";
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

type Written = { index_columns: PandasNotes["index"]; columns: PandasColumn[] };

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

const noted = ({ key_value_metadata: notes }: FileMetaData, key: string): string =>
  notes?.find((note) => note.key === key)?.value ?? "";

/** Notes that cannot be read are no fault of the table. */
export function pandasNotes(metadata: FileMetaData): PandasNotes {
  try {
    const notes = JSON.parse(noted(metadata, "pandas")) as Written;
    const columns = new Map(notes.columns.map((one) => [one.field_name, one]));
    return { index: notes.index_columns, range: notes.index_columns.find(isTelling), columns };
  } catch {
    return { index: [], columns: new Map() };
  }
}

const DESCRIPTION = /^(?:description|label|comment)$/i;
const MOST_TEXT = 1000;

/** By name, from Arrow's own schema in base 64, which may be unreadable too. */
export function arrowFields(metadata: FileMetaData): Map<string, ReturnType<typeof fieldOf>> {
  try {
    const bytes = new Uint8Array(Buffer.from(noted(metadata, "ARROW:schema"), "base64"));
    return new Map(tableFromIPC(bytes).schema.fields.map((field) => [field.name, fieldOf(field)]));
  } catch {
    return new Map();
  }
}

function fieldOf({ type, metadata }: Field): { zone?: string; description?: string } {
  const description = [...(metadata ?? [])].find(([key]) => DESCRIPTION.test(key))?.[1];
  const zone = ("timezone" in type && type.timezone) || undefined;
  return { zone, description: description?.slice(0, MOST_TEXT) };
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
