// Makes a table's labels whole, and weighs the ways to read it.
import { UserError } from "../../core/base/errors";
import type { ReadOptions } from "../../core/data/options/types";
import type { Log } from "../log";
import type { Grid } from "../table/grid";
import type { Table } from "../table/tables";
import { carryLabelsDown } from "./carry";
import { spellDates } from "./counted-dates";
import { missingMarkers } from "./markers";
import { chooseRows } from "./measures";
import { type Study, weighReadings } from "./roles";
import { dropSummaryRows } from "./sums";
import { givenTime } from "./time";
import { spellCodes } from "./value-labels";

export async function studyTable(
  { grid, prose, log }: Table,
  requested: ReadOptions,
): Promise<Study> {
  try {
    if (grid.rows === 0)
      throw log.error("the table has no rows of data. Check that the file is complete.");
    const options = withDeclared(requested, grid, log);
    const whole = { grid, options, log, markers: missingMarkers(prose, requested) };
    await dropSummaryRows(whole);
    await spellCodes(whole);
    await carryLabelsDown(whole);
    await spellDates(whole, givenTime(whole));
    return await weighReadings(await chooseRows(whole));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { score: () => -Infinity, settle: () => Promise.reject(error) };
  }
}

/** The ids and periods that the file declares, where the user has not named them or another layout. */
function withDeclared(options: ReadOptions, { head }: Grid, log: Log): ReadOptions {
  if (options.layout === "series-in-rows") return options;
  const usable = (name?: string): string[] | null =>
    name && head.names.includes(name) ? [name] : null;
  const id = options.id || options.layout === "wide" ? null : usable(head.declared.id);
  const time = options.time ? null : usable(head.declared.time);
  const saved = [id && `the series from ${id}`, time && `the periods from ${time}`].filter(Boolean);
  if (saved.length) log.note(`Took ${saved.join(" and ")}, as the file declares.`);
  return { ...options, id: options.id ?? id, time: options.time ?? time };
}
