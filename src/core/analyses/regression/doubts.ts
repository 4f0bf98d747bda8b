// What a reader of the regression's table must be told.
import { listed, plural, quoted } from "../../base/words";
import { type Warning, warning } from "../../data/warning";
import { isSure } from "../../methods/recommend";
import type { AnalysisArgs } from "../analysis";
import { Z_95 } from "../normal";
import { type Estimates, type RegressionEstimate, tabled } from "./table";

const LEVEL = 0.05;

/** Among Bai's estimates over the plausible numbers of factors. */
export function fragileIn(
  bai: readonly RegressionEstimate[],
  [low, high]: [number, number],
): Estimates["fragile"] {
  const some = bai.filter(({ factors }) => factors !== null && factors >= low && factors <= high);
  const range: [number, number] = [some[0]?.factors ?? low, some.at(-1)?.factors ?? high];
  const varies = (read: (one: RegressionEstimate) => boolean): boolean =>
    new Set(some.map(read)).size > 1;
  return Object.keys(some[0]?.coefficients ?? {}).flatMap((regressor): Estimates["fragile"] => {
    if (varies(({ coefficients }) => coefficients[regressor] > 0))
      return [{ regressor, changes: "sign", range }];
    const isMoved = varies(({ pValues }) => pValues[regressor] < LEVEL);
    return isMoved ? [{ regressor, changes: "significance", range }] : [];
  });
}

/** Nothing if no coefficient is fragile. */
export function fragileInWords(fragile: Estimates["fragile"], name = quoted): string {
  if (fragile.length === 0) return "";
  const clauses = (["sign", "significance"] as const).flatMap((kind) => {
    const own = fragile.flatMap(({ regressor, changes }) =>
      changes === kind ? name(regressor) : [],
    );
    const what = kind === "sign" ? "sign" : "significance at 5%";
    return own.length ? `the ${what} of ${listed(own)}` : [];
  });
  const [low, high] = fragile[0].range;
  return `The plausible numbers of factors, ${low} to ${high}, disagree in Bai's estimate on ${clauses.join(", and on ")}.`;
}

/** A sentence for each reason that an estimator of the table left something out. */
export function droppedInWords(shown: readonly RegressionEstimate[], name = quoted): string[] {
  const sentences = shown.flatMap(({ factors, dropped }) =>
    dropped.map(({ kind, names, why }) => {
      const which = listed(kind === "series" ? names.map(name) : names, 4);
      return `${factors === null ? "CCE" : "Bai's estimate"} leaves out ${plural(names.length, kind)} ${why}: ${which}.`;
    }),
  );
  return [...new Set(sentences)];
}

export function doubtsOf(result: Estimates, args: AnalysisArgs): Warning[] {
  const { lacking, fragile, lagged } = result;
  const shown = tabled(result);
  const hasGaps =
    shown.some(({ factors }) => factors === null) &&
    shown.some((one) => one.cells < one.series * one.periods);
  const isThinned = shown.some(({ series }) => 2 * series < shown[0].series);
  const gaps =
    "The panel has gaps, so CCE's intervals may be too narrow: the means across series move when their members change. In simulations with gaps its 95% intervals held the truth in as few as half of the panels.";
  const bias = `${listed(lagged.map(quoted))} ${lagged.length > 1 ? "lag" : "lags"} the outcome, which biases every estimator in a short panel, and none is corrected. In simulations a true 0.5 came out too low by 0.08 to 0.25 over 20 periods, and by 0.02 to 0.05 over 80, with CCE the worst. The intervals then miss far more often than 5%.`;
  return [
    ...lacking.map((cause) => warning("no-estimate", cause)),
    ...droppedInWords(shown).map((sentence) =>
      warning("estimator-dropped", sentence, isThinned ? { weight: "doubt" } : {}),
    ),
    ...(hasGaps ? [warning("cce-gaps", gaps)] : []),
    ...(lagged.length ? [warning("lagged-outcome", bias)] : []),
    ...(fragile.length
      ? [warning("fragile-coefficient", `${fragileInWords(fragile)} Report more than one.`)]
      : []),
    ...doubtful(result, args),
  ];
}

/** The intervals fail where some series' noise rivals the factors. These are the two signs of that. */
function doubtful(
  result: Estimates,
  { counted: { regression, data }, recommended }: AnalysisArgs,
): Warning[] {
  const rivals = tabled(result).filter(({ factors }) => factors === null || factors === result.k);
  const apart = (regression?.regressors ?? []).filter((name) =>
    rivals.some((a) =>
      rivals.some(
        (b) =>
          Math.abs(a.coefficients[name] - b.coefficients[name]) >
          Z_95 * Math.hypot(a.standardErrors[name], b.standardErrors[name]),
      ),
    ),
  );
  const signs = [
    data.trending
      ? "what the regressors leave looks non-stationary"
      : recommended && !isSure(recommended) && "the number of factors is uncertain",
    apart.length > 0 &&
      `Bai's and the CCE estimates for ${listed(apart.map(quoted), 4)} differ by more than their errors allow`,
  ].flatMap((sign) => sign || []);
  if (signs.length === 0) return [];
  const message = `The standard errors may be far too small: ${signs.join(", and ")}. They hold only where the factors are strong, so report more than one estimator.`;
  return [warning("doubtful-errors", message)];
}
