// The evidence of WE, CV, ACT and parallel analysis.

import * as Plot from "@observablehq/plot";
import { percent } from "../../core/base/words";
import { WORTH } from "../../core/methods/held-out/useful";
import type { Report } from "../../core/report";
import { bars, type Chart, countAxis, curves, dashed, indexed, level, ring } from "./chart";

export function whitenedChart({ details: { WE }, estimates, options }: Report): Chart | null {
  if (!WE) return null;
  const k = estimates.WE.k ?? 0;
  const shown = WE.eigenvalues.slice(0, Math.max(options.kmax, k + 5)).filter((value) => value > 0);
  return {
    name: "whitened",
    title: "WE (ours): the scree once the noise is evened out",
    note: "WE looks for the last gap that is wide beside the slope after it.",
    legend: (canvas) => (k ? ring("The count by WE, which is Panel Factors' own", canvas) : []),
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 1, shown.length, canvas.width - 68),
      y: { label: "Whitened eigenvalue (log scale)", type: "log", tickFormat: ".3~g" },
      marks: [
        curves([{ label: "", points: indexed(shown, 1), chosen: k ? k - 1 : undefined }], canvas),
        Plot.dot(indexed(shown, 1), { fill: canvas.accent, r: 2 }),
      ],
    }),
  };
}

export function heldOutChart({ estimates: { CV } }: Report): Chart | null {
  const curve = CV?.curve;
  if (!curve) return null;
  return {
    name: "held-out",
    title: "CV: held-out fit",
    note: `Our rule keeps the factors that add ${percent(WORTH)} each, on average.`,
    legend: (canvas) => ring("The useful count, by Panel Factors' own rule", canvas),
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0, curve.length - 1, canvas.width - 68),
      y: { label: "Variance predicted", tickFormat: ".0%" },
      marks: curves([{ label: "", points: indexed(curve, 0), chosen: CV.k ?? undefined }], canvas),
    }),
  };
}

export function actChart({ details: { ACT }, estimates }: Report): Chart | null {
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

export function parallelChart({ details: { PA }, estimates }: Report): Chart | null {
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
