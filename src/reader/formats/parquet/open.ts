import type { ByteSource } from "../../source";
import { decodeWith } from "../apart";
import type { Opening, Stored } from "../content";

const INFINITE = new Map([
  [Infinity, "inf"],
  [-Infinity, "-inf"],
]);

export async function openParquet(source: ByteSource, { pause }: Opening): Promise<Stored> {
  const { rows, header, columns, warnings } = await decodeWith("hyparquet", source, pause);
  const [values, labels] = [columns.map((one) => one.values), columns.map((one) => one.texts)];
  const read = (line: number, numbers: Float64Array, texts: string[]): void => {
    const row = line - header.length;
    // Apart from the rest, so that the processor fetches many columns' cells at once.
    for (let j = 0; j < values.length; j++) numbers[j] = row < 0 ? NaN : values[j][row];
    texts.fill("");
    for (let j = 0; j < values.length; j++) {
      if (labels[j] === undefined && Number.isFinite(numbers[j])) continue;
      texts[j] =
        row < 0 ? header[line][j] : (labels[j]?.[numbers[j]] ?? INFINITE.get(numbers[j]) ?? "");
      numbers[j] = NaN;
    }
  };
  const lineOf = (row: number): number => Math.max(0, row + 1 - header.length);
  const cells = { height: header.length + rows, width: columns.length, lineOf, read };
  const declared = { columns: columns.map(({ type, description }) => ({ type, description })) };
  return { kind: "stored", name: source.name, addressing: "rows", cells, declared, warnings };
}
