// When the extension host restarts, its reports' tabs stay, but nothing answers them any more, and
// the editor does not offer them for restoring. They are replaced by live ones.
import * as vscode from "vscode";
import type { Origin } from "../../webview/messages";
import { nameOf } from "./file";
import { VIEW_TYPE } from "./panel";

const KEY = "openReports";

/** What is stored for each workspace. A later format must still read this one. */
interface Remembered {
  formatVersion: 1;
  origins: Origin[];
}

export const titleOf = (uri: vscode.Uri): string => `Factors: ${nameOf(uri)}`;

const titleFor = ({ uri }: Origin): string => titleOf(vscode.Uri.parse(uri));

function reportTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(
      ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
    );
}

/** The reports that were open before this host started, and that it has not taken over. */
export class Orphans {
  private left: { origin: Origin; tab: vscode.Tab }[] = [];

  constructor(private readonly store: vscode.Memento) {
    const origins = [...(store.get<Remembered>(KEY)?.origins ?? [])];
    for (const tab of reportTabs()) {
      const at = origins.findIndex((origin) => titleFor(origin) === tab.label);
      if (at >= 0) this.left.push({ origin: origins.splice(at, 1)[0], tab });
    }
  }

  /** Those whose tab is on show. */
  get visible(): Origin[] {
    return this.left.filter((one) => tabOf(one)?.isActive).map(({ origin }) => origin);
  }

  /** Forgets a file's orphan, and returns it if its tab is still there. */
  take(uri: string): { origin: Origin; tab: vscode.Tab } | undefined {
    const found = this.left.find(({ origin }) => origin.uri === uri);
    this.left = this.left.filter((one) => one !== found);
    const tab = found && tabOf(found);
    return found && tab && { origin: found.origin, tab };
  }

  /** Stores the reports that are open, for the next host. */
  remember(live: Origin[]): void {
    const origins = [...live, ...this.left.filter(tabOf).map(({ origin }) => origin)];
    void this.store.update(KEY, { formatVersion: 1, origins } satisfies Remembered);
  }
}

/** The editor makes its tab objects afresh when groups change. */
function tabOf({ tab }: { tab: vscode.Tab }): vscode.Tab | undefined {
  const tabs = reportTabs();
  const namesakes = tabs.filter(({ label }) => label === tab.label);
  return tabs.includes(tab) ? tab : namesakes.length === 1 ? namesakes[0] : undefined;
}
