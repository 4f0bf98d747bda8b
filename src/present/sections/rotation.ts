import type { Rotation } from "../../core/analyses/rotation";
import { mean, sum } from "../../core/base/numbers";
import { counted, percent } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { withK } from "../k";
import { factorLabels } from "../names";
import { overAllPeriods } from "../periods";
import { prose } from "../prose/prose";
import { decimals, type Presentation, whichFactors } from "../section";
import type { Table } from "../table";
import { factorsTable } from "../tables/factors";

const KAISER_1958: Paper = {
  authors: ["Kaiser, Henry F."],
  year: 1958,
  title: "The Varimax Criterion for Analytic Rotation in Factor Analysis",
  outlet: "Psychometrika",
  volume: 23,
  pages: "187-200",
};

/**
 * The report with the rotated factors in place of the components, and their variances in place of
 * the eigenvalues. It is for the tables, charts and files of the factors alone.
 */
export function withRotation(report: Report): Report {
  const { rotation, factors, totalVariance } = report;
  if (!rotation) return report;
  const { values, loadings, shares } = rotation;
  // A rotated factor is a mix of the components, with its covariances with them for weights.
  const turned = (factor: number[]): number[] => {
    const weights = factors.values
      .slice(0, values.length)
      .map((own) => mean(own.map((value, t) => value * factor[t])));
    return report.data.setAside.map((_, w) =>
      sum(weights.map((weight, j) => weight * factors.projected[j][w])),
    );
  };
  return {
    ...report,
    factors: { ...factors, values, loadings, projected: values.map(turned) },
    eigenvalues: shares.map((part) => part * totalVariance),
  };
}

export const rotation: Presentation<Rotation> = {
  question: "Which series does each factor stand for?",
  refusal: "no-rotation",
  finding(result, report) {
    if (result.k === 1) return `With ${whichFactors(result, report)} there is nothing to rotate.`;
    return `${whichFactors(result, report)} were rotated by varimax. Together they explain ${percent(sum(result.shares))} of the variance, as before.`;
  },
  tables(result, report) {
    const { k, loadings } = result;
    const turned = withRotation(withK(report, k));
    const whole = overAllPeriods(turned);
    const names = factorLabels(turned, k);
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
      { ...factorsTable(turned), id: "rotation" },
      {
        id: "rotated-loadings",
        title: "Rotated loadings",
        ...byFactor("Series", report.factors.series, loadings),
      },
      {
        id: "rotated-factors",
        title: "Rotated factors",
        ...byFactor("Period", whole.data.periods, whole.factors.values),
      },
    ];
  },
  sentence: ({ k }) =>
    prose`We rotated the first ${counted(k, "principal component")} by the normalised varimax of ${KAISER_1958}.`,
};
