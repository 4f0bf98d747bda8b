// What each file remembers once its report is closed.
import type * as vscode from "vscode";
import { changed } from "../core/data/options/changes";
import type { Options } from "../core/data/options/types";
import { savedStamp } from "./file";

/** What is stored for each file. A later format must still read this one. */
interface Remembered {
  formatVersion: 1;
  options: Options;
}

/** A check that takes minutes, and what a cancel has switched off. */
const FORGOTTEN: Options = {
  reliability: null,
  reliabilityMethods: null,
  without: null,
  diagnostics: null,
};

export class FileChoices {
  constructor(private readonly store: vscode.Memento) {}

  get(uri: vscode.Uri): Options {
    return this.store.get<Remembered>(`options:${uri}`)?.options ?? {};
  }

  /** Whether the file was saved again since this encoding was chosen for it, perhaps in another. */
  async outdates(uri: vscode.Uri, encoding?: string | null): Promise<boolean> {
    const key = `encoding:${uri}`;
    const chosen = this.store.get<{ encoding: string; stamp: string }>(key);
    const stamp = encoding && (await savedStamp(uri).then(JSON.stringify, () => null));
    const isOutdated = !!stamp && chosen?.encoding === encoding && chosen.stamp !== stamp;
    if (stamp || chosen)
      void this.store.update(key, stamp && !isOutdated ? { encoding, stamp } : undefined);
    return isOutdated;
  }

  set(uri: vscode.Uri, all: Options): void {
    // The next untitled file will have the same name and other contents.
    if (uri.scheme === "untitled") return;
    const options = changed(all, FORGOTTEN);
    const remembered: Remembered | undefined = Object.keys(options).length
      ? { formatVersion: 1, options }
      : undefined;
    void this.store.update(`options:${uri}`, remembered);
  }

  /** Follows a file, or every file of a folder, to its new name. */
  move(from: vscode.Uri, to: vscode.Uri): void {
    for (const key of this.store.keys()) {
      const [kind] = key.split(":");
      const moved = movedTo(key.slice(kind.length + 1), from, to);
      if (!moved) continue;
      void this.store.update(`${kind}:${moved}`, this.store.get(key));
      void this.store.update(key, undefined);
    }
  }
}

/** The new address of a file, if it or one of its folders is what was renamed. */
export function movedTo(uri: string, from: vscode.Uri, to: vscode.Uri): string | undefined {
  const old = from.toString();
  return uri === old || uri.startsWith(`${old}/`)
    ? to.toString() + uri.slice(old.length)
    : undefined;
}
