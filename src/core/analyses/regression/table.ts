// The regression's estimates, as a report holds them.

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
}

/** Those of the table: FE, Bai's at k, and CCE. */
export const tabled = ({
  k,
  estimates: all,
}: Pick<Estimates, "k" | "estimates">): RegressionEstimate[] =>
  all.filter(({ estimator, factors }) => estimator !== "IFE" || factors === k);
