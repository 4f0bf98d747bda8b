import { lanczos } from "./lanczos";
import type { Matrix } from "./matrix";
import { padded, withWorkspace } from "./workspace";

/**
 * The leading eigenvalues of the Bartlett estimate of z's spectral density (z is series by
 * periods) at the frequencies 2 pi l / (2m + 1), l = 0..m. The density is applied as Z W Z', so
 * neither it nor the m autocovariance matrices are formed.
 */
export function densityEigenvalues(
  z: Matrix,
  m: number,
  count: number,
  tolerance: number,
): number[][] {
  const rows = padded(z.rows);
  const cols = padded(z.cols);
  return withWorkspace((space) => {
    const { kernels } = space;
    const panel = space.zeros(rows * cols);
    const series = space.reserve(2 * cols);
    const phase = space.reserve(2 * cols);
    const work = space.reserve(4 * (cols + m));
    space.write(panel, z, cols);
    const apply = (y: number, x: number): void => {
      kernels.combineRowsTwice(series, panel, rows, cols, x);
      kernels.bartlettFilter(series, cols, m, phase, work);
      kernels.dotRowsTwice(y, panel, rows, cols, series);
    };
    return Array.from({ length: m + 1 }, (_, l) => {
      writePhase(space.view(phase, 2 * cols), l, 2 * m + 1);
      const values = lanczos(space, { size: z.rows, complex: true, apply }, count, tolerance);
      return values.map((value) => Math.max(0, value) / (2 * Math.PI * m * z.cols));
    });
  });
}

function writePhase(phase: Float64Array, l: number, cycle: number): void {
  for (let t = 0; 2 * t < phase.length; t++) {
    const angle = (2 * Math.PI * l * t) / cycle;
    phase[2 * t] = t < cycle ? Math.cos(angle) : phase[2 * (t - cycle)];
    phase[2 * t + 1] = t < cycle ? Math.sin(angle) : phase[2 * (t - cycle) + 1];
  }
}
