// Counts of the eigenvalues above what independent series would give.
import { quantile, range } from "../base/numbers";
import { randomStream, shuffler } from "../base/random";
import type { Task } from "../base/tasks";
import { leadingEigenvalues, leadingEigenvaluesWork } from "../linalg/eigen";
import { type Matrix, row, scratchFor } from "../linalg/matrix";
import { holdShortGram } from "../linalg/spectrum";
import { withWorkspace } from "../linalg/workspace";
import type { MethodArgs } from "./args";
import { type Method, within } from "./method";

const UNCORRELATED = "It assumes uncorrelated errors, and counts too many otherwise.";

/** Fan, Guo and Zheng (2022): the last corrected eigenvalue of the correlation matrix above 1 + sqrt(N / (T - 1)). */
const act: Method = {
  id: "ACT",
  title: "Adjusted threshold",
  about: `Corrects each eigenvalue of the correlation matrix for its bias, and counts those above a bound for noise. ${UNCORRELATED}`,
  paper: "fanGuoZheng2022",
  estimate({ scaled, N, T, kmax }) {
    const mu = scaled.standardized.spectrum.all().values.map((value) => (value * T) / (T - 1));
    const corrected = range(kmax, 1).map((j) => {
      const z = mu[j - 1];
      // A tie sends the sum to minus infinity, and the corrected eigenvalue to 0.
      if (!(z > mu[j])) return 0;
      let total = 4 / (mu[j] - z) - (N - mu.length) / z;
      for (let i = j; i < mu.length; i++) total += 1 / (mu[i] - z);
      const ratio = (N - j) / (T - 1);
      return -1 / ((ratio * total) / (N - j) - (1 - ratio) / z);
    });
    const threshold = 1 + Math.sqrt(N / (T - 1));
    const k = corrected.findLastIndex((value) => value > threshold) + 1;
    return { ...within(k, kmax), details: { ACT: { corrected, threshold } } };
  },
};

const DRAWS = 100;

export const shuffledPanel: Task<{ x: Matrix; count: number; seed: number }, Float64Array> = {
  name: "shuffled-panel",
  item(input, index) {
    const { x, count, seed } = input;
    const shuffle = shuffler(randomStream(seed, "parallel", index));
    const shuffled = scratchFor(input, x.rows, x.cols);
    for (let i = 0; i < x.rows; i++) shuffle(row(x, i), row(shuffled, i));
    // Shuffled series have no factors, so single precision loses nothing.
    return withWorkspace((space) =>
      leadingEigenvalues(holdShortGram(space, shuffled, true), count, 1e-4),
    );
  },
};

function work({ N, T, kmax }: MethodArgs): number {
  const m = Math.min(N, T);
  return DRAWS * (N * T * (m / 2 + 60) + leadingEigenvaluesWork(m, kmax));
}

/** Horn (1965), with each series shuffled by itself, as Buja and Eyuboglu (1992) do. */
const parallel: Method = {
  id: "PA",
  title: "Parallel analysis",
  about: `Shuffles each series ${DRAWS} times, and stops at the first eigenvalue under the shuffles' 95th percentile. ${UNCORRELATED}`,
  paper: "horn1965",
  work,
  patience: 0.5,
  async estimate(args) {
    const { scaled, kmax, depth, options, runner } = args;
    const { x, spectrum } = scaled.standardized;
    const settings = { count: Math.max(kmax, depth), seed: options.seed };
    const draws = await scaled.remember(["parallel", settings], () =>
      runner.map(shuffledPanel, { x, ...settings }, DRAWS, work(args)),
    );
    const thresholds = range(kmax).map((j) =>
      quantile(Float64Array.from(draws, (values) => values[j]).sort(), 0.95),
    );
    const { values } = spectrum.leading(kmax);
    const under = thresholds.findIndex((threshold, j) => values[j] <= threshold);
    const eigenvalues = Array.from(values.subarray(0, kmax));
    return {
      ...within(under < 0 ? kmax : under, kmax),
      details: { PA: { eigenvalues, thresholds } },
    };
  },
};

export const thresholds: Method[] = [act, parallel];
