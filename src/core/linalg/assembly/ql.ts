import { get, put } from "./lanes";

const MAX_SWEEPS = 60;

/**
 * All eigenvalues of a symmetric tridiagonal matrix, unordered, in d; e is destroyed. This is the
 * square-root-free QL iteration of Pal, Walker and Kahan (Parlett, The Symmetric Eigenvalue
 * Problem, 8.15). Returns false if it does not converge.
 */
export function tridiagonalEigenvalues(d: usize, e: usize, n: i32): bool {
  let size: f64 = 0;
  put(e, n - 1, 0);
  for (let i = 0; i < n; i++) {
    size = max(size, abs(get(d, i)) + abs(get(e, i)));
    put(e, i, get(e, i) * get(e, i));
  }
  const negligible = size * size * 5e-32;
  for (let l = 0; l < n; l++) {
    for (let sweep = 0; get(e, l) > negligible; sweep++) {
      if (sweep === MAX_SWEEPS) return false;
      let m = l + 1;
      while (get(e, m) > negligible) m++;

      const link = sqrt(get(e, l));
      const half = (get(d, l + 1) - get(d, l)) / (2 * link);
      const shift = get(d, l) - link / (half + copysign(sqrt(half * half + 1), half));
      let cos2: f64 = 1;
      let sin2: f64 = 0;
      let gamma = get(d, m) - shift;
      let p = gamma * gamma;
      for (let i = m - 1; i >= l; i--) {
        const b = get(e, i);
        const r = p + b;
        put(e, i + 1, sin2 * r);
        const previousCos2 = cos2;
        const previousGamma = gamma;
        const diagonal = get(d, i);
        cos2 = p / r;
        sin2 = b / r;
        gamma = cos2 * (diagonal - shift) - sin2 * previousGamma;
        put(d, i + 1, previousGamma + (diagonal - gamma));
        p = p > 1e-280 ? gamma * gamma * (r / p) : previousCos2 * b;
      }
      put(e, l, sin2 * p);
      put(d, l, shift + gamma);
    }
  }
  return true;
}
