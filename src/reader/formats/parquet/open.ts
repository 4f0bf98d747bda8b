import { listed } from "../../../core/base/words";
import type { ByteSource } from "../../source";
import { decodeWith } from "../apart";
import type { Opening, Stored } from "../content";
import { headerRows } from "./pandas";

export async function openParquet(source: ByteSource, { pause }: Opening): Promise<Stored> {
  const { rows, columns, nested } = await decodeWith("hyparquet", source, pause);
  const header = headerRows(columns.map(({ name }) => name));
  const read = (row: number, numbers: Float64Array, texts: string[]): void => {
    for (let j = 0; j < columns.length; j++) {
      const { values, texts: labels } = columns[j];
      const value = row < header.length ? NaN : values[row - header.length];
      numbers[j] = labels || !Number.isFinite(value) ? NaN : value;
      if (row < header.length) texts[j] = header[row][j];
      else if (labels) texts[j] = labels[value] ?? "";
      else texts[j] = value === Infinity ? "inf" : value === -Infinity ? "-inf" : "";
    }
  };
  const lineOf = (row: number): number => Math.max(0, row + 1 - header.length);
  return {
    kind: "stored",
    name: source.name,
    addressing: "rows",
    cells: { height: header.length + rows, width: columns.length, lineOf, read },
    declared: { columns: columns.map(({ type, description }) => ({ type, description })) },
    report(log) {
      if (nested.length)
        log.warn("text-column", `Set aside the columns of lists or records: ${listed(nested)}.`);
    },
  };
}
