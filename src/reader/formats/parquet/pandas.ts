// What pandas notes in a Parquet file: its index, its time zones and its periods.
import type { FileMetaData } from "hyparquet";
import { DAY_MS } from "../../../core/data/periods/label";
import { momentLabel, partLabel } from "../../../core/data/periods/serial";

interface Written {
  index_columns: unknown[];
  columns: { field_name: string; numpy_type?: string; metadata?: { timezone?: string } | null }[];
}

export interface PandasNotes {
  index: unknown[];
  columns: Map<string, { type?: string; zone?: string }>;
}

/** Notes that cannot be read are no fault of the table. */
export function pandasNotes({ key_value_metadata: notes = [] }: FileMetaData): PandasNotes {
  try {
    const written: Written = JSON.parse(notes.find(({ key }) => key === "pandas")?.value ?? "");
    return {
      index: [...written.index_columns],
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

type Labeller = (count: number) => string;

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

/** A column of pandas' periods counts them from the start of 1970. */
export function periodsOf(type: string | undefined): Labeller | undefined {
  const unit = /^period\[([DMQAY])(?:-[A-Z]{3})?\]$/.exec(type ?? "")?.[1];
  if (!unit) return undefined;
  if (unit === "D") return (count) => momentLabel(count * DAY_MS);
  const perYear = unit === "M" ? 12 : unit === "Q" ? 4 : 1;
  return (count) => partLabel(1970 * perYear + count, perYear);
}

/**
 * The rows of a header. pandas names a column under two levels "('Close', 'AAPL')", and an index
 * without a name "__index_level_0__".
 */
export function headerRows(stored: string[]): string[][] {
  const names = stored.map((name) => (/^__index_level_\d+__$/.test(name) ? "" : name.trim()));
  const pairs = names.map((name) => /^\('([^']*)', '([^']*)'\)$/.exec(name));
  if (pairs.filter(Boolean).length < names.length / 2) return [names];
  return [
    pairs.map((pair) => (pair?.[2] ? pair[1] : "")),
    pairs.map((pair, j) => (pair ? pair[2] || pair[1] : names[j])),
  ];
}
