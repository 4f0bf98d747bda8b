import { plural } from "../../core/base/words";
import { LY_OPTIONS } from "../../core/data/options/methods";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, share, whole } from "../table";

export const lamYao: Section = (report) =>
  familyAnswer(report, {
    id: "lam-yao",
    offer: "Run it now",
    title: "Lam and Yao (2012)",
    kind: "Factors that persist",
    options: LY_OPTIONS,
    exhibits: () => [ratiosChart(report), ratiosTable(report)],
  });

function ratiosChart({ details: { LY }, estimates }: Report): Chart | null {
  if (!LY) return null;
  return curvesChart({
    name: "ly",
    title: "LY: ratios of the autocovariances' eigenvalues",
    note: "Each is eigenvalue k + 1 over eigenvalue k. If none is far below the others, no factor stands out as persistent.",
    first: 1,
    y: { label: "Ratio", domain: [0, 1] },
    lines: [["", LY.ratios, estimates.LY.k]],
    ring: "The estimate: the least value",
  });
}

function ratiosTable({ details: { LY }, estimates }: Report): Table | null {
  if (!LY) return null;
  return {
    id: "ly",
    title: "LY: the eigenvalues of the autocovariances",
    columns: ["k", "Share of their sum", "Ratio of the next to it"],
    rows: LY.ratios.map((ratio, j) => [
      whole(j + 1),
      share(LY.eigenvalues[j], 2),
      fixed(ratio, 4, j + 1 === estimates.LY.k),
    ]),
    note: `Over ${plural(LY.lags, "lag")}. The least ratio is marked.`,
    place: "folded",
  };
}
