// Keeps the open reports' records through a reload of the window or a restart of the host.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Origin } from "../../webview/messages";
import { upgrade } from "../present/upgrade";
import type { Kept } from "./computer";
import { nameOf } from "./file";
import { type Choices, firstChoices, type Made } from "./record";
import { settingsFor } from "./settings";

const KEY = "openReports";

/** An open report. It is small, and is stored with the workspace at every change. */
export interface Entry {
  id: string;
  uri: string;
  /** It was opened from JSON, and has no data to run again. */
  isSaved: boolean;
  /** What tells it from the other reports, in its tab. */
  name: string;
  wanted: Choices;
}

/** What it has finished. This is stored in a file of its own, whenever a run ends. */
export interface Finished {
  made: Made | null;
  costly: Kept[];
}

/** A later format must still read these. */
type List = { formatVersion: 2; entries: Entry[] } | { formatVersion: 1; origins: Origin[] };
type Stored = { formatVersion: 1 } & Finished;

export function entryFor({ uri, isSaved, options }: Omit<Origin, "stamp">): Entry {
  const file = vscode.Uri.parse(uri);
  const wanted = firstChoices(options, settingsFor(file));
  return { id: randomUUID(), uri, isSaved, name: nameOf(file), wanted };
}

export class Store {
  private readonly folder: vscode.Uri;
  private readonly state: vscode.Memento;
  private writing: Promise<unknown> = Promise.resolve();

  constructor({ storageUri, globalStorageUri, workspaceState }: vscode.ExtensionContext) {
    this.folder = vscode.Uri.joinPath(storageUri ?? globalStorageUri, "reports");
    this.state = workspaceState;
  }

  entries(): Entry[] {
    const list = this.state.get<List>(KEY);
    return list?.formatVersion === 1 ? list.origins.map(entryFor) : (list?.entries ?? []);
  }

  list(entries: Entry[]): void {
    void this.state.update(KEY, { formatVersion: 2, entries } satisfies List);
  }

  /** Nothing if the file is gone or was cut short. The report is then computed again. */
  async read(id: string): Promise<Finished> {
    try {
      const bytes = await vscode.workspace.fs.readFile(this.fileOf(id));
      const { made, costly }: Stored = JSON.parse(new TextDecoder().decode(bytes));
      return { made: made && { ...made, report: upgrade(made.report) }, costly };
    } catch {
      return { made: null, costly: [] };
    }
  }

  /** Null deletes it. */
  write(id: string, finished: Finished | null): Promise<unknown> {
    const { fs } = vscode.workspace;
    const write = async (): Promise<void> => {
      if (!finished) return fs.delete(this.fileOf(id)).then(undefined, () => {});
      const stored: Stored = { formatVersion: 1, ...finished };
      return fs.writeFile(this.fileOf(id), Buffer.from(JSON.stringify(stored)));
    };
    this.writing = this.writing.then(write, write);
    return this.writing;
  }

  private fileOf(id: string): vscode.Uri {
    return vscode.Uri.joinPath(this.folder, `${id}.json`);
  }
}
