import { periodInWords } from "../../core/data/period-words";
import { whichFactors } from "../k";
import type { Section } from "../section";
import { notRun } from "../section";
import { decimals, pInWords, whole } from "../table";

const HEAD = { id: "breakAt", tab: "checks", question: "Is there a break at that date?" } as const;

export const breakAt: Section = (report) => {
  const result = report.breakAt;
  if (!result) return notRun(report, HEAD, "no-break-at");
  const { statistic, critical, p, periodsBefore, before, after } = result;
  const isBreak = statistic > critical;
  return {
    ...HEAD,
    finding: `With ${whichFactors(result, report)}, the test finds ${isBreak ? "a" : "no"} break at ${periodInWords(report.data, periodsBefore)} (${pInWords(p)}).`,
    state: isBreak ? "note" : "clear",
    isAsked: true,
    exhibits: () => [
      {
        id: "break-at",
        title: "Each side of the date",
        columns: ["Finding", "Before", "After"],
        rows: [
          ["Count", whole(before.count), whole(after.count)],
          ...before.variances.map((one, j) => [
            `Variance of F${j + 1}`,
            decimals(one, 2),
            decimals(after.variances[j], 2),
          ]),
        ],
      },
    ],
  };
};
