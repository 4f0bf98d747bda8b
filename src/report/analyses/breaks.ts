import type { Breaks } from "../../core/analyses/breaks";
import { breakInWords, isInflated } from "../../core/analyses/breaks/words";
import { counted } from "../../core/base/words";
import { cite, PAPERS } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { periodInWords } from "../prose/dates";
import { type Table, whole } from "../tables/table";
import { decimals, type Presentation, pFigure, pInWords } from "./presentation";

export const breaks: Presentation<Breaks> = {
  question: "Is there a break?",
  finding: breakInWords,
  isDoubt: ({ counts }) => counts !== null,
  tables: (result, report) => [summary(result), byDate(result, report)],
  sentence(result, report) {
    const { factors, p, counts, periodsBefore } = result;
    const test = `The sup-LR test of ${cite(PAPERS.baiDuanHan2024)} on ${counted(factors, "factor")}, with a bandwidth of the square root of T,`;
    if (!counts || periodsBefore === null) return `${test} finds no break (${pInWords(p)}).`;
    const reading = isInflated(result)
      ? "which points to new loadings"
      : "and the test cannot tell a change in the loadings from one in the factors' variances";
    return (
      `${test} finds a break (${pInWords(p)}), which the method of ${cite(PAPERS.duanBaiHan2023)} dates at ${periodInWords(report, periodsBefore)}. ` +
      `ICp2 gives ${counts.before} before it, ${counts.after} from then on and ${counts.whole} in the whole panel, ${reading}.`
    );
  },
};

function summary(result: Breaks): Table {
  const { factors, statistic, critical, p, counts, firstPeriodAfter, lastPeriodBefore } = result;
  return {
    id: "breaks",
    title: "The sup-LR test for a break",
    columns: ["Finding", "Value"],
    rows: [
      ["Factors tested: ICp2 in the whole panel", whole(factors)],
      ["Largest likelihood ratio", decimals(statistic, 1)],
      ["Its 5% point", decimals(critical, 1)],
      ["p-value", pFigure(p)],
      ...(counts
        ? [
            [`ICp2 up to ${lastPeriodBefore}`, whole(counts.before)],
            [`ICp2 from ${firstPeriodAfter}`, whole(counts.after)],
          ]
        : []),
    ],
    note: "It looks for one break in the middle 70% of the periods. The p-value is from 999 draws, and cannot be under 0.001. Long swings in volatility can set the test off.",
  };
}

function byDate({ ratios, firstCandidate, periodsBefore }: Breaks, { data }: Report): Table {
  return {
    id: "break-ratios",
    title: "The likelihood ratio of a break at each period",
    columns: ["First period after", "Likelihood ratio"],
    rows: ratios.map((ratio, i) => [
      data.periods[firstCandidate + i],
      decimals(ratio, 2, firstCandidate + i === periodsBefore),
    ]),
    optional: true,
  };
}
