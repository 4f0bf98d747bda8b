// The papers' data-generating processes. Each returns one row a series.

import { power } from "../base/numbers";
import { normals, permutation, type Uniform } from "../base/random";
import { block, fromRows, type Matrix, row, rowsOf, scaleBy } from "../linalg/matrix";
import { addProduct } from "../linalg/product";
import type { DesignName, FullDesign } from "./design";
import { autoregress, gaussian, mixBanded, mixNeighbours, type Normal } from "./noise";

type Draw = (design: FullDesign, normal: Normal, uniform: Uniform) => Matrix;

/** e_it = rho e_i,t-1 + v_it + beta times the neighbours' v. */
function correlatedErrors(
  { series, periods, rho, beta, neighbours, cluster }: FullDesign,
  normal: Normal,
): Matrix {
  const burnIn = rho ? 50 : 0;
  const v = gaussian(series, periods + burnIn, normal);
  if (!cluster) return autoregress(mixNeighbours(v, beta, neighbours), rho, burnIn);
  const members = block(v, 0, 0, Math.min(series, 2 * neighbours + 1), v.cols);
  if (beta) v.data.set(mixNeighbours(members, beta, neighbours).data);
  return autoregress(v, rho, burnIn);
}

function withFactors(errors: Matrix, variance: number, factors: Matrix, normal: Normal): Matrix {
  scaleBy(errors.data, Math.sqrt(variance));
  return addProduct(errors, gaussian(errors.rows, factors.rows, normal), factors, 1);
}

const baiNg: Draw = (design, normal) => {
  const errors = correlatedErrors(design, normal);
  for (const e of design.heteroskedastic ? rowsOf(errors) : []) {
    for (let t = 1; t < e.length; t += 2) e[t] += normal();
  }
  return withFactors(
    errors,
    design.theta,
    gaussian(design.factors, design.periods, normal),
    normal,
  );
};

const abc: Draw = (design, normal, uniform) => {
  const { dgp } = design;
  const errors = {
    heteroskedastic: dgp === 2,
    beta: dgp === 3 ? 0.2 : 0,
    rho: dgp === 4 ? 0.5 : 0,
  };
  return baiNg(
    { ...design, ...errors, neighbours: Math.max(10, Math.floor(design.series / 20)) },
    normal,
    uniform,
  );
};

const otter: Draw = (design, normal) => {
  const { theta, rho, beta, neighbours } = design;
  const factors = gaussian(design.factors, design.periods, normal);
  scaleBy(row(factors, 0), Math.sqrt(design.dominant));
  const variance = (theta * (1 - rho ** 2)) / (1 + 2 * neighbours * beta ** 2);
  return withFactors(correlatedErrors(design, normal), variance, factors, normal);
};

/** The paper omits the loadings and the errors' variances; these reproduce its Tables 2 and 3. */
const ahnPerez: Draw = ({ series, periods, factors, rho, snr2 }, normal, uniform) => {
  const variances = [26.17 - 2.016 * snr2, 2.016 * snr2, 1.31];
  const means = [1.03, 0.59, 0.22];
  const spreads = [0.06, 0.49, 0.39];
  const loadings = permutation(uniform, 25, series).map((cell) =>
    [normal(), (Math.floor(cell / 5) - 2) / Math.SQRT2, ((cell % 5) - 2) / Math.SQRT2]
      .map(
        (s, l) =>
          ((means[l] + spreads[l] * s) * Math.sqrt(variances[l])) /
          Math.hypot(means[l], spreads[l]),
      )
      .slice(3 - factors),
  );
  const shocks = gaussian(series, periods, normal);
  for (const v of rowsOf(shocks)) {
    scaleBy(v, Math.sqrt(1.21 + 2.58 * (1 - power(uniform(), 1 / 2.2))));
    scaleBy(v.subarray(1), Math.sqrt(1 - rho ** 2));
  }
  return addProduct(
    autoregress(shocks, rho, 0),
    fromRows(loadings),
    gaussian(factors, periods, normal),
    1,
  );
};

const KAPETANIOS_ERRORS = {
  A: { rho: 0, low: 0, high: 0 },
  B: { rho: 0.5, low: -0.1, high: 0.1 },
  C: { rho: 0.95, low: -0.1, high: 0.1 },
  D: { rho: 0.95, low: 0, high: 0.199 },
};

/** White-noise shocks loaded at lags 0 and 1. */
const kapetanios: Draw = ({ series, periods, factors: q, theta, errors }, normal, uniform) => {
  const { rho, low, high } = KAPETANIOS_ERRORS[errors];
  const burnIn = rho ? 100 : 0;
  const shocks = gaussian(q, periods + 1, normal);
  const factors = fromRows(
    [1, 0].flatMap((lead) => rowsOf(block(shocks, 0, lead, q, periods))),
    periods,
  );
  const v = autoregress(gaussian(series, periods + burnIn, normal), rho, burnIn);
  return withFactors(
    high ? mixBanded(v, low, high, uniform) : v,
    theta * Math.max(1, q),
    factors,
    normal,
  );
};

const DRAWS: Record<DesignName, Draw> = {
  "bai-ng": baiNg,
  abc,
  otter,
  "ahn-perez": ahnPerez,
  kapetanios,
};

export function drawPanel(design: FullDesign, uniform: Uniform): Matrix {
  return DRAWS[design.design](design, normals(uniform), uniform);
}
