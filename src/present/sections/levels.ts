import type { Levels } from "../../core/analyses/levels";
import {
  levelsInBrief,
  logsInWords,
  pooledOnly,
  reachInWords,
  roughInWords,
} from "../../core/analyses/levels/words";
import { capitalised, listed, plural } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { pathsPlot } from "../charts/factors";
import { screeOf } from "../charts/scree";
import type { Sentences, Voice } from "../prose/prose";
import { prose, spoken } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, fixed, share, whole } from "../table";

const BAI_NG_2004: Paper = {
  authors: ["Bai, Jushan", "Ng, Serena"],
  year: 2004,
  title: "A PANIC Attack on Unit Roots and Cointegration",
  outlet: "Econometrica",
  volume: 72,
  pages: "1127-1177",
};

const BAI_2004: Paper = {
  authors: ["Bai, Jushan"],
  year: 2004,
  title: "Estimating Cross-Section Common Stochastic Trends in Nonstationary Panel Data",
  outlet: "Journal of Econometrics",
  volume: 122,
  pages: "137-183",
};

const HEAD = { id: "levels", tab: "checks", question: "Which factors are trends?" } as const;

export const levels: Section = (report, voice) => {
  const result = report.levels;
  if (!result) return notRun(report, HEAD, "no-levels");
  return {
    ...HEAD,
    finding: spoken([
      `${capitalised(levelsInBrief(result))}.`,
      pooledOnly(result),
      reachInWords(result),
      logsInWords(result),
      roughInWords(result),
    ]),
    state: result.rough ? "doubt" : "note",
    isAsked: report.options.levels,
    options: ["levelsTrend"],
    exhibits: () => [
      levelsChart(result),
      summary(result, voice),
      trendTests(result),
      criteria(result, voice),
      { ...changesChart(result, report), place: "folded" },
      bySeries(result),
      paths(result),
    ],
    sentences: () => sentences(result),
  };
};

function sentences(result: Levels): Sentences {
  const { logs, trend, recommended, series, periods, pooled, ipc, rough, factors } = result;
  const values = { all: "logs", some: "levels or logs", none: "levels" }[logs];
  const count = `${plural(factors, "factor")}${recommended ? ", as counted above" : ""}`;
  const trends = ipc && listed([...new Set([`${ipc.IPC1.k}`, `${ipc.IPC2.k}`])]);
  return [
    prose`We applied the PANIC of ${BAI_NG_2004} to ${plural(series.length, "series")} in ${values} over ${plural(periods.length, "period")}, ${trend ? "with" : "without"} a linear trend in each series and with ${count}.`,
    `Its MQc test at 5% and its pooled test (P = ${decimals(pooled, 1).text}) indicate ${levelsInBrief(result)}.`,
    pooledOnly(result),
    rough && factors > 0 && "The panel is small for MQc, so the number of trends is rough.",
    trends &&
      prose`The IPC1 and IPC2 criteria of ${BAI_2004} put the number of trends at ${trends}.`,
  ];
}

function summary(result: Levels, { our, ours }: Voice): Table {
  const { factors, trends, atTop, pooled, rejected, unitRootShare, series, periods, lags, trend } =
    result;
  return {
    id: "levels",
    title: "PANIC: factors and trends",
    columns: ["Finding", "Value"],
    rows: [
      [`Factors, ${result.recommended ? "as counted" : "as chosen"}`, whole(factors)],
      ["Trends among them", whole(trends)],
      ...(atTop ? [[`Trends if there are ${atTop.factors} factors`, whole(atTop.trends)]] : []),
      ["Pooled test that all idiosyncratic components have unit roots", decimals(pooled, 2)],
      ["Idiosyncratic components with a unit root rejected at 5%", whole(rejected)],
      [`Share of idiosyncratic components with a unit root (${ours})`, share(unitRootShare, 0)],
    ],
    note:
      "A trend here is a unit root that was not rejected. " +
      `Over ${plural(series.length, "series")} and ${plural(periods.length, "period")}, ${trend ? "each series with a drift of its own" : "without drifts"}; ` +
      `the ADF regressions have ${plural(lags, "lag")}. The pooled test rejects above 1.645. ${capitalised(our)} rule then calls the idiosyncratic components stationary ` +
      `if at most 10% seem to have a unit root.`,
  };
}

function trendTests({ tests, trends, bandwidth }: Levels): Table | null {
  if (tests.length === 0) return null;
  return {
    id: "trend-tests",
    place: "folded",
    title: "MQc: tests of the number of trends",
    columns: ["Trends", "MQc", "5% point", "Rejected"],
    rows: tests.map((test) => [
      whole(test.trends, test.trends === trends),
      fixed(test.statistic, 2),
      fixed(test.critical, 1),
      test.trends < trends ? "not reached" : test.trends > trends ? "yes" : "no",
    ]),
    note: `The count is the first, from the top, whose MQc is not below its 5% point. The bandwidth is ${bandwidth}.`,
  };
}

function criteria({ ipc }: Levels, { our }: Voice): Table | null {
  if (!ipc) return null;
  const both = [ipc.IPC1, ipc.IPC2];
  return {
    id: "ipc",
    place: "folded",
    title: "Bai's criteria for the number of trends",
    columns: ["Trends", "IPC1", "IPC2"],
    rows: ipc.IPC1.curve.map((_, j) => [
      whole(j),
      ...both.map(({ k, curve }) => fixed(curve[j], 4, j === k)),
    ]),
    note: `Each is least at its count. They hold only where the idiosyncratic components are stationary. Detrending and scaling the levels first is ${our} choice.`,
  };
}

function bySeries({ series, adf }: Levels): Table {
  return {
    id: "own-parts",
    title: "Unit-root tests of the idiosyncratic components",
    columns: ["Series", "ADF ratio"],
    rows: series.map((name, i) => [name, fixed(adf[i], 2)]),
    optional: true,
  };
}

function paths({ periods, values }: Levels): Table | null {
  if (values.length === 0) return null;
  return {
    id: "factors-in-levels",
    title: "The factors in levels",
    columns: ["Period", ...values.map((_, j) => `F${j + 1}`)],
    rows: periods
      .slice(1)
      .map((label, t) => [label, ...values.map((path) => decimals(path[t], 3))]),
    optional: true,
  };
}

function levelsChart({ values, periods, timeline, trends, trend }: Levels): Chart | null {
  if (values.length === 0) return null;
  // The first period has no change.
  const later = {
    periods: periods.slice(1),
    timeline: timeline && { ...timeline, positions: timeline.positions.slice(1) },
  };
  return {
    name: "levels",
    title: "The factors in levels",
    note: `The factors of the changes, summed${trend ? " without their drifts" : ""}. The test finds ${plural(trends, "trend")} among them, and a trend may be a mixture of several.`,
    plot: pathsPlot(
      later,
      values.map((path, j) => ({ title: `F${j + 1}`, values: path })),
    ),
  };
}

function changesChart({ eigenvalues, totalVariance, recommended }: Levels, report: Report): Chart {
  const changes = {
    ...report,
    eigenvalues,
    totalVariance,
    recommended,
    estimates: {},
    details: {},
    factors: { ...report.factors, observed: undefined },
  };
  return {
    ...screeOf(changes, false),
    name: "scree-of-changes",
    title: "Scree plot of PANIC's changes",
    note: `The scree of the changes from which PANIC takes its factors.${recommended ? " Shaded: the plausible range." : ""}`,
  };
}
