// Hallin and Liška (2007), on the eigenvalues of the spectral density: HL minimises ln V(k) + c k p(n, T),
// and HL1 the same without the logarithm. Each has c chosen by stability over four nested subpanels.

import { roundRatio, sum } from "../../base/numbers";
import type { Task } from "../../base/tasks";
import { densityEigenvalues } from "../../linalg/density";
import { block, type Matrix } from "../../linalg/matrix";
import { scaledCopy } from "../../linalg/scale";
import { tailsOf } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { logCriterion } from "../bai-ng";
import { type Method, notApplicable, type Outcome } from "../method";
import { type Grid, type Subsample, stability } from "../stability";

export type Criterion = "HL" | "HL1";

/**
 * Each one's grid of c, and how many of its values an interval must span. V(k) is at most 1/(2 pi), so without
 * the logarithm the useful constants are about ten times smaller. The count then also pauses at each
 * eigenvalue of the noise, and so short intervals are passed over, as for ABC.
 */
const SEARCHES: Record<Criterion, [Grid, minPoints: number]> = {
  HL: [{ points: 300, perUnit: 100 }, 1],
  HL1: [{ points: 500, perUnit: 1000 }, 5],
};

export interface Subpanel {
  n: number;
  t: number;
  /** The lag window. */
  m: number;
}

/** The first n series over the first t periods. */
export function subpanel(n: number, t: number, bandwidth: number): Subpanel {
  return { n, t, m: Math.max(2, Math.floor(bandwidth * Math.sqrt(t))) };
}

/** Largest first, which shares them evenly among threads. */
function subpanelsOf({ N, T, options }: MethodArgs): Subpanel[] {
  return [10, 9, 8, 7].map((tenths) =>
    subpanel(roundRatio(N * tenths, 10), roundRatio(T * tenths, 10), options.bandwidth),
  );
}

/** One subpanel's leading eigenvalues at each frequency. */
export const hallinLiskaSubpanel: Task<
  { x: Matrix; subpanels: Subpanel[]; qmax: number },
  number[][]
> = {
  name: "hallin-liska-subpanel",
  item({ x, subpanels, qmax }, index) {
    const { n, t, m } = subpanels[index];
    const z = scaledCopy(block(x, 0, 0, n, t), "standardize");
    // Only the whole panel's eigenvalues are reported; the others just have to place c on its grid.
    const values = densityEigenvalues(z, m, qmax, index === 0 ? 1e-8 : 1e-5);
    return values.map((leading) => leading.map((value) => (value * t) / (t - 1)));
  },
};

/** Over all 2m + 1 frequencies: those below zero mirror those above. */
function averaged(byFrequency: number[][]): number[] {
  return byFrequency[0].map(
    (atZero, k) =>
      (2 * sum(byFrequency.map((values) => values[k])) - atZero) / (2 * byFrequency.length - 1),
  );
}

function penalty({ n, t, m }: Subpanel): number {
  return (1 / m ** 2 + Math.sqrt(m / t) + 1 / n) * Math.log(Math.min(n, m ** 2, Math.sqrt(t / m)));
}

function work(args: MethodArgs): number {
  const steps = 20 + 3 * args.options.qmax;
  return sum(subpanelsOf(args).map(({ n, t, m }) => 5 * n * t * steps * (m + 1)));
}

/** The subpanels' criteria, with the first, which is the whole panel, last. */
export function criteriaOf(
  id: Criterion,
  subpanels: Subpanel[],
  spectra: number[][][],
): Subsample[] {
  const subsamples = subpanels.map((one, j) => {
    const values = averaged(spectra[j]);
    // Averaged over the frequencies, the trace of a standardised panel's density is n / (2 pi).
    const tails = tailsOf(one.n / (2 * Math.PI), values);
    const fit =
      id === "HL"
        ? logCriterion(tails, one.n, values.length, 0)
        : tails.map((tail) => tail / one.n);
    return { fit, penalty: penalty(one) };
  });
  return subsamples.reverse();
}

async function estimate(id: Criterion, args: MethodArgs): Promise<Outcome> {
  const { scaled, N, T, options, runner } = args;
  const qmax = Math.min(options.qmax, roundRatio(7 * Math.min(N, T), 10) - 2);
  const subpanels = subpanelsOf(args);
  if (qmax < 1) return notApplicable("The panel is too small for four nested subpanels.");
  if (subpanels.some(({ t, m }) => 2 * m > t)) {
    return notApplicable(
      `${T} periods are too few for a lag window of ${subpanels[0].m}. Lower the bandwidth.`,
    );
  }
  const spectra = await scaled.remember(["hl", subpanels, qmax], () =>
    runner.map(hallinLiskaSubpanel, { x: scaled.x, subpanels, qmax }, subpanels.length, work(args)),
  );
  const found = stability(criteriaOf(id, subpanels, spectra), ...SEARCHES[id]);
  const [byFrequency] = spectra;
  const details = {
    [id]: {
      ...found,
      qmax,
      window: subpanels[0].m,
      eigenvalues: averaged(byFrequency),
      byFrequency,
    },
  };
  if (!found.chosen) {
    return {
      ...notApplicable(`No stable interval below its upper limit of ${qmax}. Try a higher qmax.`),
      details,
    };
  }
  const { k, from, to } = found.chosen;
  const steadiness =
    from === to ? `Stable only at c = ${from}` : `Stable for c from ${from} to ${to}`;
  return { k, note: `${steadiness}; searched to ${qmax}.`, details };
}

export const hallinLiska: Method[] = [
  {
    id: "HL",
    title: "Dynamic eigenvalues",
    about:
      "Counts the large eigenvalues of the spectral density, with a penalty tuned until subpanels agree; " +
      "it needs no static count. It needs long, evenly spaced series, and very persistent errors mislead it.",
    paper: "hallinLiska2007",
    work,
    estimate: (args) => estimate("HL", args),
  },
  {
    id: "HL1",
    title: "Dynamic eigenvalues, without the logarithm",
    about:
      "Hallin and Liška's first criterion: as HL, but the penalty is set against the unexplained variance itself. " +
      "It has the same needs, and with few series it can take noise for shocks.",
    paper: "hallinLiska2007",
    work,
    estimate: (args) => estimate("HL1", args),
  },
];
