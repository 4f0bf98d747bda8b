// PANIC (Bai and Ng 2004): factors from the differences, summed back to levels and tested for unit roots.
import { sum } from "../../base/numbers";
import { copy, type Matrix, rowsOf, scaleBy } from "../../linalg/matrix";
import type { ScaledPanel } from "../../methods/scaled-panel";
import { firstComponents } from "../chosen";
import { adfRatios } from "./adf";
import { adfP, mqCritical } from "./tables";
import { cumulate, type TrendTest, trendsAmong, trendTests } from "./trends";

/** The normal's 95% point. */
const POOLED_CRITICAL = 1.645;
const STATIONARY_SHARE = 0.1;
const LEAST_SERIES = 20;

export interface Trends {
  factors: number;
  /** The unit roots among the factors that were not rejected. */
  trends: number;
  tests: TrendTest[];
  bandwidth: number;
  /** With few series, or few periods for so many factors, MQc can hardly reject. */
  rough: boolean;
  roughness: "few-series" | "few-periods" | null;
  /** The factors in levels; one row each. */
  values: Matrix;
}

export interface OwnParts {
  /** From the pooled test and the share with unit roots. The rule is ours. */
  idiosyncratic: "stationary" | "mixed" | "unit roots";
  pooled: number;
  unitRootShare: number;
  /** The series whose unit root is rejected at 5%. */
  rejected: number;
  lags: number;
  /** Each series' ADF ratio; null if the factors leave nothing of it to test. */
  adf: (number | null)[];
}

/** The fourth root of min(N, T) / 100, which sets the lags. The levels have one period more than d. */
const sizeOf = (d: Matrix): number => Math.sqrt(Math.sqrt(Math.min(d.rows, d.cols + 1) / 100));

export function commonTrends(differences: ScaledPanel, r: number, trend: boolean): Trends {
  const { x, spectrum } = differences;
  const values = copy(firstComponents(differences, r).factors);
  for (const [j, factor] of rowsOf(values).entries())
    scaleBy(cumulate(factor), Math.sqrt(spectrum.leading(j + 1).values[j]));
  const bandwidth = 4 * Math.ceil(sizeOf(x));
  const tests = trendTests(values, trend, bandwidth);
  const isShort = r > 0 && x.cols + 1 < -2 * mqCritical(r, trend);
  const roughness = x.rows < LEAST_SERIES ? "few-series" : isShort ? "few-periods" : null;
  const rough = roughness !== null;
  return { factors: r, trends: trendsAmong(tests), tests, bandwidth, rough, roughness, values };
}

/** Null if the factors leave nothing of any series. */
export function ownParts(differences: ScaledPanel, r: number, trend: boolean): OwnParts | null {
  const { x } = differences;
  const lags = Math.floor(4 * sizeOf(x));
  const adf = adfRatios(x, firstComponents(differences, r), lags);
  const p = adf.flatMap((ratio) => (ratio === null ? [] : [adfP(ratio, trend)]));
  const N = p.length;
  if (N === 0) return null;
  const pooled = (-2 * sum(p.map(Math.log)) - 2 * N) / Math.sqrt(4 * N);
  const unitRootShare = Math.min(1, (2 * p.filter((value) => value > 0.5).length) / N);
  const some = unitRootShare <= STATIONARY_SHARE ? "stationary" : "mixed";
  return {
    idiosyncratic: pooled <= POOLED_CRITICAL ? "unit roots" : some,
    pooled,
    unitRootShare,
    rejected: p.filter((value) => value < 0.05).length,
    lags,
    adf,
  };
}
