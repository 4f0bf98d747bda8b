import { ABC_OPTIONS } from "../../core/data/options/methods";
import type { Interval } from "../../core/methods/details";
import type { Report } from "../../core/report";
import { stabilityChart } from "../charts/stability";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Table } from "../table";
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
    ],
  });

const span = (interval: Interval | null): string =>
  interval ? `${interval.from.toFixed(2)} to ${interval.to.toFixed(2)}` : "none";

function abcTable({ details, options }: Report): Table | null {
  const runs = (["ABC1", "ABC2"] as const).flatMap((id) =>
    details[id] ? [{ id, ...details[id] }] : [],
  );
  if (runs.length === 0) return null;
  const { orders, sizes } = runs[0];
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
    note: `${sizes.length} nested subsamples of ${sizes[0]} to ${sizes[sizes.length - 1]} series. The estimate is the lower median.`,
  };
}
