import { plural } from "../../core/base/words";
import { MAX_CELLS, tooManyCells } from "../../core/data/panel";
import { CR, LF } from "../formats/text/encoding";
import type { ByteSource, Pause } from "../source";
import type { Head } from "./head";
import { ID } from "./vocabulary";

/** A long file has a column of ids; its other columns of numbers are not part of the panel. */
export function mayBeLong({ names, body, isText }: Head): boolean {
  const repeats = (j: number): boolean =>
    new Set(body.map(({ cells }) => cells[j])).size < 0.8 * body.length;
  return names.length <= 100 && names.some((name, j) => ID.test(name) || (isText[j] && repeats(j)));
}

/** Counts a large file's lines before any is stored, and refuses it if they hold too many cells. */
export async function refuseIfTooLarge(
  source: ByteSource,
  head: Head,
  isWide: boolean,
  pause: Pause,
): Promise<void> {
  if (source.size < MAX_CELLS) return;
  const { numberColumns, period, body } = head;
  const perLine = isWide
    ? numberColumns.filter((j) => j !== period?.index && (head.names[j] || !head.header)).length
    : 1;
  const most = Math.floor(MAX_CELLS / Math.max(1, perLine));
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
    if (lines > most)
      throw tooManyCells(
        source.name,
        `a table of over ${plural(most, "row")} with ${plural(perLine, "value")} each`,
      );
    await pause();
  }
}
