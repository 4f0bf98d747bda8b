// The evidence of WE, CV, ACT and parallel analysis.

import { range } from "../../core/base/numbers";
import { capitalised, percent } from "../../core/base/words";
import { gainsOf, WORTH } from "../../core/methods/held-out/useful";
import type { Report } from "../../core/report";
import { OUR_VOICE } from "../prose/prose";
import { fixed, share, type Table, whole } from "../table";

/** Counts past the last one with this probability are not listed. */
const LEAST_LISTED = 0.005;

export function whitenedTable(
  { details: { WE }, estimates }: Report,
  { our } = OUR_VOICE,
): Table | null {
  if (!WE) return null;
  const { eigenvalues, probabilities } = WE;
  const listed = probabilities.slice(0, probabilities.findLastIndex((p) => p >= LEAST_LISTED) + 2);
  return {
    id: "whitened",
    title: "WE: where the gap lies",
    columns: ["k", "Whitened eigenvalue", "Probability"],
    rows: listed.map((p, k) => [
      whole(k),
      fixed(eigenvalues[k - 1], 3),
      share(p, 1, k === estimates.WE.k),
    ]),
    note:
      `A probability is how often the gap lay there in ${our} ` +
      "simulated panels with the same evidence; it is no significance level. Weak factors can lie beyond the gap.",
  };
}

export function heldOutTable({ estimates: { CV } }: Report, { our } = OUR_VOICE): Table | null {
  if (!CV?.curve) return null;
  const gains = gainsOf(CV.curve);
  return {
    id: "held-out",
    title: "CV: held-out fit",
    columns: ["k", "Variance predicted", "Added"],
    rows: CV.curve.map((fit, k) => [whole(k), share(fit, 1, k === CV.k), share(gains[k - 1])]),
    note: `The share of the variance predicted in cells that the fit never saw. ${capitalised(our)} rule keeps the factors that add ${percent(WORTH)} each, on average.`,
  };
}

export function thresholdsTable({
  details: { ACT, PA },
  estimates,
  options,
}: Report): Table | null {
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
