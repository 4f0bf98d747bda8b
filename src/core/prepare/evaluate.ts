// The values of terms, from the columns that they name. Lags and differences go by the calendar.
import { range, sum } from "../base/numbers";
import { listed, plural, quoted } from "../base/words";
import type { Formulas, Variable } from "../data/formulas";
import type { Panel } from "../data/panel";
import { reachOf, type Term } from "../data/terms";
import { type Warning, warning } from "../data/warning";
import { calendarOf, isDaily } from "./absent";
import { timelineOf } from "./draft";

interface Evaluated extends Pick<Panel, "values" | "periods" | "timeline"> {
  /** The places of those periods among the ones that were read. */
  kept: number[];
  warnings: Warning[];
}

/** The variables side by side, without the periods in which none of the `leading` ones can exist. */
export function evaluated(
  { variables, columns, read }: Formulas,
  leading = variables.length,
): Evaluated {
  const N = read.series.length / columns.length;
  const timeline = timelineOf(read);
  const reaches = variables.map(({ term }) => reachOf(term));
  // Daily data go by trading days, so a row in which nothing was seen is no day.
  const skipsEmpty = isDaily(timeline) && reaches.flat().some(Boolean);
  const rows = range(read.periods.length).filter(
    (t) => !skipsEmpty || rowOf(read, t).some((value) => !Number.isNaN(value)),
  );
  const timelineAt = (some: number[]): Panel["timeline"] =>
    timeline && { ...timeline, positions: some.map((t) => timeline.positions[t]) };
  const calendar = calendarOf(timelineAt(rows) ?? null, rows.length);
  const places = new Map(calendar.map((time, n) => [time, n]));
  const earlier = (n: number, by: number): number => places.get(calendar[n] - by) ?? -1;
  const exists = (v: number, n: number): boolean => reaches[v].every((by) => earlier(n, by) >= 0);
  const kept = range(rows.length).filter((n) => range(leading).some((v) => exists(v, n)));

  const valuesOf = (name: string): Float64Array => {
    const first = N * columns.findIndex((column) => column.name === name);
    const own = new Float64Array(N * rows.length);
    for (const [n, t] of rows.entries()) own.set(rowOf(read, t).subarray(first, first + N), n * N);
    return own;
  };
  const width = sum(variables.map(({ units }) => units?.length ?? N));
  const values = new Float64Array(width * kept.length);
  const label = (n: number): string => read.periods[rows[n]];
  const warnings: Warning[] = [];
  let first = 0;
  for (const [v, variable] of variables.entries()) {
    const { term, units = range(N) } = variable;
    const faults = new Set<number>();
    const all = evaluate(term, { N, valuesOf, earlier, faults });
    for (const [t, n] of kept.entries())
      for (let i = 0; i < units.length; i++) values[t * width + first + i] = all[n * N + units[i]];
    first += units.length;
    const start = calendar[0] + Math.max(...reaches[v]);
    const afterGaps = range(rows.length).filter((n) => calendar[n] >= start && !exists(v, n));
    const placeOf = (cell: number): string =>
      `${read.series[cell % N]} in ${label(Math.floor(cell / N))}`;
    warnings.push(
      ...warningsOf(
        variable,
        faults.size,
        [...faults].slice(0, 3).map(placeOf),
        afterGaps.map(label),
      ),
    );
  }
  const periods = kept.map((n) => rows[n]);
  return {
    values,
    periods: kept.map(label),
    timeline: timelineAt(periods),
    kept: periods,
    warnings: [...new Map(warnings.map((one) => [one.message, one])).values()],
  };
}

const rowOf = ({ values, series }: Panel, t: number): Float64Array =>
  values.subarray(t * series.length, (t + 1) * series.length);

interface Context {
  N: number;
  valuesOf(name: string): Float64Array;
  /** The row so many periods before this one; -1 if there is none. */
  earlier(row: number, by: number): number;
  /** Collects the cells in which a logarithm or a ratio does not exist. They are missing. */
  faults: Set<number>;
}

/** Laid out as a panel's values are. */
function evaluate(term: Term, context: Context): Float64Array {
  if (term.kind === "name") return context.valuesOf(term.name);
  const { N, earlier, faults } = context;
  const missing = (cell: number): number => {
    faults.add(cell);
    return NaN;
  };
  if ("left" in term) {
    const right = evaluate(term.right, context);
    return evaluate(term.left, context).map((left, cell) => {
      const value = term.kind === "ratio" ? left / right[cell] : left * right[cell];
      return Number.isFinite(value) || Number.isNaN(left + right[cell]) ? value : missing(cell);
    });
  }
  const inner = evaluate(term.of, context);
  if (term.kind === "log")
    return inner.map((value, cell) => (value <= 0 ? missing(cell) : Math.log(value)));
  const lagged = new Float64Array(inner.length).fill(NaN);
  for (const n of range(inner.length / N)) {
    const from = earlier(n, term.kind === "lag" ? term.periods : 1);
    if (from >= 0) lagged.set(inner.subarray(from * N, (from + 1) * N), n * N);
  }
  return term.kind === "lag" ? lagged : inner.map((value, cell) => value - lagged[cell]);
}

function warningsOf(
  { name, dummyOf }: Variable,
  faults: number,
  places: string[],
  afterGaps: string[],
): Warning[] {
  const term = quoted(dummyOf ?? name);
  const undefinedCells = `${term} does not exist in ${plural(faults, "cell")}, where it takes the log of a value that is zero or negative, or divides by zero. The first: ${listed(places)}. They count as missing. Correct them, or choose another term.`;
  const absent = `${term} has no value in ${listed(afterGaps, 3)}, since it reaches back to periods that are absent.`;
  return [
    ...(faults ? [warning("log-of-non-positive", undefinedCells)] : []),
    ...(afterGaps.length ? [warning("absent-periods", absent)] : []),
  ];
}
