// One break in the factor structure: Bai, Duan and Han's sup-LR test, dated as in Duan, Bai and Han (2023).

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { argmax, range } from "../../base/numbers";
import { randomStream } from "../../base/random";
import { WORK_PER_SECOND } from "../../base/tasks";
import { counted } from "../../base/words";
import { type Warning, warning } from "../../data/warning";
import { components } from "../../linalg/components";
import { block, type Matrix, selectRows } from "../../linalg/matrix";
import { applyScale } from "../../linalg/scale";
import { type Spectrum, spectrumOf } from "../../linalg/spectrum";
import { momentsOfRows } from "../../linalg/summaries";
import type { MethodArgs } from "../../methods/args";
import { icp2Count } from "../../methods/bai-ng";
import type { Analysis } from "../analysis";
import { likelihoodRatios, limitWeights, shortestPart } from "./likelihood";
import { DRAWS, limitDraws } from "./limit";
import { breakInWords, isInflated } from "./words";

const LEVEL = 0.05;
const LEAST_PERIODS = 60;
/** The null distribution has a weight for each pair of factors. */
const MOST_FACTORS = 30;
const RIVAL_SHARE = 0.95;
const PATIENCE_SECONDS = 10;

export interface BreakTest {
  /** ICp2's count in the whole standardised panel. A break adds factors, so the high count is the safe one. */
  factors: number;
  /** The largest likelihood ratio, and the value that it must pass at 5%. */
  statistic: number;
  critical: number;
  p: number;
  /** ratios[i] is for a break after firstCandidate + i periods. */
  ratios: number[];
  firstCandidate: number;
  /** Null unless the test rejects. */
  periodsBefore: number | null;
  /** ICp2 in each part, standardised afresh. Null unless the test rejects. */
  counts: { whole: number; before: number; after: number } | null;
  /** Those of them that are only the limit of ICp2's search. A saved report may lack it. */
  atLimit?: ("whole" | "before" | "after")[];
}

export interface Breaks extends BreakTest {
  /** Null unless the test rejects. */
  lastPeriodBefore: string | null;
  firstPeriodAfter: string | null;
  /** The first period after another peak, far from the first and nearly as high. */
  rival: string | null;
}

/** Whether the editor runs the test unasked. Most of its work is the spectra of the two parts. */
export function isBreakTestQuick(N: number, T: number): boolean {
  const m = Math.min(N, T);
  return (N * T * (m + 400) + 4 * m ** 3) / WORK_PER_SECOND <= PATIENCE_SECONDS;
}

/** Did the factors change at some date? */
export const breaks: Analysis<Breaks> = {
  id: "breaks",
  cost: "seconds",
  option: "breaks",
  refusal: "no-break-test",
  needsStationary: true,
  dependsOn: ({ options }) => [options.kmax, options.seed],
  async run(args) {
    const { data } = args.counted;
    await args.runner.pause("Testing for a break");
    const test = breakTest(args);
    const label = (step: number): string | null =>
      test.periodsBefore === null ? null : data.periods[test.periodsBefore + step];
    const rival = data.periods[rivalOf(test) ?? NaN] ?? null;
    return { ...test, lastPeriodBefore: label(-1), firstPeriodAfter: label(0), rival };
  },
  warnings(result): Warning[] {
    const { lastPeriodBefore: to, firstPeriodAfter: from } = result;
    if (to === null || from === null) return [];
    const fixes = [
      { label: `Use the periods from ${from}`, options: { from } },
      { label: `Use the periods to ${to}`, options: { to } },
    ];
    return [
      warning("break", breakInWords(result), {
        fixes,
        weight: isInflated(result) ? "doubt" : "note",
      }),
    ];
  },
};

export function breakTest({ scaled, N, T, kmax, options }: MethodArgs): BreakTest {
  const { x, spectrum } = scaled.standardized;
  const r = highCount(spectrum, N, T, kmax);
  const firstCandidate = shortestPart(T);
  if (T < LEAST_PERIODS)
    throw new InputError(`it needs ${LEAST_PERIODS} periods, and the panel has ${T}.`);
  if (r === 0) throw new InputError("ICp2 finds no factor that could break.");
  const allowed = Math.min(MOST_FACTORS, Math.floor(firstCandidate / 2));
  if (r > allowed) {
    throw new InputError(
      say`ICp2 counts ${counted(r, "factor")}, and with ${counted(T, "period")} it can take ${allowed}. Lower ${remedy("kmax", "kmax")} to test the first of them.`,
    );
  }
  const { factors } = components(x, spectrum, r);
  const ratios = likelihoodRatios(factors);
  if (!ratios)
    throw new InputError(
      "the factors are collinear, or one does not move, at an end of the panel.",
    );
  const statistic = ratios[argmax(ratios)];
  const draws = limitDraws(limitWeights(factors), randomStream(options.seed, "break"));
  const p = (1 + draws.filter((draw) => draw >= statistic).length) / (1 + DRAWS);
  const critical = draws[DRAWS - Math.round(LEVEL * (1 + DRAWS))];
  const test = { factors: r, statistic, critical, p, ratios, firstCandidate };
  if (p > LEVEL) return { ...test, periodsBefore: null, counts: null };
  const periodsBefore = firstCandidate + argmax(ratios);
  const counts = { whole: r, ...countsAround(x, periodsBefore, kmax) };
  const periods = { whole: T, before: periodsBefore, after: T - periodsBefore };
  const atLimit = (["whole", "before", "after"] as const).filter(
    (part) => counts[part] >= limitOf(N, periods[part], kmax),
  );
  return { ...test, periodsBefore, counts, atLimit };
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

export function countsAround(
  x: Matrix,
  periodsBefore: number,
  kmax: number,
): { before: number; after: number } {
  const count = (first: number, periods: number): number => {
    const part = block(x, 0, first, x.rows, periods);
    const summaries = momentsOfRows(part);
    const z = selectRows(
      part,
      range(x.rows).filter((i) => summaries[i].max > summaries[i].min),
    );
    if (z.rows < 2) return z.rows;
    applyScale(z, "standardize");
    return highCount(spectrumOf(z), z.rows, periods, kmax);
  };
  return { before: count(0, periodsBefore), after: count(periodsBefore, x.cols - periodsBefore) };
}
