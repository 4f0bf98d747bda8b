// Hallin and Liška (2007), the log criterion: ln V(k) + c k p(n, T) on the eigenvalues of the
// spectral density, with c chosen by stability over four nested subpanels.

import { range, roundRatio, sum } from "../../base/numbers";
import type { Task } from "../../base/tasks";
import { densityEigenvalues } from "../../linalg/density";
import { block, type Matrix } from "../../linalg/matrix";
import { scaledCopy } from "../../linalg/scale";
import { tailsOf } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { logCriterion } from "../bai-ng";
import { type Method, notApplicable } from "../method";
import { stability } from "../stability";

const C_POINTS = 300;

interface Subpanel {
  n: number;
  t: number;
  /** The lag window. */
  m: number;
}

/** Largest first, which shares them evenly among threads. */
function subpanelsOf({ N, T, options }: MethodArgs): Subpanel[] {
  return [10, 9, 8, 7].map((tenths) => {
    const t = roundRatio(T * tenths, 10);
    return {
      n: roundRatio(N * tenths, 10),
      t,
      m: Math.max(2, Math.floor(options.bandwidth * Math.sqrt(t))),
    };
  });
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

export const hallinLiska: Method = {
  id: "HL",
  title: "Dynamic eigenvalues",
  about:
    "Counts the large eigenvalues of the spectral density, with a penalty tuned until subpanels agree; " +
    "it needs no static count. It needs long, evenly spaced series, and very persistent errors mislead it.",
  paper: "hallinLiska2007",
  work,
  async estimate(args) {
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
      runner.map(
        hallinLiskaSubpanel,
        { x: scaled.x, subpanels, qmax },
        subpanels.length,
        work(args),
      ),
    );
    const subsamples = range(subpanels.length)
      .reverse()
      .map((j) => {
        const { n } = subpanels[j];
        // Averaged over the frequencies, the trace of a standardised panel's density is n / (2 pi).
        const tails = tailsOf(n / (2 * Math.PI), averaged(spectra[j]));
        return { fit: logCriterion(tails, n, qmax, 0), penalty: penalty(subpanels[j]) };
      });
    const found = stability(subsamples, C_POINTS, 1);
    const [byFrequency] = spectra;
    const details = {
      HL: {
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
  },
};
