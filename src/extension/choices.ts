// Where a run's options come from: the settings, then what the user chose for this file.
import * as vscode from "vscode";
import { pick } from "../core/data/options/spec";
import {
  MEANING_OPTIONS,
  PREPARE_OPTIONS,
  READ_OPTIONS,
  REGRESSION_OPTIONS,
  USUAL_TRANSFORM,
  VARIABLE_OPTIONS,
} from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { savedStamp } from "./file";

const SETTINGS: (keyof Options)[] = [
  "kmax",
  "methods",
  "scale",
  "transform",
  "outliers",
  "missing",
  "seed",
  "replications",
];

/** The user's choices for a file, laid over the settings. */
export function withSettings(uri: vscode.Uri, choices: Options): Options {
  const configuration = vscode.workspace.getConfiguration("panelFactors", uri);
  const { transform, ...rest }: Options = Object.fromEntries(
    SETTINGS.map((key) => [key, configuration.get(key)]),
  );
  // The default is no choice of the user's; nor is a setting one for a regression's terms, or for data as given.
  const applies = transform !== USUAL_TRANSFORM && !choices.regress && !choices.asGiven;
  return { ...rest, ...(applies && { transform }), ...choices };
}

/** What is stored for each file. A later format must still read this one. */
interface Remembered {
  formatVersion: 1;
  options: Options;
}

const REMEMBERED = {
  ...READ_OPTIONS,
  ...VARIABLE_OPTIONS,
  ...PREPARE_OPTIONS,
  ...REGRESSION_OPTIONS,
  k: MEANING_OPTIONS.k,
  // The names are those of the rotated factors, if there are such.
  rotate: MEANING_OPTIONS.rotate,
  factorNames: MEANING_OPTIONS.factorNames,
};

/** How each file is read and prepared, and how many factors are taken. */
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
    const options = pick(REMEMBERED, all);
    const remembered: Remembered | undefined = Object.keys(options).length
      ? { formatVersion: 1, options }
      : undefined;
    void this.store.update(`options:${uri}`, remembered);
  }
}
