// Refuses a text that would make too large a panel, before it takes the memory.

import { UserError } from "../../core/base/errors";
import { plural } from "../../core/base/words";
import type { ReadOptions } from "../../core/data/options/reading";
import { MAX_CELLS, tooManyCells } from "../../core/data/panel";
import { CR, LF } from "../formats/text/encoding";
import { Log } from "../log";
import type { ByteSource, Pause } from "../source";
import type { Limits } from "../table/body";
import type { Head } from "../table/head";
import { isColumn } from "../table/names";
import { ID } from "../table/vocabulary";
import { requireRoom } from "./fill";
import type { Reading } from "./layout";
import { weighReadings } from "./roles";

export function limitsOf(source: ByteSource, options: ReadOptions, pause: Pause): Limits {
  let isLong = false;
  let nextCheck = 2 ** 19;
  return {
    async onHead(head) {
      const namesValue = isColumn(head, options.value);
      isLong = options.layout ? options.layout === "long" : namesValue || mayBeLong(head);
      if (source.size >= MAX_CELLS) await refuseIfTooLarge(source, head, isLong, pause);
    },
    async onGrowth(grid) {
      if (!isLong || grid.rows < nextCheck) return;
      nextCheck *= 2;
      await refuseIfOutgrown({ grid, options, log: new Log(source.name) });
    },
  };
}

/** A long file has a column of ids; its other columns of numbers are not part of the panel. */
function mayBeLong({ names, body, isText }: Head): boolean {
  const repeats = (j: number): boolean =>
    new Set(body.map(({ cells }) => cells[j])).size < 0.8 * body.length;
  return names.length <= 100 && names.some((name, j) => ID.test(name) || (isText[j] && repeats(j)));
}

/** Counts a large file's lines before any is stored, and refuses it if they hold too many cells. */
async function refuseIfTooLarge(
  source: ByteSource,
  head: Head,
  isLong: boolean,
  pause: Pause,
): Promise<void> {
  const { numberColumns, period, body, names, header } = head;
  const values = numberColumns.filter((j) => j !== period?.index && (names[j] || !header));
  const perLine = isLong ? 1 : values.length;
  const most = Math.floor(MAX_CELLS / Math.max(1, perLine));
  const size = `a table of over ${plural(most, "row")} with ${plural(perLine, "value")} each`;
  let lines = 1 - body[0].line;
  let end = LF;
  let isFirst = true;
  for await (const chunk of source.chunks()) {
    if (isFirst && !chunk.includes(LF) && chunk.includes(CR)) end = CR;
    isFirst = false;
    // A line too short to hold the cells is blank, or a note.
    let from = -Infinity;
    for (let at = chunk.indexOf(end); at >= 0; at = chunk.indexOf(end, at + 1)) {
      if (at - from > perLine + 1 || lines < 0) lines++;
      from = at;
    }
    if (lines > most) throw tooManyCells(source.name, size);
    await pause();
  }
}

/** Ids times periods can pass the limit long before the rows do. */
async function refuseIfOutgrown(reading: Reading): Promise<void> {
  // The rows so far may not show the layout yet.
  const settled = await weighReadings(reading)
    .then(({ settle }) => settle())
    .catch((error: unknown) => (error instanceof UserError ? null : Promise.reject(error)));
  const { id, time } = settled?.roles ?? {};
  if (id && time) requireRoom(id.labels.length, time.labels.length, reading.log);
}
