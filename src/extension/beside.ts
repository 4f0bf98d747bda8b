// Puts a report beside its file.
import * as vscode from "vscode";
import { showError } from "./notify";
import type { ReportPanel } from "./panel";

/** In a window with no editor open, the report would otherwise take the file's column. */
export async function makeRoom(): Promise<void> {
  const { all } = vscode.window.tabGroups;
  if (all.length === 1 && all[0].tabs.length === 0)
    await vscode.commands.executeCommand("workbench.action.newGroupRight");
}

/** Opens the file once the page is up. Opening both at once would hold the verdict back. */
export async function openAfter(
  { isUp }: ReportPanel,
  uri: vscode.Uri,
  viewColumn: vscode.ViewColumn,
): Promise<boolean> {
  const inFront = (): string | undefined =>
    vscode.window.tabGroups.all.find((group) => group.viewColumn === viewColumn)?.activeTab?.label;
  const before = inFront();
  if (!(await isUp)) return false;
  // What the user has opened there meanwhile stays in front.
  const background = inFront() !== before;
  const placing = { viewColumn, preview: false, preserveFocus: true, background };
  await vscode.commands.executeCommand("vscode.open", uri, placing).then(undefined, showError);
  return true;
}
