import { allPeriods, inOrder } from "../core/prepare/set-aside";
import type { Report } from "../core/report";

/** The report with the wild periods back among the others. It is for the charts, tables and files of the factors alone. */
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
