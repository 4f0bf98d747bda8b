import { counted, listed, quoted } from "../../core/base/words";
import { EFFECTS_IN_WORDS, hasPeriodEffects } from "../../core/counted/regression/effects";
import type { Regression } from "../../core/counted/regression/fit";
import type { Paper } from "../../core/methods/papers";
import { behindCount, countOf } from "../count";
import { prose } from "../prose/prose";
import { decimals, type Presentation } from "./presentation";

const BAI_2009: Paper = {
  authors: ["Bai, Jushan"],
  year: 2009,
  title: "Panel Data Models With Interactive Fixed Effects",
  outlet: "Econometrica",
  volume: 77,
  pages: "1229-1279",
};

/** A coefficient can be of any size. */
const significant = (value: number): string => value.toPrecision(4);

const slopes = ({ regressors, coefficients }: Regression, name = (text: string) => text): string =>
  `coefficient${regressors.length > 1 ? "s are" : " is"} ` +
  listed(
    regressors.map((one) => `${significant(coefficients[one])} on ${name(one)}`),
    20,
  );

export const regression: Presentation<Regression> = {
  question: "Are factors left in my regression?",
  refusal: "no-regression",
  finding(result, report) {
    const { outcome, regressors, effects } = result;
    const net = `${outcome}, net of ${listed(regressors)} and with ${EFFECTS_IN_WORDS[effects]}`;
    const { k, of } = countOf(report) ?? {};
    const least = behindCount(report).recommended?.atLimit ? "at least " : "";
    const count =
      k === undefined
        ? `The methods count ${net}.`
        : `${net}, has ${least}${k ? counted(k, "factor") : "no common factor"}${of === "changes" ? " in its changes" : ""}.`;
    return `${count} The ${slopes(result)}, without standard errors.`;
  },
  isDoubt: ({ lowRank, converged }) => lowRank.length > 0 || !converged,
  tables: ({ outcome, regressors, coefficients, standardized, effects, factors }) => [
    {
      id: "regression",
      title: `Regression of ${outcome}, with interactive effects`,
      columns: ["Regressor", "Coefficient", "Standardised"],
      rows: regressors.map((name, p) => [
        name,
        { value: coefficients[name], text: significant(coefficients[name]) },
        decimals(standardized[p], 3),
      ]),
      note:
        `Bai's estimator, with ${EFFECTS_IN_WORDS[effects]} and allowing for ${counted(factors, "factor")}. It comes without standard errors or a correction for bias. ` +
        `Every method counts the factors in y - Xb${hasPeriodEffects(effects) ? ", demeaned by series and by period" : ""}.`,
    },
  ],
  sentence: (result) =>
    prose`We count the factors in ${quoted(result.outcome)} net of its regressors, estimated by the interactive fixed effects of ${BAI_2009} with ${EFFECTS_IN_WORDS[result.effects]} and ${counted(result.factors, "factor")}. The ${slopes(result, quoted)}; we computed no standard errors.`,
};
