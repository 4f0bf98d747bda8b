// Weighs a file's tables against each other, where the user has not chosen one.
import { UserError } from "../core/base/errors";
import { spread } from "../core/base/numbers";
import { NoTable } from "./formats/faults";
import { A_LIST, isClearlyBetter, SOUND } from "./layout/evidence";
import type { Study } from "./layout/study";
import type { Pass } from "./passes";

export interface Studied extends Pass {
  study: Study;
}

/** Two tables could each be the panel. */
export class CloseTables extends Error {
  constructor(readonly tables: { index: number; title: string }[]) {
    super();
  }
}

const MOST_TRIED = 20;

/** Roughly how many numbers a table has; 0 for a cover sheet with a number or two, or a list of codes. */
function sizeOf({ table: { grid } }: Studied): number {
  const { numberColumns, period } = grid.head;
  const rows = grid.rows ? spread(grid.rows - 1, 200) : [];
  const filled = numberColumns.filter(
    (j, i) => i >= 200 || rows.some((row) => !Number.isNaN(grid.at(row, j))),
  );
  const couldBePanel = grid.rows >= 3 && grid.width >= 3 && filled.length >= (period ? 1 : 2);
  return couldBePanel ? grid.rows * filled.length : 0;
}

/**
 * The first table, if it reads as a panel with dates. Otherwise a later one that reads clearly better.
 * The last `asides` of `order` are tried only for want of another. `passed` are those that hold no panel.
 */
export async function bestTable<T extends Studied>(
  order: number[],
  open: (index: number) => Promise<T>,
  titles: string[],
  asides = 0,
): Promise<{ index: number; found: T; passed: number[] }> {
  const passed: number[] = [];
  let best: { index: number; found: T; size: number; score: number } | undefined;
  for (const [n, index] of order.length > 1 ? order.slice(0, MOST_TRIED).entries() : []) {
    if (best && (best.score >= SOUND || n >= order.length - asides)) break;
    const found = await open(index).catch((error: unknown) => {
      if (error instanceof NoTable) return null;
      // A fault in the first table is the user's to see, and so is one in the table after a mere list.
      if (error instanceof UserError && best && best.score >= A_LIST) return undefined;
      throw error;
    });
    const size = found ? sizeOf(found) : 0;
    if (!found || size === 0) {
      if (found !== undefined) passed.push(index);
      continue;
    }
    const score = found.study.score();
    if (best && !isClearlyBetter(score, best.score)) continue;
    if (best && best.score >= A_LIST && size < best.size) {
      if (score >= SOUND)
        throw new CloseTables([best.index, index].map((i) => ({ index: i, title: titles[i] })));
      continue;
    }
    if (best && best.score < A_LIST && best.score > -Infinity) passed.push(best.index);
    best = { index, found, size, score };
  }
  return { passed, index: best?.index ?? order[0], found: best?.found ?? (await open(order[0])) };
}
