// The null distributions of PANIC's tests, without a trend and with one.
import { normalCdf } from "../normal";

/** Quantiles of the ADF ratio at the probabilities Phi(-3), Phi(-2.5), ..., Phi(3). */
const ADF_QUANTILES = [
  [-3.205, -2.738, -2.272, -1.815, -1.371, -0.943, -0.5, 0.027, 0.582, 1.133, 1.678, 2.213, 2.773],
  [
    -3.776, -3.332, -2.918, -2.506, -2.124, -1.768, -1.45, -1.178, -0.953, -0.778, -0.649, -0.547,
    -0.476,
  ],
];

/** The 5% points of MQ for 1 to 15 trends: the paper's Table I up to 6, then simulated. */
const MQ_5 = [
  [
    -13.73, -23.535, -32.296, -40.442, -48.617, -57.04, -65.9, -74.0, -82.1, -90.3, -98.2, -105.9,
    -113.7, -121.7, -129.4,
  ],
  [
    -21.313, -31.356, -40.18, -48.421, -55.818, -64.393, -73.5, -81.9, -89.9, -97.9, -106.0, -113.5,
    -121.6, -129.7, -137.3,
  ],
];

export const MOST_TRENDS = MQ_5[0].length;

export const mqCritical = (trends: number, trend: boolean): number => MQ_5[+trend][trends - 1];

/** Interpolated in probits, and held at the ends of the table. */
export function adfP(ratio: number, trend: boolean): number {
  const quantiles = ADF_QUANTILES[+trend];
  const above = quantiles.findIndex((quantile) => quantile > ratio);
  if (above <= 0) return normalCdf(above === 0 ? -3 : 3);
  const part = (ratio - quantiles[above - 1]) / (quantiles[above] - quantiles[above - 1]);
  return normalCdf((above - 1 + part) / 2 - 3);
}
