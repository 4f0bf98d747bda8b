// Bai and Ng (2002): the residual variance V(k), or its logarithm, plus a penalty for each factor.
import { argmin, range } from "../base/numbers";
import type { Spectrum } from "../linalg/spectrum";
import { type Method, within } from "./method";

type Penalty = (N: number, T: number, k: number) => number;

export const p1 = (N: number, T: number): number =>
  ((N + T) / (N * T)) * Math.log((N * T) / (N + T));
export const p2 = (N: number, T: number): number => ((N + T) / (N * T)) * Math.log(Math.min(N, T));
const p3: Penalty = (N, T) => Math.log(Math.min(N, T)) / Math.min(N, T);

/** ln V(k) + k penalty for k = 0..kmax, where V(k) = tails[k] / N. */
export function logCriterion(
  tails: ArrayLike<number>,
  N: number,
  kmax: number,
  penalty: number,
): number[] {
  return range(kmax + 1).map((k) => Math.log(tails[k] / N) + k * penalty);
}

/** ICp2's count, for the steps that need one. It is the rank if that is within kmax. */
export function icp2Count({ leading, rank }: Spectrum, N: number, T: number, kmax: number): number {
  const limit = Math.min(kmax, Math.min(N, T - 1) - 1);
  return rank <= limit ? rank : argmin(logCriterion(leading(limit).tails, N, limit, p2(N, T)));
}

function criterion(id: string, title: string, about: string, penalty: Penalty): Method {
  return {
    id,
    title,
    about,
    paper: "baiNg2002",
    optimum: "min",
    estimate({ spectrum, N, T, kmax }) {
      const { tails } = spectrum.leading(kmax);
      const curve = id.startsWith("IC")
        ? logCriterion(tails, N, kmax, penalty(N, T, 0))
        : range(kmax + 1).map((k) => (tails[k] + k * tails[kmax] * penalty(N, T, k)) / N);
      return { ...within(argmin(curve), kmax), curve };
    },
  };
}

const IC = "Adds factors while the log of the unexplained variance falls by more than a penalty";
const PC = "Adds factors while the unexplained variance falls by more than a penalty";
const CORRELATED = "It counts too many when errors are correlated or the panel is small.";
const MOVES = "The penalty is scaled by the fit at kmax, so the count rises with kmax.";

function inconsistent(id: string, side: string, penalty: Penalty): Method {
  const about =
    `${PC} of the classical ${id.slice(0, 3)} kind, in ${side}. ` +
    "The paper includes it to show that such penalties count too many factors.";
  return { ...criterion(id, `${id.slice(0, 3)} in ${side}`, about, penalty), folded: true };
}

export const baiNg: Method[] = [
  criterion("PCp1", "Panel criterion 1", `${PC} in N and T. ${MOVES}`, p1),
  criterion("PCp2", "Panel criterion 2", `${PC}, the heaviest of the three. ${MOVES}`, p2),
  criterion("PCp3", "Panel criterion 3", `${PC}, the lightest of the three. ${MOVES}`, p3),
  criterion("ICp1", "Information criterion 1", `${IC} in N and T. ${CORRELATED}`, p1),
  criterion("ICp2", "Information criterion 2", `${IC}; FRED-MD's code uses it. ${CORRELATED}`, p2),
  criterion(
    "ICp3",
    "Information criterion 3",
    `${IC}, the lightest of the three. It often runs to kmax when N is close to T.`,
    p3,
  ),
  inconsistent("AIC1", "T", (_, T) => 2 / T),
  inconsistent("AIC2", "N", (N) => 2 / N),
  inconsistent("AIC3", "N and T", (N, T, k) => (2 * (N + T - k)) / (N * T)),
  inconsistent("BIC1", "T", (_, T) => Math.log(T) / T),
  inconsistent("BIC2", "N", (N) => Math.log(N) / N),
  criterion(
    "BIC3",
    "BIC in N and T",
    `${PC} heavy enough to resist cross-correlated errors. It misses weak factors, and moves with kmax.`,
    (N, T, k) => ((N + T - k) * Math.log(N * T)) / (N * T),
  ),
];
