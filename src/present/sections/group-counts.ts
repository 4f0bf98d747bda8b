import type { GroupCount } from "../../core/analyses/groups/counts";
import { mean } from "../../core/base/numbers";
import { percent, plural } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import type { Chart } from "../charts/chart";
import { TIP } from "../charts/chart";
import { namedRows } from "../charts/rows";
import { prose } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import { share, whole } from "../table";

const LIN_SHIN_2022: Paper = {
  authors: ["Lin, Rui", "Shin, Yongcheol"],
  year: 2022,
  title: "Generalised Canonical Correlation Estimation of the Multilevel Factor Model",
  outlet: "Working paper, SSRN",
};

const HEAD = {
  id: "group-counts",
  tab: "factors",
  question: "Which factors are global, and which belong to a group?",
} as const;

export const groupCounts: Section = (report, voice) => {
  const { global, counts } = report.groups ?? {};
  if (global === undefined || !counts) return notRun(report, HEAD, "no-group-counts");
  const own = counts.flatMap(({ k }) => k ?? []);
  const [least, most] = [Math.min(...own), Math.max(...own)];
  const span =
    least < most ? `${least} ${most > least + 1 ? "to" : "or"} ${most}` : most ? `${most}` : "none";
  const explained = percent(mean(counts.map(({ globalShare }) => globalShare)), 0);
  const all = plural(counts.length, "group");
  const lead = global
    ? `${plural(global, "factor")} ${global > 1 ? "move" : "moves"} all ${all}, and ${global > 1 ? "explain" : "explains"} ${explained} of a group on average.`
    : `No factor moves all ${all}.`;
  return {
    ...HEAD,
    finding: `${lead} A group has ${span} of its own.`,
    about:
      "A factor that moves only some groups counts in each of them, so do not add the counts up. A dominant global factor can hide others.",
    state: "note",
    isAsked: true,
    isOpen: true,
    exhibits: () => [
      sharesChart(counts),
      {
        id: "group-counts",
        title: "Global and group factors",
        columns: ["Group", "Series", "Own factors", "Global", "Own", "Unexplained"],
        rows: counts.map((one) => [
          one.group,
          whole(one.series),
          whole(one.k),
          share(one.globalShare),
          share(one.ownShare ?? undefined),
          share(unexplained(one)),
        ]),
        note: `The global factors are by GCC, and each group's own by ${voice.our} rule on what those leave. The shares are of the group's standardised series.`,
        place: "folded",
      },
    ],
    sentences: () => [
      prose`The generalised canonical correlations of ${LIN_SHIN_2022} find ${plural(global, "global factor")} in ${all}, and by ${voice.our} rule a group has ${span} of its own.`,
    ],
  };
};

const unexplained = ({ globalShare, ownShare }: GroupCount): number =>
  Math.max(0, 1 - globalShare - (ownShare ?? 0));

function sharesChart(counts: GroupCount[]): Chart {
  const KINDS = ["Global factors", "Its own", "Unexplained"];
  const bars = counts.flatMap((one, n) => {
    const edges = [0, one.globalShare, 1 - unexplained(one), 1];
    return KINDS.map((_, kind) => ({ n, kind, from: edges[kind], to: edges[kind + 1] }));
  });
  const OPACITY = [0.85, 0.85, 0.2];
  return {
    name: "group-counts",
    title: "What drives each group",
    note: "In brackets is the number of a group's own factors.",
    isTall: counts.length > 28,
    legend: ({ accent, second, muted }) =>
      [accent, second, muted].map((colour, kind) => ({
        label: KINDS[kind],
        mark: "area",
        colour,
        opacity: OPACITY[kind],
      })),
    plot: ({ pen, accent, second, muted, width, isLive }) => ({
      ...namedRows(
        counts.map(({ group, k }) => (k === null ? group : `${group} (${k})`)),
        "Group",
        width,
        20,
      ),
      x: { label: "Share of the group's variance", domain: [0, 1], tickFormat: ".0%", ticks: 4 },
      marks: [
        pen.rect(bars, {
          x1: "from",
          x2: "to",
          y1: ({ n }) => n - 0.36,
          y2: ({ n }) => n + 0.36,
          fill: ({ kind }) => [accent, second, muted][kind],
          fillOpacity: ({ kind }) => OPACITY[kind],
        }),
        isLive
          ? pen.tip(
              bars,
              pen.pointer({
                ...TIP,
                x: ({ from, to }) => (from + to) / 2,
                y: "n",
                title: ({ n, kind, from, to }) =>
                  `${counts[n].group}\n${KINDS[kind]}: ${percent(to - from)}`,
              }),
            )
          : null,
      ],
    }),
  };
}
