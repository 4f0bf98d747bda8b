// The map of series by factors. The series are sorted so that groups show as blocks.

import type { Reach } from "../../core/analyses/reach";
import { argmax, range } from "../../core/base/numbers";
import type { Report } from "../../core/report";
import { descriptionOf, type Reaching } from "../names";
import type { Chart } from "./chart";
import { TIP } from "./chart";
import { shaded } from "./legend";
import { namedRows } from "./rows";

export function mapChart(report: Report, { order, correlations }: Reach, all: Reaching[]): Chart {
  const { series } = report.factors;
  return {
    name: "reach",
    title: "Which series each factor moves",
    note: "Each stripe is a series, and is as strong as its correlation with the factor.",
    legend: ({ accent, second }) => [shaded("Moves with it", accent), shaded("Against it", second)],
    plot({ pen, accent, second, width, isLive }) {
      const names = all.map(({ name }) => name);
      const frame = namedRows(names, "", width, 22);
      // Where series outnumber the pixels, each stripe is the strongest of its neighbours.
      const size = Math.ceil((2 * order.length) / width);
      const cells = correlations.flatMap((own, j) =>
        range(Math.ceil(order.length / size)).map((bin) => {
          const members = order.slice(bin * size, (bin + 1) * size);
          const i = members[argmax(members.map((one) => Math.abs(own[one])))];
          return { j, i, from: bin * size, to: bin * size + members.length, value: own[i] };
        }),
      );
      const title = ({ i, j, value }: (typeof cells)[0]): string =>
        [series[i], descriptionOf(report, series[i]) ?? [], `${names[j]}: ${value.toFixed(2)}`]
          .flat()
          .join("\n");
      return {
        ...frame,
        height: 44 + 22 * names.length,
        marginTop: 6,
        x: {
          label: "Series, sorted by the factor that moves them",
          domain: [0, order.length],
          tickFormat: "d",
          grid: false,
        },
        marks: [
          pen.rect(cells, {
            x1: "from",
            x2: "to",
            y1: ({ j }) => j - 0.44,
            y2: ({ j }) => j + 0.44,
            fill: ({ value }) => (value < 0 ? second : accent),
            fillOpacity: ({ value }) => Math.abs(value),
            shapeRendering: "crispEdges",
          }),
          isLive
            ? pen.tip(
                cells,
                pen.pointer({ ...TIP, x: ({ from, to }) => (from + to) / 2, y: "j", title }),
              )
            : null,
        ],
      };
    },
  };
}
