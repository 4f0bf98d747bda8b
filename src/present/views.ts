// A report with other factors in front. These are for the tables, charts and files of the factors alone.
import { mean, sum } from "../core/base/numbers";
import type { Factors } from "../core/counted/factors";
import { isDifferenced } from "../core/data/terms";
import { PERIODS_LOST } from "../core/prepare/codes";
import { allPeriods, inOrder } from "../core/prepare/set-aside";
import { byCode } from "../core/prepare/words";
import type { Report } from "../core/report";
import { kOf } from "./k";

/**
 * The report with the rotated factors in place of the components, and their variances in place of
 * the eigenvalues.
 */
export function withRotation(report: Report): Report {
  const { rotation, factors, totalVariance } = report;
  if (!rotation) return report;
  const { values, loadings, shares, rSquared } = rotation;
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
    factors: {
      ...factors,
      values,
      loadings,
      projected: values.map(turned),
      observed: rSquared && { rSquared, shares },
    },
    eigenvalues: shares.map((part) => part * totalVariance),
  };
}

/** The report with the wild periods back among the others. */
export function overAllPeriods(report: Report): Report {
  const { data, factors } = report;
  if (data.setAside.length === 0) return report;
  const values = factors.values.map((own, j) => inOrder(own, factors.projected[j], data.setAside));
  return {
    ...report,
    data: { ...data, ...allPeriods(data), setAside: [] },
    factors: { ...factors, values, projected: values.map(() => []) },
  };
}

/** Whether most series were differenced, so that sums of the factors mean something. */
export function isOfChanges({ data, panel, options }: Report): boolean {
  if (isDifferenced(options.value ?? "")) return true;
  const differenced = byCode(data).filter(({ code }) => PERIODS_LOST[code] > 0);
  return 2 * differenced.flatMap(({ names }) => names).length > panel.series;
}

/** The factors of changes, summed back to levels. */
export function summed(factors: Factors): Factors {
  const values = factors.values.map((changes) => {
    let level = 0;
    return changes.map((change) => {
      level += change;
      return level;
    });
  });
  return { ...factors, values };
}

/** A report holds one rotation, which another k leaves behind. */
export const asShown = (report: Report): Report =>
  report.rotation?.k === kOf(report) ? withRotation(report) : report;

/** The bands of the factors that are in front. */
export const bandsOf = ({ bands, rotation, factors }: Report): Report["bands"] =>
  !rotation || rotation.loadings === factors.loadings ? bands : null;

/** Whether the report holds what this export is made of. */
export function hasExport(report: Report, kind: string): boolean {
  const { bands, risk, factors, rotation } = report;
  const needs: Record<string, unknown> = {
    summed: isOfChanges(report),
    bands,
    "own-units": factors.own && rotation?.method !== "sparse",
    exposures: risk,
    covariance: risk,
  };
  return !(kind in needs) || !!needs[kind];
}
