import { capitalised, percent } from "../../core/base/words";
import { gainsOf, WORTH } from "../../core/methods/held-out/useful";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Voice } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { share, whole } from "../table";

export const heldOut: Section = (report, voice) =>
  familyAnswer(report, {
    id: "held-out",
    title: `Held-out fit (${voice.our} rule)`,
    kind: "How many help to predict",
    exhibits: () => [heldOutChart(report), heldOutTable(report, voice)],
  });

function heldOutTable({ estimates: { CV } }: Report, { our }: Voice): Table | null {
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

function heldOutChart({ estimates: { CV } }: Report): Chart | null {
  if (!CV?.curve) return null;
  return curvesChart({
    name: "held-out",
    title: "CV: held-out fit",
    note: `Our rule keeps the factors that add ${percent(WORTH)} each, on average.`,
    first: 0,
    y: { label: "Variance predicted", tickFormat: ".0%" },
    lines: [["", CV.curve, CV.k]],
    ring: "The useful count, by Panel Factors' own rule",
  });
}
