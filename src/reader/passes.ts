// Reads one table of a text, a sheet or a data set. It reads again if a later row overturns the guess
// of the decimal mark or the periods.
import { UserError } from "../core/base/errors";
import type { ReadOptions } from "../core/data/options/types";
import { kindOf } from "./formats/cells";
import type { Stored, Text } from "./formats/content";
import { StoredRecords } from "./formats/stored";
import { Cursor } from "./formats/text/cursor";
import { openText } from "./formats/text/dialect";
import { encodingOf, utf8Chunks } from "./formats/text/encoding";
import { type Reading, requireRoom } from "./layout/layout";
import { weighReadings } from "./layout/roles";
import { mixedPeriodColumns } from "./layout/traits";
import { Log } from "./log";
import type { ByteSource, Pause } from "./source";
import type { Grid } from "./table/grid";
import type { Head, HeadOptions } from "./table/head";
import { mayBeLong, refuseIfTooLarge } from "./table/limits";
import { isColumn } from "./table/names";
import { readTable, type Table } from "./table/tables";

export interface PassSettings {
  options: ReadOptions;
  pause: Pause;
  /** The file itself. Text that came out of it has no line that an editor could go to. */
  file: ByteSource;
}

export interface Pass {
  table: Table;
  log: Log;
  /** Null where the file is not text. */
  delimiter: string | null;
  encoding: string | null;
}

/** `wanted` counts the tables from 1. Each of the two guesses is overturned once at most. */
export async function readLeaf(
  leaf: Text | Stored,
  wanted: number,
  given: PassSettings,
): Promise<Pass> {
  const options: HeadOptions = { ...given.options };
  const settings = { ...given, options };
  for (;;) {
    const pass = await (leaf.kind === "text"
      ? readText(leaf.source, wanted, settings)
      : readStored(leaf, wanted, settings));
    const { decimal, grid } = pass.table;
    const bad = [...grid.bad.values()].flatMap(({ first }) => first);
    if (!decimal.isProven && bad.some(({ text }) => kindOf(text) === "number")) {
      options.decimal = decimal.decimal === "." ? "," : ".";
      continue;
    }
    const mixed = mixedPeriodColumns(grid);
    if (mixed.length === 0 || options.textColumns) return pass;
    options.textColumns = mixed;
  }
}

async function readStored(leaf: Stored, wanted: number, settings: PassSettings): Promise<Pass> {
  const { declared } = leaf;
  const { options: given, pause } = settings;
  const options = { ...given, declared, header: given.header ?? (declared.columns && "yes") };
  const log = new Log(leaf.name, leaf.addressing);
  const records = new StoredRecords(leaf.cells, declared.columns, options.skip ?? 0, pause);
  const table = await readTable(records, { options, wanted, onHead: async () => pause() }, log);
  leaf.report?.(log);
  return { table, log, delimiter: null, encoding: null };
}

async function readText(source: ByteSource, wanted: number, settings: PassSettings): Promise<Pass> {
  const { options } = settings;
  const encoding = await encodingOf(source, options.encoding);
  const log = new Log(source.name);
  let bytesRead = 0;
  const pause: Pause = () => settings.pause(bytesRead / Math.max(1, source.size));
  const chunks = utf8Chunks(source, encoding, (bytes) => {
    bytesRead += bytes;
  });
  try {
    const cursor = new Cursor(chunks, source.size, encoding, log, pause);
    await openText(cursor, options);
    const { delimiter } = cursor;
    if (source === settings.file) log.delimiter = delimiter;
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
      await refuseIfOutgrown({ grid, options, log: new Log(log.name), pause });
    };
    const table = await readTable(cursor, { options, wanted, onHead, onGrowth }, log);
    return { table, log, delimiter, encoding };
  } finally {
    await chunks.return(undefined);
  }
}

/** Ids times periods can pass the limit long before the rows do. */
async function refuseIfOutgrown(reading: Reading): Promise<void> {
  // The rows so far may not show the layout yet.
  const settled = await weighReadings(reading)
    .then(({ settle }) => settle())
    .catch((error: unknown) => (error instanceof UserError ? null : Promise.reject(error)));
  if (settled?.roles.layout === "long")
    requireRoom(settled.roles.id.labels.length, settled.roles.time.labels.length, reading);
}
