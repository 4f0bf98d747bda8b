// Reads one table of a text, a sheet or a data set. It reads again if a later row overturns the guess
// of the decimal mark or the periods.

import { kindOf } from "./formats/cells";
import type { Settings, Stored, Text } from "./formats/content";
import { StoredRecords } from "./formats/stored";
import { withText } from "./formats/text/dialect";
import { limitsOf } from "./layout/limits";
import { mixedPeriodColumns } from "./layout/time";
import { Log } from "./log";
import type { ByteSource } from "./source";
import type { Limits } from "./table/body";
import type { HeadOptions } from "./table/head";
import { readTable, type Table, type TableSettings } from "./table/tables";

export interface PassSettings extends Settings {
  /** The file itself. Text that came out of it has no line that an editor could go to. */
  file: ByteSource;
}

/** `wanted` counts the tables from 1. Each of the two guesses is overturned once at most. */
export async function readLeaf(
  leaf: Text | Stored,
  wanted: number,
  settings: PassSettings,
): Promise<Table> {
  const options: HeadOptions = { ...settings.options };
  const own = { options, wanted, pause: () => settings.pause() };
  for (;;) {
    const table = await (leaf.kind === "text"
      ? readText(leaf, own, settings)
      : readStored(leaf, own, settings));
    const { decimal, grid } = table;
    const bad = [...grid.bad.values()].flatMap(({ first }) => first);
    if (!decimal.isProven && bad.some(({ text }) => kindOf(text) === "number")) {
      options.decimal = decimal.decimal === "." ? "," : ".";
      continue;
    }
    const mixed = mixedPeriodColumns(grid);
    if (mixed.length === 0 || options.textColumns) return table;
    options.textColumns = mixed;
  }
}

type Wanted = Omit<TableSettings, keyof Limits>;

async function readStored(leaf: Stored, wanted: Wanted, { pause }: Settings): Promise<Table> {
  const { cells, declared, warnings = [] } = leaf;
  const header = wanted.options.header ?? (declared.columns && "yes");
  const options = { ...wanted.options, declared, header };
  const log = new Log(leaf.name, leaf.addressing);
  const records = new StoredRecords(cells, declared.columns, log, options.skip ?? 0, pause);
  const table = await readTable(records, { ...wanted, options, onHead: () => pause() });
  log.warnings.push(...warnings);
  return table;
}

const readText = ({ source }: Text, wanted: Wanted, settings: PassSettings): Promise<Table> =>
  withText(source, settings, (cursor) => {
    if (source === settings.file) cursor.log.delimiter = cursor.delimiter;
    return readTable(cursor, { ...wanted, ...limitsOf(source, wanted.options, cursor.pause) });
  });
