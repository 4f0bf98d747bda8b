// A Stata data set as rows of cells, under a row of its variables' names.
import { range, spread } from "../../../core/base/numbers";
import { counted, listed } from "../../../core/base/words";
import type { ReadOptions } from "../../../core/data/options/types";
import { MAX_CELLS, tooManyCells } from "../../../core/data/panel";
import { parseStamp } from "../../../core/data/periods/label";
import { type ByteSource, bytesAt, inSlices, type Pause } from "../../source";
import type { Opening, Stored } from "../content";
import { codePageOf, isUtf8 } from "../text/code-page";
import { encodingNamed, legacyNote } from "../text/encoding";
import { StataBytes } from "./bytes";
import { type Dataset, readDataset, readHeader, type Variable } from "./dataset";
import { periodLabeller } from "./periods";

export async function openStata(source: ByteSource, { options, pause }: Opening): Promise<Stored> {
  const { name } = source;
  requireRoom(new StataBytes(name, await bytesAt(source, 0, 256)), source.size);
  const file = new StataBytes(name, await bytesAt(source, 0, source.size, pause));
  const dataset = readDataset(file, readHeader(file));
  const data = new Observations(file, dataset);
  const { variables, characteristics, rows, width } = dataset;

  const encoding = options.encoding ? encodingNamed(options.encoding) : await encodingOf(data);
  const decoder = new TextDecoder(encoding);
  const decode = (text: string): string =>
    (/[\x80-\xff]/.test(text)
      ? decoder.decode(Uint8Array.from(text, (c) => c.charCodeAt(0)))
      : text
    ).trim();
  const names = variables.map((variable) => decode(variable.name));
  const saved = (...keys: string[]): number =>
    variables.findIndex(
      (variable) => variable.name === keys.map((key) => characteristics.get(key)).find(Boolean),
    );
  const [panel, time] = [saved("_TSpanel", "iis"), saved("_TStvar", "tis")];
  const labelled = await labelledColumns(data, names, { panel, time }, options, pause);
  const labellers = variables.map(
    ({ format, labels }, j) =>
      periodLabeller(format) ??
      (labels && labelled.includes(j) ? valueLabeller(labels, decode) : undefined),
  );
  const worded = range(width).filter((j) => labellers[j] || data.isString(j));
  const known = variables.map(() => new Map<number, string>());
  const labelOf = (j: number, value: number): string => {
    if (Number.isNaN(value)) return "";
    const label = known[j].get(value) ?? labellers[j]?.(value) ?? "";
    if (known[j].size < 100_000) known[j].set(value, label);
    return label;
  };
  const read = (row: number, numbers: Float64Array, texts: string[]): void => {
    if (row === 0) {
      numbers.fill(NaN);
      for (let j = 0; j < width; j++) texts[j] = names[j];
      return;
    }
    texts.fill("");
    data.readNumbers(row - 1, numbers);
    for (const j of worded) {
      texts[j] = data.isString(j) ? decode(data.stringAt(row - 1, j)) : labelOf(j, numbers[j]);
      numbers[j] = NaN;
    }
  };
  return {
    kind: "stored",
    name,
    addressing: "rows",
    cells: { height: rows + 1, width, lineOf: (row) => row, read },
    hints: {
      header: "yes",
      id: panel < 0 ? null : [names[panel]],
      time: time < 0 ? null : [names[time]],
    },
    report(log) {
      if (!options.encoding && encoding !== "utf-8") log.note(legacyNote(encoding));
      if (labelled.length)
        log.note(`Value labels stand for the codes in ${listed(labelled.map((j) => names[j]))}.`);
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
      `a data set of ${counted(rows, "observation")} by ${counted(width, "variable")}`,
    );
}

const TYPES = ["double", "float", "long", "int", "byte"];

class Observations {
  private readonly types: Int8Array;
  private readonly offsets: Float64Array;

  constructor(
    private readonly file: StataBytes,
    readonly dataset: Dataset,
  ) {
    this.types = Int8Array.from(dataset.variables, ({ type }) => TYPES.indexOf(type));
    this.offsets = Float64Array.from(dataset.variables, ({ offset }) => offset);
  }

  isString(column: number): boolean {
    return this.types[column] < 0;
  }

  /** The 27 highest values of each type are the missing values: "." and .a to .z. */
  readNumbers(row: number, numbers: Float64Array, from = 0, to = numbers.length): void {
    const { view, isLittleEndian } = this.file;
    const { types, offsets } = this;
    const start = this.dataset.dataStart + row * this.dataset.rowBytes;
    for (let j = from; j < to; j++) {
      const at = start + offsets[j];
      let value = NaN;
      let missing = 0;
      if (types[j] === 0) {
        value = view.getFloat64(at, isLittleEndian);
        missing = 2 ** 1023;
      } else if (types[j] === 1) {
        value = view.getFloat32(at, isLittleEndian);
        missing = 2 ** 127;
      } else if (types[j] === 2) {
        value = view.getInt32(at, isLittleEndian);
        missing = 2147483621;
      } else if (types[j] === 3) {
        value = view.getInt16(at, isLittleEndian);
        missing = 32741;
      } else if (types[j] === 4) {
        value = view.getInt8(at);
        missing = 101;
      }
      numbers[j] = value < missing && value > -Infinity ? value : NaN;
    }
  }

  stringAt(row: number, column: number): string {
    const { file } = this;
    const { dataStart, rowBytes, variables, release, strLs } = this.dataset;
    const { type, offset, size }: Variable = variables[column];
    const at = dataStart + row * rowBytes + offset;
    if (type === "str") return file.textAt(at, size);
    const split = release === 117 ? 4 : release === 118 ? 2 : 3;
    const key = `${file.wholeAt(at, split)} ${file.wholeAt(at + split, 8 - split)}`;
    const text = key === "0 0" ? "" : strLs.get(key);
    if (text === undefined) throw file.fault("some of its long strings are missing");
    return text;
  }
}

/** Formats before 118 are in the code page of the computer that saved them, and do not say which. */
async function encodingOf(data: Observations): Promise<string> {
  const { release, variables, rows, width } = data.dataset;
  if (release >= 118) return "utf-8";
  const strings = range(width)
    .filter((j) => data.isString(j))
    .slice(0, 10);
  const tables = new Set(variables.map(({ labels }) => labels));
  const sample = [
    ...variables.map(({ name }) => name),
    ...[...tables].flatMap((labels) => [...(labels?.values() ?? [])]),
    ...(rows ? spread(rows - 1, 2000) : []).flatMap((row) =>
      strings.map((j) => data.stringAt(row, j)),
    ),
  ];
  const text = [...new Set(sample.filter((word) => /[\x80-\xff]/.test(word)))]
    .slice(0, 2000)
    .join(" ");
  return isUtf8(text) ? "utf-8" : codePageOf(text);
}

/**
 * The variables whose value labels are names: the panel variable, those given as ids, and a few more
 * whose every value has a label. Many of those are answers on a scale, which stay numbers.
 */
async function labelledColumns(
  data: Observations,
  names: string[],
  { panel, time }: { panel: number; time: number },
  options: ReadOptions,
  pause: Pause,
): Promise<number[]> {
  const { variables, rows, width } = data.dataset;
  const isAmong = (given: readonly string[], j: number): boolean =>
    given.some((name) => name.toLowerCase() === names[j].toLowerCase() || name === String(j + 1));
  const candidates = range(width).filter((j) => {
    const { labels, format } = variables[j];
    if (!labels || data.isString(j) || periodLabeller(format) || isAmong([options.value ?? ""], j))
      return false;
    return (
      (j !== time && !isAmong(options.time ?? [], j)) || [...labels.values()].every(parseStamp)
    );
  });
  const ids = candidates.filter((j) => j === panel || isAmong(options.id ?? [], j));
  let others = candidates.filter((j) => !ids.includes(j));
  const numbers = new Float64Array(width);
  await inSlices(others.length ? rows : 0, 8 * others.length, pause, (from, to) => {
    others = others.filter((j) => {
      for (let row = from; row < to; row++) {
        data.readNumbers(row, numbers, j, j + 1);
        if (!Number.isNaN(numbers[j]) && !variables[j].labels?.has(numbers[j])) return false;
      }
      return true;
    });
  });
  return others.length <= Math.max(3, width / 2) ? [...ids, ...others] : ids;
}

/** Two codes with one label stay apart. */
function valueLabeller(
  labels: Map<number, string>,
  decode: (text: string) => string,
): (value: number) => string {
  const uses = new Map<string | undefined, number>();
  for (const label of labels.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
  return (value) => {
    const label = decode(labels.get(value) ?? "");
    if (label === "") return String(value);
    return uses.get(labels.get(value)) === 1 ? label : `${label} (${value})`;
  };
}
