// A Stata data set as rows of cells, under a row of its variables' names.

import { range } from "../../../core/base/numbers";
import { plural } from "../../../core/base/words";
import { MAX_CELLS, tooManyCells } from "../../../core/data/panel";
import { STATA_EPOCH } from "../../../core/data/periods/serial";
import { isPeriodFormat, periodLabeller } from "../../../core/data/periods/stata";
import { type ByteSource, bytesAt } from "../../source";
import type { Column, Opening, Stored } from "../content";
import { remembered } from "../remembered";
import { StataBytes } from "./bytes";
import { type Dataset, readDataset, readHeader, type Variable } from "./dataset";
import { type Decode, stringDecoder } from "./text";

export async function openStata(source: ByteSource, { options, pause }: Opening): Promise<Stored> {
  const { name } = source;
  requireRoom(new StataBytes(name, await bytesAt(source, 0, 256)), source.size);
  const file = new StataBytes(name, await bytesAt(source, 0, source.size, pause));
  const dataset = readDataset(file);
  const readNumbers = numberReader(file, dataset);
  const { variables, characteristics, rows, width } = dataset;
  const decode = await stringDecoder(name, dataset.release, options.encoding);

  const names = variables.map((variable) => decode(variable.name));
  const saved = (...keys: string[]): string =>
    decode(keys.map((key) => characteristics.get(key)).find(Boolean) ?? "");
  const labellers = variables.map(({ format }) => periodLabeller(format));
  const isString = variables.map(({ type }) => type === "str" || type === "strL");
  const worded = range(width).filter((j) => labellers[j] || isString[j]);
  const labelOf = labellers.map((label = String) =>
    remembered((value: number) => (Number.isNaN(value) ? "" : label(value))),
  );
  const read = (row: number, numbers: Float64Array, texts: string[]): void => {
    if (row === 0) {
      numbers.fill(NaN);
      for (let j = 0; j < width; j++) texts[j] = names[j];
      return;
    }
    texts.fill("");
    readNumbers(row - 1, numbers);
    for (const j of worded) {
      texts[j] = isString[j] ? decode(stringAt(file, dataset, row - 1, j)) : labelOf[j](numbers[j]);
      numbers[j] = NaN;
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

const TYPES = ["double", "float", "long", "int", "byte"];

/** Reads a row's numbers. The 27 highest values of each type are the missing values: "." and .a to .z. */
function numberReader({ view, isLittleEndian }: StataBytes, dataset: Dataset) {
  const { variables, release, dataStart, rowBytes } = dataset;
  const types = Int8Array.from(variables, ({ type }) => TYPES.indexOf(type));
  const offsets = Float64Array.from(variables, ({ offset }) => offset);
  // Before format 113 only the very highest whole number is missing.
  const spare = release < 113 ? 26 : 0;
  return (row: number, numbers: Float64Array): void => {
    const start = dataStart + row * rowBytes;
    for (let j = 0; j < numbers.length; j++) {
      const at = start + offsets[j];
      let value = NaN;
      let missing = 0;
      if (types[j] === 0) {
        value = view.getFloat64(at, isLittleEndian);
        // Before format 108, a missing double is 2^333.
        missing = release < 108 ? 2 ** 333 : 2 ** 1023;
      } else if (types[j] === 1) {
        value = view.getFloat32(at, isLittleEndian);
        missing = 2 ** 127;
      } else if (types[j] === 2) {
        value = view.getInt32(at, isLittleEndian);
        missing = 2147483621 + spare;
      } else if (types[j] === 3) {
        value = view.getInt16(at, isLittleEndian);
        missing = 32741 + spare;
      } else if (types[j] === 4) {
        value = view.getInt8(at);
        missing = 101 + spare;
      }
      numbers[j] = value < missing && value > -Infinity ? value : NaN;
    }
  };
}

function stringAt(file: StataBytes, dataset: Dataset, row: number, column: number): string {
  const { dataStart, rowBytes, variables, release, strLs } = dataset;
  const { type, offset, size } = variables[column];
  const at = dataStart + row * rowBytes + offset;
  if (type === "str") return file.textAt(at, size);
  const split = release === 117 ? 4 : release === 118 ? 2 : 3;
  const key = `${file.wholeAt(at, split)} ${file.wholeAt(at + split, 8 - split)}`;
  const text = key === "0 0" ? "" : strLs.get(key);
  if (text === undefined) throw file.fault("some of its long strings are missing");
  return text;
}
