import Papa from "papaparse";
import { range } from "../core/base/numbers";
import type { Panel } from "../core/data/panel";
import type { Factors, Report } from "../core/report";
import { remark } from "./facts";
import type { Table } from "./tables/table";

type Value = string | number | boolean | null;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)\s*[=+\-@\t\r]/;

/** Without it at the start of a CSV, Excel reads the file in the system's old code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

function lines(rows: Value[][]): string {
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function tableAsCsv({ columns, rows }: Table): string {
  // A count at its limit keeps its sign, or it would read as a finding.
  const values = rows.map((row) =>
    row.map((cell) =>
      typeof cell === "string" ? cell : cell.text.startsWith("≥") ? `>=${cell.value}` : cell.value,
    ),
  );
  return lines([columns, ...values]);
}

/** One row a method, and one for the recommendation. */
export function estimatesAsCsv({ methods, estimates, recommended, verdict }: Report): string {
  const rows = methods.flatMap(({ id, family, counts }): Value[][] => {
    const estimate = estimates[id];
    return estimate
      ? [[id, estimate.k, family, counts, estimate.atLimit ?? false, remark(estimate)]]
      : [];
  });
  if (recommended)
    rows.push([
      "recommended",
      recommended.k,
      null,
      "factors",
      recommended.atLimit,
      verdict.headline,
    ]);
  return lines([["method", "k", "family", "counts", "at_limit", "remarks"], ...rows]);
}

function byFactor(heading: string, labels: readonly string[], columns: number[][]): string {
  const header = [heading, ...columns.map((_, j) => `F${j + 1}`)];
  return lines([
    header,
    ...labels.map((label, i) => [label, ...columns.map((column) => column[i])]),
  ]);
}

export function factorsAsCsv(factors: Factors, periods: readonly string[], k: number): string {
  return byFactor("period", periods, factors.values.slice(0, k));
}

export function loadingsAsCsv(factors: Factors, k: number): string {
  return byFactor("series", factors.series, factors.loadings.slice(0, k));
}

/** A wide CSV of the given series and periods, line by line. Missing cells are empty. */
export function* panelAsCsv(
  { values, series, periods }: Panel,
  columns = range(series.length),
  rows = range(periods.length),
): Generator<string> {
  yield lines([["period", ...columns.map((i) => series[i])]]);
  for (const t of rows) {
    const cells = columns
      .map((i) => values[t * series.length + i])
      .map((value) => (Number.isNaN(value) ? "" : value));
    yield `${lines([[periods[t]]]).slice(0, -1)},${cells.join(",")}\n`;
  }
}

/** Six significant digits, as a simulated panel is written. */
export function rounded(panel: Panel): Panel {
  return { ...panel, values: panel.values.map((value) => Number(value.toPrecision(6))) };
}
