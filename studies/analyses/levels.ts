// The simulations of PANIC, the break test and the Kendall counts.
import { breakTest, countsIn, partsAround } from "../../src/core/analyses/breaks";
import { overDeviations } from "../../src/core/analyses/levels/differences";
import { ipc } from "../../src/core/analyses/levels/ipc";
import { commonTrends, ownParts } from "../../src/core/analyses/levels/panic";
import { cumulate } from "../../src/core/analyses/levels/trends";
import { argmax } from "../../src/core/base/numbers";
import { block, copy, fromRows, type Matrix, rowsOf } from "../../src/core/linalg/matrix";
import { defaultKmax } from "../../src/core/linalg/spectrum";
import { selectMethods } from "../../src/core/methods/registry";
import { runMethods } from "../../src/core/methods/run";
import { ScaledPanel } from "../../src/core/methods/scaled-panel";
import { autoregress, mixNeighbours } from "../../src/core/simulate/noise";
import { byPeriod, bySeries, type Draws, persisting, plusFactors, standardised } from "./draws";
import { percents, type Row, type Study } from "./study";

interface LevelsDesign {
  N?: number;
  T?: number;
  /** The stationary factor's root, and the trends' moving-average term. */
  alpha?: number;
  ma?: number;
  /** The share of series whose own part is a random walk. */
  wandering?: number;
  drift?: number;
}

/** Two random walks and an autoregression. */
export function panelInLevels(draws: Draws, design: LevelsDesign): Matrix {
  const { N = 100, T = 300, alpha = 0.5, ma = 0, wandering = 0, drift = 0 } = design;
  const factors = rowsOf(draws.gaussian(3, T)).map((u, j) =>
    j < 2
      ? cumulate(u.map((shock, t) => shock + ma * (u[t - 1] ?? 0)))
      : autoregress(fromRows([u]), alpha, 0).data,
  );
  const errors = draws.gaussian(N, T);
  for (let i = 0; i < N; i++)
    autoregress(block(errors, i, 0, 1, T), i < wandering * N ? 1 : 0.5, 0);
  const line = factors[0].map((_, t) => drift * t);
  return plusFactors(errors, draws.gaussian(4, N), fromRows([...factors, line]));
}

function levelsRow(title: string, design: LevelsDesign, expected: number[], trend = true): Row {
  return {
    title,
    expected,
    outcomes(draws) {
      const changes = rowsOf(panelInLevels(draws, design)).map((x) =>
        x.subarray(1).map((value, t) => value - x[t]),
      );
      const differences = new ScaledPanel(overDeviations(fromRows(changes), trend), trend);
      const { IPC1, IPC2 } = ipc(
        differences.x,
        defaultKmax(differences.x.rows, differences.x.cols + 1),
        trend,
      );
      const own = ownParts(differences, 3, trend)?.idiosyncratic;
      const counts = [commonTrends(differences, 3, trend).trends, IPC1.k, IPC2.k];
      return [
        ...counts.map((k) => k === 2),
        own === "unit roots",
        own === "mixed",
        own === "stationary",
      ];
    },
  };
}

export const levels: Study = {
  replications: 200,
  columns: percents("MQc is right", "IPC1", "IPC2", "Unit roots", "Mixed", "Stationary"),
  rows: [
    levelsRow("N 100, T 300", {}, [96, 100, 99, 0, 0, 100]),
    levelsRow("N 40, T 100", { N: 40, T: 100 }, [94, 88, 86, 0, 30, 70]),
    levelsRow("N 20, T 50", { N: 20, T: 50 }, [11, 63, 68, 0, 70, 30]),
    levelsRow(
      "A fifth of the idiosyncratic components wander",
      { wandering: 0.2 },
      [93, 94, 92, 0, 99, 1],
    ),
    levelsRow("All of them wander", { wandering: 1 }, [94, 42, 38, 98, 2, 0]),
    levelsRow("The third factor's root is 0.9", { alpha: 0.9 }, [56, 52, 62, 0, 0, 100]),
    levelsRow("The trends' changes are MA(-0.5)", { ma: -0.5 }, [9, 15, 10, 0, 0, 100]),
    levelsRow("Drifts of 0.1, not allowed for", { drift: 0.1 }, [92, 9, 12, 100, 0, 0], false),
  ],
};

export interface BreakDesign {
  N?: number;
  T?: number;
  variances?: number[];
  rho?: number;
  df?: number;
  /** The persistence of the shared log volatility. */
  volatility?: number;
  /** Each of these comes after half of the periods. */
  newLoadings?: number;
  factorScale?: number;
  burst?: number;
}

export function brokenPanel(draws: Draws, design: BreakDesign): Matrix {
  const { N = 100, T = 200, variances = [1, 1, 1], rho = 0.7, df, volatility } = design;
  const { newLoadings = 0, factorScale = 1, burst = 1 } = design;
  const [r, half, long] = [variances.length, T / 2, T + 50];
  const shocks = draws.gaussian(r + N, long);
  if (df) byPeriod(shocks, () => Math.sqrt((df - 2) / draws.chiSquare(df)));
  if (volatility) {
    const { data } = persisting(draws.gaussian(1, long), volatility, long);
    byPeriod(shocks, (t) => Math.exp(0.35 * data[t]));
  }
  const factors = bySeries(persisting(block(shocks, 0, 0, r, long), rho, T), (j) =>
    Math.sqrt(variances[j]),
  );
  byPeriod(factors, (t) => (t < half ? 1 : factorScale * (t < half + 10 ? burst : 1)));
  const x = bySeries(persisting(block(shocks, r, 0, N, long), 0.3, T), () => Math.sqrt(3));
  const before = draws.gaussian(r, N);
  const after = copy(before);
  after.data.set(draws.gaussian(newLoadings, N).data);
  for (const [part, loadings] of [before, after].entries())
    plusFactors(
      block(x, 0, part * half, N, half),
      loadings,
      block(factors, 0, part * half, r, half),
    );
  return x;
}

function breakRow(title: string, design: BreakDesign, expected: (number | null)[]): Row {
  return {
    title,
    expected,
    outcomes(draws) {
      const seed = Math.floor(draws.uniform() * 2 ** 31);
      const args = standardised(brokenPanel(draws, design), { kmax: 8, seed });
      const { p, ratios, firstCandidate, factors } = breakTest(args);
      const date = firstCandidate + argmax(ratios);
      const { before, after } = countsIn(partsAround(args.scaled.x, date), args.kmax);
      return [
        p <= 0.05,
        Math.abs(date - args.T / 2) <= 2,
        factors > Math.max(before, after),
        factors,
        before,
        after,
      ];
    },
  };
}

const WEAK = [1, 0.6, 0.4, 0.3, 0.2, 0.15];
const NO_COUNTS = [null, null, null];
const noBreak = (title: string, design: BreakDesign, rejects: number, inflated: number): Row =>
  breakRow(`No break: ${title}`, design, [rejects, null, inflated, ...NO_COUNTS]);

export const breaks: Study = {
  replications: 200,
  columns: [
    ...percents("Rejects", "Peak within 2 of the middle", "Whole > both parts"),
    ...["Whole", "Before", "After"].map((title) => ({ title, kind: "mean" as const, digits: 1 })),
  ],
  rows: [
    noBreak("independent factors", { rho: 0 }, 2, 0),
    noBreak("AR(0.7) factors", {}, 0, 0),
    noBreak("AR(0.9) factors", { rho: 0.9 }, 1, 1),
    noBreak("t(5) shocks", { df: 5 }, 0, 2),
    noBreak("t(3) shocks", { df: 3 }, 0, 7),
    noBreak("volatility with a root of 0.9", { volatility: 0.9 }, 4, 1),
    noBreak("a root of 0.97, T 600", { volatility: 0.97, T: 600 }, 22, 0),
    breakRow("New loadings on one factor", { newLoadings: 1 }, [100, 94, 100, 4, 3, 3]),
    breakRow("The same, T 100", { newLoadings: 1, T: 100 }, [94, 83, 88, ...NO_COUNTS]),
    breakRow("The same, t(5) shocks", { newLoadings: 1, df: 5 }, [80, 89, 68, ...NO_COUNTS]),
    breakRow("The factors double in size", { factorScale: 2 }, [92, 70, 0, 3, 3, 3]),
    breakRow("Ten wild periods", { burst: 4 }, [0, null, 0, 3, 3, 3]),
    breakRow("Six fading factors, no break", { variances: WEAK }, [0, null, 50, 4.8, 3.5, 3.6]),
    breakRow("They double in size", { variances: WEAK, factorScale: 2 }, [100, 81, 0, 6, 3.6, 6]),
    breakRow(
      "They all get new loadings",
      { variances: WEAK, newLoadings: 6 },
      [100, 96, 62, 4.6, 3.6, 3.6],
    ),
  ],
};

const COMPARED = ["MKTCR", "MKED", "ED", "GR", "ICp2"];
const SIDE = 100;

function heavyTails(draws: Draws, df: number, variances = [1, 1, 1], isByCell = false): Matrix {
  const scale = (): number => (df ? Math.sqrt(df / draws.chiSquare(df)) : 1);
  const x = bySeries(draws.gaussian(SIDE, SIDE), () => Math.sqrt(3));
  if (isByCell) x.data.set(x.data.map((value) => value * scale()));
  const factors = bySeries(draws.gaussian(3, SIDE), (j) => Math.sqrt(variances[j]));
  plusFactors(x, draws.gaussian(3, SIDE), factors);
  return isByCell ? x : byPeriod(x, scale);
}

/** Ahn and Horenstein's design. */
function correlatedErrors(draws: Draws): Matrix {
  const mixed = mixNeighbours(draws.gaussian(SIDE, SIDE + 50), 0.2, 10);
  const errors = bySeries(persisting(mixed, 0.5, SIDE), () => (1 + 20 * 0.2 ** 2) ** -0.5);
  return plusFactors(errors, draws.gaussian(3, SIDE), draws.gaussian(3, SIDE));
}

function kendallRow(
  title: string,
  make: (draws: Draws) => Matrix,
  expected: number[],
  truth = 3,
): Row {
  return {
    title,
    expected,
    async outcomes(draws) {
      const { estimates } = await runMethods(selectMethods(COMPARED), standardised(make(draws)));
      return COMPARED.map((id) => estimates[id].k === truth);
    },
  };
}

export const kendall: Study = {
  replications: 200,
  columns: percents(...COMPARED),
  rows: [
    kendallRow("Normal", (draws) => heavyTails(draws, 0), [100, 99, 100, 100, 100]),
    kendallRow("t(3) periods", (draws) => heavyTails(draws, 3), [100, 99, 48, 63, 18]),
    kendallRow("t(1) periods", (draws) => heavyTails(draws, 1), [84, 78, 18, 16, 0]),
    kendallRow(
      "t(3) cells",
      (draws) => heavyTails(draws, 3, [1, 1, 1], true),
      [100, 98, 100, 99, 73],
    ),
    kendallRow(
      "t(3) periods, fading factors",
      (draws) => heavyTails(draws, 3, [1, 0.5, 0.25]),
      [72, 98, 24, 16, 34],
    ),
    kendallRow(
      "t(3) periods, no factor",
      (draws) => heavyTails(draws, 3, [0, 0, 0]),
      [0, 98, 30, 50, 22],
      0,
    ),
    kendallRow("Correlated errors", correlatedErrors, [96, 75, 72, 98, 0]),
  ],
};
