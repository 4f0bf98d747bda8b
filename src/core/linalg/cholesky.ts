import type { Matrix } from "./matrix";

/** A pivot that has lost this share of its size is rounding error. */
const SINGULAR = 1e-12;

/** Overwrites a's lower triangle with L, where a = L L'. False if a is not positive definite. */
export function cholesky({ data, stride, rows }: Matrix): boolean {
  for (let i = 0; i < rows; i++) {
    const top = i * stride;
    for (let j = 0; j <= i; j++) {
      const left = j * stride;
      let sum = data[top + j];
      for (let k = 0; k < j; k++) sum -= data[top + k] * data[left + k];
      if (j < i) data[top + j] = sum / data[left + j];
      else if (sum > SINGULAR * data[top + i]) data[top + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Overwrites x with L^-1 x, so that its squared length is x' a^-1 x. */
export function whiten({ data, stride, rows }: Matrix, x: Float64Array): Float64Array {
  for (let i = 0; i < rows; i++) {
    let sum = x[i];
    for (let k = 0; k < i; k++) sum -= data[i * stride + k] * x[k];
    x[i] = sum / data[i * stride + i];
  }
  return x;
}
