import type { Forecast } from "../../core/analyses/forecast";
import { listed, percent, plural } from "../../core/base/words";
import { rangesInWords } from "../../core/data/period-words";
import { periodNoun } from "../../core/data/periods/frequency";
import type { Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { tiedChart } from "../charts/tied";
import { named, prose } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, whole } from "../table";
import { suitsRisk } from "./risk";

const STOCK_WATSON_2002: Paper = {
  authors: ["Stock, James H.", "Watson, Mark W."],
  year: 2002,
  title: "Macroeconomic Forecasting Using Diffusion Indexes",
  outlet: "Journal of Business & Economic Statistics",
  volume: 20,
  pages: "147-162",
};

const EVIDENCE = { clear: "Clear evidence", some: "Some evidence", none: "No sign" };

const IGNORED = "Revisions and publication delays are ignored.";

/** So many forecasts get a sentence of their own, and so many a chart. */
const MOST_SAID = 3;
const MOST_DRAWN = 12;

/** The forecast and its interval, to the second digit of that interval's width. */
function figuresOf({ value, interval }: Forecast): string[] {
  const digits = Math.min(
    10,
    Math.max(0, 1 - Math.floor(Math.log10(interval[1] - interval[0] || 1))),
  );
  return [value, ...interval].map((own) => decimals(own, digits).text);
}

const aheadIn = ({ data }: Report, { horizon }: Forecast): string =>
  `${plural(horizon, periodNoun(data.timeline))} ahead`;

function inWords(report: Report, one: Forecast): string {
  const { series, evidence, mean, period, measure } = one;
  const [value, low, high] = figuresOf(one);
  const effect = `they ${mean < 1 ? "cut" : "raise"} the squared error by ${percent(Math.abs(1 - mean), 0)}`;
  const what = { level: "For", sum: "Its sum up to", growth: "Its mean growth up to" }[measure];
  const alone = evidence === "none" ? ", from its own past alone" : "";
  return `${EVIDENCE[evidence]} that they help with ${series}, ${aheadIn(report, one)}: ${effect}. ${what} ${period}${alone}: ${value} (80%: ${low} to ${high}).`;
}

export const forecasts: Section = (report) => {
  const isAsked = report.options.forecast.length > 0;
  const head: Omit<Answer, "finding" | "state"> = {
    id: "forecasts",
    tab: "uses",
    question: "Do the factors help to forecast a series?",
    isFirst: !report.regression && !suitsRisk(report),
    ...(isAsked && {
      asks: ["horizon"],
      options: report.data.hasCodes ? [] : ["cumulate"],
      links: [
        { label: "Choose other series…", ask: "forecast" },
        { label: "Remove", options: { forecast: null, horizon: null, cumulate: null } },
      ],
    }),
  };
  const all = report.forecasts;
  if (!all)
    return notRun(report, head, "no-forecast", { label: "Choose a series…", ask: "forecast" });
  const helped = all.filter(({ evidence }) => evidence !== "none");
  const said =
    all.length <= MOST_SAID
      ? all.map((one) => inWords(report, one)).join(" ")
      : `There is evidence that they help with ${helped.length} of ${plural(all.length, "forecast")}.`;
  return {
    ...head,
    finding: `${said} ${IGNORED}`,
    about:
      "Each past forecast used only what was known at the time. The figure is for the mean of the forecasts over k: a k chosen for its past record does worse than that, so none is recommended.",
    state: "note",
    isAsked: true,
    isOpen: true,
    exhibits: () => [
      ...all.slice(0, MOST_DRAWN).map((one, n) => chart(report, one, n)),
      summary(all),
      byK(all),
    ],
    sentences: () => [
      prose`Following ${STOCK_WATSON_2002}, we added 1 to ${plural(all[0].relative.length - 1, "factor")}, estimated recursively, to an autoregression, and averaged the forecasts. Their mean squared error over the autoregression's is ${listed(
        all.map((one) => `${one.mean.toFixed(2)} for ${named(one.series)} ${aheadIn(report, one)}`),
        MOST_DRAWN,
      )}. ${IGNORED}`,
    ],
  };
};

function chart(report: Report, one: Forecast, n: number): Chart {
  const aside = one.setAside ? `, and ${one.setAside} near extreme periods were set aside` : "";
  return {
    ...tiedChart({
      name: n ? `forecasts-${n + 1}` : "forecasts",
      title: `${one.series}, ${aheadIn(report, one)}`,
      note: `${plural(one.scored, "forecast")} from ${rangesInWords(report, [one.firstScored])} on were scored${aside}.`,
      label: "Squared error, over an autoregression's",
      values: one.relative,
      tied: one.tied,
      tiedLabel: "Cannot be told from the best",
      levels: [
        ["No factors", 1],
        ["Mean over k", one.mean],
      ],
    }),
    place: n < MOST_SAID ? "open" : "folded",
  };
}

function summary(all: Forecast[]): Table {
  return {
    id: "forecasts",
    title: "Forecasts",
    columns: [
      "Series",
      "Horizon",
      "Error ratio",
      "Early",
      "Late",
      "Evidence",
      "Period",
      "Forecast",
      "Low",
      "High",
    ],
    rows: all.map((one) => {
      const texts = figuresOf(one);
      return [
        one.series,
        whole(one.horizon),
        ...[one.mean, ...one.halves].map((ratio) => decimals(ratio, 2)),
        one.evidence,
        one.period,
        ...[one.value, ...one.interval].map((value, n) => ({ value, text: texts[n] })),
      ];
    }),
    note: "The ratio is the mean squared error of the forecast averaged over k, over an autoregression's; Early and Late are its halves. Low and High bound an 80% interval, in the file's units.",
    hasOwnSample: true,
    place: all.length > MOST_SAID ? "open" : "folded",
  };
}

function byK(all: Forecast[]): Table {
  return {
    id: "forecast-errors",
    title: "Mean squared error over an autoregression's, by k",
    columns: ["Series", "Horizon", ...all[0].relative.slice(1).map((_, j) => `k = ${j + 1}`)],
    rows: all.map(({ series, horizon, relative }) => [
      series,
      whole(horizon),
      ...relative.slice(1).map((own) => decimals(own, 2)),
    ]),
    hasOwnSample: true,
    place: "folded",
  };
}
