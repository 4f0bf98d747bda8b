// The editor's settings, which give the defaults of a file's choices.
import * as vscode from "vscode";
import { listed } from "../core/base/words";
import { difference } from "../core/data/options/changes";
import { OPTIONS, USUAL_TRANSFORM } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { optionName } from "../present/labels";
import type { Step } from "./record";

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

/** Those that the user has changed. */
export function settingsFor(uri: vscode.Uri): Options {
  const configuration = vscode.workspace.getConfiguration("panelFactors", uri);
  const usual = (key: keyof Options): string =>
    JSON.stringify(key === "transform" ? USUAL_TRANSFORM : (OPTIONS[key].default ?? null));
  const changed = SETTINGS.filter(
    (key) => JSON.stringify(configuration.get(key) ?? null) !== usual(key),
  );
  return Object.fromEntries(changed.map((key) => [key, configuration.get(key)]));
}

/** The options of a run: the user's choices for the file, laid over the settings. */
export function withSettings({ options, settings }: Pick<Step, "options" | "settings">): Options {
  const { transform, ...rest } = settings;
  // A setting is no choice for a regression's terms, or for data as given.
  const applies = transform && !options.regress && !options.asGiven;
  return { ...rest, ...(applies && { transform }), ...options };
}

/** The settings that have changed since these choices took them, and would change the run. */
export function changedSettings(uri: vscode.Uri, step: Step): string | undefined {
  const now = withSettings({ ...step, settings: settingsFor(uri) });
  const keys = Object.keys(difference(withSettings(step), now));
  return keys.length ? listed(keys.map(optionName), 2) : undefined;
}

export const openSetting = (key: string): Thenable<unknown> =>
  vscode.commands.executeCommand("workbench.action.openSettings", `panelFactors.${key}`);
