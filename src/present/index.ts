// The sections, and what every format reads from them.

import { OptionError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { quoted } from "../core/base/words";
import type { Report } from "../core/report";
import type { Chart } from "./charts/chart";
import { screeChart } from "./charts/scree";
import type { Voice } from "./prose/prose";
import { OUR_VOICE, spoken } from "./prose/prose";
import type { Answer, Section } from "./section";
import { exhibitsOf, isTable } from "./section";
import { abc, abcProgram } from "./sections/abc";
import { ahnHorenstein } from "./sections/ahn-horenstein";
import { ahnPerez } from "./sections/ahn-perez";
import { baiNg } from "./sections/bai-ng";
import { bands } from "./sections/bands";
import { breakAt } from "./sections/break-at";
import { breaks } from "./sections/breaks";
import { data, series } from "./sections/data";
import { dependence } from "./sections/dependence";
import { djs } from "./sections/djs";
import { dynamic } from "./sections/dynamic";
import { factors } from "./sections/factors";
import { fit } from "./sections/fit";
import { fitByMethod } from "./sections/fit-by-method";
import { forecasts } from "./sections/forecasts";
import { gosAndRr } from "./sections/gos-rr";
import { groupCounts } from "./sections/group-counts";
import { groups } from "./sections/groups";
import { heldOut } from "./sections/held-out";
import { kapetanios } from "./sections/kapetanios";
import { kendall } from "./sections/kendall";
import { lamYao } from "./sections/lam-yao";
import { levels } from "./sections/levels";
import { observed } from "./sections/observed";
import { onatski, onatskiTest } from "./sections/onatski";
import { reach } from "./sections/reach";
import { regression } from "./sections/regression";
import { reliability } from "./sections/reliability";
import { risk } from "./sections/risk";
import { robustness } from "./sections/robustness";
import { rolling } from "./sections/rolling";
import { rotation } from "./sections/rotation";
import { screens } from "./sections/screens";
import { sensitivity } from "./sections/sensitivity";
import { thresholds } from "./sections/thresholds";
import { verdict } from "./sections/verdict";
import { whitened } from "./sections/whitened";
import type { Table } from "./table";

/** In the order of every format. Bai and Ng's row starts open, so it follows the other static families and hides none. */
export const SECTIONS: readonly Section[] = [
  data,
  regression,
  verdict,
  reach,
  whitened,
  heldOut,
  onatski,
  onatskiTest,
  ahnHorenstein,
  abc,
  abcProgram,
  djs,
  kapetanios,
  thresholds,
  gosAndRr,
  kendall,
  lamYao,
  ahnPerez,
  baiNg,
  dynamic,
  fitByMethod,
  screens,
  levels,
  robustness,
  breaks,
  breakAt,
  dependence,
  rolling,
  sensitivity,
  fit,
  reliability,
  factors,
  rotation,
  bands,
  groups,
  groupCounts,
  observed,
  risk,
  forecasts,
  series,
];

export const answersOf = (report: Report, voice = OUR_VOICE): Answer[] =>
  SECTIONS.flatMap((section) => section(report, voice) ?? []);

export const allCharts = (report: Report): Chart[] =>
  answersOf(report)
    .flatMap(exhibitsOf)
    .filter((one): one is Chart => !isTable(one));

/** `flags` marks the well-known methods' counts on the scree. */
export function chartOf(report: Report, name: string, flags = true): Chart {
  if (name === "scree") return screeChart(report, { flags });
  const charts = allCharts(report);
  const chart = charts.find((one) => one.name === name);
  if (chart) return chart;
  const more = say`${remedy("diagnostics", "the checks")}, ${remedy("reliability", "the reliability check")} and ${remedy("methods", "all methods", "all")}`;
  throw new OptionError(
    say`${remedy("name", "The chart")}: this report has no chart ${quoted(name)}. It has ${charts.map((one) => one.name).join(", ")}. More come with ${more}.`,
  );
}

/** The first table of a check or an analysis carries its finding, so that no format loses it. */
export function allTables(report: Report, voice?: Voice): Table[] {
  const answers = answersOf(report, voice);
  const tables = answers.flatMap((answer) => {
    const own = exhibitsOf(answer).filter(isTable);
    const carrier =
      ["checks", "factors", "uses"].includes(answer.tab) && own.find(({ optional }) => !optional);
    return own.map((table) =>
      table === carrier ? { ...table, note: spoken([answer.finding, table.note]) } : table,
    );
  });
  const rows = answers
    .filter(({ finding }) => finding)
    .map(({ question, finding, state }) => [question, state, finding]);
  const columns = ["Question", "State", "Answer"];
  return [...tables, { id: "findings", title: "Every finding", columns, rows, optional: true }];
}

/** The table with this id, or without one every table that is not optional. */
export function tablesOf(report: Report, id?: string, voice?: Voice): Table[] {
  const tables = allTables(report, voice);
  const chosen = tables.filter((table) => (id === undefined ? !table.optional : table.id === id));
  if (chosen.length) return chosen;
  throw new OptionError(
    say`${remedy("part", "The table")}: this report has no table ${quoted(id ?? "")}. It has ${tables.map((table) => table.id).join(", ")}.`,
  );
}
