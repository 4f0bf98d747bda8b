// A broad family of designs, and the papers' own.

import { range } from "../src/core/base/numbers";
import { normals, type Uniform } from "../src/core/base/random";
import { type Matrix, row, rowsOf, scaleBy } from "../src/core/linalg/matrix";
import { addProduct } from "../src/core/linalg/product";
import { spectrumOf } from "../src/core/linalg/spectrum";
import { type Design, resolveDesign, trueCounts } from "../src/core/simulate/design";
import { drawPanel } from "../src/core/simulate/draw";
import { autoregress, gaussian, mixNeighbours } from "../src/core/simulate/noise";
import { type Drawn, logUniform, oneOf } from "./draws";

const ERRORS = [
  "independent",
  "serial",
  "cross-correlated",
  "serial and cross-correlated",
  "heavy-tailed",
  "time-varying",
];

function errorsOf(kind: string, N: number, T: number, uniform: Uniform): Matrix {
  const normal = normals(uniform);
  let e = gaussian(N, T + 50, normal);
  if (kind === "heavy-tailed") {
    // Student's t with 4 degrees of freedom.
    e.data.set(
      e.data.map((value) => value / Math.sqrt(-Math.log((1 - uniform()) * (1 - uniform())) / 2)),
    );
  }
  if (kind.includes("cross"))
    e = mixNeighbours(e, 0.1 + 0.2 * uniform(), 1 + Math.floor(uniform() * Math.max(1, N / 20)));
  e = autoregress(e, kind.includes("serial") ? 0.3 + 0.4 * uniform() : 0, 50);
  const volatility = autoregress(gaussian(1, T + 50, normal), 0.9, 50).data.map((v) =>
    Math.exp(kind === "time-varying" ? 0.15 * v : 0),
  );
  for (const series of rowsOf(e)) {
    const size = Math.sqrt(0.5 + uniform());
    series.set(series.map((value, t) => value * size * volatility[t]));
  }
  return e;
}

/** The weakest factor's eigenvalue is 1 to 10 times the largest of the errors. */
export function broad(uniform: Uniform): Drawn {
  const N = Math.round(logUniform(uniform, 10, 250));
  const T = Math.round(logUniform(uniform, 20, 600));
  const truth = Math.floor(uniform() * (1 + Math.min(6, Math.floor(Math.min(N, T) / 5))));
  const shape = oneOf(uniform, ["equal", "decaying", "dominant"]);
  const errors = oneOf(uniform, ERRORS);
  const strength = logUniform(uniform, 1, 10);
  const x = errorsOf(errors, N, T, uniform);
  const factors = gaussian(truth, T, normals(uniform));
  const weakest = (strength * spectrumOf(x).all().values[0]) / N;
  for (const j of range(truth)) {
    const times =
      shape === "decaying"
        ? 1.6 ** j
        : shape === "dominant" && j === 1
          ? logUniform(uniform, 5, 20)
          : 1;
    scaleBy(row(factors, j), Math.sqrt(times * weakest));
  }
  const kinds = [
    truth === 0 && "No factors",
    truth > 0 && (strength < 2 ? "Weak factors (under twice the noise)" : "Strong factors"),
    truth > 1 && shape === "dominant" && "One dominant factor",
    N < 25 && "N under 25",
    T < 50 && "T under 50",
    `Errors: ${errors}`,
  ];
  return {
    x: addProduct(x, gaussian(N, truth, normals(uniform)), factors, 1),
    truth,
    kinds: kinds.filter((kind) => kind !== false),
  };
}

/** The five papers' designs, at sizes and noise levels that their tables cover. */
export function fromPapers(uniform: Uniform): Drawn {
  const size = { series: oneOf(uniform, [50, 100, 200]), periods: oneOf(uniform, [60, 100, 200]) };
  const designs: Design[] = [
    {
      ...size,
      design: "bai-ng",
      factors: oneOf(uniform, [1, 3, 5]),
      rho: oneOf(uniform, [0, 0.5]),
      heteroskedastic: uniform() < 0.3,
    },
    { design: "abc", theta: oneOf(uniform, [2.5, 5, 15]), dgp: oneOf(uniform, [1, 2, 3, 4]) },
    {
      ...size,
      design: "otter",
      theta: oneOf(uniform, [0.5, 1, 2]),
      dominant: oneOf(uniform, [0.5, 1, 4, 12]),
    },
    {
      design: "ahn-perez",
      series: oneOf(uniform, [10, 15, 25]),
      periods: oneOf(uniform, [250, 500, 1000]),
      factors: oneOf(uniform, [1, 3]),
    },
    {
      ...size,
      design: "kapetanios",
      errors: oneOf(uniform, ["A", "B"] as const),
      theta: oneOf(uniform, [1, 9]),
    },
  ];
  const design = resolveDesign(oneOf(uniform, designs));
  return {
    x: drawPanel(design, uniform),
    truth: trueCounts(design).factors,
    kinds: [`Design: ${design.design}`],
  };
}
