// The regression's estimates, as a report holds them.
import { twoSidedT } from "../normal";

/** What is left of the dependence between the series in one estimator's own residuals. */
export interface Residuals {
  /** Pesaran's CD. Null if no two series share enough periods. */
  cd: number | null;
  p: number | null;
  /** The factors left. Null if the residuals trend or are too few, or if the count reached the limit of its search. */
  k: number | null;
  /** There only if they look non-stationary. */
  trending?: true;
}

export interface RegressionEstimate {
  /** Fixed effects; Bai's interactive fixed effects; Pesaran's CCE, pooled or mean group. */
  estimator: "FE" | "IFE" | "CCEP" | "CCEMG";
  /** Null for CCE, which needs no count. */
  factors: number | null;
  coefficients: Record<string, number>;
  /** For FE and IFE they are clustered by series. */
  standardErrors: Record<string, number>;
  /** For FE and IFE: those for independent errors of one size. */
  plainErrors?: Record<string, number>;
  tValues: Record<string, number>;
  /** Two-sided, from Student's t with one degree of freedom fewer than the series. */
  pValues: Record<string, number>;
  /** How many it used. */
  series: number;
  periods: number;
  cells: number;
  /** What it left out of the cells that have every variable. */
  dropped: { kind: "series" | "period"; names: string[]; why: string }[];
  residuals: Residuals;
  /** There only if IFE stopped at its limit of steps. */
  unsettled?: true;
}

export interface Estimates {
  /** The factors of Bai's estimate in the table. */
  k: number;
  /** FE, then IFE with 1, 2, ... factors up to two past k and the count, then CCE. */
  estimates: RegressionEstimate[];
  /** Why some of the table's estimates are not among them. */
  lacking: string[];
  /** Pesaran's CD of the outcome itself, in the same cells. */
  outcomeCd: number | null;
  /** The regressors that lag the outcome. */
  lagged: string[];
  /** The lags of the means that CCE takes. */
  meanLags: number;
  /** The coefficients that change their sign, or their significance at 5%, between these numbers of factors. */
  fragile: { regressor: string; changes: "sign" | "significance"; range: [number, number] }[];
}

/** Those of the table: FE, Bai's at k, and CCE. */
export const tabled = ({
  k,
  estimates: all,
}: Pick<Estimates, "k" | "estimates">): RegressionEstimate[] =>
  all.filter(({ estimator, factors }) => estimator !== "IFE" || factors === k);

export function tested({
  coefficients,
  standardErrors,
  series,
}: Pick<RegressionEstimate, "coefficients" | "standardErrors" | "series">): Pick<
  RegressionEstimate,
  "tValues" | "pValues"
> {
  const ratios = Object.entries(coefficients).map(([name, b]): [string, number] => [
    name,
    b / standardErrors[name],
  ]);
  return {
    tValues: Object.fromEntries(ratios),
    pValues: Object.fromEntries(ratios.map(([name, t]) => [name, twoSidedT(t, series - 1)])),
  };
}
