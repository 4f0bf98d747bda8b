import { range } from "../../core/base/numbers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { bars, countAxis, curves, dashed, indexed, level, ring } from "../charts/chart";
import { familyAnswer } from "../family";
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
    note: notes.filter(Boolean).join(" "),
  };
}

function actChart({ details: { ACT }, estimates }: Report): Chart | null {
  if (!ACT) return null;
  return {
    name: "act",
    title: "ACT: corrected eigenvalues and threshold",
    legend: (canvas) => dashed("Threshold", canvas),
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0.5, ACT.corrected.length + 0.5, canvas.width - 68),
      y: { label: "Corrected eigenvalue", insetTop: 12, tickFormat: ".5~g" },
      marks: [
        bars(indexed(ACT.corrected, 1), estimates.ACT.k, canvas),
        level(ACT.threshold, "", canvas),
      ],
    }),
  };
}

function parallelChart({ details: { PA }, estimates }: Report): Chart | null {
  if (!PA) return null;
  const k = estimates.PA.k ?? 0;
  const lines = [
    { label: "panel", points: indexed(PA.eigenvalues, 1), chosen: k ? k - 1 : undefined },
    { label: "shuffled", points: indexed(PA.thresholds, 1) },
  ];
  return {
    name: "parallel",
    title: "Parallel analysis: the panel against its shuffles",
    note: "The dashed line is each eigenvalue's 95th percentile when every series is shuffled by itself.",
    legend: (canvas) =>
      k ? ring(`The estimate${estimates.PA.atLimit ? ", at its limit" : ""}`, canvas) : [],
    plot: (canvas) => ({
      marginRight: 56,
      x: countAxis("Number of factors, k", 1, PA.thresholds.length, canvas.width - 104),
      y: { label: "Eigenvalue", tickFormat: ".5~g" },
      marks: curves(lines, canvas),
    }),
  };
}
