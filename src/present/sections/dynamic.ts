import { range } from "../../core/base/numbers";
import { plural } from "../../core/base/words";
import { DYNAMIC_OPTIONS } from "../../core/data/options/methods";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { SUBSCRIPT } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { stabilityChart } from "../charts/stability";
import { countsTable, familyAnswer, methodsOf } from "../family";
import type { Sentences } from "../prose/prose";
import { prose, spoken } from "../prose/prose";
import { amount, inTurn, published } from "../prose/results";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";

const ABOUT =
  "The verdict counts static factors, r. A shock that acts with lags makes several of them, so the number of shocks, q, is at most r. BN07 and AW look for the shocks among r factors: the k that you chose, or else ICp2's count.";

export const dynamic: Section = (report, voice) => {
  const methods = methodsOf(report, "dynamic");
  const settings = report.details.BN07 ?? report.details.AW;
  const note = spoken([
    "q counts shocks. A shock that acts with lags makes several static factors, so q is at most r.",
    settings && `The VAR has ${plural(settings.lags, "lag")} of r = ${settings.r} static factors.`,
  ]);
  const answer = familyAnswer(report, {
    id: "dynamic",
    title: "Dynamic factors",
    kind: "How many shocks drive them",
    offer: "Count the shocks",
    about: ABOUT,
    options: DYNAMIC_OPTIONS,
    exhibits: () => [
      countsTable(report, voice, methods, {
        id: "dynamic",
        title: "Number of dynamic factors (shocks)",
        note,
        place: "none",
      }),
      ...dynamicCharts(report),
      innovationsTable(report),
    ],
  });
  const each = published(report, methods).map(
    (one) =>
      prose`${amount(one)} by ${one.id === "HL1" ? "the criterion without the logarithm of " : ""}${one.paper}`,
  );
  const sentences = (): Sentences => [
    each.length > 0 && prose`The number of dynamic factors is ${inTurn(each)}.`,
  ];
  return answer && { ...answer, sentences };
};

function innovationsTable({ details: { BN07, AW } }: Report): Table | null {
  const settings = BN07 ?? AW;
  if (!settings) return null;
  return {
    id: "innovations",
    title: "Statistics of the VAR innovations",
    columns: ["q", ...(BN07 ? ["D1", "D2"] : []), ...(AW ? ["AW version A", "AW version B"] : [])],
    rows: range(settings.r + 1).map((q) => [
      whole(q),
      ...(BN07
        ? [fixed(BN07.d1[q - 1], 4, q === BN07.q3), fixed(BN07.d2[q - 1], 4, q === BN07.q4)]
        : []),
      ...(AW ? [fixed(AW.curveA[q], 4, q === AW.qA), fixed(AW.curveB[q], 4, q === AW.qB)] : []),
    ]),
    note: spoken([
      BN07 &&
        `Bai and Ng take the first q with D1 (for q3) or D2 (for q4) below ${BN07.cutoff.toFixed(4)}.`,
      AW && "Amengual and Watson take the least ICp2.",
    ]),
  };
}

function dynamicCharts({ details }: Report): (Chart | null | undefined)[] {
  const { HL1, BN07, AW } = details;
  // The two criteria have the same eigenvalues.
  const HL = details.HL ?? HL1;
  const frequency = (l: number): number => (2 * l) / (2 * (HL?.window ?? 0) + 1);
  const byFrequency: Chart | undefined = HL && {
    name: "frequency",
    title: "Dynamic eigenvalues by frequency",
    note: "The leading eigenvalues of the spectral density.",
    legend: ({ accent, muted }) => [
      { label: "Counted as shocks by Hallin and Liška", mark: "line", colour: accent },
      { label: "Not counted", mark: "dashed", colour: muted },
    ],
    plot: ({ pen, accent, muted }) => ({
      x: {
        label: "Frequency",
        domain: [0, 1],
        ticks: [0, 0.25, 0.5, 0.75, 1],
        tickFormat: (f: number) => ["0", "π/4", "π/2", "3π/4", "π"][4 * f],
      },
      y: { label: "Eigenvalue", zero: true },
      marks: HL.eigenvalues.map((_, j) => {
        const style =
          j < (HL.chosen?.k ?? 0)
            ? { stroke: accent, strokeWidth: 2 }
            : { stroke: muted, strokeWidth: 1, strokeDasharray: "2 2" };
        return pen.line(
          HL.byFrequency.map((values, l) => [frequency(l), values[j]]),
          style,
        );
      }),
    }),
  };
  const x = "Number of shocks, q";
  const rank =
    BN07 &&
    curvesChart({
      name: "bn07",
      title: "Bai-Ng 2007: statistics and cut-off",
      note: "The first statistic gives the estimate. The second adds up all the eigenvalues that are left, and so counts at least as many.",
      first: 1,
      x,
      y: { label: "Statistic", zero: true },
      lines: [
        [`D${SUBSCRIPT}1`, BN07.d1, BN07.q3],
        [`D${SUBSCRIPT}2`, BN07.d2, BN07.q4],
      ],
      ring: "The first q below the cut-off",
      cutoff: BN07.cutoff,
    });
  const innovations =
    AW &&
    curvesChart({
      name: "aw",
      title: "Amengual-Watson: ICp2 of the innovations",
      note: "Version A removes the VAR's forecast; version B regresses each series on lagged factors.",
      first: 0,
      x,
      y: { label: `IC${SUBSCRIPT}p2 of the innovations` },
      lines: [
        ["A", AW.curveA, AW.qA],
        ["B", AW.curveB, AW.qB],
      ],
      ring: "The estimate: the least value",
    });
  return [
    byFrequency,
    stabilityChart("hl", "Hallin-Liška: the count against the penalty", "q", details.HL),
    stabilityChart("hl1", "HL1, without the logarithm: the count against the penalty", "q", HL1),
    rank,
    innovations,
  ];
}
