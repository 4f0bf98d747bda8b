// Several value columns of one file: side by side as one panel, or as an outcome and its regressors.

import { InputError, OptionError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { range } from "../core/base/numbers";
import { quoted } from "../core/base/words";
import type { Formulas, Variable } from "../core/data/formulas";
import type { Grouping } from "../core/data/groupings";
import { checked, pick } from "../core/data/options/spec";
import { OPTIONS, VARIABLE_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import { namesIn } from "../core/data/terms";
import { refused } from "../core/data/warning";
import { NO_REGRESSION } from "../core/data/warning-codes";
import { evaluated } from "../core/prepare/evaluate";
import { requireRoom } from "./layout/fill";
import type { ReadControl, ReadResult } from "./read";
import type { ByteSource } from "./source";
import { type Column, together, Variables } from "./terms";

const VARIABLES = remedy("variables", "Variables side by side");
const SINGLE = remedy("value", "a single variable");
const REGRESSORS = remedy("regress", "For the regressors");

/** As `readPanel`, which it calls once for each column that the options name. */
export async function readVariables(
  source: ByteSource,
  options: Options = {},
  control: ReadControl = {},
): Promise<ReadResult> {
  const wanted: Options = pick(VARIABLE_OPTIONS, checked(OPTIONS, options));
  const { variables, regress } = wanted;
  const file = new Variables(source, options, control);
  const rival = options.value ? SINGLE : regress && remedy("regress", "regressors");
  if (variables && rival) throw new OptionError(say`${VARIABLES} and ${rival} conflict. Give one.`);
  const all = [await (variables ? file.read(variables[0], VARIABLES) : file.read(options.value))];
  const [first] = file.columns.values();
  let result: ReadResult;
  if (variables) {
    requireVariables(first, variables.length);
    for (const text of variables.slice(1)) all.push(await file.read(text, VARIABLES));
    result = sideBySide(all, file.columns, true);
    result.panel.source.options.value = null;
    delete result.panel.source.requested.value;
  } else {
    const alone = (): ReadResult =>
      all[0].term.kind === "name" ? first : sideBySide(all.slice(0, 1), file.columns, false);
    try {
      if (regress) requireVariables(first, regress.length + 1);
      for (const text of regress ?? []) all.push(...(await file.regressors(text, REGRESSORS)));
      result = regress ? sideBySide(all, file.columns, false) : alone();
    } catch (error) {
      // A mistyped regressor is a wrong call. With a fault of the file, the outcome can still be counted.
      if (!regress || !(error instanceof InputError)) throw error;
      result = alone();
      result.panel.source.warnings.unshift(refused(NO_REGRESSION, error.wording));
    }
  }
  Object.assign(result.panel.source.requested, wanted);
  return result;
}

function requireVariables(first: ReadResult, count: number): void {
  const { source, series, periods } = first.panel;
  if (!source.options.value) {
    throw new InputError(
      `${source.name} holds one variable, with a series in each ${source.options.layout === "wide" ? "column" : "row"}. Use a long file, with a row for each series and period and a column for each variable.`,
    );
  }
  requireRoom(count * series.length, periods.length, source);
}

function indicesIn(names: readonly string[], wanted: readonly string[]): number[] {
  const indices = new Map(names.map((name, i) => [name, i]));
  return wanted.map((name) => indices.get(name) ?? -1);
}

/** Unless they are `equals`, every variable is lined up with the first one's series, which keep their plain names. */
function sideBySide(
  given: readonly Variable[],
  byName: ReadonlyMap<string, Column>,
  areEquals: boolean,
): ReadResult {
  const twice = given.find(({ name }, v) => given.findIndex((one) => one.name === name) < v);
  if (twice)
    throw new InputError(
      `${quoted(twice.dummyOf ?? twice.name)} is named twice. Name each variable once.`,
    );
  const names = [...new Set(given.flatMap(({ term }) => namesIn(term)))];
  const all = names.flatMap((name) => byName.get(name) ?? []);
  const [{ panel: first }] = all;
  if (given.length > 1) requireVariables(all[0], Math.max(given.length, names.length));
  const { periods, timeline } = areEquals ? everyPeriod(all) : first;
  const ids = areEquals ? [...new Set(all.flatMap(({ panel }) => panel.series))] : first.series;
  const parts = all.map((one) => ({
    ...one,
    columns: indicesIn(one.panel.series, ids),
    rows: indicesIn(one.panel.periods, periods),
  }));
  const values = new Float64Array(parts.length * ids.length * periods.length);
  for (let t = 0, at = 0; t < periods.length; t++) {
    for (const { panel, rows, columns: own } of parts) {
      const start = rows[t] * panel.series.length;
      for (const column of own)
        values[at++] = Math.min(start, column) < 0 ? NaN : panel.values[start + column];
    }
  }
  const labelled = (name: string, place: number, unit: number): string =>
    areEquals || place > 0 ? `${name}: ${ids[unit]}` : ids[unit];
  // A term's series and places are those of its first column.
  const partOf = ({ term }: Variable): (typeof parts)[0] => parts[names.indexOf(namesIn(term)[0])];
  const variables = given.map((one) =>
    areEquals ? { ...one, units: indicesIn(ids, partOf(one).panel.series) } : one,
  );
  const series = names.flatMap((name, c) => ids.map((_, i) => labelled(name, c, i)));
  const columns = names.map((name, c) => ({ name, ...(all[c].isDummy && { isDummy: true }) }));
  const formulas: Formulas = { variables, columns, read: { values, series, periods, timeline } };
  const hasTerms = variables.some(({ term, dummyOf }) => term.kind !== "name" || dummyOf);
  const isAsRead =
    !hasTerms && variables.every(({ units }) => !units || `${units}` === `${range(ids.length)}`);
  const made = isAsRead
    ? { ...formulas.read, kept: range(periods.length) }
    : evaluated(formulas, areEquals ? undefined : 1);
  const cells = variables.flatMap((one, v) => {
    const part = partOf(one);
    return (one.units ?? range(ids.length)).map((i) => ({
      part,
      column: part.columns[i],
      name: labelled(one.name, v, i),
      variable: one.name,
      unit: ids[i],
    }));
  });
  const { notes, warnings, unused } = together(all);
  const [{ name: value, term }, ...others] = variables;
  const beside = `${variables.map(({ name }) => name).join(", ")} were set side by side as one panel.`;
  const source = {
    ...first.source,
    options: { ...first.source.options, value },
    requested: { ...first.source.requested, ...(term.kind !== "name" && { value }) },
    notes: areEquals ? [...notes, beside] : notes,
    warnings,
    ...(areEquals && { groupings: regrouped(first.source.groupings ?? [], cells) }),
    places: areEquals
      ? cells.map(({ part, column }) => part.panel.source.places[column])
      : first.source.places,
  };
  const descriptions = cells.map(({ part: { panel, variable }, column }) =>
    [areEquals && variable, panel.descriptions?.[column]].filter(Boolean).join(": "),
  );
  return {
    panel: {
      values: made.values,
      series: cells.map(({ name }) => name),
      ...(descriptions.some(Boolean) && { descriptions }),
      periods: made.periods,
      timeline: made.timeline,
      source,
      ...(!areEquals && others.length > 0 && { regressors: others.map(({ name }) => name) }),
      ...(hasTerms && { formulas }),
    },
    unused,
    texts: new Map(),
    locate(i, t) {
      const { part, column } = cells[i];
      const row = part.rows[made.kept[t]];
      return Math.min(column, row) < 0 ? null : part.locate(column, row);
    },
  };
}

type Member = Grouping["members"][number];

/** Each variable's series are in their unit's groups, and the variables are groups too. */
function regrouped(
  byUnit: readonly Grouping[],
  series: readonly { name: string; variable: string; unit: string }[],
): Grouping[] {
  const own = byUnit.map((one): Grouping => {
    const groups = new Map(one.members);
    const members = series.map(({ name, unit }): Member => [name, groups.get(unit) ?? ""]);
    return { ...one, members: members.filter(([, group]) => group) };
  });
  return [...own, { name: "variable", members: series.map((one) => [one.name, one.variable]) }];
}

/** The periods of any variable; in the order of time if each has one. */
function everyPeriod(all: readonly ReadResult[]): Pick<Panel, "periods" | "timeline"> {
  const positions = new Map(
    all.flatMap(({ panel }) =>
      panel.periods.map((label, t) => [label, panel.timeline?.positions[t] ?? NaN]),
    ),
  );
  const periods = [...positions.keys()];
  const { timeline } = all[0].panel;
  if (!timeline || [...positions.values()].some(Number.isNaN)) return { periods, timeline: null };
  const at = (label: string): number => positions.get(label) ?? NaN;
  periods.sort((a, b) => at(a) - at(b));
  return { periods, timeline: { ...timeline, positions: periods.map(at) } };
}
