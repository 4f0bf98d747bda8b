import { InputError } from "../core/base/errors";
import { range } from "../core/base/numbers";
import { checked, pick } from "../core/data/options/spec";
import { OPTIONS, READ_OPTIONS } from "../core/data/options/table";
import type { Options, ReadOptions } from "../core/data/options/types";
import type { Panel, Source } from "../core/data/panel";
import { type Chosen, chooseTable, withOtherTables } from "./choose";
import { openContent } from "./formats/open";
import { assemble } from "./layout/assemble";
import { checkRoles, checkSeries } from "./layout/checks";
import { variablesIn } from "./layout/choices";
import { groupingsOf } from "./layout/groupings";
import type { Keys } from "./layout/keys";
import type { Locate, Reading } from "./layout/layout";
import { applyMarkers, excuseCrspLetters, reportCells } from "./layout/markers";
import { joinSplitPeriods } from "./layout/matching";
import { isPooled } from "./layout/measures";
import { joinSpellings } from "./layout/names";
import { alignPercents } from "./layout/percents";
import { readTexts, type TextColumn, textColumns } from "./layout/texts";
import type { PassSettings } from "./passes";
import type { ByteSource, Pause } from "./source";
import { isColumn } from "./table/names";

export interface ReadResult {
  panel: Panel & { source: Source };
  locate: Locate;
  /** What the file says of a long table's value column. */
  variable?: string;
  /** The columns of numbers that were not read. */
  unused: string[];
  /** The text columns that were asked for. */
  texts: Map<string, TextColumn>;
}

export interface ReadControl {
  pause?: Pause;
  /** The panel is to be counted with these options, so one that cannot be is refused early. */
  willCount?: boolean;
  /** Of a long table: text columns to read beside the values. */
  texts?: readonly string[];
}

/** Bytes to a panel. It fails with an InputError rather than guess where the file is ambiguous. */
export async function readPanel(
  source: ByteSource,
  options: Options = {},
  control: ReadControl = {},
): Promise<ReadResult> {
  const requested: ReadOptions = pick(READ_OPTIONS, checked(OPTIONS, options));
  const settings = { options: requested, pause: control.pause ?? (() => {}), file: source };
  const content = await openContent(source, settings);
  const isNarrowed = options.from || options.to || options.omit?.length || options.every;
  const purpose = { countsEveryPeriod: !!control.willCount && !isNarrowed, texts: control.texts };
  let tables: string[] = [];
  try {
    const chosen = await chooseTable(content, settings);
    tables = chosen.titles;
    return await layOut(chosen, settings, purpose);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (tables.length > 1) error.tables = tables;
    throw error.tables && !requested.table ? withOtherTables(error, error.tables) : error;
  }
}

async function layOut(
  chosen: Chosen,
  { file, options: requested }: PassSettings,
  purpose: Pick<Reading, "countsEveryPeriod" | "texts">,
): Promise<ReadResult> {
  const { grid, log, reader, delimiter, encoding } = chosen;
  const { reading, roles } = await chosen.settle();
  const { layout } = roles;
  await checkRoles(roles, reading);
  reportCells(reader, log);
  excuseCrspLetters(reading, roles.values);
  const assembled = await assemble(roles, Object.assign(reading, purpose));
  await applyMarkers(assembled, reading);
  await alignPercents(assembled, reading);
  const joined = joinSpellings(assembled, layout, reading);
  const matched = await joinSplitPeriods(joined, reading);
  checkSeries(matched, reading);
  const { values, series, descriptions, order, codes, places, locate, columns } = matched;

  const names = (keys: Keys | null): string[] | null =>
    keys?.columns.length ? grid.namesOf(keys.columns) : null;
  const hasMeasures = log.measures.length > 0 || isPooled(reading);
  const measure = (hasMeasures && !isColumn(grid.head, requested.value) && requested.value) || null;
  const variables = variablesIn(grid, measure ? [] : (roles.variables ?? []));
  const offered = textColumns(roles, reading);
  const groupings = await groupingsOf(roles, matched, reading);
  const details: Source = {
    name: file.name,
    options: {
      layout,
      id: names(roles.id),
      time: layout === "series-in-rows" || roles.calendars ? null : (names(roles.time) ?? ["none"]),
      value: measure ?? (layout === "long" ? grid.nameOf(columns[0]) : null),
      table: chosen.index + 1,
      delimiter: delimiter || null,
      decimal: reader.decimal,
      encoding,
      header: grid.head.header ? "yes" : "no",
      skip: requested.skip ?? 0,
      dateOrder: order.dateOrder ?? null,
      periodOrder: requested.periodOrder ?? null,
      frequency: requested.frequency ?? null,
      na: reading.markers ?? [],
    },
    requested,
    notes: log.notes,
    warnings: log.warnings,
    tables: chosen.titles,
    columns: grid.namesOf(range(Math.min(grid.width, 200))),
    ...(log.measures.length > 0 && { measures: log.measures }),
    ...(log.pooled.size > 0 && { pooled: series.map((one) => log.pooled.get(one) ?? "") }),
    ...(variables.length > 1 && { variables }),
    ...(offered.length > 0 && { texts: grid.namesOf(offered) }),
    ...(groupings.length > 0 && { groupings }),
    headerLine: grid.head.header?.line ?? null,
    places,
  };
  const { periods, timeline } = order;
  return {
    panel: {
      values,
      series,
      periods,
      timeline,
      ...(descriptions.some(Boolean) && { descriptions }),
      ...(codes && { codes }),
      source: details,
    },
    locate,
    unused: log.unused,
    texts: await readTexts(offered, matched, reading),
    variable: layout === "long" ? grid.head.descriptions[columns[0]] : undefined,
  };
}
