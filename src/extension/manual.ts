import * as vscode from "vscode";

/** The manual is packaged with the extension, so it opens without a network. */
export function openManual({ extensionUri }: vscode.ExtensionContext): Thenable<unknown> {
  const start = vscode.Uri.joinPath(extensionUri, "docs", "README.md");
  return vscode.commands.executeCommand("markdown.showPreview", start);
}
