import { ABC_OPTIONS, ABCP_OPTIONS } from "../../core/data/options/methods";
import { WINDOWS } from "../../core/methods/abc/program";
import type { Interval } from "../../core/methods/details";
import type { Report } from "../../core/report";
import { sizeChart, stabilityChart } from "../charts/stability";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Cell, Table } from "../table";
import { count } from "../table";

export const abc: Section = (report) =>
  familyAnswer(report, {
    id: "abc",
    title: "Alessi et al. (2010)",
    kind: "Criteria with a tuned penalty",
    about:
      "Tunes the penalty of Bai and Ng's criteria until ever larger parts of the panel agree on the count. " +
      "On real panels the answer varies with the order of the series, so several orders are tried.",
    options: ABC_OPTIONS,
    exhibits: () => [
      ...(["ABC1", "ABC2"] as const).map((id) =>
        stabilityChart(
          id.toLowerCase(),
          `${id}: the count against the penalty`,
          "k",
          report.details[id],
        ),
      ),
      abcTable(report),
      ...(["ABC1", "ABC2"] as const).map((id) =>
        sizeChart(
          `${id.toLowerCase()}-sizes`,
          `${id}: the count against the size of the subsample`,
          report.details[id],
        ),
      ),
    ],
  });

export const abcProgram: Section = (report) =>
  familyAnswer(report, {
    id: "abc-program",
    offer: "Run it now",
    title: "Alessi et al.'s program",
    kind: "As they ran it, not as printed",
    options: ABCP_OPTIONS,
    exhibits: () => [
      stabilityChart("abcp", "ABCP: the count against the penalty", "k", report.details.ABCP),
      programTable(report),
    ],
  });

const span = (interval: Interval | null, digits = 2): string =>
  interval ? `${interval.from.toFixed(digits)} to ${interval.to.toFixed(digits)}` : "none";

function abcTable({ details, options }: Report): Table | null {
  const runs = (["ABC1", "ABC2"] as const).flatMap((id) =>
    details[id] ? [{ id, ...details[id] }] : [],
  );
  if (runs.length === 0) return null;
  const { orders, sizes, periods } = runs[0];
  const overTime = periods ? `, over the first ${periods[0]} to ${periods.at(-1)} periods` : "";
  return {
    id: "abc",
    title: "ABC by order of the series",
    columns: ["Order", ...runs.flatMap(({ id }) => [id, `${id}: stable for c`])],
    rows: orders.map((_, i) => [
      options.abcPaper ? "file" : `random ${i + 1}`,
      ...runs.flatMap(({ orders }) => [
        count({ k: orders[i].k, atLimit: !orders[i].chosen }),
        span(orders[i].chosen),
      ]),
    ]),
    note: `${sizes.length} nested subsamples of ${sizes[0]} to ${sizes[sizes.length - 1]} series${overTime}. The estimate is the lower median.`,
  };
}

function programTable({ details: { ABCP }, estimates, options: { kmax } }: Report): Table | null {
  if (!ABCP) return null;
  const { runs, sizes, narrow } = ABCP;
  const cells = (interval: Interval | null): Cell[] => [
    count({ k: interval?.k ?? kmax, atLimit: !interval }),
    span(interval, 3),
  ];
  return {
    id: "abcp",
    title: "ABCP by run",
    columns: ["Run", "Count", "Stable for c", "Second count", "Second: stable for c"],
    rows: [
      ...runs.map((run, i) => [`${i + 1}`, ...cells(run.wide), ...cells(run.narrow)]),
      ["Median", count(estimates.ABCP), "", count({ k: narrow, atLimit: narrow === kmax }), ""],
    ],
    foot: runs.length,
    note:
      `Each run draws a fresh subset at every size from ${sizes[0]} to ${sizes.at(-1)} series. Its count is from the first stable interval ` +
      `wider than ${WINDOWS.wide}, and its second count from the first wider than ${WINDOWS.narrow}. The authors' program makes one run; the estimate is the lower median.`,
  };
}
