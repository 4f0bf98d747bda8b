import type { Risk } from "../../core/analyses/risk";
import { plural } from "../../core/base/words";
import type { Section } from "../section";
import { notRun } from "../section";
import { decimals, fixed } from "../table";

const HEAD = {
  id: "risk",
  tab: "factors",
  question: "How many factors for a risk model?",
} as const;

export function riskInWords({ k, atLimit, tied, overPromised, isRough, scored }: Risk): string {
  const others = tied.filter((one) => one !== k).join(", ");
  return [
    `Use ${plural(k, "factor")} for risk${atLimit ? ", the most that were tried" : ""}.`,
    others && `These do about as well: ${others}.`,
    others && isRough && `With ${plural(scored, "period")} scored, that is rough.`,
    `The portfolio moved ${overPromised[k].toFixed(1)} times as much as the model promised.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const risk: Section = (report) => {
  const result = report.risk;
  if (!result) return notRun(report, HEAD, "no-risk");
  const { volatility, overPromised, likelihoodGain } = result;
  return {
    ...HEAD,
    finding: riskInWords(result),
    state: "note",
    isAsked: true,
    exhibits: () => [
      {
        id: "risk",
        title: "Risk models out of sample",
        columns: ["Model", "Volatility a period", "Over promised", "Likelihood gain"],
        rows: [
          ...volatility.map((own, k) => [
            `k = ${k}`,
            fixed(own, 4),
            decimals(overPromised[k], 2),
            decimals(likelihoodGain[k], 3, k === result.k),
          ]),
          [
            "Ledoit-Wolf",
            fixed(result.ledoitWolf, 4),
            decimals(result.ledoitWolfOverPromised, 2),
            decimals(result.ledoitWolfGain, 3),
          ],
          ["Equal weights", fixed(result.equalWeights, 4), "", ""],
        ],
      },
    ],
  };
};
