// The tables that their papers' stated designs do not give. Each is run on the design as printed, and on one
// that was fitted to some of the figures. The other figures are held out.
import { argmax, frequencies, mean } from "../src/core/base/numbers";
import type { Runner } from "../src/core/base/tasks";
import type { Options } from "../src/core/data/options/types";
import type { Design } from "../src/core/simulate/design";
import { runCell } from "./cell";
import { baiNgCell, type Figure, NEAR_SHARE } from "./papers";

export type Version = "printed" | "fitted";

/** Both papers print the greater of these as J, and their figures need the lesser. */
const fittedNeighbours = (N: number): number => Math.min(Math.floor(N / 20), 10);

export type BaiNgRow = [table: "VII" | "VIII", N: number, T: number, paper: number[]];

/** Bai and Ng's Tables VII and VIII. The cluster and θ were fitted on Table VII. */
export async function crossCorrelated(
  version: Version,
  rows: BaiNgRow[],
  replications: number,
  runner: Runner,
): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [table, N, T, paper] of rows) {
    const design: Design = {
      series: N,
      periods: T,
      factors: 5,
      beta: 0.2,
      rho: table === "VIII" ? 0.5 : 0,
      ...(version === "fitted" && { theta: 3, neighbours: fittedNeighbours(N), cluster: true }),
    };
    const own = await baiNgCell([table, `${N}`, `${T}`], design, paper, replications, runner);
    figures.push(...own.map((figure) => ({ ...figure, isHeldOut: table === "VIII" })));
  }
  return figures;
}

/** Otter et al.'s grid of θ, and of the first factor's variance. */
const THETAS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4, 5, 7, 12];
const VARIANCES = [3 / 32, 1 / 8, 3 / 16, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1, 1.5, 2, 3, 4, 6, 8, 12];

export interface Point {
  theta: number;
  dominant: number;
}

const GRID: Point[] = VARIANCES.flatMap((dominant) => THETAS.map((theta) => ({ theta, dominant })));

/** The part of the grid that each block of the paper's tables is over, from the first on. */
const BLOCKS: ((point: Point) => boolean)[] = [
  () => true,
  ({ dominant }) => dominant === 1,
  ({ dominant }) => dominant >= 4,
  ({ theta }) => theta === 1,
  ({ theta }) => theta > 1,
];

/** In the paper's order. */
export const OTTER_METHODS = ["ER", "GR", "DJS", "ED"];

/** The paper's rows for ER and GR have each other's figures. */
const EXCHANGED = ["GR", "ER", "DJS", "ED"];

const FACTORS = 3;
const KMAX = 8;

/** The paper double-demeans for every method but ED. */
const SETTINGS: Options[] = [
  { kmax: KMAX, scale: "double-demean", methods: ["DJS", "GR", "ER"] },
  { kmax: KMAX, scale: "none", methods: ["ED"] },
];

/** What Table 1 and Table 2 ask of a design's counts. */
export const isModeRight = (counts: number[]): boolean =>
  argmax(frequencies(counts, KMAX + 1)) === FACTORS;
const isOftenWrong = (counts: number[]): boolean =>
  10 * counts.filter((k) => k !== FACTORS).length > counts.length;

/** At one point of the grid: a method's count in every replication. */
export async function otterCounts(
  version: Version,
  N: number,
  { theta, dominant }: Point,
  replications: number,
  runner: Runner,
): Promise<(method: string) => number[]> {
  const design: Design = {
    design: "otter",
    series: N,
    periods: N,
    theta,
    dominant,
    ...(version === "fitted" && { theta: FACTORS * theta, neighbours: fittedNeighbours(N) }),
  };
  const draws = await runCell(design, SETTINGS, replications, runner);
  return (method) =>
    draws(+(method === "ED"), ["ER", "GR"].includes(method) ? `${method} from 1` : method);
}

export type OtterRow = [table: 1 | 2, block: number, N: number, percents: number[]];

/** Otter et al.'s Tables 1 and 2. The design was fitted on their second and third blocks, at N = 50 and 100. */
export async function otter(
  version: Version,
  rows: OtterRow[],
  replicationsAt: (N: number) => number,
  runner: Runner,
): Promise<Figure[]> {
  const known = new Map<string, (method: string) => number[]>();
  const figures: Figure[] = [];
  for (const [table, block, N, percents] of rows) {
    const designs: ((method: string) => number[])[] = [];
    for (const point of GRID.filter(BLOCKS[block - 1])) {
      const key = JSON.stringify([N, point]);
      const counts =
        known.get(key) ?? (await otterCounts(version, N, point, replicationsAt(N), runner));
      known.set(key, counts);
      designs.push(counts);
    }
    const holds = table === 1 ? isModeRight : isOftenWrong;
    for (const [j, method] of (version === "fitted" ? EXCHANGED : OTTER_METHODS).entries()) {
      const percent = Math.round(100 * mean(designs.map((counts) => +holds(counts(method)))));
      figures.push({
        cell: [table, block, N].map(String),
        method: OTTER_METHODS[j],
        ours: percent / 100,
        paper: percents[j] / 100,
        reproduces: Math.abs(percent - percents[j]) <= 100 * NEAR_SHARE,
        isHeldOut: !([2, 3].includes(block) && [50, 100].includes(N)),
      });
    }
  }
  return figures;
}
