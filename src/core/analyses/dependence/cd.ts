// Pesaran (2021): CD, the sum over pairs of sqrt(T_ij) rho_ij, over the root of their number.
import type { Runner } from "../../base/tasks";
import { addScaled, copy, dot, type Matrix, row, rowsOf, zeros } from "../../linalg/matrix";
import { momentsOfRows } from "../../linalg/summaries";
import { forEachTile, pairsInRow, type Tile } from "./pairs";

export const LEAST_OVERLAP = 4;

export interface Cd {
  cd: number;
  /** The pairs that share enough periods, and vary in them. */
  pairs: number;
  meanCorrelation: number;
  meanAbsoluteCorrelation: number;
}

/** A series' gaps, as the first period of each and the period after its last, in turn. */
type Gaps = number[];

/**
 * Each pair is centred and scaled on the periods that it shares. NaN is a missing cell, and x is
 * written over. Null if no pair can be used.
 */
export async function pesaranCd(
  x: Matrix,
  runner: Runner,
  leastOverlap = LEAST_OVERLAP,
): Promise<Cd | null> {
  const T = x.cols;
  const summaries = momentsOfRows(x);
  const gaps = rowsOf(x).map((values, i) => standardise(values, summaries[i]));
  const varies = summaries.map(({ min, max }) => max > min);
  const totals = { pairs: 0, weighted: 0, plain: 0, absolute: 0 };
  const add = (rho: number, shared: number): void => {
    totals.pairs++;
    totals.weighted += Math.sqrt(shared) * rho;
    totals.plain += rho;
    totals.absolute += Math.abs(rho);
  };
  const isBalanced = T >= leastOverlap && gaps.every((own, i) => own.length === 0 && varies[i]);
  const overlaps = isBalanced ? null : new Overlaps(x, gaps);
  await forEachTile(x, runner, "Correlations between the series", isBalanced, (tile) => {
    if (overlaps) overlaps.correlate(tile, leastOverlap, add);
    else addBalanced(tile, T, totals);
  });
  const { pairs, weighted, plain, absolute } = totals;
  if (pairs === 0) return null;
  return {
    cd: weighted / Math.sqrt(pairs),
    pairs,
    meanCorrelation: plain / pairs,
    meanAbsoluteCorrelation: absolute / pairs,
  };
}

/** The statistic alone, and x stays as it is. On a complete panel the correlations' sum is in the variance of the series' total. */
export async function cdAlone(x: Matrix, runner: Runner): Promise<number | null> {
  const { rows: N, cols: T } = x;
  const summaries = momentsOfRows(x);
  const isUneven = summaries.some(({ count, min, max }) => count < T || min === max);
  if (N < 2 || T < LEAST_OVERLAP || isUneven) return (await pesaranCd(copy(x), runner))?.cd ?? null;
  const [total, own] = [new Float64Array(T), new Float64Array(T)];
  for (const [i, values] of rowsOf(x).entries()) {
    own.set(values);
    standardise(own, summaries[i]);
    addScaled(total, own, 1);
  }
  return (dot(total, total) / (T - 1) - N) * Math.sqrt(T / (2 * N * (N - 1)));
}

/** Missing cells become 0, and so does the whole of a constant series. */
function standardise(values: Float64Array, { mean, sd }: { mean: number; sd: number }): Gaps {
  const gaps: Gaps = [];
  const scale = sd > 0 ? 1 / sd : 0;
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) {
      values[t] = (values[t] - mean) * scale;
      continue;
    }
    values[t] = 0;
    if (gaps.at(-1) === t) gaps[gaps.length - 1]++;
    else gaps.push(t, t + 1);
  }
  return gaps;
}

function addBalanced(
  tile: Tile,
  T: number,
  totals: Record<"pairs" | "weighted" | "plain" | "absolute", number>,
): void {
  const { data, stride, rows } = tile.products;
  let plain = 0;
  let absolute = 0;
  for (let a = 0; a < rows; a++) {
    const count = pairsInRow(tile, a);
    totals.pairs += count;
    for (let at = a * stride; at < a * stride + count; at++) {
      plain += data[at];
      absolute += Math.abs(data[at]);
    }
  }
  totals.plain += plain / (T - 1);
  totals.weighted += (Math.sqrt(T) * plain) / (T - 1);
  totals.absolute += absolute / (T - 1);
}

/** A series' count, sum and sum of squares over the periods of another. Gaps mostly come in runs, so running sums give them without a product. */
class Overlaps {
  private readonly running: Matrix;
  private sides: Float64Array[] = [];

  constructor(
    private readonly x: Matrix,
    private readonly gaps: readonly Gaps[],
  ) {
    this.running = zeros(x.cols + 1, 3);
  }

  correlate(tile: Tile, leastOverlap: number, add: (rho: number, shared: number) => void): void {
    const { products, top, left } = tile;
    const { rows, cols, stride, data } = products;
    const size = 3 * rows * cols;
    if (!(this.sides[0]?.length >= size)) this.sides = [0, 1].map(() => new Float64Array(size));
    const own = this.moments(top, rows, left, cols, this.sides[0]);
    const other = top === left ? own : this.moments(left, cols, top, rows, this.sides[1]);
    for (let a = 0; a < rows; a++) {
      for (let b = 0, count = pairsInRow(tile, a); b < count; b++) {
        const [i, j] = [3 * (a * cols + b), 3 * (b * rows + a)];
        const shared = own[i];
        if (shared < leastOverlap) continue;
        const first = own[i + 2] - own[i + 1] ** 2 / shared;
        const second = other[j + 2] - other[j + 1] ** 2 / shared;
        if (Math.min(first, second) <= 1e-10 * shared) continue;
        const product = data[a * stride + b] - (own[i + 1] * other[j + 1]) / shared;
        add(product / Math.sqrt(first * second), shared);
      }
    }
  }

  private moments(
    top: number,
    rows: number,
    left: number,
    cols: number,
    out: Float64Array,
  ): Float64Array {
    const end = 3 * this.x.cols;
    for (let a = 0; a < rows; a++) {
      const sums = this.runningSums(top + a);
      for (let b = 0; b < cols; b++) {
        const gaps = this.gaps[left + b];
        for (let part = 0; part < 3; part++) {
          let total = sums[end + part];
          for (let g = 0; g < gaps.length; g += 2)
            total -= sums[3 * gaps[g + 1] + part] - sums[3 * gaps[g] + part];
          out[3 * (a * cols + b) + part] = total;
        }
      }
    }
    return out;
  }

  private runningSums(i: number): Float64Array {
    const { data } = this.running;
    const values = row(this.x, i);
    const gaps = this.gaps[i];
    for (let t = 0, g = 0; t < values.length; t++) {
      if (t === gaps[g]) g++;
      data[3 * t + 3] = data[3 * t] + (g % 2 ? 0 : 1);
      data[3 * t + 4] = data[3 * t + 1] + values[t];
      data[3 * t + 5] = data[3 * t + 2] + values[t] ** 2;
    }
    return data;
  }
}
