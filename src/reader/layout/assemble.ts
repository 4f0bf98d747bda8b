// From a table and its roles to a panel's values: the checks that every layout needs, then its own work.

import { quoted } from "../../core/base/words";
import { resembles } from "../../core/data/periods/label";
import { mayBeDate } from "../../core/data/periods/sequence";
import { askVariable, columnsNamed } from "./choices";
import { holdsText, requireNumbers, requireRealIds, setAside } from "./columns";
import type { Keys } from "./keys";
import type { Assembled, Reading, Roles } from "./layout";
import { assembleLong } from "./long";
import { warnIfStacked } from "./measures";
import { assembleSeriesInRows } from "./series-in-rows";
import { assembleWide } from "./wide";

export function assemble(roles: Roles, reading: Reading): Promise<Assembled> {
  const { layout } = roles;
  const columns = valuesOf(roles, reading);
  requireNumbers(
    reading,
    layout === "series-in-rows" ? withTextPeriods(columns, reading) : columns,
  );
  if (layout === "long") requireRealIds(reading, roles.id.columns);
  const id = "id" in roles ? roles.id : null;
  const calendars = layout === "wide" ? roles.calendars : undefined;
  const keys = ["time" in roles && !calendars && roles.time, id].filter((key) => !!key);
  for (const key of keys) requireLabels(key, layout === "long", reading);
  const otherFields = layout === "wide" && roles.names ? reading.grid.head.numberColumns : [];
  const used = [
    ...columns,
    ...keys.flatMap((key) => key.columns),
    ...(calendars?.values() ?? []),
    ...otherFields,
    ...columnsNamed(reading.grid, reading.texts ?? [], "value"),
  ];
  setAside(reading, used, layout === "wide");
  const isSettled = layout === "long" && roles.hasCopies && roles.id.columns.length === 1;
  if (id && !isSettled) warnIfStacked(id, reading);
  if (layout === "wide") return assembleWide(roles, columns, reading);
  if (layout === "long") return assembleLong(roles, columns[0], reading);
  return assembleSeriesInRows(roles, columns, reading);
}

/** The columns that turned out to hold numbers. A long table must have just one. */
function valuesOf({ layout, values }: Roles, reading: Reading): number[] {
  const numeric = values.filter((j) => !holdsText(reading, j));
  if (layout !== "long") return numeric;
  const columns = numeric.length ? numeric : values;
  if (columns.length === 1) return columns;
  const { grid } = reading;
  throw askVariable(
    reading,
    `This long table has ${columns.length} columns of values.`,
    columns.map((j) => ({ name: grid.nameOf(j), description: grid.head.descriptions[j] })),
  );
}

/** A period whose every cell has an unknown flag looks like a column of text, but is not to be lost as one. */
function withTextPeriods(columns: number[], reading: Reading): number[] {
  const { grid } = reading;
  const { names } = grid.head;
  const isPeriod = (j: number): boolean =>
    j > 0 && mayBeDate(names[j]) && resembles(names[j], names[columns[0]] ?? "");
  return [
    ...new Set([
      ...columns,
      ...grid.columns.filter((j) => (grid.labels.has(j) || holdsText(reading, j)) && isPeriod(j)),
    ]),
  ];
}

/** A stray word in a column of years is as bad as an empty one. */
function requireLabels({ columns, labels, codes }: Keys, isLong: boolean, reading: Reading): void {
  const { grid, log } = reading;
  for (const column of columns) {
    const [bad] = grid.bad.get(column)?.first ?? [];
    if (bad)
      throw log.errorAt(
        { line: bad.line, field: column + 1 },
        `${quoted(bad.text)} is not a number, as the rest of ${quoted(grid.nameOf(column))} are. Fix the cell, or delete the row if it is a total or a note.`,
      );
  }
  const blank = labels.indexOf("");
  if (blank < 0 || !(isLong || grid.head.period)) return;
  throw log.errorAt(
    grid.placeOf(codes.indexOf(blank), columns[0]),
    `the row has nothing in ${quoted(grid.nameOf(columns[0]))}. Fill that in, or delete the row if it is a total or a note.`,
  );
}
