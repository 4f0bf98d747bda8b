// Columns that the user names, or is asked to.

import { remedy, say, type Wording } from "../../core/base/message";
import { findNames } from "../../core/base/names";
import { range } from "../../core/base/numbers";
import { listed, quoted } from "../../core/base/words";
import type { Grid } from "../table/grid";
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
  const names = range(grid.width).map((j) => grid.nameOf(j));
  const isPosition = (text: string): boolean =>
    /^[1-9]\d*$/.test(text) && !names.includes(text) && +text <= grid.width;
  return wanted.every(isPosition)
    ? wanted.map((text) => +text - 1)
    : findNames(names, wanted, remedy(option, `For ${FIELDS[option]}`));
}

export function askColumn(
  { grid, log, chosen = [] }: Reading,
  option: ColumnOption,
  cause: string,
  more: Wording = "",
  columns = range(grid.width),
): Error {
  const names = columns.slice(0, 200).map((j) => grid.nameOf(j));
  const choices = names.map((name) => ({
    value: option === "value" ? joinedLabel([name, ...chosen]) : name,
    label: name,
  }));
  return log.ask(
    { option, prompt: cause, choices },
    say`Choose with ${remedy(option, "the list")} from ${listed(
      choices.map(({ value }) => quoted(value)),
      30,
    )}.${more}`,
  );
}
