import Papa from "papaparse";
import { range } from "../../core/base/numbers";
import { givenNames } from "../../core/data/factor-names";
import type { Panel } from "../../core/data/panel";
import { RULE } from "../../core/methods/well-known";
import { inOrder } from "../../core/prepare/set-aside";
import type { Report } from "../../core/report";
import { remark } from "../facts";
import { kOf } from "../k";
import type { Table } from "../table";
import { asShown, overAllPeriods, summed } from "../views";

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

/**
 * The first k factors by period, or their loadings by series. Scripts rely on the header, so unless `labels` are
 * given it has only the names that were asked for. With bands it has those too, or the loadings' errors; a period
 * that was set aside has no band.
 */
export function factorsFile(
  report: Report,
  kind: "factors" | "summed" | "loadings",
  labels = range(kOf(report), 1).map((j) =>
    `F${j} ${givenNames(report.options.factorNames).get(j) ?? ""}`.trim(),
  ),
): string {
  const { factors, data } = overAllPeriods(asShown(report));
  const [heading, rows] =
    kind === "loadings" ? ["series", factors.series] : ["period", data.periods];
  const all =
    kind === "loadings" ? factors.loadings : (kind === "summed" ? summed(factors) : factors).values;
  // A report holds the bands of one k, which another leaves behind.
  const bands = report.bands?.k === labels.length && kind !== "summed" ? report.bands : null;
  const columns = labels.flatMap((label, j): Column[] => {
    const own: Column = [label, all[j]];
    if (!bands) return [own];
    if (kind === "loadings") return [own, [`F${j + 1} s.e.`, bands.loadingErrors[j]]];
    const widths = inOrder<number | undefined>(bands.halfWidths[j] ?? [], [], report.data.setAside);
    const edge = (sign: number): Value[] =>
      all[j].map((value, t) => (widths[t] === undefined ? null : value + sign * widths[t]));
    return [own, [`F${j + 1} lower`, edge(-1)], [`F${j + 1} upper`, edge(1)]];
  });
  return columnsAsCsv([[heading, rows], ...columns]);
}

export type Column = [heading: string, cells: ArrayLike<Value>];

export function columnsAsCsv(columns: readonly Column[]): string {
  const rows = range(columns[0][1].length).map((i) => columns.map(([, cells]) => cells[i]));
  return lines([columns.map(([heading]) => heading), ...rows]);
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
