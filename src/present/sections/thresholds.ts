import { range } from "../../core/base/numbers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { barsChart, curvesChart } from "../charts/counts";
import { familyAnswer } from "../family";
import { spoken } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";

export const thresholds: Section = (report) =>
  familyAnswer(report, {
    id: "thresholds",
    title: "Fan et al.; Horn",
    kind: "ACT, and parallel analysis",
    exhibits: () => [actChart(report), parallelChart(report), thresholdsTable(report)],
  });

function thresholdsTable({ details: { ACT, PA }, estimates, options }: Report): Table | null {
  if (!ACT && !PA) return null;
  const notes = [
    ACT && `ACT counts up to the last corrected eigenvalue above ${ACT.threshold.toFixed(3)}.`,
    PA &&
      "Parallel analysis stops at the first eigenvalue under its 95th percentile in shuffled panels.",
  ];
  return {
    id: "thresholds",
    title: "ACT and parallel analysis",
    columns: [
      "k",
      ...(ACT ? ["Corrected eigenvalue"] : []),
      ...(PA ? ["Eigenvalue", "Shuffled"] : []),
    ],
    rows: range(options.kmax).map((j) => [
      whole(j + 1),
      ...(ACT ? [fixed(ACT.corrected[j], 3, j + 1 === estimates.ACT.k)] : []),
      ...(PA
        ? [fixed(PA.eigenvalues[j], 3, j + 1 === estimates.PA.k), fixed(PA.thresholds[j], 3)]
        : []),
    ]),
    note: spoken(notes),
  };
}

function actChart({ details: { ACT }, estimates }: Report): Chart | undefined {
  const head = { name: "act", title: "ACT: corrected eigenvalues and threshold" };
  return (
    ACT && barsChart(head, "Corrected eigenvalue", ACT.corrected, estimates.ACT.k, ACT.threshold)
  );
}

function parallelChart({ details: { PA }, estimates }: Report): Chart | null {
  if (!PA) return null;
  return curvesChart({
    name: "parallel",
    title: "Parallel analysis: the panel against its shuffles",
    note: "The dashed line is each eigenvalue's 95th percentile when every series is shuffled by itself.",
    first: 1,
    y: { label: "Eigenvalue" },
    lines: [
      ["panel", PA.eigenvalues, estimates.PA.k],
      ["shuffled", PA.thresholds],
    ],
    ring: `The estimate${estimates.PA.atLimit ? ", at its limit" : ""}`,
  });
}
