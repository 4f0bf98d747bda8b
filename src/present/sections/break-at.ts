import type { KnownBreak } from "../../core/analyses/breaks/known";
import { argmax, range } from "../../core/base/numbers";
import { listed, plural } from "../../core/base/words";
import { periodInWords } from "../../core/data/period-words";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { shortened, TIP } from "../charts/chart";
import { whichFactors } from "../k";
import { factorLabels } from "../names";
import { prose } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, pInWords, share, whole } from "../table";
import { asShown } from "../views";
import { BAI_DUAN_HAN_2024 } from "./breaks";

const HEAD: Omit<Answer, "finding" | "state"> = {
  id: "breakAt",
  tab: "checks",
  question: "Did the factors change at a date that you name?",
  asks: ["breakAt"],
};

const NAMED_MOVERS = 3;
const LABELLED_MOVERS = 5;

export const breakAt: Section = (report) => {
  const result = report.breakAt;
  if (!result) return notRun(report, HEAD, "no-break-at");
  const { statistic, critical, p, periodsBefore, before, after, moved } = result;
  const isBreak = statistic > critical;
  const date = periodInWords(report.data, periodsBefore);
  const counts =
    before.count === null || after.count === null
      ? ""
      : ` The count is ${before.count} before it and ${after.count} after.`;
  const movers = listed(moved.slice(0, NAMED_MOVERS).map(({ series }) => series));
  return {
    ...HEAD,
    finding: isBreak
      ? `Yes, at ${date}, with ${whichFactors(result, report)}: ${pInWords(p)}.${counts} The loadings of ${movers} moved most.`
      : `No sign of it at ${date}, with ${whichFactors(result, report)}: ${pInWords(p)}, which is only weak evidence of none.${counts}`,
    about:
      "The test reacts to a change in the factors' variances as well as in the loadings. Its p-value holds only for a date that you chose before you looked at the data.",
    state: isBreak || p < NEARLY ? "note" : "clear",
    isAsked: true,
    isOpen: true,
    exhibits: () => [
      sides(result, report, date),
      scatter(result, report, date),
      moversTable(result),
    ],
    sentences: () => [
      prose`At the known date ${date}, the likelihood ratio of ${BAI_DUAN_HAN_2024} with ${plural(result.k, "factor")} finds ${isBreak ? "a" : "no"} break (${pInWords(p)}).`,
    ],
  };
};

/** A tick would hide that the test was narrowly missed. */
const NEARLY = 0.1;

function sides(result: KnownBreak, report: Report, date: string): Table {
  const { k, before, after, periodsBefore, statistic, critical } = result;
  return {
    id: "break-at",
    title: `Before and after ${date}`,
    columns: ["Finding", "Before", "After"],
    rows: [
      ["Periods", whole(periodsBefore), whole(report.panel.periods - periodsBefore)],
      ["Count of factors", whole(before.count), whole(after.count)],
      ...factorLabels(asShown(report), k).map((label, j) => [
        `Variance of ${label}`,
        decimals(before.variances[j], 2),
        decimals(after.variances[j], 2),
      ]),
    ],
    note: `The likelihood ratio is ${statistic.toFixed(1)}, and its 5% point ${critical.toFixed(1)}. Over the whole sample each factor has a variance of 1.`,
    isOrdered: true,
  };
}

/** The factor on which a series' loading moved most. */
const mainMove = ({ before, after }: KnownBreak, i: number): number =>
  argmax(
    before.loadings.map(
      (own, j) =>
        Math.abs(after.loadings[j][i] - own[i]) *
        Math.sqrt(Math.min(before.variances[j], after.variances[j])),
    ),
  );

function moversTable(result: KnownBreak): Table {
  return {
    id: "break-movers",
    title: "The series whose loadings moved most",
    columns: ["Series", "Gain in R²", "Most on", "Before", "After"],
    rows: result.moved.map(({ series, index, gain }) => {
      const j = mainMove(result, index);
      const [before, after] = [result.before, result.after].map(({ loadings }) =>
        decimals(loadings[j][index], 2),
      );
      return [series, share(gain), `F${j + 1}`, before, after];
    }),
    note: "The gain is the share of a series that separate loadings on each side explain, beyond common ones.",
    place: "folded",
  };
}

const MOST_DOTS = 3000;

function scatter(result: KnownBreak, { factors }: Report, date: string): Chart {
  const { before, after, moved } = result;
  const pointOf = (i: number, j: number) => ({
    i,
    j,
    x: before.loadings[j][i],
    y: after.loadings[j][i],
  });
  const every = Math.ceil((factors.series.length * result.k) / MOST_DOTS);
  const points = range(result.k).flatMap((j) =>
    range(Math.ceil(factors.series.length / every)).map((n) => pointOf(n * every, j)),
  );
  const marked = moved.map(({ index }) => pointOf(index, mainMove(result, index)));
  const reach =
    1.08 *
    [...points, ...marked].reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  // A name that would cover an earlier one is left to the table.
  const labelled = marked
    .slice(0, LABELLED_MOVERS)
    .filter((one, n) => marked.slice(0, n).every(({ y }) => Math.abs(y - one.y) > 0.11 * reach));
  const title = ({ i, j, x, y }: (typeof points)[0]): string =>
    `${factors.series[i]} on F${j + 1}\nBefore: ${x.toFixed(2)}\nAfter: ${y.toFixed(2)}`;
  return {
    name: "break-at",
    title: `Loadings before and after ${date}`,
    note: `A dot is one series' loading on one factor${every > 1 ? `, for one series in ${every}` : ""}. Those on the line did not move.`,
    legend: ({ second }) => [{ label: "The series that moved most", mark: "dot", colour: second }],
    plot: ({ pen, accent, second, muted, ink, paper, isLive }) => ({
      height: 320,
      x: { label: "Loading before", domain: [-reach, reach], grid: true },
      y: { label: "Loading after", domain: [-reach, reach] },
      marks: [
        pen.line([-reach, reach], {
          x: (at) => at,
          y: (at) => at,
          stroke: muted,
          strokeDasharray: "4 4",
        }),
        pen.dot(points, { x: "x", y: "y", r: 2, fill: accent, fillOpacity: 0.5 }),
        pen.dot(marked, { x: "x", y: "y", r: 3.5, fill: second }),
        [true, false].map((isLeft) =>
          pen.text(
            labelled.filter(({ x }) => x > 0 === isLeft),
            {
              x: "x",
              y: "y",
              text: ({ i }) => shortened(factors.series[i], 120),
              textAnchor: isLeft ? "end" : "start",
              dx: isLeft ? -7 : 7,
              fill: ink,
              stroke: paper,
            },
          ),
        ),
        isLive
          ? pen.tip([...marked, ...points], pen.pointer({ ...TIP, x: "x", y: "y", title }))
          : null,
      ],
    }),
  };
}
