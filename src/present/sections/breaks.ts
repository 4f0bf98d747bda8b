import type { Breaks } from "../../core/analyses/breaks";
import { breakInWords, isInflated } from "../../core/analyses/breaks/words";
import { periodInWords } from "../../core/data/period-words";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { prose } from "../prose/prose";
import { decimals, type Presentation, pFigure, pInWords } from "../section";
import { count, type Table, whole } from "../table";

const BAI_DUAN_HAN_2024: Paper = {
  authors: ["Bai, Jushan", "Duan, Jiangtao", "Han, Xu"],
  year: 2024,
  title: "The Likelihood Ratio Test for Structural Changes in Factor Models",
  outlet: "Journal of Econometrics",
  volume: 238,
  pages: "105631",
};

const DUAN_BAI_HAN_2023: Paper = {
  authors: ["Duan, Jiangtao", "Bai, Jushan", "Han, Xu"],
  year: 2023,
  title: "Quasi-Maximum Likelihood Estimation of Break Point in High-Dimensional Factor Models",
  outlet: "Journal of Econometrics",
  volume: 233,
  pages: "209-236",
};

export const breaks: Presentation<Breaks> = {
  question: "Is there a break?",
  refusal: "no-break-test",
  check: { offer: ["Test for a break", { breaks: true }], isClear: ({ counts }) => !counts },
  finding: breakInWords,
  isDoubt: isInflated,
  tables: (result, report) => [summary(result), byDate(result, report)],
  sentence(result, report) {
    const { p, periodsBefore } = result;
    const test = prose`The test of ${BAI_DUAN_HAN_2024}`;
    if (periodsBefore === null) return prose`${test} finds no break (${pInWords(p)}).`;
    return prose`${test} finds a break (${pInWords(p)}), dated at ${periodInWords(report.data, periodsBefore)} as in ${DUAN_BAI_HAN_2023}.`;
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
            [
              `ICp2 up to ${lastPeriodBefore}`,
              count({ k: counts.before, atLimit: result.atLimit.includes("before") }),
            ],
            [
              `ICp2 from ${firstPeriodAfter}`,
              count({ k: counts.after, atLimit: result.atLimit.includes("after") }),
            ],
          ]
        : []),
    ],
    note: "It looks for one break in the middle 70% of the periods, with a bandwidth of the square root of T. The p-value is from 999 draws, and cannot be under 0.001; unasked, the test stops at 59 if it is then over 0.2. Long swings in volatility can set the test off.",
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
