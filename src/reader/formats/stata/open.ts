// A Stata data set as rows of cells, under a row of its variables' names.

import { plural } from "../../../core/base/words";
import { MAX_CELLS, tooManyCells } from "../../../core/data/panel";
import { STATA_EPOCH } from "../../../core/data/periods/serial";
import { isPeriodFormat, periodLabeller } from "../../../core/data/periods/stata";
import { type ByteSource, bytesAt } from "../../source";
import type { Column, Opening, Stored } from "../content";
import { remembered } from "../remembered";
import { StataBytes } from "./bytes";
import { type Dataset, readDataset, readHeader, type StorageType, type Variable } from "./dataset";
import { type Decode, stringDecoder } from "./text";

export async function openStata(source: ByteSource, { options, pause }: Opening): Promise<Stored> {
  const { name } = source;
  requireRoom(new StataBytes(name, await bytesAt(source, 0, 256)), source.size);
  const file = new StataBytes(name, await bytesAt(source, 0, source.size, pause));
  const dataset = readDataset(file);
  const { variables, characteristics, rows, width, dataStart, rowBytes } = dataset;
  const decode = await stringDecoder(name, dataset.release, options.encoding);

  const names = variables.map((variable) => decode(variable.name));
  const saved = (...keys: string[]): string =>
    decode(keys.map((key) => characteristics.get(key)).find(Boolean) ?? "");
  const numberAt = numberReaders(file, dataset.release);
  /** Each gives a cell from the byte at which it starts. */
  const readers = variables.map(({ type, size, format }): ((at: number) => number | string) => {
    if (type === "str") return (at) => decode(file.textAt(at, size));
    if (type === "strL") return (at) => decode(longString(file, dataset, at));
    const label = periodLabeller(format);
    if (!label) return numberAt[type];
    const labelOf = remembered((value: number) => (Number.isNaN(value) ? "" : label(value)));
    return (at) => labelOf(numberAt[type](at));
  });
  const read = (row: number, numbers: Float64Array, texts: string[]): void => {
    const start = dataStart + (row - 1) * rowBytes;
    for (let j = 0; j < width; j++) {
      const cell = row === 0 ? names[j] : readers[j](start + variables[j].offset);
      numbers[j] = typeof cell === "number" ? cell : NaN;
      texts[j] = typeof cell === "number" ? "" : cell;
    }
  };
  return {
    kind: "stored",
    name,
    addressing: "rows",
    cells: { height: rows + 1, width, lineOf: (row) => row, read },
    declared: {
      columns: columnsOf(variables, decode),
      id: saved("_TSpanel", "iis"),
      time: saved("_TStvar", "tis"),
      epoch: STATA_EPOCH,
    },
  };
}

/** From the first bytes, before the rest are taken into memory. */
function requireRoom(head: StataBytes, size: number): void {
  const { rows, width } = readHeader(head);
  if (width === 0) throw head.fault("it has no variables");
  if (rows * width > size) throw head.fault("it is too short for the observations that it claims");
  if (rows * Math.max(1, width - 1) > MAX_CELLS)
    throw tooManyCells(
      head.name,
      `a data set of ${plural(rows, "observation")} by ${plural(width, "variable")}`,
    );
}

function columnsOf(variables: Variable[], decode: Decode): Column[] {
  const decoded = remembered((table: Map<number, string>) => valueLabels(table, decode));
  return variables.map(({ type, format, description, labels }) => ({
    type: isPeriodFormat(format) ? "period" : type === "float" ? type : undefined,
    description: decode(description),
    labels: labels && decoded(labels),
  }));
}

/** Two codes with one label stay apart. */
function valueLabels(labels: Map<number, string>, decode: Decode): Map<number, string> {
  const uses = new Map<string, number>();
  for (const label of labels.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
  return new Map(
    [...labels]
      .filter(([, label]) => label.trim() !== "")
      .map(([code, label]) => [code, decode(label) + (uses.get(label) === 1 ? "" : ` (${code})`)]),
  );
}

/** The 27 highest values of each type are the missing values: "." and .a to .z. */
function numberReaders({ view, isLittleEndian: order }: StataBytes, release: number) {
  // Before format 113 only the very highest whole number is missing, and before 108 a double's is 2^333.
  const spare = release < 113 ? 26 : 0;
  const highest = release < 108 ? 2 ** 333 : 2 ** 1023;
  const below = (value: number, missing: number): number =>
    value < missing && value > -Infinity ? value : NaN;
  return {
    byte: (at) => below(view.getInt8(at), 101 + spare),
    int: (at) => below(view.getInt16(at, order), 32741 + spare),
    long: (at) => below(view.getInt32(at, order), 2147483621 + spare),
    float: (at) => below(view.getFloat32(at, order), 2 ** 127),
    double: (at) => below(view.getFloat64(at, order), highest),
  } satisfies Partial<Record<StorageType, (at: number) => number>>;
}

function longString(file: StataBytes, { release, strLs }: Dataset, at: number): string {
  const split = release === 117 ? 4 : release === 118 ? 2 : 3;
  const key = `${file.wholeAt(at, split)} ${file.wholeAt(at + split, 8 - split)}`;
  const text = key === "0 0" ? "" : strLs.get(key);
  if (text === undefined) throw file.fault("some of its long strings are missing");
  return text;
}
