// The eigenvalues of Hermitian matrices Z W Z', where Z is a panel (series by periods) and W acts over time.
// They are applied in those three steps, and never formed.

import { spend } from "../base/meter";
import { lanczos, type Operator } from "./lanczos";
import { block, type Matrix } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** `filter` is W. It writes over a complex series: padded(T) real parts, then as many imaginary parts. */
function filtered(space: Workspace, z: Matrix, filter: (series: number) => void): Operator {
  const [rows, cols] = [padded(z.rows), padded(z.cols)];
  const panel = space.zeros(rows * cols);
  const series = space.reserve(2 * cols);
  space.write(panel, z, cols);
  const apply = (y: number, x: number): void => {
    space.kernels.combineRowsTwice(series, panel, rows, cols, x);
    filter(series);
    space.kernels.dotRowsTwice(y, panel, rows, cols, series);
  };
  return { size: z.rows, complex: true, apply };
}

/** The leading eigenvalues of the Bartlett estimate of z's spectral density at the frequencies 2 pi l / (2m + 1), l = 0..m. */
export function densityEigenvalues(
  z: Matrix,
  m: number,
  count: number,
  tolerance: number,
): number[][] {
  const cols = padded(z.cols);
  return withWorkspace((space) => {
    const phase = space.reserve(2 * cols);
    const work = space.reserve(4 * (cols + m));
    const density = filtered(space, z, (series) =>
      space.kernels.bartlettFilter(series, cols, m, phase, work),
    );
    return Array.from({ length: m + 1 }, (_, l) => {
      writePhase(space.view(phase, 2 * cols), l, 2 * m + 1);
      const { values } = lanczos(space, density, count, tolerance);
      return values.map((value) => Math.max(0, value) / (2 * Math.PI * m * z.cols));
    });
  });
}

const productWork = (N: number, T: number): number => 5 * N * T;

export const halvesWork = (N: number, T: number, count: number): number =>
  productWork(N, T) * (40 + 3 * count);

/** The leading eigenvalues of Y Y* / h, where Y = A + iB joins the first h = floor(T/2) periods to the next h. */
export function halvesEigenvalues(z: Matrix, count: number, tolerance: number): number[] {
  const h = Math.floor(z.cols / 2);
  const cols = padded(2 * h);
  // The iteration squares these numbers again, so they are kept near 1 in size.
  let largest = Number.MIN_VALUE;
  for (let i = 0; i < z.rows; i++) {
    for (let t = 0; t < z.cols; t++) largest = Math.max(largest, z.data[i * z.stride + t] ** 2);
  }
  return withWorkspace((space) => {
    // From A'v and B'v comes u = A'v - iB'v, and then Y u = A u + B (iu).
    const covariance = filtered(space, block(z, 0, 0, z.rows, 2 * h), (address) => {
      const series = space.view(address, 2 * cols);
      for (let t = 0; t < h; t++) {
        const real = (series[t] + series[cols + h + t]) / largest;
        const imaginary = (series[cols + t] - series[h + t]) / largest;
        series[t] = series[cols + h + t] = real;
        series[cols + t] = imaginary;
        series[h + t] = -imaginary;
      }
      spend(productWork(z.rows, z.cols));
    });
    const { values } = lanczos(space, covariance, count, tolerance);
    return values.map((value) => (Math.max(0, value) * largest) / h);
  });
}

function writePhase(phase: Float64Array, l: number, cycle: number): void {
  for (let t = 0; 2 * t < phase.length; t++) {
    const angle = (2 * Math.PI * l * t) / cycle;
    phase[2 * t] = t < cycle ? Math.cos(angle) : phase[2 * (t - cycle)];
    phase[2 * t + 1] = t < cycle ? Math.sin(angle) : phase[2 * (t - cycle) + 1];
  }
}
