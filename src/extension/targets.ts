// Which file a command acts on.
import * as vscode from "vscode";
import { EXTENSIONS, isTable } from "./file";
import { choose } from "./prompts";
import type { Reports } from "./reports";

/** A menu passes the file; the palette passes nothing. */
export type Handler = (target?: unknown) => unknown;

export async function pickFile(): Promise<vscode.Uri | undefined> {
  const filters = { Tables: EXTENSIONS, "All files": ["*"] };
  return (await vscode.window.showOpenDialog({ filters, openLabel: "Estimate Factors" }))?.[0];
}

/** The clicked file; the file or report in focus; the only one in view; or one that the user picks. */
export async function fileFor(reports: Reports, target: unknown): Promise<vscode.Uri | undefined> {
  if (target instanceof vscode.Uri) return target;
  const inFront = ({ activeTab, viewColumn }: vscode.TabGroup): vscode.Uri[] => {
    const input = activeTab?.input;
    if (input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom) {
      const { uri } = input;
      return isTable(uri) || uri.scheme === "untitled" || reports.of(uri) ? [uri] : [];
    }
    return reports.panels
      .filter(({ panel }) => panel.visible && panel.viewColumn === viewColumn)
      .map(({ analysis }) => analysis.uri);
  };
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const [inFocus] = inFront(activeTabGroup);
  const inView = all.flatMap(inFront);
  if (inFocus || new Set(inView.map(String)).size === 1) return inFocus ?? inView[0];
  const chosen = await choose<vscode.Uri | null>("Which file?", [
    ...reports.all.map(({ name, uri }) => ({ label: name, value: uri })),
    { label: "Another file…", value: null },
  ]);
  return chosen === null ? pickFile() : chosen;
}

/** The explorer passes its whole selection too. Each table in it gets its report at once, and then the command. */
export async function forEach(
  reports: Reports,
  handler: Handler,
  target: unknown,
  selection: unknown,
): Promise<unknown> {
  const isChosen = (one: unknown): one is vscode.Uri => one instanceof vscode.Uri && isTable(one);
  const files = Array.isArray(selection) && isChosen(target) ? selection.filter(isChosen) : [];
  if (files.length < 2) return handler(target);
  for (const uri of files) {
    const { analysis } = await reports.show(uri);
    if (!analysis.report && analysis.status.kind === "idle") void analysis.run();
  }
  let result: unknown;
  for (const uri of files) result = await handler(uri);
  return result;
}
