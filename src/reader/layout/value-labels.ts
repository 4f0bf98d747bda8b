// Numbers that the file gives labels, as Stata does. They may be names, periods or answers on a scale.

import { listed } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import type { Grid } from "../table/grid";
import { ID } from "../table/vocabulary";
import { chosenColumns, columnsNamed } from "./choices";
import type { Reading } from "./layout";
import { givenTime } from "./time";

/** Puts the labels in place of the codes that are no values. */
export async function spellCodes(reading: Reading): Promise<void> {
  const { grid, options, log } = reading;
  const labelsOf = (j: number) => grid.head.declared.columns?.[j]?.labels;
  const coded = grid.head.numberColumns.filter(labelsOf);
  if (coded.length === 0) return;
  const chosen = chosenColumns(reading);
  const ids = columnsNamed(grid, options.id ?? [], "id");
  const time = givenTime(reading) ?? grid.columns.filter((j) => grid.isCalledTime(j));
  const dates = coded.filter((j) => [...(labelsOf(j)?.values() ?? [])].every(parseStamp));
  const taken = [...chosen, ...ids, ...time, ...dates];
  const isCovered = (j: number): boolean =>
    grid.probe(j).every((code) => Number.isNaN(code) || labelsOf(j)?.has(code));
  const others = coded.filter((j) => !taken.includes(j) && isCovered(j));
  const names = namesAmong(grid, others, [...ids, ...time, ...dates], ids.length > 0);
  const spelled = coded.filter(
    (j) => !chosen.includes(j) && [...ids, ...dates, ...names].includes(j),
  );
  for (const j of spelled) await grid.relabel(j, (code) => labelsOf(j)?.get(code) ?? `${code}`);
  if (spelled.length)
    log.note(`Value labels stand for the codes in ${listed(grid.namesOf(spelled))}.`);
}

/** A few such columns beside other numbers are names. Many, or the only numbers, are answers on a scale. */
function namesAmong(grid: Grid, coded: number[], keys: number[], hasId: boolean): number[] {
  const hasValues = grid.head.numberColumns.some(
    (j) => !coded.includes(j) && !keys.includes(j) && !grid.isCalled(j, ID) && !grid.countsRows(j),
  );
  if (hasValues && coded.length <= Math.max(3, grid.width / 2)) return coded;
  return hasId ? [] : coded.filter((j) => grid.isCalled(j, ID));
}
