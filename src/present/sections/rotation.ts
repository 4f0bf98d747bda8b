import { sum } from "../../core/base/numbers";
import { percent, plural } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import { factorsChart, loadingsChart, summedChart } from "../charts/factors";
import { profileChart } from "../charts/series";
import { kOf, whichFactors } from "../k";
import { factorLabels } from "../names";
import { prose } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals } from "../table";
import { overAllPeriods, withRotation } from "../views";
import { factorsTable } from "./factors";

const KAISER_1958: Paper = {
  authors: ["Kaiser, Henry F."],
  year: 1958,
  title: "The Varimax Criterion for Analytic Rotation in Factor Analysis",
  outlet: "Psychometrika",
  volume: 23,
  pages: "187-200",
};

const HEAD = {
  id: "rotation",
  tab: "factors",
  question: "Which series does each factor stand for?",
} as const;

export const rotation: Section = (report) => {
  const result = report.rotation;
  if (!result) return notRun(report, HEAD, "no-rotation");
  const { k, shares } = result;
  return {
    ...HEAD,
    finding:
      k === 1
        ? `With ${whichFactors(result, report)} there is nothing to rotate.`
        : result.method === "sparse"
          ? `${whichFactors(result, report)} were turned to sparse loadings. They may be correlated, so their shares overlap.`
          : `${whichFactors(result, report)} were rotated by varimax. Together they explain ${percent(sum(shares))} of the variance, as before.`,
    state: "note",
    isAsked: true,
    isFirst: k === kOf(report),
    exhibits() {
      const turned = withRotation({ ...report, options: { ...report.options, k } });
      const { data, factors } = overAllPeriods(turned);
      const byFactor = (
        id: string,
        title: string,
        heading: string,
        labels: string[],
        columns: number[][],
      ): Table => ({
        id,
        title,
        columns: [heading, ...factorLabels(turned, k)],
        rows: labels.map((label, i) => [label, ...columns.map((column) => decimals(column[i], 3))]),
        optional: true,
      });
      const summed = summedChart(turned, k);
      return [
        { ...factorsTable(turned), id: "rotation" },
        byFactor(
          "rotated-loadings",
          "Rotated loadings",
          "Series",
          factors.series,
          factors.loadings,
        ),
        byFactor("rotated-factors", "Rotated factors", "Period", data.periods, factors.values),
        {
          ...factorsChart(turned, k),
          name: "rotated-factors",
          title: "The rotated factors over time",
        },
        summed && { ...summed, name: "rotated-factors-summed" },
        { ...profileChart(turned, k), name: "rotated-loading-profiles" },
        { ...loadingsChart(turned, k), name: "rotated-loadings", title: "Rotated loadings" },
      ];
    },
    sentences: () => [
      result.method === "sparse"
        ? prose`We rotated the first ${plural(k, "unit eigenvector")} by the varimax of ${KAISER_1958}, without normalising.`
        : prose`We rotated the first ${plural(k, "principal component")} by the normalised varimax of ${KAISER_1958}.`,
    ],
  };
};
