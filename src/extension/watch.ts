// Notices when a report's file is edited, saved, changed on disk, deleted or renamed outside the editor.
import * as vscode from "vscode";
import type { FileReport } from "./analysis";
import { hasChanged, isOnDisk } from "./file";

const SOON_MS = 150;

export function watch(analysis: FileReport, onMove: (to: vscode.Uri) => void): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let folder: { uri: vscode.Uri; watcher: vscode.Disposable } | undefined;
  const notice = (changed: vscode.Uri): void => {
    if (changed.toString() !== analysis.uri.toString()) return;
    clearTimeout(timer);
    timer = setTimeout(() => void analysis.checkStale(), SOON_MS);
  };
  const created = async (other: vscode.Uri): Promise<void> => {
    notice(other);
    // A program that saves by way of a second file has put ours back by then.
    await new Promise((resolve) => setTimeout(resolve, 3 * SOON_MS));
    const { uri, onShow } = analysis;
    const isMoved =
      onShow?.stamp && !(await isOnDisk(uri)) && !(await hasChanged(other, onShow.stamp));
    if (isMoved && folder && uri === analysis.uri) onMove(other);
  };
  const follow = (): void => {
    const { uri } = analysis;
    if (uri.scheme === "untitled" || uri === folder?.uri) return;
    folder?.watcher.dispose();
    // The name itself could hold glob characters, so the whole folder is watched.
    const pattern = new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*");
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    watcher.onDidChange(notice);
    watcher.onDidCreate(created);
    watcher.onDidDelete(notice);
    folder = { uri, watcher };
  };
  follow();
  return vscode.Disposable.from(
    analysis.onDidChange(follow),
    vscode.workspace.onDidChangeTextDocument(({ document }) => notice(document.uri)),
    vscode.workspace.onDidCloseTextDocument((document) => notice(document.uri)),
    vscode.window.tabGroups.onDidChangeTabs(() => notice(analysis.uri)),
    new vscode.Disposable(() => {
      clearTimeout(timer);
      folder?.watcher.dispose();
      folder = undefined;
    }),
  );
}
