// A Parquet file's flat columns as numbers, or as codes into their labels.
import type { ColumnData, FileMetaData, SchemaElement } from "hyparquet";
import { messageOf, UserError } from "../../../core/base/errors";
import { sum } from "../../../core/base/numbers";
import { counted } from "../../../core/base/words";
import { MAX_CELLS, tooManyCells } from "../../../core/data/panel";
import { DAY_MS } from "../../../core/data/periods/label";
import { type Decoding, MAX_FILE_BYTES } from "../../source";
import { damaged, encrypted, pastLimit } from "../faults";
import { momentsIn, pandasNotes, periodsOf } from "./pandas";

export interface Column {
  name: string;
  /** NaN is a missing cell. */
  values: Float64Array;
  labels?: string[];
}

export interface Frame {
  rows: number;
  /** pandas' index comes first. */
  columns: Column[];
  /** The names of the columns of lists and records, which are left out. */
  nested: string[];
}

/** hyparquet makes an array of objects of all that it is asked for at once. */
const CELLS_AT_ONCE = 2 ** 21;

const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (micros: bigint) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos: bigint) => Number(nanos / 1_000_000n),
  dateFromDays: (days: number) => days * DAY_MS,
};

export async function decodeParquet({ name, bytes }: Decoding): Promise<Frame> {
  const ending = String.fromCharCode(...bytes.subarray(-4));
  if (ending === "PARE") throw encrypted(name, "Parquet file");
  if (ending !== "PAR1") throw damaged(name, "Parquet file", "its end is missing");
  try {
    return await readFrame(name, bytes.buffer);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw damaged(name, "Parquet file", `it does not decode (${messageOf(error).slice(0, 80)})`);
  }
}

async function readFrame(name: string, file: ArrayBuffer): Promise<Frame> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import("hyparquet");
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children;
  const isFlat = ({ children, element }: (typeof fields)[number]): boolean =>
    children.length === 0 && element.repetition_type !== "REPEATED";
  const elements = fields.filter(isFlat).map(({ element }) => element);
  const rows = requireRoom(name, metadata, elements.length);
  const isBuiltIn = metadata.row_groups.every(({ columns }) =>
    columns.every(({ meta_data }) => /^(?:UNCOMPRESSED|SNAPPY)$/.test(meta_data?.codec ?? "")),
  );
  const compressors = isBuiltIn ? undefined : (await import("hyparquet-compressors")).compressors;
  const pandas = pandasNotes(metadata);
  const collectors = new Map(
    elements.map((element) => {
      const own = pandas.columns.get(element.name);
      const label = isMoment(element) ? momentsIn(own?.zone) : periodsOf(own?.type);
      return [element.name, new Collector(element.name, rows, label)];
    }),
  );
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const step = Math.ceil(CELLS_AT_ONCE / (rowEnd - rowStart));
    for (let from = 0; from < elements.length && rowEnd > rowStart; from += step) {
      const columns = elements.slice(from, from + step).map((element) => element.name);
      const chunks: ColumnData[] = [];
      const onChunk = (chunk: ColumnData): number => chunks.push(chunk);
      await parquetRead({
        file,
        metadata,
        columns,
        rowStart,
        rowEnd,
        compressors,
        parsers: PARSERS,
        onChunk,
      });
      for (const chunk of chunks) collectors.get(chunk.columnName)?.add(chunk);
    }
    rowStart = rowEnd;
  }
  if ([...collectors.values()].some(({ count }) => count !== rows))
    throw damaged(name, "Parquet file", "its columns differ in length");
  const rank = ({ name }: Column): number =>
    pandas.index.includes(name) ? pandas.index.indexOf(name) : pandas.index.length;
  return {
    rows,
    columns: [...collectors.values()].map(({ column }) => column).sort((a, b) => rank(a) - rank(b)),
    nested: fields.filter((field) => !isFlat(field)).map(({ element }) => element.name),
  };
}

function requireRoom(
  name: string,
  { row_groups: groups, num_rows }: FileMetaData,
  width: number,
): number {
  const rows = sum(groups.map((group) => Number(group.num_rows)));
  if (rows !== Number(num_rows)) throw damaged(name, "Parquet file", "its counts of rows disagree");
  if (rows * Math.max(1, width - 1) > MAX_CELLS)
    throw tooManyCells(name, `a table of ${counted(rows, "row")} by ${counted(width, "column")}`);
  const sizes = groups.flatMap(({ columns }) =>
    columns.map(({ meta_data }) => Number(meta_data?.total_uncompressed_size)),
  );
  if (sum(sizes) > MAX_FILE_BYTES) throw pastLimit(name, "it unpacks", "1 GiB");
  return rows;
}

const isMoment = ({ type, converted_type, logical_type }: SchemaElement): boolean =>
  type === "INT96" || /^(?:DATE|TIMESTAMP)/.test(converted_type ?? logical_type?.type ?? "");

class Collector {
  readonly column: Column;
  count = 0;
  private readonly codes = new Map<unknown, number>();

  constructor(
    name: string,
    rows: number,
    /** For a column whose numbers stand for periods. */
    private readonly label: ((count: number) => string) | undefined,
  ) {
    this.column = { name, values: new Float64Array(rows) };
  }

  add({ columnData: cells, rowStart }: ColumnData): void {
    const { values } = this.column;
    for (let i = 0; i < cells.length; i++) {
      const cell: unknown = typeof cells[i] === "bigint" ? Number(cells[i]) : cells[i];
      if (cell === null || cell === undefined) values[rowStart + i] = NaN;
      else
        values[rowStart + i] = typeof cell === "number" && !this.label ? cell : this.codeOf(cell);
    }
    this.count += cells.length;
  }

  private codeOf(cell: unknown): number {
    const key = typeof cell === "object" ? "(binary)" : cell;
    const known = this.codes.get(key);
    if (known !== undefined) return known;
    this.column.labels ??= [];
    const text = typeof key === "number" && this.label ? this.label(key) : String(key).trim();
    const code = this.column.labels.push(text) - 1;
    if (this.codes.size < 2 ** 20) this.codes.set(key, code);
    return code;
  }
}
