// A row for each series, and a column for each period.
//
//     Country,1990,1991,1992
//     Chile,3.7,7.9,11.2

import type { Place } from "../../core/base/errors";
import { remedy } from "../../core/base/message";
import { findNames } from "../../core/base/names";
import { range } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import type { Heading } from "../../core/data/periods/headings";
import { regularity } from "../../core/data/periods/runs";
import { type Grid, PROBE_ROWS } from "../table/grid";
import { isColumn } from "../table/names";
import { CODE_COLUMN, ID, REMARK } from "../table/vocabulary";
import { askVariable } from "./choices";
import type { LayoutEvidence, NameForm } from "./evidence";
import { codeAt, crossLocator, requireRoom } from "./fill";
import { countCombinations, type Keys, keysOf } from "./keys";
import type { Assembled, Candidate, Clues, OwnRoles, Reading, TimeColumns } from "./layout";
import { isPooled } from "./measures";
import { describeIds, distinctNames } from "./names";
import { orderPeriods } from "./order";

/** Null if the table cannot have its series in rows, or the user's options say that it has not. */
export function rowsCandidate(reading: Reading, clues: Clues): Candidate | null {
  const { grid, options } = reading;
  const { givenId, times } = clues;
  const isGiven = options.layout === "series-in-rows";
  if (!isGiven && (options.layout || !clues.headings)) return null;
  const headings = clues.headings?.all.filter(({ column }) => !givenId?.includes(column)) ?? null;
  const numbers = grid.head.numberColumns.filter(
    (j) => !describesSeries(grid, j) && !givenId?.includes(j),
  );
  const periods = headings?.map(({ column }) => column) ?? numbers;
  const columns = givenId ?? uniqueColumn(grid, periods) ?? varyingColumns(grid);
  if (!isGiven && !isPossible(reading, clues, columns)) return null;
  const evidence = (): LayoutEvidence => {
    const own = headings?.filter(({ variable }) => variable === headings[0].variable) ?? [];
    const labels = own.map(({ period }) => period);
    return {
      periods: clues.headings?.form ?? "words",
      ...(labels.length > 0 && regularity(labels)),
      names: nameForm(grid, columns, times),
      unused: clues.headings?.areMost ? 0 : 1 - periods.length / Math.max(1, numbers.length),
    };
  };
  const roles = async (): Promise<OwnRoles> => {
    const chosen = headings && chooseVariable(headings, reading);
    const id = columns.length ? await keysOf(grid, columns) : null;
    const strays = clues.headings?.strays.filter(
      (j) => numbers.includes(j) && !columns.includes(j),
    );
    if (strays?.length)
      reading.log.warn(
        "stray-columns",
        `Left out ${plural(strays.length, "column")} of numbers among the periods: ${listed(grid.namesOf(strays).map(quoted))}. To read one as a period, head it like the others.`,
      );
    const values = chosen?.map(({ column }) => column) ?? numbers;
    const assemble = (kept: number[]) => assembleRows(id, chosen, kept, reading);
    return { id, values, assemble };
  };
  return { layout: "series-in-rows", time: null, evidence, roles };
}

/** Only plain dates in the header need no column of names, and s1, s2, s3 need one that is called an id. */
function isPossible(reading: Reading, { headings, times, givenId }: Clues, id: number[]): boolean {
  const { grid, options } = reading;
  if (!headings || (options.time?.length && times.length)) return false;
  if (options.value && !isPooled(reading)) {
    const wanted = options.value.toLowerCase();
    const isVariable = headings.all.some(({ variable }) => variable.toLowerCase() === wanted);
    if (!isVariable && isColumn(grid.head, wanted)) return false;
    if (!isVariable && headings.all.every(({ variable }) => variable === "")) return false;
  }
  const hasId = !!givenId || id.some((j) => grid.isCalled(j, ID));
  if (headings.form === "words") return hasId && !times.some(({ isMeant }) => isMeant);
  const areBare = headings.all.some(({ variable }) => variable === "");
  const isDated = headings.areMost && headings.form !== "numbers" && (areBare || id.length > 0);
  return isDated || hasId || id.some((j) => grid.labels.has(j));
}

function nameForm(grid: Grid, columns: number[], times: TimeColumns[]): NameForm {
  const periods = times.filter(({ isMeant, form }) => isMeant && form !== "words");
  const isTime = (j: number): boolean => periods.some(({ columns }) => columns.includes(j));
  if (columns.every(isTime) && periods.length) return "periods";
  const own = columns.filter((j) => !isTime(j));
  if (own.length === 0) return "numbers";
  if (countCombinations(grid, own) < 0.9 * Math.min(grid.rows, PROBE_ROWS)) return "repeated";
  return own.some((j) => grid.labels.has(j) || grid.isCalled(j, ID)) ? "names" : "numbers";
}

/** The columns of the one variable, or of the one that the user chose. */
function chooseVariable(headings: Heading[], reading: Reading): Heading[] {
  const { grid, options, log } = reading;
  const variables = [...new Set(headings.map(({ variable }) => variable))];
  const named = variables.filter(Boolean);
  const of = (name: string): Heading[] => headings.filter(({ variable }) => variable === name);
  const wanted = isPooled(reading) ? null : options.value;
  if (named.length === 0) return headings;
  if (!wanted && variables.includes("")) return of("");
  log.measures = named;
  if (wanted) return of(named[findNames(named, [wanted], remedy("value", "For the variable"))[0]]);
  if (named.length === 1) return headings;
  const described = named.map((name) => {
    const [{ column, period }] = of(name);
    return { name, description: grid.head.descriptions[column]?.replace(period, "").trim() };
  });
  throw askVariable(reading, `Each period has ${named.length} variables.`, described);
}

/**
 * Codes, ids and row numbers are no period's values.
 *
 *     ,id,tcode,first,second
 *     1,10001,5,0.3,0.5
 */
function describesSeries(grid: Grid, j: number): boolean {
  return (
    grid.isCalled(j, CODE_COLUMN) ||
    (grid.isCalled(j, ID) && grid.isWhole(j)) ||
    (j === 0 && grid.countsRows(j)) ||
    (grid.head.names[j] === "" && grid.isEmpty(j))
  );
}

/**
 * The first column that differs in every row.
 *
 *     Region,Country,1990,1991
 *     America,Chile,3.7,7.9
 *     America,Peru,-5.0,2.2
 */
function uniqueColumn(grid: Grid, values: number[]): number[] | null {
  const isValue = new Set(values);
  const numbered = grid.head.numberColumns
    .filter((j, n) => !isValue.has(j) && (n < 3 || grid.isCalled(j, ID)) && grid.isWhole(j))
    .sort((a, b) => +grid.isCalled(b, ID) - +grid.isCalled(a, ID));
  const unique = [...grid.wordColumns, ...numbered].find(
    (j) => grid.countDistinct(j) === grid.rows,
  );
  return unique === undefined ? null : [unique];
}

/**
 * Every text column that varies, but for notes. Codes often stand beside the names that they repeat: one of each
 * such pair is enough.
 *
 *     Country,Code,Indicator,1990,1991
 *     Chile,CHL,GDP,3.7,7.9
 *     Chile,CHL,CPI,26.0,21.8
 */
function varyingColumns(grid: Grid): number[] {
  const all = grid.textColumns.filter(
    (j) => grid.countDistinct(j) > 1 && !grid.isCalled(j, REMARK),
  );
  const undated = all.filter((j) => !grid.holdsDates(j));
  const varying = undated.length ? undated : all;
  const counts = varying.map((j) => grid.countDistinct(j));
  return varying.filter((_, i) => counts.indexOf(counts[i]) === i);
}

async function assembleRows(
  id: Keys | null,
  headings: Heading[] | null,
  columns: number[],
  reading: Reading,
): Promise<Assembled> {
  const { grid, log } = reading;
  const N = grid.rows;
  requireRoom(N, columns.length, reading.log);
  const { header, shift } = grid.head;
  const periods = new Map(headings?.map(({ column, period }) => [column, period]));
  const labels = columns.map((j, t) => periods.get(j) ?? (header ? grid.nameOf(j) : String(t + 1)));
  const line = header?.line ?? 1;
  const placeOf = (t: number): Place => ({ line, field: columns[t] + 1 - shift });
  const order = await orderPeriods({ labels, placeOf, areRun: true }, reading);
  /** The column of each period. */
  const ordered: number[] = [];
  for (const [t, slot] of order.slots.entries()) {
    if (slot in ordered)
      throw log.errorAt(
        placeOf(t),
        `the period ${quoted(grid.nameOf(columns[t]))} heads both column ${ordered[slot] + 1} and column ${columns[t] + 1}. Keep one of them.`,
      );
    if (slot >= 0) ordered[slot] = columns[t];
  }
  const values = new Float64Array(N * ordered.length);
  await grid.scan(4 * ordered.length, (row) => {
    for (let t = 0; t < ordered.length; t++) values[t * N + row] = grid.at(row, ordered[t]);
  });
  const lines = Float64Array.from(range(N), (row) => grid.lineOf(row));
  const coded = grid.head.numberColumns.find((j) => grid.isCalled(j, CODE_COLUMN));
  const described = id ? await describeIds(id, grid) : [];
  const series = range(N).map((row) => id?.labels[id.codes[row]] || `row ${row + 1}`);
  const codesIn = (j: number): number[] =>
    range(N).map((row) => codeAt(grid.textAt(row, j), grid.placeOf(row, j), reading));
  return {
    values,
    descriptions: range(N).map((row) => (id ? described[id.codes[row]] : "")),
    series: distinctNames(series, reading),
    order,
    codes: coded === undefined ? undefined : codesIn(coded),
    places: range(N).map((row) => grid.placeOf(row, id?.columns[0] ?? 0)),
    locate: crossLocator(lines, ordered, true),
    columns,
  };
}
