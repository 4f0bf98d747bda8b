// The analyses that the editor offers: what each asks first, and where its result is shown.

import type * as vscode from "vscode";
import { InputError, type Question } from "../core/base/errors";
import { pick } from "../core/data/options/spec";
import { READ_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { periodNoun } from "../core/data/periods/frequency";
import { pacer } from "../platform/runner";
import { groupsInWords, variablesIn } from "../present/facts";
import type { Offer, TabId } from "../present/section";
import { readObserved } from "../reader/observed";
import { readPanel } from "../reader/read";
import type { FileReport } from "./analysis";
import { nameOf, snapshot } from "./file";
import { answer, askFile, askGroups, askNumber, choose, chooseMany } from "./prompts";
import { observedIn } from "./second-files";

interface Offered {
  command: string;
  tab: TabId;
  section: string;
  /** The changes that run it; nothing if the user backs out. */
  ask(analysis: FileReport): Promise<Options | undefined>;
}

const given = (options: Options) => async (): Promise<Options> => options;

/** An analysis that needs no command and asks no question needs no entry. */
export const OFFERS: Record<Offer, Offered> = {
  levels: {
    command: "countTrends",
    tab: "checks",
    section: "levels",
    ask: given({ levels: true }),
  },
  breaks: { command: "testBreak", tab: "checks", section: "breaks", ask: given({ breaks: true }) },
  dependence: {
    command: "testDependence",
    tab: "checks",
    section: "dependence",
    ask: given({ dependence: true }),
  },
  rotation: {
    command: "rotate",
    tab: "factors",
    section: "rotation",
    ask: given({ rotate: "varimax" }),
  },
  groups: { command: "labelByGroup", tab: "factors", section: "groups", ask: askLabels },
  observed: { command: "compareObserved", tab: "factors", section: "observed", ask: askObserved },
  risk: { command: "risk", tab: "uses", section: "risk", ask: given({ risk: true }) },
  forecast: { command: "forecast", tab: "uses", section: "forecasts", ask: askForecast },
  regression: { command: "regress", tab: "uses", section: "regression-form", ask: askRegression },
  variables: { command: "sideBySide", tab: "data", section: "variables", ask: askVariables },
};

async function askLabels(analysis: FileReport): Promise<Options | undefined> {
  const columns = (await analysis.firstReport())?.source?.groupColumns ?? [];
  const column = await choose<string | null>("Where are the groups?", [
    ...columns.map((one) => ({
      label: one.name,
      description: groupsInWords(one),
      value: one.name,
    })),
    { label: "In a second file…", value: null },
  ]);
  const groups = column === null ? await askGroups(analysis.uri) : column;
  return groups ? { groups } : undefined;
}

async function askForecast(analysis: FileReport): Promise<Options | undefined> {
  const report = await analysis.firstReport();
  const series = report?.data.series.filter(({ dropped }) => !dropped) ?? [];
  const forecast =
    report &&
    (await chooseMany(
      "Which series should be forecast? Type a name or a description.",
      series.map(({ name }) => name),
      false,
      series.map(({ description }) => description),
    ));
  if (!forecast) return undefined;
  const noun = periodNoun(report.data.timeline);
  const spec = { kind: "whole", min: 1, help: "" } as const;
  const horizon = await askNumber(
    `How many ${noun}s ahead?`,
    spec,
    Number([report.options.horizon].flat()[0]) || 1,
  );
  return horizon === undefined ? undefined : { forecast, horizon: [`${horizon}`] };
}

async function askObserved(analysis: FileReport): Promise<Options | undefined> {
  const isSecond = await choose("Where are the observed series?", [
    { label: "In a second file", description: "matched by period", value: true },
    { label: "In this file", description: "they are then left out of the panel", value: false },
  ]);
  if (isSecond === undefined) return undefined;
  if (isSecond) return askSecondFile(analysis.uri);
  const report = await analysis.firstReport();
  const names = report?.data.series.map(({ name }) => name);
  const observedSeries =
    names &&
    (await chooseMany(
      "Which series are observed factors?",
      names,
      false,
      report?.data.series.map(({ description }) => description),
    ));
  return observedSeries && { observed: null, observedTable: null, observedSeries };
}

/** A file of a few series is most likely a file of factors, all of which are wanted. */
const MOST_TICKED = 8;

async function askSecondFile(near: vscode.Uri): Promise<Options | undefined> {
  const holds = "Series such as the market's return, over periods at the panel's frequency.";
  const file = await askFile(near, "a file of observed series", holds);
  if (!file) return undefined;
  const { source, encoding } = await snapshot(file);
  const control = { pause: pacer() };
  let panel = await readObserved(source, {}, control, encoding);
  const tables = panel.source?.tables ?? [];
  const items = tables.map((label, i) => ({ label, value: i + 1 }));
  const observedTable = tables.length > 1 ? await choose("Which table?", items) : null;
  if (observedTable === undefined) return undefined;
  if (observedTable && observedTable !== panel.source?.options.table)
    panel = await readObserved(source, { observedTable }, control, encoding);
  const { series } = panel;
  const observedSeries =
    series.length > 1
      ? await chooseMany("Which series?", series, series.length <= MOST_TICKED, panel.descriptions)
      : series;
  return (
    observedSeries && {
      observed: observedIn(file),
      observedTable,
      observedSeries,
    }
  );
}

/** A file that asks how it is laid out gets this many answers before its variables are known. */
const MOST_QUESTIONS = 6;

/** The reader names a file's variables when it is told none. `answers` settle what else it asked. */
async function variablesOf(
  analysis: FileReport,
): Promise<{ variables: Question["choices"]; answers: Options } | undefined> {
  const { source, encoding } = await snapshot(analysis.uri, analysis.shown.origin.options.encoding);
  const chosen = { ...pick(READ_OPTIONS, analysis.shown.origin.options), encoding };
  const answers: Options = {};
  for (let asked = 0; asked < MOST_QUESTIONS; asked++) {
    try {
      await readPanel(source, { ...chosen, ...answers, value: null }, { pause: pacer() });
      break;
    } catch (error) {
      if (!(error instanceof InputError && error.question)) throw error;
      const { question } = error;
      // The choice to pool all fields has a label of its own, and is no variable.
      const variables = question.choices.filter(
        ({ value, label }) => value !== "all" || label === value,
      );
      if (question.option === "value") return { variables, answers };
      const reply = await answer(question);
      if (!reply) return undefined;
      Object.assign(answers, reply);
    }
  }
  throw new InputError(
    `${nameOf(analysis.uri)} holds one variable. This needs a long file, with a row for each series and period and a column for each variable.`,
  );
}

const chooseVariables = (prompt: string, variables: Question["choices"]) =>
  chooseMany(
    prompt,
    variables.map(({ value }) => value),
    false,
    variables.map(({ description }) => description),
  );

/** The form is on the page, so this only sees to it that there is a report to hold it. */
async function askRegression(analysis: FileReport): Promise<Options | undefined> {
  const { report } = analysis.shown;
  if (report && variablesIn(report).length > 1) return {};
  const found = await variablesOf(analysis);
  const value = found && (await choose("The outcome", found.variables));
  return value ? { ...found.answers, value, variables: null } : undefined;
}

async function askVariables(analysis: FileReport): Promise<Options | undefined> {
  const found = await variablesOf(analysis);
  const variables =
    found && (await chooseVariables("The variables to set side by side", found.variables));
  // The series get new names, which the choices made for single series no longer fit.
  const renamed = { exclude: null, transformSeries: null };
  return variables && { ...found.answers, ...renamed, variables, value: null, regress: null };
}
