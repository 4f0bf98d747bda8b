import { argmax, frequencies, median, range } from "../../base/numbers";
import type { GmmRule, GmmRun, GmmSettings } from "../details";
import { choose, degrees, pValue, rejects } from "./rules";

const CRITERIA: GmmRule[] = ["BIC", "BIC2", "BIC3", "AIC"];
const WEAK_FACTOR_SHARE = 0.25;

/** Counts each rule's choices over the partitions; or says why there is no vote. */
export function vote(drawn: (number[] | null)[], settings: GmmSettings): GmmRun | string {
  const paths = drawn.filter((path) => path !== null);
  const singular = drawn.length - paths.length;
  if (singular > paths.length) {
    return `The weighting matrix is singular in ${singular} of ${drawn.length} partitions: some series may be combinations of others.`;
  }
  // Under the block weight J is not chi-square, so there is no test and no p-value.
  const isFull = settings.weight !== "block";
  const rules: GmmRule[] = isFull ? ["SHT", ...CRITERIA] : CRITERIA;
  const shares = rules.map((rule) =>
    frequencies(
      paths.map((path) => choose(rule, path, settings)),
      settings.limit + (rule === "SHT" ? 2 : 1),
    ),
  );
  const tests = range(settings.limit + 1).map((L) => {
    const J = median(paths.map((path) => path[L]));
    const df = degrees(settings, L);
    return { L, J, df, p: isFull ? pValue(J, df) : null };
  });
  const smallest = rules.filter((_, i) => argmax(shares[i]) === settings.start);
  return {
    settings,
    partitions: paths.length,
    singular,
    votes: Object.fromEntries(rules.map((rule, i) => [rule, shares[i]])),
    tests,
    collapsed: smallest.length > 0 && doubtsSmallest(paths, settings) ? smallest : [],
    withWeakFactors: isFull ? withWeakFactors(shares[rules.indexOf("BIC2")]) : null,
  };
}

/**
 * J cannot exceed the number of rows, so a penalty can outgrow it and send a rule to the smallest
 * L whatever the data. That vote counts only if J itself accepts that L in most partitions, and the
 * full weight has enough rows for J to have been able to reject it.
 */
function doubtsSmallest(paths: number[][], settings: GmmSettings): boolean {
  const { P, Q, rows, lags, weight, start } = settings;
  const isPowerless = weight !== "block" && 2 * P * (Q + 1) * (lags + 1) > rows;
  return (
    isPowerless || 2 * paths.filter((path) => rejects(path, start, settings)).length > paths.length
  );
}

function withWeakFactors(shares: number[]): number | null {
  const mode = argmax(shares);
  const second = argmax(shares.map((share, L) => (L === mode ? -1 : share)));
  return second > mode && shares[second] >= WEAK_FACTOR_SHARE ? second : null;
}
