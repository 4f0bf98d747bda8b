import { hold, rowAt, type Stored } from "./held";
import { type Matrix, row } from "./matrix";
import { withWorkspace } from "./workspace";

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

/** Overwrites x with a^-1 x. */
export function solved(root: Matrix, x: Float64Array): Float64Array {
  const { data, stride, rows } = root;
  whiten(root, x);
  for (let i = rows - 1; i >= 0; i--) {
    let sum = x[i];
    for (let k = i + 1; k < rows; k++) sum -= data[k * stride + i] * x[k];
    x[i] = sum / data[i * stride + i];
  }
  return x;
}

/** `whiten` for each row of x. Rows go in pairs, since each sum waits for its own last term. */
export function whitenRows(root: Matrix, x: Matrix): Matrix {
  const { data, stride, rows } = root;
  for (let top = 1; top < x.rows; top += 2) {
    const [first, second] = [row(x, top - 1), row(x, top)];
    for (let i = 0; i < rows; i++) {
      let one = first[i];
      let other = second[i];
      for (let k = 0; k < i; k++) {
        const weight = data[i * stride + k];
        one -= weight * first[k];
        other -= weight * second[k];
      }
      first[i] = one / data[i * stride + i];
      second[i] = other / data[i * stride + i];
    }
  }
  if (x.rows % 2) whiten(root, row(x, x.rows - 1));
  return x;
}

/** Of some vectors s under a matrix a: each one's s' a^-1 s1 with the first, and s' a^-1 s. */
export interface Forms {
  withFirst: number[];
  withItself: number[];
  logDeterminant: number;
}

/** For the rows of `sides`, under weight a + ridge I, in the kernels. Null if that is not positive definite. */
export function quadraticForms(a: Stored, sides: Matrix, weight = 1, ridge = 0): Forms | null {
  const n = a.rows;
  return withWorkspace((space) => {
    const root = space.reserve((n + sides.rows) * n);
    const white = root + 8 * n * n;
    const from = hold(space, a, { rows: n, cols: n, stride: n, address: root });
    space.write(white, sides, n);
    const { kernels, heap } = space;
    for (let j = 0; j < n; j++) {
      kernels.scale(root + 8 * j * n, rowAt(from, j), weight, j + 1);
      heap[root / 8 + j * n + j] += ridge;
    }
    if (!kernels.factorRows(root, n, n + sides.rows, SINGULAR)) return null;
    const forms: Forms = { withFirst: [], withItself: [], logDeterminant: 0 };
    for (let j = 0; j < n; j++) forms.logDeterminant += 2 * Math.log(heap[root / 8 + j * n + j]);
    for (let s = 0; s < sides.rows; s++) {
      const own = white + 8 * s * n;
      forms.withFirst.push(kernels.dot(own, white, n));
      forms.withItself.push(kernels.dot(own, own, n));
    }
    return forms;
  });
}
