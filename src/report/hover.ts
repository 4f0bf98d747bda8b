// What the editor shows over a series' name, as Markdown.
import { range } from "../core/base/numbers";
import { counted } from "../core/base/words";
import type { Report } from "../core/report";
import { countOf, kOf, ofLevels } from "./count";
import { rSquared } from "./facts";
import { escapeMarkdown, markdownRows } from "./markdown";
import { eigenvaluesTable } from "./tables/estimates";
import { fixed } from "./tables/table";

/** `series` is its place in the file, or -1 over another cell of the header. */
export function hoverText(report: Report, series: number, isStale: boolean): string {
  const record = report.data.series[series];
  const i = record && !record.dropped ? report.factors.series.indexOf(record.name) : -1;
  const k = kOf(report);
  const table = eigenvaluesTable(report);
  const deepest = Math.max(k, countOf(report)?.k ?? 0);
  const shown = Math.min(
    Math.max(3, deepest + 1),

    table.rows.length,
    report.factors.values.length,
  );
  const loading = (j: number): ReturnType<typeof fixed>[] =>
    i < 0 ? [] : [fixed(report.factors.loadings[j][i], 3)];
  const columns = [...table.columns.slice(0, 4), ...(i < 0 ? [] : ["Loading"]), "Stop here"];
  const rows = range(shown).map((j) => [
    ...table.rows[j].slice(0, 4),
    ...loading(j),
    table.rows[j][4],
  ]);
  const fit =
    i < 0
      ? `dropped, because ${record?.dropped}`
      : `R² = ${rSquared(report, i, k).toFixed(3)} with ${counted(k, "factor")}${ofLevels(report)}`;
  return [
    isStale && "**The file has changed since this report.** Run Estimate Factors again.",
    record && `**${escapeMarkdown(record.name)}**: ${escapeMarkdown(fit)}`,
    `Panel Factors: ${escapeMarkdown(report.verdict.headline)}`,
    // The editor gives a hover's cells no padding.
    markdownRows({ ...table, columns, rows }).replace(/\| (?!-{3})/g, "| &nbsp;&nbsp;"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
