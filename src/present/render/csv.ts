import Papa from "papaparse";
import { range } from "../../core/base/numbers";
import type { Panel } from "../../core/data/panel";
import { RULE } from "../../core/methods/well-known";
import type { Report } from "../../core/report";
import { remark } from "../facts";
import type { Table } from "../table";
import { type FactorsKind, factorsSheet, type Sheet } from "./sheets";

type Value = string | number | boolean | null;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)\s*[=+\-@\t\r]/;

/** Without it at the start of a CSV, Excel reads the file in the system's old code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** A spreadsheet may split at these too, and what follows one could be a formula. */
const quotes = (value: Value): boolean => typeof value === "string" && /[;\t]/.test(value);

function lines(rows: Value[][]): string {
  return `${Papa.unparse(rows, { newline: "\n", quotes, escapeFormulae: FORMULA })}\n`;
}

export function tableAsCsv(table: Table): string {
  const { columns, rows } = table.flat ?? table;
  // A count at its limit keeps its sign, or it would read as a finding.
  const values = rows.map((row) =>
    row.map((cell) =>
      typeof cell === "string" ? cell : cell.text.startsWith("≥") ? `>=${cell.value}` : cell.value,
    ),
  );
  return lines([columns, ...values]);
}

/** One row a method, and one for the recommendation. */
export function estimatesAsCsv(report: Report): string {
  const { methods, estimates, verdict } = report;
  const rows = methods.flatMap(({ id, family, counts }): Value[][] => {
    const estimate = estimates[id];
    return estimate
      ? [[id, estimate.k, family, counts, estimate.atLimit ?? false, remark(estimate)]]
      : [];
  });
  const count = report.count;
  const atLimit = report.recommended?.atLimit ?? false;
  if (count || report.data.trending)
    rows.push([RULE, count?.k ?? null, null, "factors", atLimit, verdict.headline]);
  return lines([["method", "k", "family", "counts", "at_limit", "remarks"], ...rows]);
}

export const factorsFile = (report: Report, kind: FactorsKind, names?: string[]): string =>
  [...sheetAsCsv(factorsSheet(report, kind, names))].join("");

/** Line by line, so that a covariance is never held whole. */
export function* sheetAsCsv({ heading, labels, columns, row }: Sheet): Generator<string> {
  yield lines([[heading, ...columns]]);
  for (const [index, label] of labels.entries()) {
    const cells = Array.from(row(index), (value) => (Number.isNaN(value) ? "" : value));
    yield `${[lines([[label]]).slice(0, -1), ...cells].join(",")}\n`;
  }
}

/** A wide CSV of the given series and periods, line by line. Missing cells are empty. */
export function* panelAsCsv(
  { values, series, periods }: Panel,
  columns = range(series.length),
  rows = range(periods.length),
): Generator<string> {
  yield* sheetAsCsv({
    heading: "period",
    labels: rows.map((t) => periods[t]),
    columns: columns.map((i) => series[i]),
    row: (n) => columns.map((i) => values[rows[n] * series.length + i]),
  });
}

/** Six significant digits, as a simulated panel is written. */
export function rounded(panel: Panel): Panel {
  return { ...panel, values: panel.values.map((value) => Number(value.toPrecision(6))) };
}
