import { percent, plural } from "../../core/base/words";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { shareOf } from "../facts";
import { kOf } from "../k";
import { spoken } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";

export const fit: Section = (report) => {
  const { factors, diagnostics } = report;
  const k = kOf(report);
  const [before, after] = [0, k].map((j) => diagnostics?.residualCorrelation[j]?.toFixed(2));
  return {
    id: "fit",
    tab: "checks",
    question: "How much do the factors leave?",
    finding: spoken([
      k
        ? `${percent(1 - shareOf(report, k), 0)} of the variance is left after ${plural(k, "factor")}.`
        : "With no factor, all of the variance is left.",
      k > 0 &&
        after &&
        `The mean absolute correlation between series goes from ${before} to ${after}.`,
    ]),
    state: "note",
    isAsked: !!diagnostics,
    exhibits: () => [
      byK(
        "fit",
        "Mean R²",
        "It always rises; look for where it starts to rise slowly.",
        factors.meanRSquared,
      ),
      diagnostics &&
        byK(
          "residuals",
          "Mean absolute correlation of the residuals",
          "It stops falling once the factors are used up.",
          diagnostics.residualCorrelation,
        ),
      fitTable(report),
    ],
  };
};

/** What the mean R² and the residuals' correlation are taken over, where that is not plain. */
export function fitNote({ factors, diagnostics, data }: Report): string {
  const sampled = diagnostics && diagnostics.residualSeries < factors.series.length;
  return spoken([
    data.fill?.method === "em" &&
      "As in McCracken and Ng's programs, this mean takes in the filled cells.",
    sampled && `The correlation is over ${diagnostics.residualSeries} evenly spaced series.`,
  ]);
}

function fitTable(report: Report): Table {
  const { factors, diagnostics } = report;
  return {
    id: "fit",
    title: "Fit by number of factors",
    columns: ["k", "Mean R²", ...(diagnostics ? ["Mean absolute residual correlation"] : [])],
    rows: factors.meanRSquared.map((value, k) => [
      whole(k),
      fixed(value, 5),
      ...(diagnostics ? [fixed(diagnostics.residualCorrelation[k], 4)] : []),
    ]),
    note: fitNote(report),
    place: "folded",
  };
}

const byK = (name: string, title: string, note: string, values: number[]): Chart =>
  curvesChart({
    name,
    title,
    note,
    first: 0,
    y: { label: title, zero: true },
    lines: [["", values]],
  });
