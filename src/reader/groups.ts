import { quoted } from "../core/base/words";
import type { Groups } from "../core/data/options/types";
import { nextRow } from "./formats/records";
import { withText } from "./formats/text/dialect";
import { askToSave } from "./formats/text/encoding";
import type { ByteSource } from "./source";

/** A table of series and group. A header does no harm, since it names no series. */
export async function readGroups(
  source: ByteSource,
  encoding?: string | null,
): Promise<Groups["members"]> {
  const groups = new Map<string, string>();
  await withText(source, { options: { encoding }, pause() {} }, async (cursor) => {
    for (let row = await nextRow(cursor); row; row = await nextRow(cursor)) {
      const [series, group] = row.cells;
      if (!series && !group) continue;
      const fault = (cause: string) => cursor.log.errorAt({ line: row.line, field: 2 }, cause);
      if (!series || !group)
        throw fault("each line needs a series and then its group. Add what is missing.");
      if ((groups.get(series) ?? group) !== group)
        throw fault(`${quoted(series)} is in two groups. Keep one.`);
      groups.set(series, group);
    }
    if (groups.size === 0)
      throw cursor.log.error("the file is empty. List each series and its group, one pair a line.");
  }).catch((error: unknown) => askToSave(source.name, error));
  return [...groups];
}
