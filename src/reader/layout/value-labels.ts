// Numbers that the file gives labels, as Stata does. They may be names, periods or answers on a scale.
import { range } from "../../core/base/numbers";
import { listed } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import type { Grid } from "../table/grid";
import { chosenColumns, columnsNamed } from "./choices";
import { countsRows, probe } from "./keys";
import type { Reading } from "./layout";
import { givenTime } from "./time";
import { isCalledId, isCalledTime } from "./traits";

/** Puts the labels in place of the codes that are no values. */
export async function spellCodes(reading: Reading): Promise<void> {
  const { grid, options, log, pause } = reading;
  const labelsOf = (j: number) => grid.head.declared.columns?.[j]?.labels;
  const coded = grid.head.numberColumns.filter(labelsOf);
  if (coded.length === 0) return;
  const chosen = chosenColumns(reading);
  const ids = columnsNamed(grid, options.id ?? [], "id");
  const time = givenTime(reading) ?? range(grid.width).filter((j) => isCalledTime(grid, j));
  const dates = coded.filter((j) => [...(labelsOf(j)?.values() ?? [])].every(parseStamp));
  const taken = [...chosen, ...ids, ...time, ...dates];
  const isCovered = (j: number): boolean =>
    probe(grid, j).every((code) => Number.isNaN(code) || labelsOf(j)?.has(code));
  const others = coded.filter((j) => !taken.includes(j) && isCovered(j));
  const names = namesAmong(grid, others, [...ids, ...time, ...dates], ids.length > 0);
  const spelled = coded.filter(
    (j) => !chosen.includes(j) && [...ids, ...dates, ...names].includes(j),
  );
  for (const j of spelled)
    await grid.relabel(j, (code) => labelsOf(j)?.get(code) ?? `${code}`, pause);
  if (spelled.length)
    log.note(`Value labels stand for the codes in ${listed(grid.namesOf(spelled))}.`);
}

/** A few such columns beside other numbers are names. Many, or the only numbers, are answers on a scale. */
function namesAmong(grid: Grid, coded: number[], keys: number[], hasId: boolean): number[] {
  const hasValues = grid.head.numberColumns.some(
    (j) => !coded.includes(j) && !keys.includes(j) && !isCalledId(grid, j) && !countsRows(grid, j),
  );
  if (hasValues && coded.length <= Math.max(3, grid.width / 2)) return coded;
  return hasId ? [] : coded.filter((j) => isCalledId(grid, j));
}
