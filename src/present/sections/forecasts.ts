import type { Section } from "../section";
import { notRun } from "../section";
import { decimals, whole } from "../table";

const HEAD = {
  id: "forecasts",
  tab: "factors",
  question: "Do the factors help to forecast a series?",
} as const;

const EVIDENCE = { clear: "clear evidence", some: "some evidence", none: "no sign" };

const figure = (value: number): number => Number(value.toPrecision(4));

export const forecasts: Section = (report) => {
  const all = report.forecasts;
  if (!all) return notRun(report, HEAD, "no-forecast");
  const each = all.map(
    ({ series, evidence, period, value, interval: [low, high] }) =>
      `For ${series} in ${period} there is ${EVIDENCE[evidence]} that they help, and the forecast is ${figure(value)} (80%: ${figure(low)} to ${figure(high)}).`,
  );
  return {
    ...HEAD,
    finding: `${each.join(" ")} Revisions and publication delays are ignored.`,
    state: "note",
    isAsked: true,
    exhibits: () => [
      {
        id: "forecasts",
        title: "Mean squared error over an autoregression's",
        columns: [
          "Series",
          "Horizon",
          ...all[0].relative.slice(1).map((_, j) => `k = ${j + 1}`),
          "Mean",
        ],
        rows: all.map(({ series, horizon, relative, mean }) => [
          series,
          whole(horizon),
          ...[...relative.slice(1), mean].map((own) => decimals(own, 2)),
        ]),
      },
    ],
  };
};
