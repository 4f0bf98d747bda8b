// Reads one table of a text, a sheet or a data set. It reads again if a later row overturns the guess
// of the decimal mark or the periods.

import { UserError } from "../core/base/errors";
import { kindOf } from "./formats/cells";
import type { Settings, Stored, Text } from "./formats/content";
import { StoredRecords } from "./formats/stored";
import type { Cursor } from "./formats/text/cursor";
import { withText } from "./formats/text/dialect";
import { type Reading, requireRoom } from "./layout/layout";
import { weighReadings } from "./layout/roles";
import { mixedPeriodColumns } from "./layout/time";
import { Log } from "./log";
import type { ByteSource, Pause } from "./source";
import type { Grid } from "./table/grid";
import type { Head, HeadOptions } from "./table/head";
import { mayBeLong, refuseIfTooLarge } from "./table/limits";
import { isColumn } from "./table/names";
import { readTable, type Table, type TableSettings } from "./table/tables";

export interface PassSettings extends Settings {
  /** The file itself. Text that came out of it has no line that an editor could go to. */
  file: ByteSource;
}

/** `wanted` counts the tables from 1. Each of the two guesses is overturned once at most. */
export async function readLeaf(
  leaf: Text | Stored,
  wanted: number,
  { file, ...given }: PassSettings,
): Promise<Table> {
  const options: HeadOptions = { ...given.options };
  const settings = { options, wanted, pause: () => given.pause() };
  for (;;) {
    const table = await (leaf.kind === "text"
      ? withText(leaf.source, given, (cursor) => readText(cursor, leaf.source, file, settings))
      : readStored(leaf, settings, given.pause));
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

async function readStored(leaf: Stored, settings: TableSettings, pause: Pause): Promise<Table> {
  const [{ declared }, given] = [leaf, settings.options];
  const options = { ...given, declared, header: given.header ?? (declared.columns && "yes") };
  const log = new Log(leaf.name, leaf.addressing);
  const records = new StoredRecords(leaf.cells, declared.columns, options.skip ?? 0, pause);
  const table = await readTable(records, { ...settings, options, onHead: () => pause() }, log);
  log.warnings.push(...(leaf.warnings ?? []));
  return table;
}

function readText(
  cursor: Cursor,
  source: ByteSource,
  file: ByteSource,
  settings: TableSettings,
): Promise<Table> {
  const [{ log, pause }, { options }] = [cursor, settings];
  if (source === file) log.delimiter = cursor.delimiter;
  let isLong = false;
  let nextCheck = 2 ** 19;
  const onHead = (head: Head): Promise<void> => {
    const namesValue = isColumn(head, options.value);
    isLong = options.layout ? options.layout === "long" : namesValue || mayBeLong(head);
    return refuseIfTooLarge(source, head, !isLong, pause);
  };
  const onGrowth = async (grid: Grid): Promise<void> => {
    if (!isLong || grid.rows < nextCheck) return;
    nextCheck *= 2;
    await refuseIfOutgrown({ grid, options, log: new Log(log.name) });
  };
  return readTable(cursor, { ...settings, onHead, onGrowth }, log);
}

/** Ids times periods can pass the limit long before the rows do. */
async function refuseIfOutgrown(reading: Reading): Promise<void> {
  // The rows so far may not show the layout yet.
  const settled = await weighReadings(reading)
    .then(({ settle }) => settle())
    .catch((error: unknown) => (error instanceof UserError ? null : Promise.reject(error)));
  const { id, time } = settled?.roles ?? {};
  if (id && time) requireRoom(id.labels.length, time.labels.length, reading);
}
