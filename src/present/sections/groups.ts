import type { GroupFit } from "../../core/analyses/groups/fit";
import { argmax, mean, range } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { PAPERS } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { shaded } from "../charts/legend";
import { gridChart } from "../charts/rows";
import { explained } from "../facts";
import { whichFactors } from "../k";
import { prose } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, whole } from "../table";
import { withRotation } from "../views";
import { topSeries } from "./factors";

const TOP_SERIES = 4;

const rotatedOrNot = ({ rotation }: GroupFit): string => (rotation === "none" ? "" : "rotated ");

/** Past this many series a bar would be under a pixel wide, and the table serves better. */
const MOST_BARS = 600;

const MOST_GROUPS_NUMBERED = 24;

const HEAD: Omit<Answer, "finding" | "state"> = {
  id: "groups",
  tab: "factors",
  question: "Which group does each factor explain?",
  isOpen: true,
  links: [
    { label: "Choose again…", ask: "groups" },
    { label: "Remove", options: { groups: null } },
  ],
};

export const groups: Section = (report) => {
  const result = report.groups;
  if (!result)
    return notRun(report, HEAD, "no-groups", {
      label: "Sort the series into groups…",
      ask: "groups",
    });
  if (result.k === 0) return null;
  const named = result.names.flatMap((name, j) => (name ? `F${j + 1} is that of ${name}` : []));
  const others = result.k - named.length;
  const rest =
    others > 0 &&
    `${named.length ? (others > 1 ? "the others are" : "the other is") : "none is"} ${named.length ? "of no one group" : "that of one group"}`;
  const membersOf = result.groups.flatMap(({ members }) => members);
  const fits = membersOf.length <= MOST_BARS && result.groups.length <= MOST_GROUPS_NUMBERED;
  return {
    ...HEAD,
    finding: `Of ${whichFactors(result, report)}${result.rotation === "none" ? "" : ", rotated"}, ${[...named, rest].filter(Boolean).join("; ")}.`,
    state: "note",
    isAsked: true,
    exhibits() {
      const turned = withRotation(report);
      return [
        groupChart(result),
        fits && seriesBars(result, turned),
        { ...byGroup(result), place: "folded" },
        { ...labels(result, turned), optional: true },
        bySeries(result, turned),
      ];
    },
    sentences: () => [
      prose`By the marginal R² of ${PAPERS.mcCrackenNg2016}, averaged within ${plural(result.groups.length, "group")} of series, the groups best explained by the first ${plural(result.k, `${rotatedOrNot(result)}factor`)} are, in order, ${listed(result.labels.map(quoted), 20)}.`,
    ],
  };
};

function labels(result: GroupFit, report: Report): Table {
  const top = topSeries(report, result.k, TOP_SERIES);
  return {
    id: "factor-labels",
    title: `What each ${rotatedOrNot(result)}factor is`,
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

function groupChart({ k, groups, labels, rotation }: GroupFit): Chart {
  const largest = groups.reduce((most, { rSquared }) => Math.max(most, ...rSquared), 0);
  return gridChart({
    name: "groups",
    title: "What each factor explains of each group",
    note: "The mean marginal R² of the group's series. Each factor's best group is in bold.",
    legend: ({ accent }) => [shaded("Mean marginal R²", accent)],
    rows: ["Group", groups.map(({ name }) => name)],
    columns: [rotation === "none" ? "Factor" : "Rotated factor", range(k, 1).map((j) => `F${j}`)],
    cell(g, j) {
      const {
        name,
        rSquared: { [j]: value },
      } = groups[g];
      const shade = Math.sqrt(Math.max(0, value) / largest);
      return { text: decimals(value, 2).text, shade, isBold: labels[j] === name };
    },
  });
}

/** McCracken and Ng's figure: a bar for each series, group by group. */
function seriesBars({ k, groups, names }: GroupFit, report: Report): Chart {
  const order = groups.flatMap(({ members }, g) => members.map((i) => ({ i, g })));
  const facets = range(k).map((j) => ({ factor: `F${j + 1}`, label: names[j] ?? "" }));
  const bars = facets.flatMap(({ factor }, j) =>
    order.map(({ i, g }, n) => ({ factor, n, g, i, value: explained(report, i, j) })),
  );
  const middles = groups.map(
    ({ members }, g) => order.findIndex((one) => one.g === g) + members.length / 2,
  );
  return {
    name: "marginal-r-squared",
    place: "folded",
    title: "Marginal R² by series",
    note: "The share of each series that each factor explains by itself.",
    legend: ({ accent, second }) =>
      groups.map(({ name }, g) => ({
        label: `${g + 1} ${name.slice(0, 60)}`,
        mark: "area",
        colour: g % 2 ? second : accent,
      })),
    plot: ({ pen, accent, second, muted, ink, paper }) => ({
      height: 62 + 64 * k,
      marginLeft: 32,
      marginRight: 32,
      x: {
        label: "Series, by group",
        domain: [0, order.length],
        ticks: middles,
        tickFormat: (_: number, g: number) => String(g + 1),
        tickSize: 0,
      },
      y: {
        label: "Marginal R²",
        labelAnchor: "top",
        domain: [0, 1],
        ticks: [0, 1],
        tickFormat: "d",
        grid: false,
      },
      fy: { label: null, domain: facets.map(({ factor }) => factor), padding: 0.2 },
      marks: [
        pen.rectY(bars, {
          fy: "factor",
          x1: "n",
          x2: ({ n }) => n + 0.85,
          y1: 0,
          y2: "value",
          fill: ({ g }) => (g % 2 ? second : accent),
          title: ({ i, value }) => `${report.factors.series[i]}: ${value.toFixed(2)}`,
        }),
        pen.ruleY([0], { stroke: muted }),
        pen.text(facets, {
          fy: "factor",
          text: "label",
          frameAnchor: "top-right",
          fill: ink,
          stroke: paper,
        }),
      ],
    }),
  };
}
