// How periods run down a table's rows, as evidence of which column holds them.
import { range } from "../../base/numbers";
import { positionsOf } from "./parse";
import { isMostlyEven } from "./timeline";

/** The different labels, and each row's own. */
interface Coded {
  labels: readonly string[];
  codes: Int32Array;
}

/** The labels and rows that show how periods are spaced and ordered. */
const [MOST_LABELS, MOST_ROWS] = [200, 2000];

/** Whether more than that share of the moves go one way. */
function mostlyAgree(moves: number[], share: number): boolean {
  const [up, down] = [1, -1].map((sign) => moves.filter((move) => sign * move > 0).length);
  return Math.max(up, down) > share * (up + down);
}

/** `codes` has the label of each row or column, in the file's order. */
export function regularity(
  labels: readonly string[],
  codes: ArrayLike<number> = range(labels.length),
): { isEven: boolean; isInOrder: boolean } {
  const positions = positionsOf(labels.slice(0, MOST_LABELS));
  const moves = range(Math.min(MOST_ROWS, codes.length - 1)).map(
    (row) => positions[codes[row + 1]] - positions[codes[row]],
  );
  return {
    isEven: isMostlyEven(positions),
    // Where labels repeat, they go back at the start of each series.
    isInOrder: mostlyAgree(moves, labels.length < 0.7 * codes.length ? 0.75 : 0.97),
  };
}

/** Whether two columns of periods put the rows in one order, though one may be the finer. */
export function runTogether(a: Coded, b: Coded): boolean {
  const [first, second] = [a, b].map(({ labels, codes }) => {
    const positions = positionsOf(labels.slice(0, MOST_LABELS));
    const isPlaced = positions.some(Number.isFinite);
    return Array.from(codes.subarray(0, MOST_ROWS), (code) => (isPlaced ? positions[code] : code));
  });
  const rows = range(first.length)
    .filter((row) => Number.isFinite(first[row] + second[row]))
    .sort((r, s) => first[r] - first[s] || second[r] - second[s]);
  const back = rows.filter((row, n) => second[row] < second[rows[n - 1]]);
  return back.length <= 0.02 * Math.min(a.labels.length, b.labels.length, MOST_LABELS);
}
