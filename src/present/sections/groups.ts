import type { GroupFit } from "../../core/analyses/groups";
import { argmax, mean, range } from "../../core/base/numbers";
import { counted, listed, quoted } from "../../core/base/words";
import { PAPERS } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { explained } from "../facts";
import { prose } from "../prose/prose";
import { decimals, type Presentation, whichFactors } from "../section";
import { type Table, whole } from "../table";
import { topSeries } from "../tables/factors";
import { withRotation } from "./rotation";

const TOP_SERIES = 4;

const kindOf = ({ rotation }: GroupFit): string => (rotation === "varimax" ? "rotated " : "");

export const groups: Presentation<GroupFit> = {
  question: "Which group does each factor explain?",
  refusal: "no-groups",
  finding(result, report) {
    const named = result.labels.map((label, j) => `F${j + 1} ${label}`);
    return `With ${whichFactors(result, report)}, each ${kindOf(result)}factor's best group is: ${named.join("; ")}.`;
  },
  tables: (result, report) => [
    byGroup(result),
    { ...labels(result, withRotation(report)), optional: true },
    bySeries(result, withRotation(report)),
  ],
  sentence: (result) =>
    prose`By the marginal R² of ${PAPERS.mcCrackenNg2016}, averaged within ${counted(result.groups.length, "group")} of series, the groups best explained by the first ${counted(result.k, `${kindOf(result)}factor`)} are, in order, ${listed(result.labels.map(quoted), 20)}.`,
};

function labels(result: GroupFit, report: Report): Table {
  const top = topSeries(report, result.k, TOP_SERIES);
  return {
    id: "factor-labels",
    title: `What each ${kindOf(result)}factor is`,
    columns: [
      "Factor",
      "Group explained best",
      "R² there",
      "R² in all",
      "Series explained best (R²)",
    ],
    rows: result.labels.map((label, j) => [
      `F${j + 1}`,
      label,
      decimals(result.groups.find(({ name }) => name === label)?.rSquared[j] ?? 0, 2),
      decimals(mean(report.factors.series.map((_, i) => explained(report, i, j))), 2),
      top[j],
    ]),
    note: "A marginal R² is the share of a series that one factor explains by itself. These are means over the series.",
  };
}

function byGroup(result: GroupFit): Table {
  const best = range(result.k).map((j) => argmax(result.groups.map(({ rSquared }) => rSquared[j])));
  return {
    id: "groups",
    title: "Mean marginal R² by group",
    columns: ["Group", "Series", ...best.map((_, j) => `F${j + 1}`)],
    rows: result.groups.map(({ name, members, rSquared }, g) => [
      name,
      whole(members.length),
      ...rSquared.map((value, j) => decimals(value, 3, best[j] === g)),
    ]),
    note: "Each factor's best group is marked.",
  };
}

function bySeries({ k, groups }: GroupFit, report: Report): Table {
  const groupOf = new Map(groups.flatMap(({ name, members }) => members.map((i) => [i, name])));
  return {
    id: "marginal-r-squared",
    title: "Marginal R² by series",
    columns: ["Series", "Group", ...range(k, 1).map((j) => `F${j}`)],
    rows: report.factors.series.map((name, i) => [
      name,
      groupOf.get(i) ?? "",
      ...range(k).map((j) => decimals(explained(report, i, j), 3)),
    ]),
    optional: true,
  };
}
