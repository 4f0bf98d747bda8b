// One break in the factor structure: Bai, Duan and Han's sup-LR test, dated as in Duan, Bai and Han (2023).

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { argmax, range } from "../../base/numbers";
import { randomStream } from "../../base/random";
import { WORK_PER_SECOND } from "../../base/tasks";
import { plural } from "../../base/words";
import { periodInWords } from "../../data/period-words";
import { periodNoun } from "../../data/periods/frequency";
import { costing, type Warning, warning } from "../../data/warning";
import { components } from "../../linalg/components";
import { block, type Matrix, selectRows } from "../../linalg/matrix";
import { scaledCopy } from "../../linalg/scale";
import type { Spectrum } from "../../linalg/spectrum";
import { momentsOfRows } from "../../linalg/summaries";
import type { MethodArgs } from "../../methods/args";
import { icp2Count } from "../../methods/bai-ng";
import { ScaledPanel } from "../../methods/scaled-panel";
import type { Analysis } from "../analysis";
import { usualCount } from "../counts";
import { likelihoodRatios, limitWeights, shortestPart } from "./likelihood";
import { DRAWS, judged, LEVEL, limitDraws } from "./limit";
import type { Breaks, BreakTest } from "./result";
import { breakInWords, isInflated } from "./result";

const LEAST_PERIODS = 60;
/** The null distribution has a weight for each pair of factors. */
const MOST_FACTORS = 30;
const RIVAL_SHARE = 0.95;
const PATIENCE_SECONDS = 10;
/** Unasked, the test first takes so many draws, and no more if its p-value is then above the next. */
const FIRST_DRAWS = 59;
const HOPELESS = 0.2;

/** Whether the test runs unasked. Most of its work is the spectra of the two parts. */
export function isBreakTestQuick(N: number, T: number): boolean {
  const m = Math.min(N, T);
  return (N * T * (m + 400) + 4 * m ** 3) / WORK_PER_SECOND <= PATIENCE_SECONDS;
}

/** Did the factors change at some date? */
export const breaks: Analysis<Breaks> = {
  id: "breaks",
  cost: "seconds",
  option: "breaks",
  refusal: { code: "no-break-test", lead: "There is no test for a break" },
  unasked: ({ count, counted, N, T }) =>
    !!count && !counted.data.trending && isBreakTestQuick(N, T),
  dependsOn: ({ options, count }) => [options.kmax, options.seed, options.breaks, count?.k],
  async run(args) {
    const { data } = args.counted;
    await args.runner.pause("Testing for a break");
    const test = breakTest(args, args.count?.k, !args.options.breaks);
    const label = (step: number): string | null =>
      test.periodsBefore === null ? null : data.periods[test.periodsBefore + step];
    const rival = data.periods[rivalOf(test) ?? NaN] ?? null;
    return { ...test, lastPeriodBefore: label(-1), firstPeriodAfter: label(0), rival };
  },
  warnings(result, { options, counted: { data } }): Warning[] {
    const { lastPeriodBefore: to, firstPeriodAfter: from } = result;
    const { periodsBefore, byRule } = result;
    if (to === null || from === null || !(options.breaks || isInflated(result))) return [];
    const [T, before, noun] = [data.periods.length, periodsBefore ?? 0, periodNoun(data.timeline)];
    const [later, earlier] = [
      { label: `Use the periods from ${periodInWords(data, before)}`, options: { from } },
      { label: `Use the periods to ${periodInWords(data, before - 1)}`, options: { to } },
    ];
    const fixes = [...costing(later, T, T - before, noun), ...costing(earlier, T, before, noun)];
    const weight = isInflated(result) ? "doubt" : "note";
    const told = warning("break", breakInWords(result, data), { fixes, weight });
    if (!byRule || weight === "note") return [told];
    const beside = `${byRule.before} before and ${byRule.after} after ${periodInWords(data, periodsBefore ?? 0)}`;
    return [{ ...told, otherCount: Math.max(byRule.before, byRule.after), beside }];
  },
};

/** `k` is the verdict's count. */
export function breakTest(args: MethodArgs, k = 0, mayStopEarly = false): BreakTest {
  const { scaled, N, T, kmax, options, runner } = args;
  const { x, spectrum } = scaled.standardized;
  const r = highCount(spectrum, N, T, kmax);
  const firstCandidate = shortestPart(T);
  const allowed = mostFactors(T);
  if (r === 0) throw new InputError("ICp2 finds no factor that could break.");
  if (r > allowed) {
    throw new InputError(
      say`ICp2 counts ${plural(r, "factor")}, and with ${plural(T, "period")} it can take ${allowed}. Lower ${remedy("kmax", "kmax")} to test the first of them.`,
    );
  }
  const { factors } = components(x, spectrum, r);
  const ratios = ratiosOf(factors);
  const statistic = ratios[argmax(ratios)];
  const weights = limitWeights(factors);
  const drawn = (count: number): { p: number; critical: number } =>
    judged(statistic, limitDraws(weights, randomStream(options.seed, "break"), count));
  const first = mayStopEarly && drawn(FIRST_DRAWS);
  const { p, critical } = first && first.p > HOPELESS ? first : drawn(DRAWS);
  const test = { factors: r, statistic, critical, p, ratios, firstCandidate };
  if (p > LEVEL) return { ...test, periodsBefore: null, counts: null, atLimit: [], byRule: null };
  const periodsBefore = firstCandidate + argmax(ratios);
  const parts = partsAround(x, periodsBefore);
  const counts = { whole: r, ...countsIn(parts, kmax) };
  const byRule = (part: ScaledPanel | null): number => (part ? usualCount(part, runner) : 1);
  const periods = { whole: T, before: periodsBefore, after: T - periodsBefore };
  const atLimit = (["whole", "before", "after"] as const).filter(
    (part) => counts[part] >= limitOf(N, periods[part], kmax),
  );
  const ours = k ? { whole: k, before: byRule(parts[0]), after: byRule(parts[1]) } : null;
  return { ...test, periodsBefore, counts, atLimit, byRule: ours };
}

/** The most factors that the test can take in T periods. It refuses a panel that is too short for any. */
export function mostFactors(T: number): number {
  if (T < LEAST_PERIODS)
    throw new InputError(`it needs ${LEAST_PERIODS} periods, and the panel has ${T}.`);
  return Math.min(MOST_FACTORS, Math.floor(shortestPart(T) / 2));
}

export function ratiosOf(factors: Matrix): number[] {
  const ratios = likelihoodRatios(factors);
  if (ratios) return ratios;
  throw new InputError("the factors are collinear, or one does not move, at an end of the panel.");
}

function rivalOf({ ratios, firstCandidate, periodsBefore, statistic }: BreakTest): number | null {
  if (periodsBefore === null) return null;
  const isFar = (i: number): boolean =>
    Math.abs(firstCandidate + i - periodsBefore) >= firstCandidate;
  const far = ratios.map((ratio, i) => (isFar(i) ? ratio : 0));
  return far[argmax(far)] >= RIVAL_SHARE * statistic ? firstCandidate + argmax(far) : null;
}

const limitOf = (N: number, T: number, kmax: number): number =>
  Math.min(kmax, Math.ceil(Math.min(N, T) / 3));

const highCount = (spectrum: Spectrum, N: number, T: number, kmax: number): number =>
  icp2Count(spectrum, N, T, limitOf(N, T, kmax));

/** Each part, standardised afresh. Null for one in which fewer than two series move. */
export function partsAround(x: Matrix, periodsBefore: number): (ScaledPanel | null)[] {
  return [
    block(x, 0, 0, x.rows, periodsBefore),
    block(x, 0, periodsBefore, x.rows, x.cols - periodsBefore),
  ].map((part) => {
    const summaries = momentsOfRows(part);
    const moving = range(x.rows).filter((i) => summaries[i].max > summaries[i].min);
    if (moving.length < 2) return null;
    return new ScaledPanel(scaledCopy(selectRows(part, moving), "standardize"), true);
  });
}

/** ICp2's. */
export function countsIn(
  parts: (ScaledPanel | null)[],
  kmax: number,
): { before: number; after: number } {
  const [before, after] = parts.map((part) =>
    part ? highCount(part.spectrum, part.x.rows, part.x.cols, kmax) : 1,
  );
  return { before, after };
}
