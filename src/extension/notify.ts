import * as vscode from "vscode";
import { plainly } from "./failure";

/** Notifications turn [text](address) into a link, which a name from a file must not become. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "]\u200b(");

/** Pick lists turn $(name) into an icon. */
export const withoutIcons = (text: string): string => text.replaceAll("$(", "$\u200b(");

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(plainly(error)));
}

export function confirm(message: string): void {
  vscode.window.setStatusBarMessage(`$(check) ${withoutIcons(message)}`, 5000);
}
