// Bai (2004): the number of trends by a penalised fit of the levels. It needs stationary idiosyncratic components.
import { argmin, range } from "../../base/numbers";
import { type Matrix, row, rowsOf, zeros } from "../../linalg/matrix";
import { spectrumOf } from "../../linalg/spectrum";
import { p1, p2 } from "../../methods/bai-ng";
import { cumulate, detrend } from "./trends";

const MOST_TRIED = 8;

export interface Criterion {
  k: number;
  /** At 0, 1, 2, ... trends. */
  curve: number[];
}

export type Ipc = Record<"IPC1" | "IPC2", Criterion>;

/** From the scaled differences, so that the levels are in the same units. */
export function ipc(differences: Matrix, kmax: number, trend: boolean): Ipc {
  const [N, T] = [differences.rows, differences.cols + 1];
  const levels = zeros(N, T);
  for (const [i, series] of rowsOf(levels).entries()) {
    series.set(row(differences, i), 1);
    detrend(cumulate(series), trend);
  }
  const { leading, rank } = spectrumOf(levels);
  const limit = Math.min(kmax, MOST_TRIED, rank - 1);
  const { tails } = leading(limit);
  const weight = (tails[limit] * T) / (4 * Math.log(Math.log(T)));
  const criterion = (penalty: number): Criterion => {
    const curve = range(limit + 1).map((k) => (tails[k] + k * weight * penalty) / N);
    return { k: argmin(curve), curve };
  };
  return { IPC1: criterion(p1(N, T)), IPC2: criterion(p2(N, T)) };
}
