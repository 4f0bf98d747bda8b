// The simulations of dependence, rotation and observed series.
import { firstComponents, residualSizes } from "../../src/core/analyses/chosen";
import { residualDependence } from "../../src/core/analyses/dependence/residuals";
import { Z_95 } from "../../src/core/analyses/normal";
import {
  type Closeness,
  canonical,
  centred,
  whitened,
} from "../../src/core/analyses/observed/canonical";
import { ceiling } from "../../src/core/analyses/observed/ceiling";
import { normalisedTurn, turnedBy } from "../../src/core/analyses/rotation/varimax";
import { mean, range, sum } from "../../src/core/base/numbers";
import { permutation } from "../../src/core/base/random";
import { inlineRunner } from "../../src/core/base/tasks";
import {
  block,
  dot,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  zeros,
} from "../../src/core/linalg/matrix";
import { momentsOfRows } from "../../src/core/linalg/summaries";
import { mixNeighbours } from "../../src/core/simulate/noise";
import { bySeries, type Draws, plusFactors, standardised } from "./draws";
import { percents, type Row, type Study } from "./study";

interface DependenceDesign {
  k?: number;
  /** The deviations of the two factors' loadings. */
  spreads?: number[];
  errors?(draws: Draws, N: number, T: number): Matrix;
  /** The mean and deviation of a third factor's loadings. */
  missed?: [number, number];
}

async function dependenceOutcomes(
  draws: Draws,
  N: number,
  T: number,
  design: DependenceDesign,
): Promise<(number | boolean)[]> {
  const { k = 2, spreads = [1, 1], missed } = design;
  const laws = [[1, spreads[0]], [0, spreads[1]], ...(missed ? [missed] : [])];
  const loadings = fromRows(
    laws.map(([centre, spread]) => range(N).map(() => centre + spread * draws.normal())),
  );
  const errors = bySeries(design.errors?.(draws, N, T) ?? draws.gaussian(N, T), () =>
    Math.sqrt(0.5 + draws.uniform()),
  );
  const { scaled } = standardised(plusFactors(errors, loadings, draws.gaussian(laws.length, T)));
  const found = await residualDependence(scaled.x, firstComponents(scaled, k), false, inlineRunner);
  return [Math.abs(found.cdStar) > Z_95, Math.abs(found.adjusted) > Z_95, found.linkedPairs];
}

const DEPENDENCE: [string, DependenceDesign, number[], number[]][] = [
  ["Two factors", {}, [6, 5, 0.1], [7, 4, 1.1]],
  ["A market", { spreads: [0.2, 0.3] }, [93, 3, 0.1], [100, 3, 1.2]],
  [
    "AR(0.5) errors",
    { errors: (draws, N, T) => draws.persistent(N, T, 0.5) },
    [10, 5, 0],
    [17, 5, 0.5],
  ],
  [
    "Shared volatility",
    { errors: (draws, N, T) => draws.sharedVolatility(draws.gaussian(N, T)) },
    [13, 5, 0],
    [14, 4, 0.4],
  ],
  ["k = 4", { k: 4 }, [6, 3, 0.2], [32, 2, 12]],
  [
    "Should reject: neighbours share errors",
    { errors: (draws, N, T) => mixNeighbours(draws.gaussian(N, T), 0.2, 1) },
    [43, 37, 18],
    [81, 74, 52],
  ],
  ["Should reject: a missed factor", { missed: [0.35, 0.35] }, [97, 97, 41], [93, 93, 187]],
  ["Should reject: one with loadings of mean 0", { missed: [0, 0.5] }, [23, 19, 86], [47, 44, 252]],
];

export const dependence: Study = {
  replications: 500,
  columns: [
    ...percents("CD* rejects", "Adjusted rejects"),
    { title: "Linked pairs", kind: "mean", digits: 1 },
  ],
  rows: DEPENDENCE.flatMap(([title, design, ...expected]) =>
    [
      [100, 100],
      [50, 500],
    ].map(([N, T], size) => ({
      title: `${title}; N ${N}, T ${T}`,
      expected: expected[size],
      outcomes: (draws: Draws) => dependenceOutcomes(draws, N, T, design),
    })),
  ),
};

/** The mean, over the true loadings, of the largest absolute cosine with an estimated one. */
function recovery(truth: Float64Array[], estimate: Matrix): number {
  const cosine = (a: Float64Array, b: Float64Array): number =>
    Math.abs(dot(a, b)) / Math.sqrt(dot(a, a) * dot(b, b));
  return mean(truth.map((one) => Math.max(...rowsOf(estimate).map((other) => cosine(one, other)))));
}

function localFactors(
  title: string,
  sizes: number[],
  correlation: number,
  expected: number[],
): Row {
  const [N, T] = [200, 200];
  return {
    title,
    expected,
    outcomes(draws) {
      const loadings = zeros(sizes.length, N);
      sizes.forEach((size, j) => {
        const members =
          sum(sizes) === N
            ? range(size, sum(sizes.slice(0, j)))
            : permutation(draws.uniform, N, size);
        for (const i of members) row(loadings, j)[i] = 1 + 0.5 * draws.normal();
      });
      const apart = bySeries(draws.gaussian(sizes.length, T), () => Math.sqrt(1 - correlation));
      const factors = plusFactors(
        apart,
        fromRows([sizes.map(() => Math.sqrt(correlation))]),
        draws.gaussian(1, T),
      );
      const x = plusFactors(draws.gaussian(N, T), loadings, factors);
      const summaries = momentsOfRows(x);
      const local = rowsOf(loadings).filter((_, j) => sizes[j] < N);
      const truth = local.map((loading) => loading.map((value, i) => value / summaries[i].sd));
      const fit = firstComponents(standardised(x).scaled, sizes.length);
      const turned = turnedBy(fit, normalisedTurn(fit.loadings).turn);
      return [recovery(truth, fit.loadings), recovery(truth, turned.loadings)];
    },
  };
}

export const rotation: Study = {
  replications: 50,
  columns: ["Components", "Varimax"].map((title) => ({ title, kind: "mean", digits: 2 })),
  rows: [
    localFactors("Four local factors", [120, 90, 60, 30], 0, [0.84, 0.98]),
    localFactors("They correlate at 0.3", [120, 90, 60, 30], 0.3, [0.79, 0.95]),
    localFactors("And one is global", [200, 60, 40, 30], 0.3, [0.75, 0.84]),
  ],
};

function white(x: Matrix): Matrix {
  const z = whitened(x);
  if (typeof z === "number") throw new Error("A simulated series is collinear.");
  return z;
}

function observedOutcomes(draws: Draws, rho: number, isVolatile: boolean): (number | boolean)[] {
  const [N, T] = [100, 200];
  const drawn = draws.persistent(4, T, rho);
  const [first, , ...noises] = rowsOf(isVolatile ? draws.sharedVolatility(drawn) : drawn);
  const { scaled } = standardised(
    plusFactors(draws.gaussian(N, T), draws.gaussian(2, N), block(drawn, 0, 0, 2, T)),
  );
  const fit = firstComponents(scaled, 2);
  const f = white(fit.factors);
  const closeness = (noise: Float64Array, size: number): Closeness =>
    canonical(f, white(fromRows([first.map((value, t) => value + size * noise[t])])))[0];
  const fits = [closeness(noises[0], 1), closeness(noises[1], 2)];
  const covers = (key: "interval" | "paperInterval"): number =>
    mean([0.5, 0.2].map((truth, i) => +(fits[i][key][0] <= truth && truth <= fits[i][key][1])));
  const top = ceiling(centred(first), fit.factors, f, fit.loadings, residualSizes(scaled.x, fit));
  return [covers("paperInterval"), covers("interval"), closeness(noises[0], 0).rSquared, top];
}

export const observed: Study = {
  replications: 500,
  columns: [
    ...percents("The paper's covers", "Ours covers"),
    { title: "An exact factor's R²", kind: "mean", digits: 3 },
    { title: "Its ceiling", kind: "mean", digits: 3 },
  ],
  rows: [
    {
      title: "Independent periods",
      expected: [95, 95, 0.986, 0.987],
      outcomes: (draws) => observedOutcomes(draws, 0, false),
    },
    {
      title: "AR(0.7) series",
      expected: [74.5, 90, null, null],
      outcomes: (draws) => observedOutcomes(draws, 0.7, false),
    },
    {
      title: "Shared volatility",
      expected: [82, 93.5, null, null],
      outcomes: (draws) => observedOutcomes(draws, 0, true),
    },
  ],
};
