// Puts a report beside its file.
import * as vscode from "vscode";
import type { PageMessage } from "../../webview/messages";
import { showError } from "./notify";

/** The longest that the file's editor waits for the page. */
const PATIENCE_MS = 4000;

/** In a window with no editor open, the report would otherwise take the file's column. */
export async function makeRoom(): Promise<void> {
  const { all } = vscode.window.tabGroups;
  if (all.length === 1 && all[0].tabs.length === 0)
    await vscode.commands.executeCommand("workbench.action.newGroupRight");
}

/** Opens the file once the page is up. Opening both at once would hold the verdict back. */
export function openAfter(
  panel: vscode.WebviewPanel,
  uri: vscode.Uri,
  viewColumn: vscode.ViewColumn,
): void {
  const inFront = (): string | undefined =>
    vscode.window.tabGroups.all.find((group) => group.viewColumn === viewColumn)?.activeTab?.label;
  const before = inFront();
  const open = (): void => {
    waiting.dispose();
    // What the user has opened there meanwhile stays in front.
    const placing = {
      viewColumn,
      preview: false,
      preserveFocus: true,
      background: inFront() !== before,
    };
    vscode.commands.executeCommand("vscode.open", uri, placing).then(undefined, showError);
  };
  const timer = setTimeout(open, PATIENCE_MS);
  const waiting = vscode.Disposable.from(
    panel.webview.onDidReceiveMessage(({ type }: PageMessage) => type === "ready" && open()),
    panel.onDidDispose(() => waiting.dispose()),
    { dispose: () => clearTimeout(timer) },
  );
}
