// Families of panels with a known count: uneven errors, extreme shapes, gaps, indices and networks.
import { mean, range, sum } from "../src/core/base/numbers";
import { normals, permutation, type Uniform } from "../src/core/base/random";
import {
  addScaled,
  block,
  copy,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  selectRows,
  transpose,
  zeros,
} from "../src/core/linalg/matrix";
import { multiply } from "../src/core/linalg/product";
import { applyScale, scaledCopy } from "../src/core/linalg/scale";
import { spectrumOf } from "../src/core/linalg/spectrum";
import { autoregress, gaussian, mixNeighbours } from "../src/core/simulate/noise";
import { between, type Drawn, logUniform, oneOf, wholeBetween } from "./draws";

const BURN_IN = 50;

const size = (uniform: Uniform, low: number, high: number): number =>
  Math.round(logUniform(uniform, low, high));

const eigenvalue = (x: Matrix, k: number): number =>
  spectrumOf(scaledCopy(x, "demean")).all().values[k - 1];

/** Adds the common part to the noise, with its weakest factor `least` to 10 times the noise's largest eigenvalue. */
function withFactors(
  uniform: Uniform,
  noise: Matrix,
  loadings: Matrix,
  factors: Matrix,
  least = 1,
): Matrix {
  if (factors.rows === 0) return noise;
  const common = multiply(transpose(loadings), factors);
  const ratio = eigenvalue(noise, 1) / eigenvalue(common, factors.rows);
  addScaled(noise.data, common.data, Math.sqrt(logUniform(uniform, least, 10) * ratio));
  return noise;
}

function scaleRows(x: Matrix, factor: (i: number) => number): Matrix {
  rowsOf(x).forEach((cells, i) => {
    scaleBy(cells, factor(i));
  });
  return x;
}

/** AR(1) errors, which may take a share of each neighbour's, of sizes 0.6 to 1.4. */
function plainErrors(uniform: Uniform, N: number, T: number, beta = 0): Matrix {
  const shocks = mixNeighbours(gaussian(N, T + BURN_IN, normals(uniform)), beta, 1);
  return scaleRows(autoregress(shocks, oneOf(uniform, [0, 0.4]), BURN_IN), () =>
    between(uniform, 0.6, 1.4),
  );
}

/** The first factor is a market, which every series follows. */
function marketLoadings(uniform: Uniform, r: number, N: number): Matrix {
  const loadings = gaussian(r, N, normals(uniform));
  const strength = logUniform(uniform, 1, 3);
  if (r > 0) loadings.data.set(row(loadings, 0).map((value) => (1 + 0.4 * value) * strength));
  return loadings;
}

/** Persistent or heavy-tailed factors: equal, decaying or with one dominant. Some load on half of the series. */
function unevenFactors(uniform: Uniform, r: number, N: number, T: number): [Matrix, Matrix] {
  const normal = normals(uniform);
  const df = oneOf(uniform, [5, 50]);
  const student = (): number => normal() / Math.sqrt(mean(range(df).map(() => normal() ** 2)));
  const factors = autoregress(gaussian(r, T, student), oneOf(uniform, [0, 0.5, 0.8]), 0);
  const means = applyScale(copy(factors), "standardize");
  const [decay, first] = oneOf(uniform, [
    [1, 1],
    [between(uniform, 0.5, 0.8), 1],
    [1, between(uniform, 3, 15)],
  ]);
  scaleRows(factors, (j) => Math.sqrt(j ? decay ** j : first) / means.units[j]);
  const [level, reach] = [oneOf(uniform, [0, 1, 2]), oneOf(uniform, [1, 1, 0.5])];
  const loadings = gaussian(r, N, normal);
  loadings.data.set(
    loadings.data.map((value, at) => (at < N ? value + level : value * +(uniform() < reach))),
  );
  return [loadings, factors];
}

/** Errors correlated in small groups or along a chain, or unlike in persistence or size. */
export function grouped(uniform: Uniform): Drawn {
  const normal = normals(uniform);
  const [N, T] = [size(uniform, 20, 250), size(uniform, 40, 600)];
  const truth = wholeBetween(uniform, 0, Math.min(6, Math.floor(N / 6)));
  const kind = oneOf(uniform, [
    "in groups",
    "along a chain",
    "unlike in persistence",
    "unlike in size",
  ]);
  const v = gaussian(N, T + BURN_IN, normal);
  if (kind === "in groups") {
    const [members, share] = [wholeBetween(uniform, 2, 5), between(uniform, 0.1, 0.5)];
    const shocks = gaussian(Math.ceil(N / members), v.cols, normal);
    for (const i of range(N))
      addScaled(row(v, i), row(shocks, Math.floor(i / members)), Math.sqrt(share / (1 - share)));
  }
  const link = kind === "along a chain" ? between(uniform, 0.2, 0.6) : 0;
  for (const i of range(N - 1, 1)) addScaled(row(v, i), row(v, i - 1), link);
  const rho = oneOf(uniform, [0, 0.3]);
  for (const i of range(N))
    autoregress(
      block(v, i, 0, 1, v.cols),
      kind === "unlike in persistence" ? between(uniform, -0.3, 0.8) : rho,
      0,
    );
  const noise = scaleRows(copy(block(v, 0, BURN_IN, N, T)), () =>
    kind === "unlike in size" ? Math.exp(0.6 * normal()) : between(uniform, 0.7, 1.3),
  );
  const x = withFactors(uniform, noise, ...unevenFactors(uniform, truth, N, T));
  return { x: selectRows(x, permutation(uniform, N)), truth, kinds: [`Errors ${kind}`] };
}

const EXTREMES = [
  {
    kind: "7 to 24 factors",
    series: [60, 200],
    periods: [80, 400],
    counts: (N: number, T: number) => [7, Math.min(24, N / 5, T / 5)],
  },
  {
    kind: "8 to 40 series, 400 periods or more",
    series: [8, 40],
    periods: [400, 4000],
    counts: (N: number) => [0, Math.min(4, N / 4)],
  },
  {
    kind: "5 to 11 series",
    series: [5, 11],
    periods: [60, 1000],
    counts: (N: number) => [0, N / 3],
  },
];

export function extreme(uniform: Uniform): Drawn {
  const normal = normals(uniform);
  const { kind, series, periods, counts } = oneOf(uniform, EXTREMES);
  const [N, T] = [size(uniform, series[0], series[1]), size(uniform, periods[0], periods[1])];
  const [low, high] = counts(N, T);
  const truth = wholeBetween(uniform, low, Math.floor(high));
  const noise = plainErrors(uniform, N, T, oneOf(uniform, [0, 0, 0.1]));
  const decay = oneOf(uniform, [1, 0.9]);
  const factors = scaleRows(gaussian(truth, T, normal), (j) => decay ** (j / 2));
  return {
    x: withFactors(uniform, noise, gaussian(truth, N, normal), factors),
    truth,
    kinds: [kind],
  };
}

/** Each gives, for one panel, a maker of the test of whether a series is seen in a period. */
const GAPS: Record<string, (uniform: Uniform, T: number) => () => (t: number) => boolean> = {
  "Cells missing at random"(uniform) {
    const share = between(uniform, 0.05, 0.35);
    return () => () => uniform() > share;
  },
  "Series that enter in waves"(uniform, T) {
    const [share, waves] = [
      between(uniform, 0.2, 0.6),
      range(3).map(() => between(uniform, 0.1, 0.7) * T),
    ];
    return () => {
      const start = uniform() < share ? oneOf(uniform, waves) : 0;
      return (t) => t >= start;
    };
  },
  "Series that enter and leave": (uniform, T) => () => {
    const length = Math.floor(Math.min(1, between(uniform, 0.4, 1.2)) * T);
    const start = wholeBetween(uniform, 0, T - length);
    return (t) => t >= start && t < start + length;
  },
};

export function withGaps(uniform: Uniform): Drawn {
  const [series, periods] = [size(uniform, 25, 120), size(uniform, 50, 250)];
  const kind = oneOf(uniform, Object.keys(GAPS));
  const pattern = GAPS[kind](uniform, periods);
  const usable = (seen: Matrix): Matrix =>
    transpose(fromRows(rowsOf(seen).filter((cells) => mean(cells) >= 0.25)));
  const seen = transpose(
    usable(
      usable(
        transpose(fromRows(range(series).map(() => range(periods).map(pattern()).map(Number)))),
      ),
    ),
  );
  const { rows: N, cols: T } = seen;
  const truth = wholeBetween(uniform, 0, 4);
  const x = withFactors(
    uniform,
    plainErrors(uniform, N, T),
    marketLoadings(uniform, truth, N),
    gaussian(truth, T, normals(uniform)),
    2,
  );
  x.data.set(x.data.map((value, at) => (seen.data[at] ? value : NaN)));
  return { x, truth, kinds: [kind] };
}

/** A panel with nothing hard about it, for a fault to be planted in. */
export function plain(uniform: Uniform): Drawn {
  const [N, T] = [size(uniform, 25, 120), size(uniform, 80, 300)];
  const truth = wholeBetween(uniform, 0, 4);
  const factors = gaussian(truth, T, normals(uniform));
  const loadings = marketLoadings(uniform, truth, N);
  return {
    x: withFactors(uniform, plainErrors(uniform, N, T), loadings, factors, 2),
    truth,
    kinds: [],
  };
}

/** Members beside their index, and sometimes beside the indices of their sectors too. */
export function withIndex(uniform: Uniform): Drawn {
  const normal = normals(uniform);
  const [N, T] = [size(uniform, 8, 100), size(uniform, 60, 1000)];
  const truth = wholeBetween(uniform, 1, Math.min(3, Math.floor(N / 5)));
  const members = withFactors(
    uniform,
    plainErrors(uniform, N, T),
    marketLoadings(uniform, truth, N),
    gaussian(truth, T, normal),
    2,
  );
  const sectors = N < 20 ? 0 : oneOf(uniform, [0, 0, 3, 5]);
  const [spread, error] = [oneOf(uniform, [0, 0.5, 1]), oneOf(uniform, [0, 0.02])];
  const sizes = range(N).map(() => Math.exp(spread * normal()));
  const weights = zeros(1 + sectors, N);
  rowsOf(weights).forEach((own, j) => {
    own.set(sizes.map((value, i) => (j === 0 || i % sectors === j - 1 ? value : 0)));
    scaleBy(own, 1 / sum(own));
  });
  const indices = multiply(weights, members);
  addScaled(indices.data, gaussian(indices.rows, T, normal).data, error);
  const kinds = [sectors ? "With the sectors' indices too" : "With one index"];
  return { x: fromRows([...rowsOf(members), ...rowsOf(indices)]), truth, kinds };
}

/** Each series' error spills over to a few others, picked at random. Some factors move one sector alone. */
export function networked(uniform: Uniform): Drawn {
  const [N, T] = [size(uniform, 25, 200), size(uniform, 60, 600)];
  const truth = wholeBetween(uniform, 0, Math.min(5, Math.floor(N / 10)));
  const own = plainErrors(uniform, N, T);
  const noise = copy(own);
  const [partners, spill] = [wholeBetween(uniform, 1, 4), between(uniform, 0.15, 0.5)];
  for (const series of rowsOf(noise))
    for (const i of permutation(uniform, N, partners)) addScaled(series, row(own, i), spill);
  const loadings = marketLoadings(uniform, truth, N);
  const sectors = oneOf(uniform, [1, 5]);
  loadings.data.set(
    loadings.data.map((value, at) =>
      at < N || (Math.floor(at / N) + (at % N)) % sectors === 0 ? value : 0,
    ),
  );
  const x = withFactors(uniform, noise, loadings, gaussian(truth, T, normals(uniform)));
  return {
    x,
    truth,
    kinds: [sectors > 1 ? "A market, and sectors' factors" : "Factors of every series"],
  };
}

/** Series at random places on a map, whose errors are the more alike the nearer they are. */
export function spatial(uniform: Uniform): Drawn {
  const [N, T] = [size(uniform, 40, 200), size(uniform, 60, 400)];
  const truth = wholeBetween(uniform, 1, 5);
  const places = range(N).map(() => [uniform(), uniform()]);
  const own = plainErrors(uniform, N, T);
  const noise = copy(own);
  // Each series has 8 to 30 others within reach, on average.
  const reach = Math.sqrt(between(uniform, 8, 30) / (Math.PI * N));
  const spill = between(uniform, 0.1, 0.4);
  for (const [i, series] of rowsOf(noise).entries()) {
    for (const [j, [east, north]] of places.entries()) {
      const distance = Math.hypot(east - places[i][0], north - places[i][1]) / reach;
      if (j !== i && distance < 1) addScaled(series, row(own, j), spill * (1 - distance ** 2));
    }
  }
  const normal = normals(uniform);
  const x = withFactors(uniform, noise, gaussian(truth, N, normal), gaussian(truth, T, normal));
  return { x, truth, kinds: [truth > 1 ? "Several factors" : "One factor"] };
}
