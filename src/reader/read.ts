import { InputError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { range } from "../core/base/numbers";
import { checked, pick } from "../core/data/options/spec";
import { OPTIONS, READ_OPTIONS } from "../core/data/options/table";
import type { Options, ReadOptions } from "../core/data/options/types";
import type { Panel, Source } from "../core/data/panel";
import { kindOf } from "./formats/cells";
import { Cursor } from "./formats/text/cursor";
import { delimiterNamed, guessDelimiter, openText } from "./formats/text/dialect";
import {
  encodingNamed,
  legacyEncoding,
  markedEncoding,
  NotUtf8,
  utf8Chunks,
} from "./formats/text/encoding";
import { assemble } from "./layout/assemble";
import type { Keys } from "./layout/keys";
import { type Assembled, type Reading, requireRoom } from "./layout/layout";
import { applyMarkers, missingMarkers, reportCells } from "./layout/markers";
import { findRoles } from "./layout/roles";
import { mixedPeriodColumns } from "./layout/time";
import { Log } from "./log";
import { type ByteSource, MAX_FILE_BYTES, type Pause } from "./source";
import type { Grid } from "./table/grid";
import type { HeadOptions } from "./table/head";
import { mayBeLong, refuseIfTooLarge } from "./table/limits";
import { readTable, type Table } from "./table/tables";

export interface ReadResult {
  panel: Panel & { source: Source };
  locate: Assembled["locate"];
}

export interface ReadControl {
  pause?: Pause;
  /** Sends every record through papaparse, to compare the fast path with. */
  withoutPlainPath?: boolean;
}

/** Bytes to a panel. It fails with an InputError rather than guess where the file is ambiguous. */
export async function readPanel(
  source: ByteSource,
  options: Options = {},
  control: ReadControl = {},
): Promise<ReadResult> {
  const requested: ReadOptions = pick(READ_OPTIONS, checked(OPTIONS, options));
  const { text, log } = await readText(source, requested, control);
  const { table, delimiter, encoding } = text;
  const { grid } = table;
  if (grid.rows === 0)
    throw log.error("the table has no rows of data. Check that the file is complete.");
  const reading = { grid, options: requested, log, pause: control.pause ?? (() => {}) };
  const roles = await findRoles(reading);
  reportCells(table, roles.values, reading);
  const { values, series, order, codes, places, locate, columns } = await assemble(roles, reading);
  const na = missingMarkers(table.prose, requested.na);
  await applyMarkers(values, na, reading);

  const names = (keys: Keys | null): string[] | null =>
    keys?.columns.map((j) => grid.nameOf(j)) ?? null;
  const details: Source = {
    name: source.name,
    options: {
      layout: roles.layout,
      id: roles.layout === "wide" ? null : names(roles.id),
      time: roles.layout === "series-in-rows" ? null : (names(roles.time) ?? ["none"]),
      value: roles.layout === "long" ? grid.nameOf(columns[0]) : null,
      table: requested.table ?? 1,
      delimiter,
      decimal: table.reader.decimal,
      encoding,
      header: grid.head.header ? "yes" : "no",
      skip: requested.skip ?? 0,
      dateOrder: order.dateOrder ?? null,
      frequency: requested.frequency ?? null,
      na,
    },
    requested,
    notes: log.notes,
    warnings: log.warnings,
    tables: table.titles,
    columns: range(Math.min(grid.width, 200)).map((j) => grid.nameOf(j)),
    headerLine: grid.head.header?.line ?? null,
    places,
  };
  const { periods, timeline } = order;
  return {
    panel: { values, series, periods, timeline, ...(codes && { codes }), source: details },
    locate,
  };
}

interface Text {
  table: Table;
  delimiter: string;
  encoding: string;
}

/** Reads once, and again if a later line overturns the guess of the encoding, decimal mark or periods. */
async function readText(
  source: ByteSource,
  requested: ReadOptions,
  control: ReadControl,
): Promise<{ text: Text; log: Log }> {
  const first = new Log(source.name);
  if (source.size > MAX_FILE_BYTES)
    throw first.error("the file is past the limit of 1 GiB. Keep fewer series or periods in it.");
  const options: HeadOptions & { encoding: string } = {
    ...requested,
    encoding: requested.encoding
      ? encodingNamed(requested.encoding)
      : await markedEncoding(source, first),
  };
  let isLegacy = false;
  for (let attempt = 0; attempt < 4; attempt++) {
    const log = new Log(source.name);
    try {
      const text = await readOnce(source, options, control, log);
      const { decimal, grid } = text.table;
      const fitsOther = [...grid.bad.values()].some(({ first }) =>
        first.some((cell) => kindOf(cell.text) === "number"),
      );
      if (!decimal.isProven && fitsOther) {
        options.decimal = decimal.decimal === "." ? "," : ".";
        continue;
      }
      const mixed = mixedPeriodColumns(grid);
      if (mixed.length && !options.textColumns) {
        options.textColumns = mixed;
        continue;
      }
      if (isLegacy)
        log.note(
          `The file is not UTF-8, and was read as ${options.encoding}. If names look wrong, set the encoding.`,
        );
      return { text, log };
    } catch (error) {
      if (!(error instanceof NotUtf8)) throw error;
      if (requested.encoding) break;
      options.encoding = await legacyEncoding(source);
      isLegacy = true;
    }
  }
  throw first.error(
    say`the text is not ${options.encoding}. Name its encoding with ${remedy("encoding", "the Encoding field")}, such as windows-1252.`,
  );
}

async function readOnce(
  source: ByteSource,
  options: HeadOptions & { encoding: string },
  control: ReadControl,
  log: Log,
): Promise<Text> {
  let bytesRead = 0;
  const pause: Pause = () => control.pause?.(bytesRead / Math.max(1, source.size));
  const chunks = utf8Chunks(source, options.encoding, (bytes) => {
    bytesRead += bytes;
  });
  try {
    const cursor = new Cursor(chunks, source.size, log, pause);
    const declared = await openText(cursor);
    while (cursor.line <= (options.skip ?? 0) && !cursor.isAtEnd) await cursor.skipLine();
    const delimiter = options.delimiter
      ? delimiterNamed(options.delimiter)
      : (declared ?? (await guessDelimiter(cursor)));
    cursor.useDelimiter(delimiter);
    let isLong = false;
    let nextCheck = 2 ** 19;
    const table = await readTable(
      cursor,
      {
        options,
        usePlainPath: !control.withoutPlainPath,
        onHead(head) {
          isLong = options.layout ? options.layout === "long" : !!options.value || mayBeLong(head);
          return refuseIfTooLarge(source, head, !isLong, pause);
        },
        async onGrowth(grid: Grid) {
          if (!isLong || grid.rows < nextCheck) return;
          nextCheck *= 2;
          await refuseIfOutgrown({ grid, options, log: new Log(log.name), pause });
        },
      },
      log,
    );
    return { table, delimiter, encoding: options.encoding };
  } finally {
    await chunks.return(undefined);
  }
}

/** Ids times periods can pass the limit long before the rows do. */
async function refuseIfOutgrown(reading: Reading): Promise<void> {
  const roles = await findRoles(reading).catch((error: unknown) => {
    // The rows so far may not show the layout yet.
    if (error instanceof InputError) return null;
    throw error;
  });
  if (roles?.layout === "long")
    requireRoom(roles.id.labels.length, roles.time.labels.length, reading);
}
