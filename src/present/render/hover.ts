// What the editor shows over a series' name, as Markdown.

import type { Report } from "../../core/report";
import { answersOf } from "..";
import { evened } from "../table";
import { escapeMarkdown, markdownRows } from "./markdown";

/** `series` is its place in the file, or -1 over another cell of the header. */
export function hoverText(report: Report, series: number, isStale: boolean): string {
  const blocks = answersOf(report)
    .flatMap(({ hover }) => hover?.(report.data.series[series]?.name) ?? [])
    .map((block) => {
      if (typeof block === "string") return escapeMarkdown(block);
      if (Array.isArray(block))
        return `**${escapeMarkdown(block[0])}**: ${escapeMarkdown(block[1])}`;
      // The editor gives a hover's cells no padding.
      return markdownRows(evened(block), "&emsp;");
    });
  const stale =
    isStale && "**The file has changed since this report.** Run Estimate Factors again.";
  return [stale, ...blocks].filter(Boolean).join("\n\n");
}
