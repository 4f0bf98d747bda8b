// The page's HTML, and the first thing that it is told.

import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import type { Shown } from "../../webview/messages";
import type { Verdict } from "../core/report";
import { subtitleOf } from "../present/subtitle";

/** What webview/first.tsx paints while the rest of the page loads. */
export interface Opening {
  type: "opening";
  name: string;
  subtitle?: string;
  verdict?: Verdict;
}

export function openingOf({ name, report }: Shown): Opening {
  const found = report && { subtitle: subtitleOf(report), verdict: report.verdict };
  return { type: "opening", name, ...found };
}

/**
 * It holds its styles and its first script, since each file fetched costs a trip through the editor.
 * The nonce in the meta element is for the toolkit's styles. Images are only for drawing a PNG.
 */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomBytes(18).toString("base64");
  const asset = (name: string): vscode.Uri => vscode.Uri.joinPath(assets, name);
  const text = (name: string): string => readFileSync(asset(name).fsPath, "utf8");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}'; img-src data:">
<meta property="csp-nonce" content="${nonce}">
<title>Panel Factors</title>
<style nonce="${nonce}">${text("webview.css")}</style>
</head>
<body>
<main id="page"></main>
<script nonce="${nonce}" data-rest="${webview.asWebviewUri(asset("webview.js"))}">${text("first.js")}</script>
</body>
</html>`;
}
