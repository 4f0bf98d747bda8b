// A Parquet file's flat columns as numbers, or as codes into their labels.

import { type FileMetaData, parquetMetadata, parquetSchema, type SchemaElement } from "hyparquet";
import { InputError, messageOf, UserError } from "../../../core/base/errors";
import { sum } from "../../../core/base/numbers";
import { listed, plural } from "../../../core/base/words";
import { MAX_CELLS, tooManyCells } from "../../../core/data/panel";
import { periodsOf } from "../../../core/data/periods/pandas";
import { clockLabel, type Labeller } from "../../../core/data/periods/serial";
import { type Warning, warning } from "../../../core/data/warning";
import { type Decoding, MAX_FILE_BYTES } from "../../source";
import type { Column } from "../content";
import { damaged, encrypted, pastLimit } from "../faults";
import { arrowFields, headerRows, momentsIn, pandasNotes, type RangeIndex } from "./notes";
import { Collector, pagesOf } from "./pages";

type FrameColumn = Column & { name: string; values: Float64Array; texts?: string[] };

export interface Frame {
  rows: number;
  /** pandas' index comes first. */
  columns: FrameColumn[];
  header: string[][];
  warnings: Warning[];
}

/** Of all the columns' different texts, which the reader holds as strings. */
const MOST_TEXT_BYTES = 2 ** 29;

export async function decodeParquet({ name, bytes }: Decoding): Promise<Frame> {
  const ending = String.fromCharCode(...bytes.subarray(-4));
  if (ending === "PARE") throw encrypted(name, "Parquet file");
  if (ending !== "PAR1") throw damaged(name, "Parquet file", "its end is missing");
  try {
    return await readFrame(name, bytes.buffer);
  } catch (error) {
    if (error instanceof UserError || /allocation failed/.test(messageOf(error))) throw error;
    const cause = messageOf(error).slice(0, 80);
    if (/unsupported (?:compression|encoding)|not supported/.test(cause))
      throw new InputError(
        `${name}: this Parquet file uses a feature that cannot be read (${cause}). Save it again with the usual settings, or as CSV.`,
      );
    throw damaged(name, "Parquet file", `it does not decode (${cause})`);
  }
}

async function readFrame(name: string, file: ArrayBuffer): Promise<Frame> {
  const metadata = parquetMetadata(file);
  const root = parquetSchema(metadata);
  const isFlat = ({ children, element }: typeof root): boolean =>
    children.length === 0 && element.repetition_type !== "REPEATED" && !isOpaque(element);
  const fields = root.children.filter(isFlat);
  const rows = requireRoom(name, metadata, fields.length);
  const { compressors } = await import("hyparquet-compressors");
  const [pandas, arrow] = [pandasNotes(metadata), arrowFields(metadata)];
  const groups = metadata.row_groups.map(({ num_rows, columns }) => ({
    rows: Number(num_rows),
    chunks: new Map(columns.map(({ meta_data }) => [meta_data?.path_in_schema[0], meta_data])),
  }));

  const columns: FrameColumn[] = [];
  let textBytes = 0;
  for (const field of fields) {
    const { element } = field;
    const own = pandas.columns.get(element.name);
    const { zone = own?.metadata?.timezone, description } = arrow.get(element.name) ?? {};
    const periods = isMoment(element) ? momentsIn(zone) : periodsOf(own?.numpy_type);
    const collector = new Collector(rows, periods ?? timesOfDay(element));
    for (const group of groups) {
      const meta = group.chunks.get(element.name);
      if (!meta) throw damaged(name, "Parquet file", "its columns differ in length");
      for (const page of pagesOf(file, meta, group.rows, [root, field], compressors)) {
        textBytes += collector.add(page);
        if (textBytes > MOST_TEXT_BYTES) throw pastLimit(name, "its text is", "512 MiB");
      }
    }
    const type = periods ? "period" : element.type === "FLOAT" ? "float" : undefined;
    const { values, texts } = collector;
    columns.push({ name: element.name, type, description, values, texts });
  }
  const rank = ({ name }: FrameColumn): number =>
    pandas.index.includes(name) ? pandas.index.indexOf(name) : pandas.index.length;
  columns.sort((a, b) => rank(a) - rank(b));
  if (pandas.range) columns.unshift(counting(pandas.range, rows));
  const nested = root.children.filter((one) => !isFlat(one)).map(({ element }) => element.name);
  const setAside = `Set aside the columns of lists or records: ${listed(nested)}.`;
  const warnings = nested.length ? [warning("text-column", setAside)] : [];
  return { rows, header: headerRows(columns.map((column) => column.name)), columns, warnings };
}

const counting = ({ name, start, step }: RangeIndex, rows: number): FrameColumn => ({
  name: String(name ?? ""),
  values: new Float64Array(rows).map((_, row) => start + row * step),
});

function requireRoom(name: string, metadata: FileMetaData, width: number): number {
  const { row_groups: groups, num_rows } = metadata;
  const rows = sum(groups.map((group) => Number(group.num_rows)));
  if (rows !== Number(num_rows)) throw damaged(name, "Parquet file", "its counts of rows disagree");
  if (rows * Math.max(1, width - 1) > MAX_CELLS)
    throw tooManyCells(name, `a table of ${plural(rows, "row")} by ${plural(width, "column")}`);
  const sizes = groups.flatMap(({ columns }) =>
    columns.map(({ meta_data }) => Number(meta_data?.total_uncompressed_size)),
  );
  if (sum(sizes) > MAX_FILE_BYTES) throw pastLimit(name, "it unpacks", "1 GiB");
  return rows;
}

const isMoment = ({ type, converted_type, logical_type }: SchemaElement): boolean =>
  type === "INT96" || /^(?:DATE|TIMESTAMP)/.test(converted_type ?? logical_type?.type ?? "");

/** Records in a single field, which hyparquet refuses. */
const isOpaque = ({ converted_type }: SchemaElement): boolean =>
  converted_type === "BSON" || converted_type === "INTERVAL";

const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

function timesOfDay(element: SchemaElement): Labeller | undefined {
  const { converted_type: old, logical_type: type } = element;
  const oldUnit = old === "TIME_MILLIS" ? "MILLIS" : old === "TIME_MICROS" ? "MICROS" : undefined;
  const unit = type?.type === "TIME" ? type.unit : oldUnit;
  return unit && ((count) => clockLabel(Math.floor(count / PER_MILLISECOND[unit])));
}
