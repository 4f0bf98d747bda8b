// A centred panel seen through a filter. The filtered panel is never held whole: on a large one,
// touching that much fresh memory costs more than filtering it again for each use.
import { sum } from "../base/numbers";
import { centreGram, type Held, viewOf } from "./held";
import { copy, fromRows, type Matrix, rowsOf } from "./matrix";
import {
  addLowerGram,
  type Edit,
  holdLower,
  innerProducts,
  mirror,
  multiply,
  type Side,
} from "./product";
import { type Workspace, withWorkspace } from "./workspace";

/** Each series is quasi-differenced and centred again; then series and periods are multiplied by their gains. */
export interface Filter {
  rho: number;
  bySeries: Float64Array;
  byPeriod: Float64Array;
}

/** What the first period, which has none before it, is multiplied by in place of a quasi-difference. */
export const firstShrink = (rho: number): number => Math.sqrt(Math.max(1 - rho ** 2, 0.01));

/** Filters blocks of x, each series' from left to right and once. `sums` gives each filtered series' total. */
export function editorOf(
  space: Workspace,
  x: Matrix,
  { rho, bySeries, byPeriod }: Filter,
): { edit: (...args: [...Parameters<Edit>, stride?: number]) => void; sums(): Float64Array } {
  const { rows: N, cols: T, data } = x;
  const [own, by] = [space.reserve(4 * N), space.reserve(T)];
  const state = space.view(own, 4 * N);
  const shrink = firstShrink(rho);
  for (let i = 0; i < N; i++) {
    const first = data[i * x.stride];
    // The kernel takes rho times this from the first cell.
    state[4 * i] = rho ? ((1 - shrink) * first) / rho : 0;
    // The series sums to 0, so its quasi-differences sum to what its two ends leave.
    state[4 * i + 1] = ((shrink - 1) * first + rho * data[i * x.stride + T - 1]) / T;
    state[4 * i + 2] = bySeries[i];
    state[4 * i + 3] = 0;
  }
  space.heap.set(byPeriod, by / 8);
  return {
    edit(address, top, left, rows, cols, stride = cols) {
      space.kernels.filterRows(address, rows, cols, stride, rho, own + 32 * top, by + 8 * left);
    },
    sums: () => bySeries.map((_, i) => space.heap[own / 8 + 4 * i + 3]),
  };
}

/** The lower triangle of the filtered panel's Gram matrix, over T. With `centre`, each series first loses its mean. */
export function holdFilteredGram(
  space: Workspace,
  x: Matrix,
  filter: Filter,
  side: Side,
  { centre = false, isRough = false },
): Held {
  const T = x.cols;
  const result = holdLower(space, side === "rows" ? x.rows : T);
  const { edit, sums } = editorOf(space, x, filter);
  addLowerGram(result, x, side, 1 / T, { edit, isRough });
  if (centre && side === "rows") addLowerGram(result, fromRows([sums()]), "columns", -1 / T ** 2);
  else if (centre) {
    mirror(viewOf(space, result));
    centreGram(result);
  }
  return result;
}

/** The sums of the filtered series under each row of weights. */
export function filteredSums(
  weights: Matrix,
  x: Matrix,
  { rho, bySeries, byPeriod }: Filter,
): Matrix {
  const gained = copy(weights);
  for (const cells of rowsOf(gained))
    for (let i = 0; i < cells.length; i++) cells[i] *= bySeries[i];
  const result = multiply(gained, x);
  const { rows, cols } = result;
  return withWorkspace((space) => {
    const { edit } = editorOf(space, result, {
      rho,
      bySeries: new Float64Array(rows).fill(1),
      byPeriod,
    });
    const address = space.reserve(rows * cols);
    space.write(address, result, cols);
    edit(address, 0, 0, rows, cols);
    return space.read(address, result, cols);
  });
}

/** Each filtered series' inner products with the rows of `paths`: the filter's transpose goes on the paths. */
export function filteredProducts(
  x: Matrix,
  { rho, bySeries, byPeriod }: Filter,
  paths: Matrix,
): Matrix {
  const turned = copy(paths);
  for (const path of rowsOf(turned)) {
    const gained = path.map((value, t) => value * byPeriod[t]);
    const centre = sum(gained) / gained.length;
    const at = (t: number): number => (t < gained.length ? gained[t] - centre : 0);
    for (let t = 0; t < path.length; t++)
      path[t] = at(t) * (t ? 1 : firstShrink(rho)) - rho * at(t + 1);
  }
  const result = innerProducts(x, "rows", turned, "rows");
  const k = result.cols;
  for (let i = 0; i < x.rows; i++)
    for (let j = 0; j < k; j++) result.data[i * k + j] *= bySeries[i];
  return result;
}
