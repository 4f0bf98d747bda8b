// Reach, global and group factors, bands, and a break at a known date. The references describe their
// designs without giving them, so those that are not among the accuracy study's families are our own.
import { estimate } from "../../src";
import { T_975 } from "../../src/core/analyses/blocks";
import { breakTest } from "../../src/core/analyses/breaks";
import { testAt } from "../../src/core/analyses/breaks/known";
import { split } from "../../src/core/analyses/groups/counts";
import { whitened } from "../../src/core/analyses/observed/canonical";
import { argmax, mean, range, sum } from "../../src/core/base/numbers";
import type { Uniform } from "../../src/core/base/random";
import { inlineRunner } from "../../src/core/base/tasks";
import type { Options } from "../../src/core/data/options/types";
import { asCorrelations, components, leadingFit } from "../../src/core/linalg/components";
import {
  addScaled,
  block,
  dot,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  transpose,
  zeros,
} from "../../src/core/linalg/matrix";
import { innerProducts, multiply } from "../../src/core/linalg/product";
import { scaledCopy } from "../../src/core/linalg/scale";
import { recommend } from "../../src/core/methods/recommend";
import type { Report } from "../../src/core/report";
import { mixNeighbours } from "../../src/core/simulate/noise";
import { broad, fromPapers } from "../broad";
import { between, type Drawn, logUniform, oneOf, wholeBetween } from "../draws";
import { extreme, networked, spatial } from "../families";
import { bySeries, type Draws, plusFactors, standardised } from "./draws";
import { type BreakDesign, brokenPanel } from "./levels";
import { percents, type Row, type Study } from "./study";

const reportOn = (x: Matrix, options: Options): Promise<Report> =>
  estimate(rowsOf(transpose(x)), { asGiven: true, methods: ["WE"], ...options }, { threads: 1 });

/** The first panel of a family that suits. */
function firstOf(
  family: (uniform: Uniform) => Drawn,
  uniform: Uniform,
  suits: (drawn: Drawn) => boolean,
): Drawn {
  for (let tries = 0; tries < 1000; tries++) {
    const drawn = family(uniform);
    if (drawn.x.rows >= 30 && drawn.truth > 0 && suits(drawn)) return drawn;
  }
  throw new Error("The family has no such panel.");
}

const andIfLarge = (isRight: boolean, { rows }: Matrix): number[] => [
  +isRight,
  rows >= 80 ? +isRight : NaN,
];

function familyRow(
  title: string,
  expected: number[],
  family: (uniform: Uniform) => Drawn,
  isRight: (reach: NonNullable<Report["reach"]>, truth: number) => boolean,
  kind?: string,
): Row {
  return {
    title,
    expected: [...expected, null, null],
    async outcomes({ uniform }) {
      const { x, truth } = firstOf(family, uniform, ({ kinds }) => !kind || kinds.includes(kind));
      const { reach } = await reportOn(x, {});
      return [...(reach ? andIfLarge(isRight(reach, truth), x) : [NaN, NaN]), NaN, NaN];
    },
  };
}

/** Groups of 5 series or more, which cover 40% to all of the panel. */
const withGroups: Row = {
  title: "0 to 3 broad factors and 1 to 8 groups",
  expected: [89, 91, 99, 91],
  async outcomes(draws) {
    const { uniform, normal } = draws;
    const [N, T] = [logUniform(uniform, 30, 250), logUniform(uniform, 60, 600)].map(Math.round);
    const [wide, covered] = [wholeBetween(uniform, 0, 3), between(uniform, 0.4, 1) * N];
    const count = wholeBetween(uniform, 1, Math.min(8, Math.floor(covered / 5)));
    const size = Math.floor(Math.min(covered / count, N / 3));
    const loadings = bySeries(draws.gaussian(wide + count, N), () => between(uniform, 0.5, 1));
    if (wide > 0 && uniform() < 0.5) row(loadings, 0).set(range(N).map(() => 1 + 0.4 * normal()));
    for (const g of range(count)) {
      const strength = between(uniform, 0.7, 1.5);
      row(loadings, wide + g)
        .fill(0)
        .set(
          range(size).map(() => strength * (1 + 0.3 * normal())),
          g * size,
        );
    }
    const noise = bySeries(draws.persistent(N, T, oneOf(uniform, [0, 0.4])), () =>
      between(uniform, 0.6, 1.4),
    );
    const x = plusFactors(noise, loadings, draws.gaussian(wide + count, T));
    const { reach, factors } = await reportOn(x, {});
    const lists = (reach?.local ?? []).flatMap(({ members }) => {
      const groups = members.map((name) => Math.floor(factors.series.indexOf(name) / size));
      const sizes = range(count).map((g) => groups.filter((own) => own === g).length);
      return members.length ? { listed: members.length, right: sizes[argmax(sizes)] } : [];
    });
    const right = sum(lists.map((list) => list.right));
    return [
      ...andIfLarge((reach?.broad ?? 0) === wide, x),
      right / sum(lists.map(({ listed }) => listed)),
      right / (size * lists.length),
    ];
  },
};

export const reach: Study = {
  replications: 400,
  columns: percents(
    "Broad count right",
    "With 80 series or more",
    "Members in the group",
    "Group listed",
  ),
  rows: [
    withGroups,
    familyRow(
      "Network: a market and sectors",
      [99, 100],
      networked,
      ({ broad }) => broad === 1,
      "A market, and sectors' factors",
    ),
    familyRow("Broad: nothing is called local", [96, 95], broad, ({ local }) => local.length === 0),
    familyRow("Extreme: the same", [95, 95], extreme, ({ local }) => local.length === 0),
    familyRow("Spatial", [83, 90], spatial, ({ broad }, truth) => broad === truth),
    familyRow(
      "Otter's design",
      [68, 89],
      fromPapers,
      ({ broad }, truth) => broad === truth,
      "Design: otter",
    ),
  ],
};

interface GroupDesign {
  sizes?: [least: number, most: number];
  hasLinkedErrors?: boolean;
  /** Between the groups' first own factors. */
  correlation?: number;
  hasPair?: boolean;
  globalSize?: number;
}

function groupRow(title: string, expected: number[], design: GroupDesign): Row {
  const { sizes = [20, 100], hasLinkedErrors, correlation = 0, hasPair, globalSize = 1 } = design;
  return {
    title,
    expected,
    async outcomes(draws) {
      const { uniform } = draws;
      const [R, T] = [wholeBetween(uniform, hasPair ? 3 : 2, 10), wholeBetween(uniform, 50, 300)];
      const global = bySeries(
        draws.persistent(wholeBetween(uniform, 0, 3), T, 0.5),
        () => globalSize,
      );
      const [shared, pair] = rowsOf(draws.persistent(2, T, 0.5));
      const groups = range(R).map((g) => {
        const N = wholeBetween(uniform, ...sizes);
        const own = rowsOf(draws.persistent(wholeBetween(uniform, 0, 2), T, 0.5));
        if (own.length)
          own[0] = own[0].map(
            (value, t) => Math.sqrt(1 - correlation) * value + Math.sqrt(correlation) * shared[t],
          );
        if (hasPair && g < 2) own.push(pair);
        const errors = draws.persistent(N, T, hasLinkedErrors ? 0.5 : 0);
        const factors = fromRows([...rowsOf(global), ...own], T);
        const noise = hasLinkedErrors ? mixNeighbours(errors, 0.1, 2) : errors;
        return { k: own.length, x: plusFactors(noise, draws.gaussian(factors.rows, N), factors) };
      });
      if (groups.filter(({ x }) => x.rows >= 6).length < 2) return [NaN, NaN];
      const x = scaledCopy(fromRows(groups.flatMap((one) => rowsOf(one.x))), "standardize");
      const start = (g: number): number => sum(groups.slice(0, g).map((one) => one.x.rows));
      const members = new Map(groups.map((one, g) => [`${g}`, range(one.x.rows, start(g))]));
      const found = await split(x, members, inlineRunner);
      return [
        found.global === global.rows,
        mean(found.counts.flatMap(({ k }, g) => (k === null ? [] : +(k === groups[g].k)))),
      ];
    },
  };
}

export const groups: Study = {
  replications: 150,
  columns: percents("Global count right", "Own count right"),
  rows: [
    groupRow("Plain", [100, 100], {}),
    groupRow("Correlated errors", [99, 94], { hasLinkedErrors: true }),
    groupRow("Correlated group factors", [100, 100], { correlation: 0.4 }),
    groupRow("A factor of two groups", [99, 98], { hasPair: true }),
    groupRow("5 to 19 series a group", [95, 89], { sizes: [5, 19] }),
    groupRow("Weak global factors", [90, 95], { globalSize: 0.4 }),
  ],
};

/** So many periods stand for the population. */
const POPULATION = 10_000;

function bandRow(
  title: string,
  N: number,
  T: number,
  worst: number,
  design: { third?: number; rho?: number; isGrouped?: boolean },
): Row {
  const { third = 0.3, rho = 0, isGrouped } = design;
  return {
    title,
    expected: [null, null, worst, null, null, null],
    async outcomes(draws) {
      const loadings = bySeries(draws.gaussian(3, N), (j) => Math.sqrt([1, 0.6, third][j]));
      const truth = draws.persistent(3, POPULATION, rho);
      const noise = draws.persistent(N, POPULATION, rho);
      // Groups of five, whose errors correlate at 0.3.
      const shocks = isGrouped ? draws.gaussian(N / 5, POPULATION) : zeros(0, 0);
      for (const i of range(5 * shocks.rows))
        addScaled(row(noise, i), row(shocks, Math.floor(i / 5)), Math.sqrt(0.3 / 0.7));
      const all = plusFactors(noise, loadings, truth);
      const { bands, factors } = await reportOn(block(all, 0, 0, N, T), {
        k: 3,
        bands: true,
        methods: ["ER"],
      });
      const white = whitened(block(truth, 0, 0, 3, T));
      if (!bands || typeof white === "number") return range(6).map(() => NaN);
      // What a component estimates is its projection on the true factors.
      const found = fromRows(factors.values.slice(0, 3));
      const targets = rowsOf(multiply(innerProducts(found, "rows", white, "rows"), white)).map(
        (own) => own.map((value) => value / T),
      );
      const covered = bands.halfWidths.map((widths, j) =>
        widths
          ? mean(
              widths.map((width, t) => +(Math.abs(factors.values[j][t] - targets[j][t]) <= width)),
            )
          : NaN,
      );
      const z = scaledCopy(all, "standardize");
      const population = rowsOf(asCorrelations(z, leadingFit(z, 3).loadings));
      const holds = (gap: number, error: number): number => +(Math.abs(gap) <= T_975 * error);
      const ofLoadings = population.flatMap((own, j) => {
        const sample = Float64Array.from(
          factors.loadings[j],
          (value, i) => value / Math.sqrt(factors.meanSquares[i]),
        );
        const sign = Math.sign(dot(own, sample));
        return range(N).map((i) => holds(sample[i] - sign * own[i], bands.loadingErrors[j][i]));
      });
      return [
        ...covered,
        mean(ofLoadings),
        mean(
          population.map((own, j) =>
            holds(bands.shares[j] - dot(own, own) / N, bands.shareErrors[j]),
          ),
        ),
        mean(targets.map((own, j) => Math.abs(bands.precision[j] - dot(own, own) / T))),
      ];
    },
  };
}

export const bands: Study = {
  replications: 100,
  columns: [
    ...percents("Factor 1", "Factor 2", "Factor 3", "Loadings", "Shares"),
    { title: "Precision is off by", kind: "mean", digits: 3 },
  ],
  rows: [
    bandRow("N 100, T 200", 100, 200, 95, {}),
    bandRow("The same, with a weak third factor", 100, 200, 95, { third: 0.06 }),
    bandRow("N 50, T 500, errors in groups", 50, 500, 91, { isGrouped: true }),
    bandRow("N 10, T 200", 10, 200, 92, {}),
    bandRow("N 100, T 30, persistent", 100, 30, 95, { rho: 0.5 }),
    bandRow("N 100, T 60, errors in groups", 100, 60, 84, { isGrouped: true }),
  ],
};

const dateRow = (title: string, design: BreakDesign): Row => ({
  title,
  expected: [null, null, null],
  outcomes(draws: Draws) {
    const args = standardised(brokenPanel(draws, design), { kmax: 8 });
    const { scaled, spectrum, T } = args;
    const rejects = (k: number): number =>
      k
        ? +(testAt(components(scaled.x, spectrum, k).factors, T / 2, draws.uniform).p <= 0.05)
        : NaN;
    return [rejects(Math.min(8, recommend(args).k)), rejects(3), breakTest(args).p <= 0.05];
  },
});

export const knownDate: Study = {
  replications: 300,
  columns: percents("k is the count", "k = 3", "The date is unknown"),
  rows: [
    dateRow("No break: independent factors", { rho: 0 }),
    dateRow("No break: AR(0.7) factors", {}),
    dateRow("No break: AR(0.9) factors", { rho: 0.9 }),
    dateRow("No break: t(5) shocks", { df: 5 }),
    dateRow("No break: volatility with a root of 0.9", { volatility: 0.9 }),
    dateRow("No break: a root of 0.97, T 600", { volatility: 0.97, T: 600 }),
    dateRow("New loadings on one factor", { newLoadings: 1 }),
    dateRow("The same, T 100", { newLoadings: 1, T: 100 }),
    dateRow("The factors grow by half", { factorScale: 1.5 }),
    dateRow("The factors double in size", { factorScale: 2 }),
  ],
};
