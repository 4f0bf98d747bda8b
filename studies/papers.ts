// Reruns rows of the papers' tables. Each function gives our figure beside the published one.
import { mean } from "../src/core/base/numbers";
import type { Runner } from "../src/core/base/tasks";
import type { Options } from "../src/core/data/options/types";
import type { Design } from "../src/core/simulate/design";
import { runCell } from "./cell";
import type { Row } from "./reference";

export interface Figure {
  /** The cell's row in the table, and its column. */
  cell: string[];
  method: string;
  ours: number;
  paper: number | null;
  /** Whether ours is as near to the paper's figure as required. */
  reproduces: boolean;
  /** Whether it is within tolerance of the reference implementation's, where there is one. */
  matchesReference?: boolean;
  /** Where a design was fitted: whether this figure had no part in that. */
  isHeldOut?: boolean;
}

/** How far a mean count, and a share of right counts, may be from the paper's and still agree with it. */
export const NEAR_MEAN = 0.25;
export const NEAR_SHARE = 0.08;

const hitRate = (counts: number[], truth: number): number =>
  mean(counts.map((k) => +(k === truth)));

const CRITERIA = ["PCp1", "PCp2", "PCp3", "ICp1", "ICp2", "ICp3"];

/** One row of Bai and Ng's tables. `paper` has their mean count by each criterion. */
export async function baiNgCell(
  cell: string[],
  design: Design,
  paper: number[],
  replications: number,
  runner: Runner,
): Promise<Figure[]> {
  const settings: Options = { kmax: 8, scale: "demean", methods: CRITERIA };
  const draws = await runCell(design, [settings], replications, runner);
  return CRITERIA.map((method, j) => {
    const ours = mean(draws(0, method));
    const reproduces = Math.abs(ours - paper[j]) <= NEAR_MEAN;
    return { cell, method, ours, paper: paper[j], reproduces };
  });
}

export async function baiNg(rows: Row[], replications: number, runner: Runner): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const row of rows) {
    const design = {
      series: +row.N,
      periods: +row.T,
      factors: +row.r,
      theta: +row.theta,
      rho: +row.rho,
      heteroskedastic: row.heteroskedastic === "1",
    };
    const paper = CRITERIA.map((method) => +row[method]);
    figures.push(
      ...(await baiNgCell([row.table, row.N, row.T], design, paper, replications, runner)),
    );
  }
  return figures;
}

/** ABCP makes one run, as the authors' program does, and stands beside the paper's figure for ABC1. */
export async function abc(
  rows: Row[],
  replications: number,
  runner: Runner,
  methods = ["ICp1", "ABC1"],
): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const row of rows) {
    const design: Design = { design: "abc", factors: +row.r, theta: +row.theta, dgp: +row.dgp };
    const draws = await runCell(
      design,
      [{ kmax: 10, abcPaper: true, abcpRuns: 1, methods }],
      replications,
      runner,
    );
    for (const method of methods) {
      const ours = hitRate(draws(0, method), +row.r);
      const paper = +row[`${method === "ABCP" ? "ABC1" : method}_right_of_1000`] / 1000;
      figures.push({
        cell: [row.r, row.theta, row.dgp],
        method,
        ours,
        paper,
        reproduces: Math.abs(ours - paper) <= NEAR_SHARE,
      });
    }
  }
  return figures;
}

function byCell(rows: Row[], columns: string[]): Row[][] {
  const cells = new Map<string, Row[]>();
  for (const row of rows) {
    const key = columns.map((column) => row[column]).join();
    cells.set(key, [...(cells.get(key) ?? []), row]);
  }
  return [...cells.values()];
}

function compared(
  row: Row,
  ours: number,
  nearPaper: number,
  nearReference: number,
): Omit<Figure, "cell" | "method"> {
  const paper = row.paper === "" ? null : +row.paper;
  return {
    ours,
    paper,
    // Where the reference itself differs from the paper, it gives no tolerance, and the figure counts as differing.
    reproduces: paper === null || Math.abs(ours - paper) <= nearPaper + 1e-9,
    matchesReference: Math.abs(ours - +row.ours) <= nearReference + 1e-9,
  };
}

export async function ahnPerez(
  rows: Row[],
  replications: number,
  runner: Runner,
): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const cell of byCell(rows, ["table", "N", "T"])) {
    const [{ table, N, T, factors, rho, snr2 }] = cell;
    const design: Design = {
      design: "ahn-perez",
      series: +N,
      periods: +T,
      factors: +factors,
      rho: +rho,
      ...(snr2 && { snr2: +snr2 }),
    };
    const base: Options = {
      methods: ["GMM-BIC"],
      kmax: 1,
      gmmSeries: +N,
      gmmStart: 1,
      gmmTranspose: "no",
    };
    const weights = cell.some((row) => row.bandwidth !== "0")
      ? (["white", "newey-west"] as const)
      : (["white"] as const);
    const draws = await runCell(
      design,
      weights.map((gmmWeight) => ({ ...base, gmmWeight })),
      replications,
      runner,
    );
    for (const row of cell) {
      const isLagged = row.bandwidth !== "0";
      const ours = mean(draws(+isLagged, `GMM-${row.method}`));
      const method = isLagged ? `${row.method}, Newey-West` : row.method;
      figures.push({
        cell: [table, N, T],
        method,
        ...compared(row, ours, +row.tolerance_around_paper, +row.tolerance_around_ours),
      });
    }
  }
  return figures;
}

export async function kapetanios(
  rows: Row[],
  replications: number,
  runner: Runner,
): Promise<Figure[]> {
  const settings: Options[] = [
    { kmax: 8, methods: ["kapetanios", "bai-ng"] },
    { kmax: 8, methods: ["MED"], medRate: 1 },
  ];
  const figures: Figure[] = [];
  for (const cell of byCell(rows, ["design", "theta", "N", "T"])) {
    const [{ design: errors, theta, N, T }] = cell;
    const design: Design = {
      design: "kapetanios",
      errors: errors as Design["errors"],
      theta: +theta,
      series: +N,
      periods: +T,
    };
    const draws = await runCell(design, settings, replications, runner);
    for (const row of cell) {
      const id = row.method.replace(/ beta.*|2004/, "").replace(/^([PI]C)/, "$1p");
      const ours = mean(draws(+(row.method === "MED beta=1"), id));
      const method = row.method.startsWith("MED") ? row.method.replace(" beta=", ", rate ") : id;
      figures.push({
        cell: [errors, theta, N, T],
        method,
        ...compared(row, ours, +row.tol_vs_paper, +row.tol_vs_ours),
      });
    }
  }
  return figures;
}

/** How often each dynamic estimator finds the number of shocks. There is no published figure. */
export async function dynamic(replications: number, runner: Runner): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [errors, factors] of [
    ["A", 2],
    ["B", 2],
    ["A", 0],
  ] as const) {
    const draws = await runCell(
      { design: "kapetanios", errors, factors },
      [{ methods: ["dynamic"] }],
      replications,
      runner,
    );
    for (const method of ["HL", "HL1", "BN07", "AW"]) {
      const ours = hitRate(draws(0, method), factors);
      figures.push({
        cell: [factors ? errors : "white noise", String(factors)],
        method,
        ours,
        paper: null,
        reproduces: ours >= 0.95,
      });
    }
  }
  return figures;
}
