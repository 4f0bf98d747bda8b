import * as vscode from "vscode";
import { commands } from "./commands";
import { hoverProvider } from "./hover";
import { showError } from "./notify";
import { openWith } from "./open-with";
import { Reports } from "./reports";
import { OPEN_WITH, VIEW_TYPE } from "./tabs";
import { forEach } from "./targets";

export function activate(context: vscode.ExtensionContext): void {
  const reports = new Reports(context);
  const registered = Object.entries(commands(reports, context)).map(([id, handler]) =>
    vscode.commands.registerCommand(id, (target?: unknown, selection?: unknown) =>
      reports.restored.then(() => forEach(reports, handler, target, selection)).catch(showError),
    ),
  );
  context.subscriptions.push(
    reports,
    ...registered,
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, reports),
    vscode.window.registerCustomEditorProvider(OPEN_WITH, openWith(reports), {
      webviewOptions: { enableFindWidget: true, retainContextWhenHidden: true },
    }),
    // Other extensions change a CSV's language id, so the provider matches any file with a report.
    vscode.languages.registerHoverProvider(
      { pattern: "**" },
      hoverProvider((uri) => reports.of(uri)),
    ),
  );
}
