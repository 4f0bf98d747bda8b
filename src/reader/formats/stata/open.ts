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
import { readDataset, readHeader, type Variable } from "./dataset";
import { Observations } from "./observations";
import { type Decode, stringDecoder } from "./text";

export async function openStata(source: ByteSource, { options, pause }: Opening): Promise<Stored> {
  const { name } = source;
  requireRoom(new StataBytes(name, await bytesAt(source, 0, 256)), source.size);
  const file = new StataBytes(name, await bytesAt(source, 0, source.size, pause));
  const dataset = readDataset(file, readHeader(file));
  const data = new Observations(file, dataset);
  const { variables, characteristics, rows, width } = dataset;
  const decode = await stringDecoder(name, dataset.release, options.encoding);

  const names = variables.map((variable) => decode(variable.name));
  const saved = (...keys: string[]): string =>
    decode(keys.map((key) => characteristics.get(key)).find(Boolean) ?? "");
  const labellers = variables.map(({ format }) => periodLabeller(format));
  const worded = range(width).filter((j) => labellers[j] || data.isString(j));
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
    data.readNumbers(row - 1, numbers);
    for (const j of worded) {
      texts[j] = data.isString(j) ? decode(data.stringAt(row - 1, j)) : labelOf[j](numbers[j]);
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
