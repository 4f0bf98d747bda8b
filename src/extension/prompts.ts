import * as vscode from "vscode";
import type { Question } from "../core/base/errors";
import { accepts, expectation, fromText, type Spec } from "../core/data/options/spec";
import type { Groups, Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { kmaxSpec } from "../present/k";
import { answerTo, wordingOf } from "../present/labels";
import { descriptionOf } from "../present/names";
import { withoutIcons, withoutLinks } from "./notify";
import { groupsIn } from "./second-files";

export async function choose<T>(
  placeHolder: string,
  items: { label: string; description?: string; value: T }[],
  token?: vscode.CancellationToken,
): Promise<T | undefined> {
  if (items.length === 1 && !token) return items[0].value;
  const safe = items.map(({ label, description, value }) => ({
    label: withoutIcons(label),
    ...(description && { description: withoutIcons(description) }),
    value,
  }));
  const options = { placeHolder, ignoreFocusOut: true, matchOnDescription: true };
  return (await vscode.window.showQuickPick(safe, options, token))?.value;
}

/** Nothing unless at least one name is ticked. */
export async function chooseMany(
  placeHolder: string,
  names: readonly string[],
  picked = false,
  descriptions: readonly (string | undefined)[] = [],
): Promise<string[] | undefined> {
  const items = names.map((name, i) => ({
    label: withoutIcons(name),
    ...(descriptions[i] && { description: withoutIcons(descriptions[i]) }),
    name,
    picked,
  }));
  const options = {
    canPickMany: true,
    ignoreFocusOut: true,
    matchOnDescription: true,
    placeHolder,
  } as const;
  const chosen = await vscode.window.showQuickPick(items, options);
  return chosen?.length ? chosen.map(({ name }) => name) : undefined;
}

export async function askNumber(
  prompt: string,
  spec: Spec,
  value: number,
): Promise<number | undefined> {
  const text = await vscode.window.showInputBox({
    prompt: withoutLinks(prompt),
    value: String(value),
    ignoreFocusOut: true,
    validateInput: (typed) =>
      accepts(spec, fromText(spec, typed)) ? undefined : `Enter ${expectation(spec)}.`,
  });
  return text === undefined ? undefined : Number(fromText(spec, text));
}

export function askKmax(report: Report): Promise<number | undefined> {
  const spec = kmaxSpec(report);
  const prompt = `kmax: the largest number of factors to try, from 1 to ${spec.max}`;
  return askNumber(prompt, spec, report.options.kmax);
}

export async function answer(
  question: Question,
  token?: vscode.CancellationToken,
): Promise<Options | undefined> {
  const value = await choose(wordingOf(question), question.choices, token);
  return value === undefined ? undefined : answerTo(question, value);
}

/** The status bar says what the file must hold too, since macOS shows no dialog's title. */
export async function askFile(
  near: vscode.Uri,
  what: string,
  holds: string,
): Promise<vscode.Uri | undefined> {
  const defaultUri = near.scheme === "untitled" ? undefined : vscode.Uri.joinPath(near, "..");
  const title = `Choose ${what}. ${holds}`;
  const chosen = vscode.window.showOpenDialog({ defaultUri, title, openLabel: "Use this file" });
  vscode.window.setStatusBarMessage(title, chosen);
  return (await chosen)?.[0];
}

export async function askGroups(near: vscode.Uri): Promise<Groups | undefined> {
  const holds = "Two columns: the name of each series, and then its group.";
  const file = await askFile(near, "a file of groups", holds);
  return file && groupsIn(file);
}

async function askInstruments(report: Report): Promise<Options | undefined> {
  const names = [...new Set([...report.options.observedSeries, ...report.factors.series])];
  const gmmInstruments = await chooseMany(
    "The observed instruments: two or more series",
    names,
    false,
    names.map((name) => descriptionOf(report, name)),
  );
  return gmmInstruments && { gmmInstruments };
}

export async function askGmmVariant(uri: vscode.Uri, report: Report): Promise<Options | undefined> {
  const withGroups = async (more: Options): Promise<Options | undefined> => {
    const gmmGroups = await askGroups(uri);
    return gmmGroups && { gmmGroups, ...more };
  };
  const ask = await choose<() => Promise<Options | undefined>>(
    "Which variant of Ahn and Perez's method?",
    [
      {
        label: "Group means",
        description: "factors common across groups",
        value: () => withGroups({}),
      },
      {
        label: "Leave out one group at a time",
        description: "which group a weak factor belongs to",
        value: () => withGroups({ gmmLeaveOut: true }),
      },
      {
        label: "Observed instruments",
        description: "factors correlated with named series",
        value: () => askInstruments(report),
      },
      {
        label: "Transposed panel",
        description: "for few periods and many series",
        value: async () => ({ gmmTranspose: "yes" }),
      },
      { label: "Automatic settings", description: "no variant", value: async () => ({}) },
    ],
  );
  const chosen = await ask?.();
  return (
    chosen && {
      gmmGroups: null,
      gmmLeaveOut: null,
      gmmInstruments: null,
      gmmTranspose: null,
      ...chosen,
    }
  );
}
