// Bai (2009): the b that minimises the mean square which R components leave of W = y - X b.
import { sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import type { Effects } from "../../data/options/types";
import { dot, fromRows, type Matrix, rowsOf } from "../../linalg/matrix";
import { type Cells, cellsOf, gathered, isComplete, variablesIn } from "./cells";
import { type Fit, Problem } from "./problem";
import { sweeper } from "./sweeps";

const MOST_STEPS = 500;
const MOST_HALVINGS = 30;
/** A search ends when the fit moves by this share of the outcome's norm. */
const TOLERANCE = 1e-8;

/** A sample's problem for each number of factors. More factors need longer series, and fuller periods. */
export class Problems {
  readonly whole: Problem;
  private readonly variables: Matrix[];
  private last: Problem;

  /** `stack` has NaN in every variable where one is missing. It is written over if it has no gaps. */
  constructor(
    stack: Matrix,
    N: number,
    private readonly effects: Effects,
  ) {
    this.variables = variablesIn(stack, N);
    const cells = cellsOf(this.variables[0], 0);
    this.whole = isComplete(cells) ? new Problem(stack, cells, effects) : this.on(cells);
    this.last = this.whole;
  }

  /** Null if no series and periods have R + 2 cells each. */
  with(R: number): Problem | null {
    if (R === 0) return this.whole;
    const cells = cellsOf(this.variables[0], R + 2);
    if (cells.count === 0) return null;
    if (cells.count === this.whole.cells.count) return this.whole;
    if (cells.count !== this.last.cells.count) this.last = this.on(cells);
    return this.last;
  }

  private on(cells: Cells): Problem {
    return new Problem(gathered(this.variables, cells), cells, this.effects);
  }
}

/** The loss can have several minima, so it is the best of three starts. `tolerance` is for a panel with gaps. */
export async function bestFit(
  problem: Problem,
  R: number,
  runner: Runner,
  tolerance = TOLERANCE,
): Promise<Fit> {
  if (R === 0) {
    const beta = problem.slopes(problem.variables[0], {});
    const { data } = problem.residual(beta);
    const common = { ...problem.constants, loss: dot(data, data) / problem.cells.count };
    return { beta, common, steps: 1, converged: true };
  }
  const search = isComplete(problem.cells) ? descender(problem, R) : sweeper(problem, R, tolerance);
  const fits: Fit[] = [];
  for (const start of problem.starts(R))
    fits.push(await search(start, () => runner.pause("Fitting the regression", fits.length / 3)));
  return fits.reduce((a, b) => (b.common.loss < a.common.loss ? b : a));
}

/** Gauss-Newton steps, each halved until the loss does not rise. They need a complete panel, and far fewer steps than sweeps do. */
function descender(problem: Problem, R: number): ReturnType<typeof sweeper> {
  const { moments, cells, constants } = problem;
  const joined = (a: Matrix, b: Matrix): Matrix => fromRows([...rowsOf(a), ...rowsOf(b)], a.cols);
  return async (start, pause) => {
    let beta = start;
    let { residual, common } = problem.decomposed(beta, R);
    for (let steps = 1; ; steps++) {
      await pause();
      const move = problem.slopes(residual, common);
      const distance = sum(rowsOf(moments).map((own, p) => move[p] * dot(own, move)));
      const converged = distance <= TOLERANCE * TOLERANCE * cells.count;
      if (converged || steps === MOST_STEPS) {
        const overTime = joined(constants.overTime, common.overTime);
        const overSeries = joined(constants.overSeries, common.overSeries);
        return { beta, common: { ...common, overTime, overSeries }, steps, converged };
      }
      // The loss is a difference from a mean square near 1, and no finer than its rounding error.
      const allowed = common.loss * (1 + 1e-12) + 1e-14;
      const from = beta;
      for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        beta = from.map((b, p) => b + move[p] / 2 ** halvings);
        ({ residual, common } = problem.decomposed(beta, R));
        if (common.loss <= allowed) break;
      }
    }
  };
}
