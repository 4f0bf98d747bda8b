// Weighs a file's tables against each other, where the user has not chosen one.

import { UserError } from "../core/base/errors";
import { spread } from "../core/base/numbers";
import { quoted } from "../core/base/words";
import { NoTable } from "./formats/faults";
import { isClearlyBetter, SOUND } from "./layout/evidence";
import type { Study } from "./layout/roles";
import { Log } from "./log";
import type { Table } from "./table/tables";

export interface Chosen extends Table, Study {
  /** From 0. */
  index: number;
  /** The other tables that could hold data. */
  rivals: number[];
  /** Hidden sheets could too, and are offered beside them. */
  hidden?: number[];
}

const MOST_TRIED = 20;

/** Roughly how many numbers a table has; 0 for a cover sheet with a number or two, or a list of codes. */
function sizeOf({ grid }: Chosen): number {
  const { numberColumns, period } = grid.head;
  const rows = grid.rows ? spread(grid.rows - 1, 200) : [];
  const filled = numberColumns.filter(
    (j, i) => i >= 200 || rows.some((row) => !Number.isNaN(grid.at(row, j))),
  );
  const couldBePanel = grid.rows >= 3 && grid.width >= 3 && filled.length >= (period ? 1 : 2);
  return couldBePanel ? grid.rows * filled.length : 0;
}

interface Tried {
  index: number;
  found: Chosen;
  size: number;
  score: number;
}

/** A table of contents has no sound reading, and is mostly words. */
const isList = ({ found, score }: Tried): boolean =>
  score < SOUND && 2 * found.grid.head.numberColumns.length < found.grid.width;

/**
 * The first table, if it reads as a panel with dates. Otherwise a later one that reads clearly better and
 * has more numbers. The last `asides` of `order` are tried only for want of another. `passed` are those
 * that hold no panel.
 */
export async function bestTable(
  order: number[],
  open: (index: number) => Promise<Chosen>,
  titles: string[],
  name: string,
  asides = 0,
): Promise<{ index: number; found: Chosen; passed: number[] }> {
  const passed: number[] = [];
  let best: Tried | undefined;
  for (const [n, index] of order.length > 1 ? order.slice(0, MOST_TRIED).entries() : []) {
    if (best && (best.score >= SOUND || n >= order.length - asides)) break;
    const found = await open(index).catch((error: unknown) => {
      if (error instanceof NoTable) passed.push(index);
      // A fault in the first table is the user's to see, and so is one in the table after a mere list.
      else if (!(error instanceof UserError) || !best || isList(best)) throw error;
    });
    if (!found) continue;
    const next = { index, found, size: sizeOf(found), score: found.score() };
    if (next.size === 0) passed.push(index);
    else if (!best) best = next;
    else if (!isClearlyBetter(next.score, best.score)) continue;
    else if (next.size >= best.size || best.score === -Infinity) {
      if (isList(best) && next.size > 2 * best.size) passed.push(best.index);
      best = next;
    } else if (next.score >= SOUND) {
      const choices = [best.index, index].map((i) => ({ value: String(i + 1), label: titles[i] }));
      const prompt = `${quoted(titles[best.index])} has more numbers, but ${quoted(titles[index])} looks more like a panel.`;
      throw new Log(name).choose({ option: "table", prompt, choices });
    }
  }
  return { passed, index: best?.index ?? order[0], found: best?.found ?? (await open(order[0])) };
}
