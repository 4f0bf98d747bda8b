import * as Plot from "@observablehq/plot";
import type { GroupFit } from "../../../core/analyses/groups";
import { range } from "../../../core/base/numbers";
import type { Report } from "../../../core/report";
import { explained } from "../../facts";
import { withRotation } from "../../sections/rotation";
import { type Chart, withBold } from "../chart";
import { namedRows } from "../rows";

/** Past this many series a bar would be under a pixel wide, and the table serves better. */
const MOST_BARS = 600;
const MOST_GROUPS_NUMBERED = 24;

export function groupsCharts(result: GroupFit, report: Report): Chart[] {
  const { groups } = result;
  const fits =
    groups.flatMap(({ members }) => members).length <= MOST_BARS &&
    groups.length <= MOST_GROUPS_NUMBERED;
  return [byGroup(result), ...(fits ? [bySeries(result, withRotation(report))] : [])];
}

function byGroup({ k, groups, labels, rotation }: GroupFit): Chart {
  const cells = groups.flatMap(({ name, rSquared }, g) =>
    rSquared.map((value, j) => ({ g, j, value, isBest: labels[j] === name })),
  );
  const largest = cells.reduce((most, { value }) => Math.max(most, value), 0);
  // The groups' names may take almost half of the width.
  const isTight = (width: number): boolean => width / 2 / k < 28;
  return {
    name: "groups",
    title: "What each factor explains of each group",
    note: "The mean marginal R² of the group's series. Each factor's best group is in bold.",
    isTall: groups.length > 24,
    legend: ({ accent }) => [
      { label: "Mean marginal R²", mark: "area", colour: accent, opacity: 0.5 },
    ],
    plot: ({ accent, width }) => ({
      ...namedRows(
        groups.map(({ name }) => name),
        "Group",
        width,
      ),
      marginRight: 4,
      x: {
        label: rotation === "varimax" ? "Factor, rotated by varimax" : "Factor",
        domain: [-0.5, k - 0.5],
        ticks: range(k),
        tickFormat: (j: number) => `F${j + 1}`,
        tickSize: 0,
      },
      marks: [
        Plot.rect(cells, {
          x1: ({ j }) => j - 0.48,
          x2: ({ j }) => j + 0.48,
          y1: ({ g }) => g - 0.46,
          y2: ({ g }) => g + 0.46,
          fill: accent,
          fillOpacity: ({ value }) => 0.6 * Math.sqrt(value / largest),
        }),
        withBold(
          cells,
          ({ isBest }) => isBest,
          (some, fontWeight) =>
            Plot.text(some, {
              x: "j",
              y: "g",
              text: ({ value }) => value.toFixed(2).slice(isTight(width) && value < 0.995 ? 1 : 0),
              fontSize: isTight(width) ? 9 : 10,
              fontWeight,
            }),
        ),
      ],
    }),
  };
}

/** McCracken and Ng's figure: a bar for each series, group by group. */
function bySeries({ k, groups, labels }: GroupFit, report: Report): Chart {
  const order = groups.flatMap(({ members }, g) => members.map((i) => ({ i, g })));
  const facets = range(k).map((j) => ({ factor: `F${j + 1}`, label: labels[j] }));
  const bars = facets.flatMap(({ factor }, j) =>
    order.map(({ i, g }, n) => ({ factor, n, g, i, value: explained(report, i, j) })),
  );
  const middles = groups.map(
    ({ members }, g) => order.findIndex((one) => one.g === g) + members.length / 2,
  );
  return {
    name: "marginal-r-squared",
    title: "Marginal R² by series",
    note: "The share of each series that each factor explains by itself.",
    legend: ({ accent, second }) =>
      groups.map(({ name }, g) => ({
        label: `${g + 1} ${name.slice(0, 60)}`,
        mark: "area",
        colour: g % 2 ? second : accent,
      })),
    plot: ({ accent, second, muted, ink, paper }) => ({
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
        Plot.rectY(bars, {
          fy: "factor",
          x1: "n",
          x2: ({ n }) => n + 0.85,
          y1: 0,
          y2: "value",
          fill: ({ g }) => (g % 2 ? second : accent),
          title: ({ i, value }) => `${report.factors.series[i]}: ${value.toFixed(2)}`,
        }),
        Plot.ruleY([0], { stroke: muted }),
        Plot.text(facets, {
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
