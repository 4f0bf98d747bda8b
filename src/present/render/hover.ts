// What the editor shows over a series' name, as Markdown.
import { range } from "../../core/base/numbers";
import { counted } from "../../core/base/words";
import type { Report } from "../../core/report";
import { rSquared, scree } from "../facts";
import { kOf } from "../k";
import { factorLabels } from "../names";
import { withRotation } from "../sections/rotation";
import { evened, fixed, share } from "../table";
import { escapeMarkdown, markdownRows } from "./markdown";

/** `series` is its place in the file, or -1 over another cell of the header. */
export function hoverText(whole: Report, series: number, isStale: boolean): string {
  const k = kOf(whole);
  const report = whole.rotation?.k === k ? withRotation(whole) : whole;
  const record = report.data.series[series];
  const i = record && !record.dropped ? report.factors.series.indexOf(record.name) : -1;
  const shown = Math.min(Math.max(1, k, report.count?.k ?? 0), report.factors.values.length);
  const [points, labels] = [scree(report), factorLabels(report, shown)];
  const table = evened({
    id: "hover",
    title: "",
    columns: ["Factor", "Eigenvalue", "Share", ...(i < 0 ? [] : ["Loading"])],
    rows: range(shown).map((j) => [
      labels[j],
      fixed(points[j].eigenvalue, 2),
      share(points[j].share),
      ...(i < 0 ? [] : [fixed(report.factors.loadings[j][i], 3)]),
    ]),
  });
  const fit =
    i < 0
      ? `dropped, because ${record?.dropped}`
      : `R² = ${rSquared(report, i, k).toFixed(3)} with ${counted(k, "factor")}`;
  return [
    isStale && "**The file has changed since this report.** Run Estimate Factors again.",
    record && `**${escapeMarkdown(record.name)}**: ${escapeMarkdown(fit)}`,
    record?.description && escapeMarkdown(record.description),
    `Panel Factors: ${escapeMarkdown(report.verdict.headline)}`,
    // The editor gives a hover's cells no padding.
    markdownRows(table, "&emsp;"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
