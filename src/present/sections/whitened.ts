import { WE_OPTIONS } from "../../core/data/options/methods";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Voice } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, share, whole } from "../table";

export const whitened: Section = (report, voice) =>
  familyAnswer(report, {
    id: "whitened",
    title: `Whitened edge (${voice.ours})`,
    kind: "Where the scree has a gap",
    options: WE_OPTIONS,
    exhibits: () => [whitenedChart(report), whitenedTable(report, voice)],
  });

/** Counts past the last one with this probability are not listed. */
const LEAST_LISTED = 0.005;

function whitenedTable({ details: { WE }, estimates }: Report, { our }: Voice): Table | null {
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

function whitenedChart({ details: { WE }, estimates, options }: Report): Chart | null {
  if (!WE) return null;
  const k = estimates.WE.k ?? 0;
  return curvesChart({
    name: "whitened",
    title: "WE (ours): the scree once the noise is evened out",
    note: "WE looks for the last gap that is wide beside the slope after it.",
    first: 1,
    y: { label: "Whitened eigenvalue (log scale)", type: "log", tickFormat: ".3~g" },
    lines: [
      ["", WE.eigenvalues.slice(0, Math.max(options.kmax, k + 5)).filter((one) => one > 0), k],
    ],
    ring: "The count by WE, which is Panel Factors' own",
  });
}
