// The editor's tabs of reports. After a reload it hands one over only when that is shown, and after a
// restart of the host it hands over none.
import * as vscode from "vscode";

export const VIEW_TYPE = "panelFactors.report";
export const OPEN_WITH = "panelFactors.openWith";

export const titleOf = (name: string): string => `Factors: ${name}`;

export const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

export const tabOf = ({ uri, name }: { uri: string; name: string }): vscode.Tab | undefined =>
  allTabs().find(({ input, label }) =>
    input instanceof vscode.TabInputCustom
      ? input.viewType === OPEN_WITH && input.uri.toString() === uri
      : input instanceof vscode.TabInputWebview &&
        input.viewType.endsWith(VIEW_TYPE) &&
        label === titleOf(name),
  );

/** A file's name, after as many of its folders as tell it from the others. */
export function distinctName(uri: vscode.Uri, others: readonly vscode.Uri[]): string {
  const parts = uri.path.split("/");
  const endings = parts.map((_, n) => parts.slice(-n - 1).join("/"));
  const isOwn = (ending: string): boolean =>
    !others.some(({ path }) => `/${path}`.endsWith(`/${ending}`));
  return endings.find(isOwn) ?? uri.toString(true);
}
