// Regressors that cannot be estimated, or that the factors can stand in for.
import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import type { Effects } from "../../data/options/types";
import { type Matrix, row, rowsOf } from "../../linalg/matrix";
import { EFFECTS_IN_WORDS, hasPeriodEffects } from "./effects";
import type { Problem } from "./problem";
import type { Sample } from "./sample";

/** Two values that differ by less than this share of their size are the same. */
const SAME = 1e-9;

const differ = (a: number, b: number): boolean =>
  Math.abs(a - b) > SAME * Math.max(Math.abs(a), Math.abs(b));

/** Whether, in each period, all the series that are not NaN have one value. */
export function isCommon(x: Matrix): boolean {
  const first = new Float64Array(x.cols).fill(NaN);
  return rowsOf(x).every((series) =>
    series.every((value, t) => {
      if (Number.isNaN(first[t])) first[t] = value;
      return !differ(value, first[t]);
    }),
  );
}

/**
 * For a regressor with NaN in its gaps, whose rank is not defined: whether each series is a multiple of one of R
 * paths, as with a treatment dummy or a common price. The longest series lay the paths down.
 */
export function followsFewPaths(x: Matrix, gaps: readonly Int32Array[], R: number): boolean {
  const paths: Float64Array[] = [];
  return range(x.rows)
    .sort((i, j) => gaps[i].length - gaps[j].length)
    .every((i) => {
      const series = row(x, i);
      if (series.every((value) => !value)) return true;
      const isFollowed = paths.some((path) => {
        const at = path.findIndex((value, t) => Math.abs(value * series[t]) > 0);
        const multiple = series[at] / path[at];
        if (at < 0 || series.some((value, t) => differ(value, multiple * path[t]))) return false;
        for (const t of path.keys()) if (Number.isNaN(path[t])) path[t] = series[t] / multiple;
        return true;
      });
      return isFollowed || paths.push(series.slice()) <= R;
    });
}

/**
 * The dummies that the effects and the other regressors account for, by their places among the regressors. A text
 * variable's first level is tried last, so that it is the base. Any other such regressor is an error.
 */
export function basesOf(
  problem: Problem,
  { variables: [outcome, ...regressors], warnings }: Pick<Sample, "variables" | "warnings">,
  areCommon: readonly boolean[],
  effects: Effects,
): number[] {
  const choose = say`other ${remedy("effects", "fixed effects")}`;
  const these = EFFECTS_IN_WORDS[effects];
  if (problem.sizes[0] === 0) {
    const cause = effects === "none" ? "is zero" : `is zero once the ${these} are taken out`;
    throw new InputError(say`${quoted(outcome.name)} ${cause}. Choose ${choose}.`);
  }
  const all = range(regressors.length);
  const termOf = (p: number): string => regressors[p].dummyOf ?? regressors[p].name;
  const rank = (p: number): number =>
    regressors[p].dummyOf ? 1 + +(p === 0 || termOf(p - 1) !== termOf(p)) : 0;
  const kept: number[] = [];
  for (const p of all.toSorted((a, b) => rank(a) - rank(b)))
    if (!problem.areDependent([...kept, p])) kept.push(p);
  const lost = all.find((p) => !kept.some((q) => termOf(q) === termOf(p)));
  if (lost !== undefined) {
    const name = quoted(termOf(lost));
    const after = effects === "none" ? "" : ` once the ${these} are taken out`;
    const where = warnings.some(({ code }) => code === "log-of-non-positive")
      ? " That is without the cells in which a term takes the log of zero or of a negative value."
      : "";
    if (problem.sizes[lost + 1] === 0) {
      const common =
        areCommon[lost] && hasPeriodEffects(effects) ? " is the same in every series, so it" : "";
      throw new InputError(
        say`${name}${common} is zero${after}.${where} Leave it out, or choose ${choose}.`,
      );
    }
    const needed = kept.filter(
      (p) => !problem.areDependent([...kept.filter((q) => q !== p), lost]),
    );
    const names = [...new Set(needed.map(termOf))].map(quoted);
    throw new InputError(
      `${name} is collinear with ${listed(names) || "the other regressors"}${after}.${where} Leave one of them out.`,
    );
  }
  if (problem.isExact())
    throw new InputError(
      `the regressors account for ${quoted(outcome.name)} exactly. Leave out the one that repeats it.`,
    );
  return all.filter((p) => !kept.includes(p));
}
