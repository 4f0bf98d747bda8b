// What the partitions are drawn from: the series, their groups' means, or all but one group.

import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { findNames } from "../../base/names";
import { range } from "../../base/numbers";
import { listed, plural, quoted } from "../../base/words";
import { addScaled, type Matrix, row, rowsOf, zeros } from "../../linalg/matrix";
import { applyScale, scaledCopy } from "../../linalg/scale";
import type { MethodArgs } from "../args";
import type { GmmSettings } from "../details";
import type { Pool } from "./partitions";
import { settingsFor } from "./settings";

/** Each of `members` is one variable: a series, or the series of a group. */
export interface Selection {
  members: number[][];
  instruments: number[];
  settings: GmmSettings | string;
}

export interface Plan {
  main: Selection;
  leaveOut: [group: string, selection: Selection][] | null;
  note: string;
}

export function planFor(args: MethodArgs): Plan {
  const { scaled, N, T, options } = args;
  const instruments = findNames(
    scaled.names,
    options.gmmInstruments,
    remedy("gmmInstruments", "Observed instruments"),
  );
  const series = range(N).filter((i) => !instruments.includes(i));
  const select = (members: number[][], isMeans: boolean): Selection => {
    const variant = isMeans ? "group-means" : instruments.length ? "instruments" : "series";
    const settings = settingsFor(members.length, T, instruments.length, variant, options);
    return { members, instruments, settings };
  };
  const singly = (indices: number[]): Selection =>
    select(
      indices.map((i) => [i]),
      false,
    );
  if (!options.gmmGroups) {
    if (options.gmmLeaveOut)
      throw new OptionError(
        say`${remedy("gmmLeaveOut", "Leaving out one group at a time")} needs groups: add ${remedy("gmmGroups", "a file of groups", "FILE")}.`,
      );
    return { main: singly(series), leaveOut: null, note: "" };
  }

  const groupOf = new Map(options.gmmGroups.members);
  const groups = new Map<string, number[]>();
  const ungrouped: string[] = [];
  for (const i of series) {
    const group = groupOf.get(scaled.names[i]);
    if (group === undefined) ungrouped.push(scaled.names[i]);
    else if (!groups.get(group)?.push(i)) groups.set(group, [i]);
  }
  if (groups.size === 0) {
    throw new OptionError(
      say`${remedy("gmmGroups", "The file of groups")} names none of the panel's series, such as ${quoted(ungrouped[0] ?? "")}. Put the series in the first column and the group in the second.`,
    );
  }
  const fate = options.gmmLeaveOut ? "never left out" : "left out";
  const note = ungrouped.length
    ? `${plural(ungrouped.length, "series")} without a group, ${fate}: ${listed(ungrouped, 3)}.`
    : "";
  if (!options.gmmLeaveOut)
    return { main: select([...groups.values()], true), leaveOut: null, note };
  const without = (group: string): Selection =>
    singly(series.filter((i) => groupOf.get(scaled.names[i]) !== group));
  return { main: singly(series), leaveOut: [...groups.keys()].map((g) => [g, without(g)]), note };
}

export function poolOf(
  { scaled, options }: MethodArgs,
  selection: Selection,
  settings: GmmSettings,
): Pool {
  const { members, instruments } = selection;
  if (settings.variant !== "group-means" && !options.gmmEqualize) {
    const { x } = settings.transposed ? scaled : scaled.standardized;
    return { x, series: members.flat(), instruments, settings };
  }
  const variables = [...members, ...instruments.map((i) => [i])];
  const source = options.gmmEqualize ? equalized(scaled.x) : scaled.x;
  const x = zeros(variables.length, source.cols);
  variables.forEach((group, v) => {
    for (const i of group) addScaled(row(x, v), row(source, i), 1 / group.length);
  });
  if (!settings.transposed) applyScale(x, "standardize");
  return {
    x,
    series: range(members.length),
    instruments: range(instruments.length, members.length),
    settings,
  };
}

/** Standardised, and then each period divided by its root mean square. */
function equalized(x: Matrix): Matrix {
  const z = scaledCopy(x, "standardize");
  const squares = new Float64Array(z.cols);
  for (const series of rowsOf(z))
    addScaled(
      squares,
      series.map((value) => value * value),
      1 / z.rows,
    );
  for (const series of rowsOf(z))
    series.set(series.map((value, t) => value / Math.sqrt(squares[t]) || 0));
  return z;
}
