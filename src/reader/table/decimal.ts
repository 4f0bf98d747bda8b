import { remedy, say } from "../../core/base/message";
import { quoted } from "../../core/base/words";
import { type Decimal, readings } from "../formats/cells";
import type { Log } from "../log";

export interface DecimalGuess {
  decimal: Decimal;
  /** Whether some cell could be read in only that way. */
  isProven: boolean;
  /** A cell such as 1,234 that the file gives no way to read. */
  doubt?: string;
}

/** From cells that fit only one decimal mark; failing that, from what goes with the delimiter. */
export function guessDecimal(cells: Iterable<string>, delimiter: string): DecimalGuess {
  const votes = [0, 0];
  let twoWays: string | undefined;
  let hasWhole = false;
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) {
      hasWhole ||= /^-?\d{2,3}$/.test(cell);
      continue;
    }
    const [point, comma] = readings(cell);
    if ((point === undefined) !== (comma === undefined)) votes[point === undefined ? 1 : 0]++;
    else if (point !== undefined && !Object.is(point, comma)) twoWays ??= cell;
    if (votes[0] + votes[1] >= 50) break;
  }
  if (votes[0] + votes[1] > 0) return { decimal: votes[1] > votes[0] ? "," : ".", isProven: true };
  if (twoWays === undefined) return { decimal: delimiter === ";" ? "," : ".", isProven: false };
  const isDoubtful = twoWays.includes(",") ? delimiter !== "," : delimiter !== "," && hasWhole;
  return { decimal: ".", isProven: false, doubt: isDoubtful ? twoWays : undefined };
}

export function askDecimal(cell: string, log: Log): Error {
  const [point, comma] = readings(cell);
  return log.ask(
    {
      option: "decimal",
      prompt: `${quoted(cell)} could be ${point} or ${comma}, and no other number shows the decimal mark.`,
      choices: [
        { value: ".", label: `Decimal point: ${point}` },
        { value: ",", label: `Decimal comma: ${comma}` },
      ],
    },
    say`Say which with ${remedy("decimal", "a decimal point", ".")} or ${remedy("decimal", "a decimal comma", ",")}.`,
  );
}
