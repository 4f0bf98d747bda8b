// Questions that the editor puts to the user.
import * as vscode from "vscode";
import type { Question } from "../core/base/errors";
import { accepts, expectation, fromText, type Spec } from "../core/data/options/spec";
import type { Options } from "../core/data/options/types";
import { largestKmax } from "../core/linalg/spectrum";
import type { Report } from "../core/report";
import { readGroups } from "../reader/groups";
import { answerTo, wordingOf } from "../report/question";
import { snapshot } from "./file";
import { withoutIcons, withoutLinks } from "./notify";

export async function choose<T>(
  placeHolder: string,
  items: { label: string; description?: string; value: T }[],
): Promise<T | undefined> {
  const safe = items.map((item) => ({ ...item, label: withoutIcons(item.label) }));
  return (await vscode.window.showQuickPick(safe, { placeHolder, ignoreFocusOut: true }))?.value;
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

export function askKmax({ panel, options }: Report): Promise<number | undefined> {
  const max = largestKmax(panel.series, panel.periods, options.scale);
  return askNumber(
    `kmax: the largest number of factors to try, from 1 to ${max}`,
    { kind: "whole", min: 1, max, help: "" },
    options.kmax,
  );
}

export async function answer(question: Question): Promise<Options | undefined> {
  const value = await choose(wordingOf(question), question.choices);
  return value === undefined ? undefined : answerTo(question, value);
}

export async function askGroups(near: vscode.Uri): Promise<Options | undefined> {
  const defaultUri = near.scheme === "untitled" ? undefined : vscode.Uri.joinPath(near, "..");
  const [file] =
    (await vscode.window.showOpenDialog({
      defaultUri,
      title: "A CSV of series and group",
      openLabel: "Use these groups",
    })) ?? [];
  return (
    file && {
      gmmGroups: { members: await readGroups((await snapshot(file)).source), file: file.fsPath },
    }
  );
}

async function askInstruments({ factors }: Report): Promise<Options | undefined> {
  const items = factors.series.map((name) => ({ label: withoutIcons(name), name }));
  const picked = await vscode.window.showQuickPick(items, {
    canPickMany: true,
    ignoreFocusOut: true,
    placeHolder: "The observed instruments: two or more series",
  });
  return picked?.length ? { gmmInstruments: picked.map(({ name }) => name) } : undefined;
}

export async function askGmmVariant(uri: vscode.Uri, report: Report): Promise<Options | undefined> {
  const withGroups = async (more: Options): Promise<Options | undefined> => {
    const groups = await askGroups(uri);
    return groups && { ...groups, ...more };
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
