import type { Rotation } from "../../core/analyses/rotation";
import { sum } from "../../core/base/numbers";
import { counted, listed, percent } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { ofLevels } from "../count";
import { prose } from "../prose/prose";
import { bestExplained, topSeries } from "../tables/factors";
import { share, type Table } from "../tables/table";
import { decimals, type Presentation, whichFactors } from "./presentation";

const KAISER_1958: Paper = {
  authors: ["Kaiser, Henry F."],
  year: 1958,
  title: "The Varimax Criterion for Analytic Rotation in Factor Analysis",
  outlet: "Psychometrika",
  volume: 23,
  pages: "187-200",
};

const TOP_SERIES = 10;

/**
 * The report with the rotated factors in place of the components, and their variances in place of
 * the eigenvalues. It is for the tables, charts and files of the factors alone.
 */
export function withRotation(report: Report): Report {
  const { rotation, factors, totalVariance } = report;
  if (!rotation) return report;
  const { values, loadings, shares } = rotation;
  return {
    ...report,
    factors: { ...factors, values, loadings },
    eigenvalues: shares.map((part) => part * totalVariance),
  };
}

export const rotation: Presentation<Rotation> = {
  question: "Which series does each factor stand for?",
  refusal: "no-rotation",
  finding(result, report) {
    const leaders = bestExplained(withRotation(report), result.k, 1).map(
      ([i]) => report.factors.series[i],
    );
    if (result.k === 1)
      return `With ${whichFactors(result, report)} there is nothing to rotate. It explains ${leaders[0]} best.`;
    return `Rotated by varimax, ${whichFactors(result, report)} are led by ${listed(leaders, 15)}.`;
  },
  tables(result, report) {
    const { k, shares, values, loadings } = result;
    const names = values.map((_, j) => `F${j + 1}`);
    const top = topSeries(withRotation(report), k, TOP_SERIES);
    const byFactor = (
      heading: string,
      labels: string[],
      columns: number[][],
    ): Pick<Table, "columns" | "rows" | "optional"> => ({
      columns: [heading, ...names],
      rows: labels.map((label, i) => [label, ...columns.map((column) => decimals(column[i], 3))]),
      optional: true,
    });
    return [
      {
        id: "rotation",
        title: "What each rotated factor explains",
        columns: ["Factor", "Share", "Series that it explains best (R²)"],
        rows: names.map((name, j) => [name, share(shares[j]), top[j]]),
        note: `Rotation leaves the fit as it was: together they explain ${percent(sum(shares))} of the variance.`,
      },
      {
        id: "rotated-loadings",
        title: "Rotated loadings",
        ...byFactor("Series", report.factors.series, loadings),
      },
      {
        id: "rotated-factors",
        title: "Rotated factors",
        ...byFactor("Period", report.data.periods, values),
      },
    ];
  },
  sentence: ({ k }, report) =>
    prose`We rotated the first ${counted(k, "principal component")}${ofLevels(report)} by the normalised varimax of ${KAISER_1958}.`,
};
