// Yu, He and Zhang (2019): counts from the Kendall matrix, which gives every pair of periods the same weight.
import { argmax, range } from "../../base/numbers";
import { type Matrix, transpose } from "../../linalg/matrix";
import { gram } from "../../linalg/product";
import { scaledCopy } from "../../linalg/scale";
import type { MethodArgs } from "../args";
import { type Method, notApplicable, within } from "../method";
import { EDGE_POINTS, edgeSearch } from "../onatski";
import { kendallEigenvalues, kendallWork, rowsWithProducts } from "./matrix";

/** Added to each eigenvalue, over the root of their number, so that no ratio is of two zeros. */
const LIFT = 0.01;
const PATIENCE_SECONDS = 0.5;

/** With more series than periods, a T x T panel with the same distances stands in. */
function byPeriod({ scaled, N, T, options }: MethodArgs): Matrix {
  if (N <= T) return transpose(scaled.x);
  const isCentred = options.scale !== "none";
  return rowsWithProducts(
    isCentred ? scaled.spectrum.gram : gram(scaledCopy(scaled.x, "demean"), "columns"),
  );
}

function eigenvalues(args: MethodArgs): Promise<Float64Array> {
  return args.scaled.remember(["kendall"], () => kendallEigenvalues(byPeriod(args), args.runner));
}

/** ln(1 + l_k / V_k) / ln(1 + l_(k+1) / V_(k+1)) for k = 1..kmax, where V_k = l_k + l_(k+1) + ... */
export function contributionRatios(values: Float64Array, kmax: number): number[] {
  const contributions = new Float64Array(values.length);
  let tail = 0;
  for (const j of range(values.length).reverse()) {
    const lifted = values[j] + LIFT / Math.sqrt(values.length);
    tail += lifted;
    contributions[j] = Math.log1p(lifted / tail);
  }
  return range(kmax).map((j) => contributions[j] / contributions[j + 1]);
}

const shared = {
  work: ({ N, T }: MethodArgs) => kendallWork(N, T),
  patience: PATIENCE_SECONDS,
};

async function evidence(args: MethodArgs): Promise<{ eigenvalues: number[]; ratios: number[] }> {
  const values = await eigenvalues(args);
  return {
    eigenvalues: Array.from(values.subarray(0, args.kmax + EDGE_POINTS)),
    ratios: contributionRatios(values, args.kmax),
  };
}

const ratio: Method = {
  ...shared,
  id: "MKTCR",
  title: "Kendall contribution ratio",
  about:
    "Picks the steepest fall in the eigenvalues of the Kendall matrix, in which a wild period weighs no more than a calm one. " +
    "It cannot say 0, and when one factor dominates it stops at that one.",
  paper: "yuHeZhang2019",
  async estimate(args) {
    const kendall = await evidence(args);
    return { ...within(1 + argmax(kendall.ratios), args.kmax), details: { kendall } };
  },
};

const edge: Method = {
  ...shared,
  id: "MKED",
  title: "Kendall edge distribution",
  about:
    "Our own pairing, with no theory behind it: Onatski's edge distribution on the eigenvalues of the Kendall matrix. " +
    "It resists heavy tails, can say 0 and sees weaker factors than MKTCR, but correlated errors mislead it more.",
  paper: null,
  async estimate(args) {
    const { kmax, spectrum } = args;
    const limit = Math.min(kmax, spectrum.rank - EDGE_POINTS);
    if (limit < 1)
      return notApplicable(`It needs 6 non-zero eigenvalues; this panel has ${spectrum.rank}.`);
    const { k, settled } = edgeSearch(await eigenvalues(args), limit);
    const notes = [
      limit < kmax && `Searched to ${limit} only: it needs 5 more non-zero eigenvalues.`,
      !settled && "It did not settle; this is its last round.",
    ].filter(Boolean);
    return {
      ...within(k, limit),
      ...(notes.length > 0 && { note: notes.join(" ") }),
      details: { kendall: await evidence(args) },
    };
  },
};

export const kendall: Method[] = [ratio, edge];
