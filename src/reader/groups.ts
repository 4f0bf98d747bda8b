import { quoted } from "../core/base/words";
import type { Groups } from "../core/data/options/types";
import { nextRow } from "./formats/records";
import { Cursor } from "./formats/text/cursor";
import { openText } from "./formats/text/dialect";
import { askToSave, encodingOf, utf8Chunks } from "./formats/text/encoding";
import { Log } from "./log";
import type { ByteSource } from "./source";

/** A table of series and group. A header does no harm, since it names no series. */
export async function readGroups(
  source: ByteSource,
  named?: string | null,
): Promise<Groups["members"]> {
  const log = new Log(source.name);
  const encoding = await encodingOf(source, named);
  const chunks = utf8Chunks(source, encoding);
  const groups = new Map<string, string>();
  try {
    const cursor = new Cursor(chunks, source.size, encoding, log, () => {});
    await openText(cursor);
    for (let row = await nextRow(cursor); row; row = await nextRow(cursor)) {
      const [series, group] = row.cells;
      if (!series && !group) continue;
      const place = { line: row.line, field: 2 };
      if (!series || !group)
        throw log.errorAt(
          place,
          "each line needs a series and then its group. Add what is missing.",
        );
      if ((groups.get(series) ?? group) !== group)
        throw log.errorAt(place, `${quoted(series)} is in two groups. Keep one.`);
      groups.set(series, group);
    }
  } catch (error) {
    askToSave(source.name, error);
  } finally {
    await chunks.return(undefined);
  }
  if (groups.size === 0)
    throw log.error("the file is empty. List each series and its group, one pair a line.");
  return [...groups];
}
