import type { Breaks } from "../../core/analyses/breaks/result";
import { breakInWords, isInflated } from "../../core/analyses/breaks/result";
import { periodInWords } from "../../core/data/period-words";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { level } from "../charts/counts";
import { visible } from "../charts/factors";
import { timeAxis } from "../charts/time";
import { prose } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { count, decimals, pFigure, pInWords, whole } from "../table";

export const BAI_DUAN_HAN_2024: Paper = {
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

const HEAD = { id: "breaks", tab: "checks", question: "Is there a break?" } as const;

export const breaks: Section = (report) => {
  const { breaks: result, data, options } = report;
  if (!result)
    return notRun(report, HEAD, "no-break-test", {
      label: "Test for a break",
      options: { breaks: true },
    });
  const { p, periodsBefore, rival } = result;
  const test = prose`The test of ${BAI_DUAN_HAN_2024}`;
  return {
    ...HEAD,
    finding: breakInWords(result, data),
    state: isInflated(result) ? "doubt" : result.counts ? "note" : "clear",
    isAsked: options.breaks,
    exhibits: () => [breaksChart(result, report), summary(result, report), byDate(result, report)],
    sentences: () =>
      periodsBefore === null
        ? [prose`${test} finds no break (${pInWords(p)}), which is only weak evidence of none.`]
        : [
            prose`${test} finds a break (${pInWords(p)}), dated at ${periodInWords(data, periodsBefore)} as in ${DUAN_BAI_HAN_2023}.`,
            rival && "Another date fits nearly as well, so there may be more than one.",
            isInflated(result) &&
              "Each part has fewer factors than the whole, so the break may inflate the count.",
          ],
  };
};

function summary(result: Breaks, { data }: Report): Table {
  const { factors, statistic, critical, p, counts, periodsBefore } = result;
  const at = (step: number): string => periodInWords(data, (periodsBefore ?? 1) + step);
  return {
    id: "breaks",
    title: "The sup-LR test for a break",
    columns: ["Finding", "Value"],
    rows: [
      ["Factors tested: ICp2, standardised", whole(factors)],
      ["Largest likelihood ratio", decimals(statistic, 1)],
      ["Its 5% point", decimals(critical, 1)],
      ["p-value", pFigure(p)],
      ...(["before", "after"] as const).flatMap((part) => {
        const when = part === "before" ? `up to ${at(-1)}` : `from ${at(0)}`;
        return counts
          ? [[`ICp2 ${when}`, count({ k: counts[part], atLimit: result.atLimit.includes(part) })]]
          : [];
      }),
    ],
    note: "Here ICp2 counts the standardised series, up to a third of the series or periods, so it can differ from the ICp2 among the methods. The test looks for one break in the middle 70% of the periods, with a bandwidth of the square root of T. The p-value is from 999 draws, and cannot be under 0.001; unasked, the test stops at 59 if it is then over 0.2. Long swings in volatility can set the test off.",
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

function breaksChart(result: Breaks, report: Report): Chart {
  const { ratios, firstCandidate, critical, periodsBefore, statistic } = result;
  return {
    name: "breaks",
    title: "The likelihood ratio of a break at each date",
    note: "The test rejects if the curve passes the dashed line anywhere, and dates the break at its peak.",
    plot(canvas) {
      const { at, x } = timeAxis(report.data, canvas.width);
      const points = visible(ratios, canvas.width).map((i) => [at(firstCandidate + i), ratios[i]]);
      const peak = periodsBefore === null ? [] : [[at(periodsBefore), statistic]];
      return {
        x: { ...x, domain: [at(0), at(report.data.periods.length - 1)] },
        y: { label: "Likelihood ratio", domain: [0, 1.14 * Math.max(statistic, critical)] },
        marks: [
          canvas.pen.line(points, { stroke: canvas.accent, strokeWidth: 1.75 }),
          level(critical, "5% point", canvas),
          canvas.pen.dot(peak, {
            stroke: canvas.accent,
            fill: canvas.paper,
            r: 4.5,
            strokeWidth: 2,
          }),
          canvas.pen.text(peak, {
            text: () => periodInWords(report.data, periodsBefore ?? 0, true),
            dy: -12,
            fontWeight: 700,
          }),
        ],
      };
    },
  };
}
