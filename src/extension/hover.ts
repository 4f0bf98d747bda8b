import * as vscode from "vscode";
import type { Place } from "../core/base/errors";
import type { Report } from "../core/report";
import { hoverText } from "../present/render/hover";
import { fieldSpans, unquoted } from "../reader/formats/text/fields";
import { joinedLabel } from "../reader/layout/keys";
import type { FileReport } from "./analysis";

/** Hovers on the header's cells, and on the cells that name series, in a file that has a report. */
export function hoverProvider(
  analysisOf: (uri: vscode.Uri) => FileReport | undefined,
): vscode.HoverProvider {
  return {
    async provideHover(document, position) {
      const analysis = analysisOf(document.uri);
      const report = analysis?.report;
      if (
        !report?.source ||
        !vscode.workspace.getConfiguration("panelFactors", document.uri).get("hover")
      )
        return undefined;
      const { text } = document.lineAt(position.line);
      const spans = fieldSpans(text, report.options.delimiter ?? ",");
      const field = spans.findIndex(([, end]) => position.character <= end);
      if (field < 0) return undefined;
      const isStale = (await analysis?.checkStale()) ?? false;
      const cells = spans.map(([start, end]) => unquoted(text.slice(start, end)));
      const series = seriesAt(report, position.line + 1, field + 1, cells, isStale);
      if (series < 0 && position.line + 1 !== report.source.headerLine) return undefined;
      const [start, end] = spans[field];
      return new vscode.Hover(
        new vscode.MarkdownString(hoverText(report, series, isStale)),
        new vscode.Range(position.line, start, position.line, end),
      );
    },
  };
}

/** After an edit cells may have moved, so a series is then known only by its name. */
function seriesAt(
  { source, data, options }: Report,
  line: number,
  field: number,
  cells: string[],
  isStale: boolean,
): number {
  const places = source?.places ?? [];
  const named = (name: string): number => data.series.findIndex((series) => series.name === name);
  if (options.layout === "long") {
    const columns = (options.id ?? []).map((name) => source?.columns.indexOf(name) ?? -1);
    const parts = columns.map((column) => cells[column]).filter(Boolean);
    if (!columns.includes(field - 1)) return -1;
    return Math.max(named(joinedLabel(parts)), named(String(Number(parts.join()))));
  }
  const isWide = options.layout === "wide";
  // Under a header of several rows, as yfinance writes, both a series' field and its ticker name it.
  const isOnLine = (place: Place): boolean =>
    place.line === line || (isWide && line === source?.headerLine);
  if (!isStale) return places.findIndex((place) => place.field === field && isOnLine(place));
  return (isWide ? isOnLine(places[0]) : field === places[0].field) ? named(cells[field - 1]) : -1;
}
