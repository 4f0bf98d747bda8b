import type { Observed } from "../../core/analyses/observed";
import type { Closeness } from "../../core/analyses/observed/canonical";
import { spansInWords } from "../../core/analyses/observed/spans";
import { argmax } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { rangesInWords } from "../../core/data/period-words";
import type { Paper } from "../../core/methods/papers";
import { CODE_NAMES } from "../../core/prepare/codes";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { namedRows } from "../charts/rows";
import { whichFactors } from "../k";
import { factorLabels } from "../names";
import type { Voice } from "../prose/prose";
import { prose, spoken } from "../prose/prose";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Figure, Table } from "../table";
import { decimals, whole } from "../table";
import { withRotation } from "../views";

const BAI_NG_2006: Paper = {
  authors: ["Bai, Jushan", "Ng, Serena"],
  year: 2006,
  title: "Evaluating Latent and Observed Factors in Macroeconomics and Finance",
  outlet: "Journal of Econometrics",
  volume: 131,
  pages: "507-537",
};

const INTERVAL = ["95% from", "95% to"];

const withInterval = ({ rSquared, interval }: Closeness): Figure[] =>
  [rSquared, ...interval].map((value) => decimals(value, 3));

const HEAD: Omit<Answer, "finding" | "state"> = {
  id: "observed",
  tab: "factors",
  question: "Are they the factors that I know?",
  isOpen: true,
  options: ["observedTransform"],
  links: [
    { label: "Choose again…", ask: "observed" },
    {
      label: "Remove",
      options: {
        observed: null,
        observedTable: null,
        observedSeries: null,
        observedTransform: null,
        observedAggregate: null,
      },
    },
  ],
};

export const observed: Section = (report, voice) => {
  const result = report.observed;
  if (!result)
    return notRun(report, HEAD, "no-observed", {
      label: "Compare with observed series…",
      ask: "observed",
    });
  const { k, series, periods, canonical } = result;
  const fits = (write: (name: string) => string): string[] =>
    series.map(({ name, rSquared }) => `${rSquared.toFixed(2)} for ${write(name)}`);
  const caveat = !!report.data.trending && "With factors that trend, R² says little.";
  const joint = listed(
    canonical.map(({ rSquared }) => rSquared.toFixed(2)),
    20,
  );
  const together =
    series.length > 1
      ? `, and the squared canonical correlation${canonical.length > 1 ? "s are" : " is"} ${joint}`
      : "";
  return {
    ...HEAD,
    finding: spoken([
      `On ${whichFactors(result, report)}, R² is ${listed(fits(String), 6)}, over ${plural(periods, "shared period")}.`,
      caveat,
    ]),
    state: "note",
    isAsked: true,
    exhibits: () => [
      observedChart(result),
      bySeries(result, report, voice),
      byFactor(result, report),
      series.length > 1 && jointly(result, voice),
    ],
    sentences: () => [
      prose`Following ${BAI_NG_2006}, we regressed observed series on ${plural(k, "factor")} over ${plural(periods, "period")}: the R² is ${listed(fits(quoted), 50)}${together}.`,
      caveat,
    ],
  };
};

function bySeries(
  { k, series, chance, from, to, unmatched, unused }: Observed,
  report: Report,
  { ours }: Voice,
): Table {
  const nameOf = ({ name, code }: Observed["series"][number]): string =>
    code === 1 ? name : `${name} (${CODE_NAMES[code]})`;
  const notes = [
    `From ${rangesInWords(report, [`${from}..${to}`])[0]}. An unrelated series gets about ${chance.toFixed(3)}, and an exact factor about its ceiling.`,
    `The ceiling and the interval, which allows for persistence, are ${ours}. The interval is no test of 0 or of 1.`,
    aboveCeiling(series),
    unmatched.length > 0 &&
      `Not matched, or with a missing value: ${spansInWords(unmatched)} of the panel.`,
    unused.length > 0 && `Not in the panel: ${spansInWords(unused)} of the observed series.`,
  ];
  return {
    id: "observed",
    title: `Observed series on ${plural(k, "factor")}`,
    columns: ["Series", "R²", ...INTERVAL, "Ceiling"],
    rows: series.map((one) => [nameOf(one), ...withInterval(one), decimals(one.ceiling, 3)]),
    note: spoken(notes),
  };
}

/** Nothing unless some R² is above its ceiling. */
function aboveCeiling(series: Observed["series"]): string {
  const names = series
    .filter(({ rSquared, ceiling }) => rSquared > ceiling)
    .map(({ name }) => name);
  if (names.length === 0) return "";
  return `The R² of ${listed(names, 4)} is above its ceiling. The ceiling is an estimate for a factor that is measured apart from the panel; a series that is made of the panel's own, as a market index is, shares their noise and can pass it.`;
}

function byFactor({ k, series }: Observed, report: Report): Table | null {
  if (!series.every(({ correlations }) => correlations.length)) return null;
  return {
    id: "observed-correlations",
    title: `Correlations with each ${report.rotation ? "rotated " : ""}factor`,
    columns: ["Series", ...factorLabels(withRotation(report), k)],
    rows: series.map(({ name, correlations }) => [
      name,
      ...correlations.map((value, j) =>
        decimals(value, 2, j === argmax(correlations.map(Math.abs))),
      ),
    ]),
    note: "Each series' closest factor is marked. A factor's sign is arbitrary.",
  };
}

function jointly({ k, canonical }: Observed, { ours }: Voice): Table {
  return {
    id: "canonical",
    title: `Canonical correlations with ${plural(k, "factor")}`,
    columns: ["Direction", "Squared correlation", ...INTERVAL],
    rows: canonical.map((one, j) => [whole(j + 1), ...withInterval(one)]),
    note: `Each one near 1 is a direction that the factors and the observed series share. The intervals are ${ours}.`,
  };
}

function observedChart({ k, series, chance }: Observed): Chart {
  const rows = series.map(({ rSquared, interval: [low, high], ceiling }, y) => ({
    y,
    rSquared,
    low,
    high,
    ceiling,
  }));
  return {
    name: "observed",
    title: "How much of each observed series the factors explain",
    note: aboveCeiling(series) || undefined,
    legend: ({ accent, second, ink }) => [
      { label: "R²", mark: "dot", colour: accent },
      { label: "95% interval (ours)", mark: "line", colour: accent },
      { label: "An exact factor (ours)", mark: "ring", colour: second },
      { label: "Chance", mark: "dashed", colour: ink },
    ],
    plot: ({ pen, accent, second, ink, width }) => ({
      ...namedRows(
        series.map(({ name }) => name),
        "Series",
        width,
      ),
      x: { label: `R² on ${plural(k, "factor")}`, domain: [0, 1], grid: true, ticks: 5, inset: 6 },
      marks: [
        pen.ruleX([chance], { stroke: ink, strokeDasharray: "3 2" }),
        pen.ruleY(rows, { y: "y", x1: "low", x2: "high", stroke: accent, strokeWidth: 2 }),
        pen.dot(rows, { x: "ceiling", y: "y", stroke: second, r: 4, strokeWidth: 1.75 }),
        pen.dot(rows, { x: "rSquared", y: "y", fill: accent, r: 4 }),
      ],
    }),
  };
}
