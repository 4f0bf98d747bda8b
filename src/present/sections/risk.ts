import type { Risk } from "../../core/analyses/risk";
import { plural, runsInWords } from "../../core/base/words";
import type { Frequency } from "../../core/data/options/types";
import { frequencyOf, PERIODS } from "../../core/data/periods/frequency";
import type { Paper } from "../../core/methods/papers";
import { LOG_DIFFERENCE, RETURN } from "../../core/prepare/codes";
import { byCode } from "../../core/prepare/words";
import type { Report } from "../../core/report";
import { tiedChart } from "../charts/tied";
import { kOf } from "../k";
import { prose } from "../prose/prose";
import { riskK } from "../render/sheets";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { decimals, fixed } from "../table";

const LEDOIT_WOLF_2004: Paper = {
  authors: ["Ledoit, Olivier", "Wolf, Michael"],
  year: 2004,
  title: "A Well-Conditioned Estimator for Large-Dimensional Covariance Matrices",
  outlet: "Journal of Multivariate Analysis",
  volume: 88,
  pages: "365-411",
};

const A_YEAR: Record<Frequency, number> = {
  daily: 252,
  weekly: 52,
  monthly: 12,
  quarterly: 4,
  "half-yearly": 2,
  annual: 1,
};

/** Days and weeks are mostly of markets, and so is a panel of one kind of series without codes. */
export const suitsRisk = ({ data }: Report): boolean =>
  ["daily", "weekly"].includes(frequencyOf(data.timeline) ?? "") ||
  (!data.hasCodes && byCode(data).length === 1 && frequencyOf(data.timeline) === "monthly");

const periodsOf = (count: number, { frequency }: Risk): string =>
  plural(count, frequency ? PERIODS[frequency].noun : "period");

/** What turns a volatility per period into the one that is shown, and its name. */
function unitOf({ frequency, code, isFromPrices }: Risk): [scale: number, label: string] {
  const isFraction = isFromPrices || code === RETURN || code === LOG_DIFFERENCE;
  const scale = Math.sqrt(frequency ? A_YEAR[frequency] : 1) * (isFraction ? 100 : 1);
  return [scale, `Volatility${isFraction ? ", %" : ""} a ${frequency ? "year" : "period"}`];
}

export function riskInWords(result: Risk): string {
  const { k, atLimit, tied, overPromised, isRough, scored } = result;
  const ties = tied.some((one) => one !== k) && `With ${runsInWords(tied)} it does about as well`;
  return [
    `Use ${plural(k, "factor")} for risk${atLimit ? ", the most that were tried" : ""}.`,
    ties && `${ties}${isRough ? `, as far as ${periodsOf(scored, result)} can tell` : ""}.`,
    `The portfolio moved ${overPromised[k].toFixed(1)} times as much as the model promised.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const risk: Section = (report) => {
  const head: Omit<Answer, "finding" | "state"> = {
    id: "risk",
    tab: "uses",
    question: "How many factors for a risk model?",
    isFirst: !report.regression && suitsRisk(report),
    ...(report.options.risk && {
      options: ["riskWindow"],
      links: [{ label: "Remove", options: { risk: null } }],
    }),
  };
  const result = report.risk;
  if (!result)
    return notRun(report, head, "no-risk", {
      label: "Try each k out of sample",
      options: { risk: true },
      goTo: ["uses", "risk"],
    });
  const { k, volatility, window, scored, series } = result;
  const [scale, label] = unitOf(result);
  const exported = plural(riskK(report), "factor");
  return {
    ...head,
    finding: riskInWords(result),
    about: `Each k's model of ${plural(series, "complete series")} was fitted on ${periodsOf(window, result)} at a time, and tried on the ${periodsOf(scored, result)} that followed. The k to use is the one under which those returns were likeliest. Complete series are survivors.`,
    state: "note",
    isAsked: true,
    isOpen: true,
    exhibits: () => [
      tiedChart({
        name: "risk",
        title: "Volatility of the least risky portfolio, out of sample",
        label,
        values: volatility.map((own) => scale * own),
        tied: result.tied,
        tiedLabel: "About as good",
        chosen: [k, "The likeliest k"],
        levels: [
          ["Ledoit-Wolf", scale * result.ledoitWolf],
          ["Equal weights", scale * result.equalWeights],
        ],
      }),
      table(result),
    ],
    buttons: [
      ...(k === kOf(report) && report.options.k !== null
        ? []
        : [{ label: `Use this k (${k})`, options: { k } }]),
      { label: `Save the exposures to ${exported}`, save: "exposures" },
      { label: "Save the covariance", save: "covariance" },
    ],
    sentences: () => [
      prose`Refitted on windows of ${periodsOf(window, result)} and scored on ${periodsOf(scored, result)} out of sample, the risk model with ${plural(k, "factor")} has the highest Gaussian likelihood. Its minimum-variance portfolio has ${(volatility[k] / result.ledoitWolf).toFixed(2)} times the volatility of that from the covariance of ${LEDOIT_WOLF_2004}.`,
    ],
  };
};

function table(result: Risk): Table {
  const { k, volatility, overPromised, likelihoodGain } = result;
  const [scale, label] = unitOf(result);
  const row = (name: string, own: number, ratio: number, gain: number, isMarked = false) => [
    name,
    fixed(scale * own, 2),
    decimals(ratio, 2),
    decimals(gain, 3, isMarked),
  ];
  return {
    id: "risk",
    title: "Risk models out of sample",
    columns: ["Model", label, "Over promised", "Likelihood gain"],
    rows: [
      ...volatility.map((own, n) =>
        row(`k = ${n}`, own, overPromised[n], likelihoodGain[n], n === k),
      ),
      row("Ledoit-Wolf", result.ledoitWolf, result.ledoitWolfOverPromised, result.ledoitWolfGain),
      ["Equal weights", fixed(scale * result.equalWeights, 2), "", ""],
    ],
    note: "Volatility is that of the minimum-variance portfolio, with short sales. The gain is in log-likelihood for each series and period, over k = 0; the greatest among the k's is marked.",
    foot: volatility.length,
    hasOwnSample: true,
    isOrdered: true,
    place: "folded",
  };
}
