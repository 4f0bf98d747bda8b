// From a line and field of the file to a range in the editor.

import * as vscode from "vscode";
import type { Place } from "../core/base/errors";
import type { Report } from "../core/report";
import { fieldSpans } from "../reader/formats/text/fields";
import { cellName } from "../reader/log";
import { isText } from "./file";

/** Undefined for a file that is too large for the editor to share, or is not text. */
export async function documentOf(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  try {
    return (await isText(uri)) ? await vscode.workspace.openTextDocument(uri) : undefined;
  } catch {
    return undefined;
  }
}

/** Without the document, only the line is known. */
export function rangeOf(
  { line, field }: Place,
  document: vscode.TextDocument | undefined,
  delimiter: string,
): vscode.Range {
  // A data set's names stand before its first row.
  const index = Math.max(0, line - 1);
  const text = document && index < document.lineCount ? document.lineAt(index).text : "";
  const [start, end] = fieldSpans(text, delimiter)[field - 1] ?? [text.length, text.length];
  return new vscode.Range(index, start, index, end);
}

export function placeOfSeries({ data, source }: Report, name: string): Place | undefined {
  return source?.places[data.series.findIndex((series) => series.name === name)];
}

/** The column in which the file is on show, or else the first. */
export function columnOf(uri: vscode.Uri): vscode.ViewColumn {
  const editor = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  return editor?.viewColumn ?? vscode.ViewColumn.One;
}

export async function goTo(uri: vscode.Uri, place: Place, delimiter: string): Promise<void> {
  if (!(await isText(uri))) {
    const where = place.line
      ? `row ${place.line}, column ${place.field} (cell ${cellName(place)})`
      : `column ${place.field}`;
    void vscode.window.showInformationMessage(
      `That is at ${where}. The editor cannot show this kind of file.`,
    );
    return;
  }
  const selection = rangeOf(place, await documentOf(uri), delimiter);
  await vscode.commands.executeCommand("vscode.open", uri, {
    selection,
    viewColumn: columnOf(uri),
  });
}
