// Several value columns of one file: side by side as one panel, or as an outcome and its regressors.

import { InputError, OptionError, UserError } from "../core/base/errors";
import { redirected, remedy, say } from "../core/base/message";
import { plural, quoted } from "../core/base/words";
import { checked, pick } from "../core/data/options/spec";
import { OPTIONS, VARIABLE_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { MAX_CELLS, tooManyCells } from "../core/data/panel";
import { refused } from "../core/data/warning";
import { NO_REGRESSION } from "../core/data/warning-codes";
import type { ReadControl, ReadResult } from "./read";
import type { ByteSource } from "./source";
import { indicesIn, together, Variables } from "./terms";

const VARIABLES = remedy("variables", "Variables side by side");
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
  if (!variables && !regress) return file.read(options.value);
  if (variables && options.value)
    throw new OptionError(
      say`${VARIABLES} and ${remedy("value", "a single variable")} conflict. Give one.`,
    );
  if (variables && regress)
    throw new OptionError(
      say`${VARIABLES} and ${remedy("regress", "regressors")} conflict. Give one.`,
    );
  const readListed = (value: string): Promise<ReadResult> =>
    file.read(value).catch((error: unknown) => {
      if (!(error instanceof OptionError)) throw error;
      throw new OptionError(redirected(error.wording, "value", variables ? VARIABLES : REGRESSORS));
    });
  const first = await (variables ? readListed(variables[0]) : file.read(options.value));
  const readRest = async (names: readonly string[]): Promise<ReadResult[]> => {
    requireVariables(first, names.length + 1);
    const all = [first];
    for (const value of names) all.push(await readListed(value));
    const twice = all.map(nameOf).find((name, v, every) => every.indexOf(name) < v);
    if (twice !== undefined)
      throw new InputError(`${quoted(twice)} is named twice. Name each variable once.`);
    return all;
  };
  let result = first;
  if (variables) {
    result = sideBySide(await readRest(variables.slice(1)), false);
    result.panel.source.options.value = null;
    result.panel.source.requested = withoutValue(result.panel.source.requested);
  } else {
    try {
      result = sideBySide(await readRest(regress ?? []), true);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      first.panel.source.warnings.unshift(refused(NO_REGRESSION, error.wording));
    }
  }
  Object.assign(result.panel.source.requested, wanted);
  return result;
}

const withoutValue = ({ value: _, ...rest }: Options): Options => rest;

const nameOf = ({ panel }: ReadResult): string => panel.source.options.value ?? "";

function requireVariables(first: ReadResult, count: number): void {
  const { source, series, periods } = first.panel;
  if (nameOf(first) === "") {
    throw new InputError(
      `${source.name} holds one variable, with a series in each ${source.options.layout === "wide" ? "column" : "row"}. Use a long file, with a row for each series and period and a column for each variable.`,
    );
  }
  if (count * series.length * periods.length > MAX_CELLS) {
    const size = `${plural(count * series.length, "series")} by ${plural(periods.length, "period")}`;
    throw tooManyCells(source.name, size);
  }
}

/** A regression lines every variable up with the outcome's series, which keep their plain names. */
function sideBySide(all: readonly ReadResult[], isRegression: boolean): ReadResult {
  const [{ panel: first }] = all;
  const { periods, timeline } = isRegression ? first : everyPeriod(all);
  const parts = all.map((one) => {
    const ids = isRegression ? first.series : one.panel.series;
    return {
      ...one,
      ids,
      columns: indicesIn(one.panel.series, ids),
      rows: indicesIn(one.panel.periods, periods),
    };
  });
  const columns = parts.flatMap((part, v) =>
    part.ids.map((id, i) => ({
      part,
      column: part.columns[i],
      name: isRegression && v === 0 ? id : `${nameOf(part)}: ${id}`,
    })),
  );
  const values = new Float64Array(columns.length * periods.length);
  for (let t = 0, at = 0; t < periods.length; t++) {
    for (const { panel, rows, columns: own } of parts) {
      const start = rows[t] * panel.series.length;
      for (const column of own)
        values[at++] = Math.min(start, column) < 0 ? NaN : panel.values[start + column];
    }
  }
  const names = all.map(nameOf);
  const { notes, warnings, unused } = together(all);
  const source = {
    ...first.source,
    notes: [
      ...notes,
      ...(isRegression ? [] : [`${names.join(", ")} were set side by side as one panel.`]),
    ],
    warnings,
    places: isRegression
      ? first.source.places
      : columns.map(({ part, column }) => part.panel.source.places[column]),
  };
  const series = columns.map(({ name }) => name);
  const descriptions = columns.map(({ part: { panel, variable }, column }) =>
    [!isRegression && variable, panel.descriptions?.[column]].filter(Boolean).join(": "),
  );
  return {
    panel: {
      values,
      series,
      ...(descriptions.some(Boolean) && { descriptions }),
      periods,
      timeline,
      source,
      ...(isRegression && { regressors: names.slice(1) }),
    },
    unused,
    locate(i, t) {
      const { part, column } = columns[i];
      return Math.min(column, part.rows[t]) < 0 ? null : part.locate(column, part.rows[t]);
    },
  };
}

/** The periods of any variable; in the order of time if each has one. */
function everyPeriod(
  all: readonly ReadResult[],
): Pick<ReadResult["panel"], "periods" | "timeline"> {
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
