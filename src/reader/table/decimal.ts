import { spread } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { type Decimal, readings } from "../formats/cells";
import type { Log } from "../log";
import type { Grid } from "./grid";
import type { Head } from "./head";

export interface DecimalGuess {
  decimal: Decimal;
  /** Whether some cell could be read in only that way. */
  isProven: boolean;
  /** A cell such as 1,234 that could be read in both ways. */
  twoWays?: string;
}

/** From cells that fit only one decimal mark; failing that, from what goes with the delimiter. */
export function guessDecimal(head: Head, delimiter: string, given?: Decimal | null): DecimalGuess {
  if (given) return { decimal: given, isProven: true };
  const votes = [0, 0];
  let twoWays: string | undefined;
  for (const cell of numberCells(head)) {
    if (!/[.,]/.test(cell)) continue;
    const [point, comma] = readings(cell);
    if ((point === undefined) !== (comma === undefined)) votes[point === undefined ? 1 : 0]++;
    else if (point !== undefined && !Object.is(point, comma)) twoWays ??= cell;
    if (votes[0] + votes[1] >= 50) break;
  }
  if (votes[0] + votes[1] > 0) return { decimal: votes[1] > votes[0] ? "," : ".", isProven: true };
  if (twoWays === undefined) return { decimal: delimiter === ";" ? "," : ".", isProven: false };
  return { decimal: ".", isProven: false, twoWays };
}

function* numberCells({ body, numberColumns }: Head): Generator<string> {
  for (const { cells, numbers } of body) {
    if (cells.length <= (numberColumns[0] ?? 0)) continue;
    // A stored fraction has no decimal mark, but whole numbers show what size 1.929 may be.
    for (const column of numberColumns)
      if (!((numbers?.[column] ?? 0) % 1)) yield cells[column] ?? "";
  }
}

/** Asks where no number shows the mark: of 1,234, and of 1.064 beside 934. */
export function requireDecimal(guess: DecimalGuess, grid: Grid, delimiter: string, log: Log): void {
  if (guess.isProven || guess.decimal === "," || grid.bad.size > 0) return;
  // A sheet's stored numbers have no mark.
  if (delimiter === "" && !guess.twoWays) return;
  let example: string | undefined;
  let isMixed = false;
  // With series in rows, the two forms may stand in different columns. An id or two prove nothing.
  let columnsOfHundreds = 0;
  const { numberColumns } = grid.head;
  const rows = spread(grid.rows - 1, 2000);
  for (const n of spread(numberColumns.length - 1, 50)) {
    const sizes = rows.map((row) => Math.abs(grid.at(row, numberColumns[n])));
    const fractions = sizes.filter((size) => size % 1 > 0);
    // These decimals could not be a group of three.
    if (fractions.some((size) => size < 1 || size > 1000 || +size.toFixed(3) !== size)) return;
    const wholes = sizes.filter((size) => size % 1 === 0 && size >= 10 && size < 1000);
    const third = fractions.find((size) => +size.toFixed(2) !== size);
    columnsOfHundreds += +(fractions.length === 0 && wholes.some((size) => size >= 100));
    example ??= third?.toFixed(3);
    // One number in a thousand is whole by chance, and is then of its neighbours' size.
    const isNoChance =
      10 * wholes.length > fractions.length ||
      wholes.some((size) => size > 10 * Math.max(...fractions));
    if (wholes.length > 0 && isNoChance) isMixed ||= third !== undefined || delimiter !== ",";
  }
  const hasComma = delimiter !== "," && guess.twoWays?.includes(",");
  const doubt = hasComma ? guess.twoWays : (isMixed || columnsOfHundreds > 3) && example;
  if (!doubt) return;
  const [point, comma] = readings(doubt);
  throw log.choose({
    option: "decimal",
    prompt: `${quoted(doubt)} could be ${point} or ${comma}, and no other number shows the decimal mark.`,
    choices: [
      { value: ".", label: `Decimal point: ${point}` },
      { value: ",", label: `Decimal comma: ${comma}` },
    ],
  });
}
