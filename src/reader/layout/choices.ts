// Columns that the user names, or is asked to.

import { asList, remedy, say, type Wording } from "../../core/base/message";
import { findNames } from "../../core/base/names";
import { listed, quoted } from "../../core/base/words";
import type { Source } from "../../core/data/panel";
import type { Grid } from "../table/grid";
import { isColumn } from "../table/names";
import { joinedLabel } from "./keys";
import type { Reading } from "./layout";

type ColumnOption = "id" | "time" | "value";

const FIELDS = { id: "the id column", time: "the period column", value: "the value column" };

export const fieldOf = (option: ColumnOption): Wording => remedy(option, FIELDS[option]);

export function columnsNamed(
  grid: Grid,
  wanted: readonly string[],
  option: ColumnOption,
): number[] {
  const names = grid.columns.map((j) => grid.nameOf(j));
  // The answer to a question may be several columns in one text.
  const isSeveral = (text: string): boolean =>
    !names.includes(text) && text.split(",").every((piece) => names.includes(piece));
  const items = wanted.flatMap((text) => (isSeveral(text) ? text.split(",") : text));
  const isPosition = (text: string): boolean =>
    /^[1-9]\d*$/.test(text) && !names.includes(text) && +text <= grid.width;
  return items.every(isPosition)
    ? items.map((text) => +text - 1)
    : findNames(names, items, remedy(option, `For ${FIELDS[option]}`));
}

/** The column of values that the user chose, unless the option names a measure or nothing. */
export const chosenColumns = ({ grid, options: { value } }: Reading): number[] =>
  value && isColumn(grid.head, value) ? columnsNamed(grid, [value], "value") : [];

/** The period columns that the user named: none for "none", and null if they are to be guessed. */
export function givenTime({ grid, options: { time } }: Reading): number[] | null {
  if (!time?.length) return null;
  const isNone = time.length === 1 && time[0].toLowerCase() === "none";
  return isNone ? [] : columnsNamed(grid, time, "time");
}

export const MOST_CHOICES = 200;

/** Each choice is one set of columns. */
export function askColumns(
  { grid, log }: Reading,
  option: "id" | "time",
  cause: string,
  sets: number[][],
): Error {
  const choices = sets.map((columns) => {
    const names = grid.namesOf(columns);
    const description = listed(columns.map((j) => grid.head.descriptions[j]).filter(Boolean));
    return { value: names.join(), label: listed(names), ...(description && { description }) };
  });
  const typed = sets.map((columns) => asList(grid.namesOf(columns)));
  return log.choose({ option, prompt: cause, choices }, "", typed);
}

type Variable = NonNullable<Source["variables"]>[number];

export const variablesIn = (grid: Grid, columns: number[]): Variable[] =>
  columns.map((j) => {
    const description = grid.head.descriptions[j];
    return { name: grid.nameOf(j), ...(description && { description }) };
  });

export function askVariable(reading: Reading, cause: string, variables: Variable[]): Error {
  const { log, chosen = [] } = reading;
  const choices = variables.slice(0, MOST_CHOICES).map(({ name, description }) => ({
    value: joinedLabel([name, ...chosen]),
    label: name,
    ...(description && { description }),
  }));
  const names = choices.map(({ value }) => quoted(value));
  return log.ask(
    { option: "value", prompt: cause, choices },
    say`Choose with ${remedy("value", "the list")} from ${listed(names, 30)}.`,
  );
}
