import { criteriaCharts } from "../../src/charts/criteria";
import { abcCharts, djsChart, edChart, votesChart } from "../../src/charts/evidence";
import { screeChart } from "../../src/charts/scree";
import { ABC_OPTIONS, GMM_OPTIONS, MED_OPTIONS } from "../../src/core/data/options/table";
import type { MethodInfo } from "../../src/core/report";
import * as tables from "../../src/report/tables/estimates";
import { abcTable, gmmTable, leaveOutTable, medTable } from "../../src/report/tables/evidence";
import { type Cell, type Table, textOf } from "../../src/report/tables/table";
import type { Page } from "../page";
import { button } from "../parts/controls";
import { type Child, folded, h, note, section } from "../parts/dom";
import { figure, figures } from "../parts/figure";
import { methodOptions } from "../parts/settings";
import { tableView } from "../parts/table";

/** A table of counts, with each method's name under its id and the recommendation's inputs in bold. */
export function countsView(table: Table | null, { report, isRunning }: Page): Child {
  const cell = (row: Cell[], column: number): Child | undefined => {
    const id = textOf(row[0]);
    if (column === 3 && isRunning && !report.estimates[id]) return "Running…";
    const about = report.methods.find((method) => method.id === id)?.about;
    if (column === 1) return h("span", { title: about }, textOf(row[1]));
    return column < 3 && report.recommended?.from.includes(id)
      ? h("strong", {}, textOf(row[column]))
      : undefined;
  };
  return table && h("div", { class: "counts" }, tableView(table, { cell }));
}

export function aboutMethods(id: string, methods: MethodInfo[]): Child {
  const entries = (): Child[] =>
    methods.flatMap(({ id, title, about, citation }) => [
      h("dt", {}, `${id}: ${title}`),
      h("dd", {}, about, h("cite", {}, citation)),
    ]);
  return (
    methods.length > 0 &&
    folded(`about-${id}`, "What each method does, and when it fails", () => [
      h("dl", {}, ...entries()),
    ])
  );
}

export function estimatesTab(page: Page): Child[] {
  const { report, send, options } = page;
  const statics = report.methods.filter(({ counts }) => counts === "factors");
  const family = (id: string, title: string, ...children: Child[]): Child => {
    const members = statics
      .filter((method) => method.family === id)
      .map((method) => report.estimates[method.id]);
    const reason = members.every((estimate) => estimate?.k === null) && members[0]?.reason;
    return members.some(Boolean) && section(id, title, reason && note(reason), ...children);
  };
  const from = report.recommended?.from ?? [];
  const criteria = tables.criteriaTable(report);
  const classical = tables.foldedTable(report);
  const groups = options &&
    send && [
      button("Choose groups…", () => send({ type: "chooseGroups" })),
      options.gmmGroups &&
        button("Stop using groups", () =>
          send({ type: "rerun", options: { gmmGroups: null, gmmLeaveOut: null } }),
        ),
    ];
  return [
    h(
      "div",
      { class: "overview" },
      statics.length > 0 &&
        section(
          "methods",
          "Every method's count",
          countsView(tables.estimatesTable(report), page),
          from.length > 0 &&
            note(
              `The verdict rests on the method${from.length > 1 ? "s" : ""} in bold${from.length > 1 ? ": it takes their median" : ""}.`,
            ),
          classical &&
            folded("classical", classical.title, () => [
              countsView(classical, page),
              tableView(tables.foldedCriteriaTable(report)),
            ]),
          aboutMethods("static", statics),
        ),
      section(
        "scree",
        "Eigenvalues",
        figure(screeChart(report), page),
        folded("eigenvalues", "As a table", () => [tableView(tables.eigenvaluesTable(report))]),
      ),
    ),
    criteria &&
      section("criteria", "Criteria", tableView(criteria), figures(criteriaCharts(report), page)),
    family(
      "abc",
      "Alessi, Barigozzi and Capasso",
      figures(abcCharts(report), page),
      tableView(abcTable(report)),
      methodOptions(page, "abc", ABC_OPTIONS),
    ),
    h(
      "div",
      { class: "figures" },
      family("djs", "Otter, Jacobs and den Reijer", figure(djsChart(report), page)),
      family("onatski", "Onatski", figure(edChart(report), page)),
    ),
    family(
      "kapetanios",
      "Kapetanios",
      tableView(medTable(report)),
      methodOptions(page, "med", MED_OPTIONS),
    ),
    family(
      "ahn-perez",
      "Ahn and Perez",
      figure(votesChart(report), page),
      tableView(gmmTable(report)),
      tableView(leaveOutTable(report)),
      methodOptions(page, "gmm", GMM_OPTIONS, groups && h("div", { class: "actions" }, ...groups)),
    ),
  ];
}
