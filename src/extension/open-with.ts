// "Open With > Panel Factors", for files that VS Code cannot show. The manifest keeps it from being their default editor.
import type * as vscode from "vscode";
import type { Reports } from "./reports";

export const openWith = (reports: Reports): vscode.CustomReadonlyEditorProvider => ({
  openCustomDocument: (uri) => ({ uri, dispose() {} }),
  resolveCustomEditor: ({ uri }, panel) => reports.showIn(panel, uri),
});
