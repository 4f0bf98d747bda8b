import { InputError } from "../errors";
import { components } from "../factors/components";
import { addScaled, block, copy, type Matrix, row, selectRows } from "../linalg/matrix";
import { gram } from "../linalg/product";
import { type Context, contextOf, Subject } from "../methods/context";
import { type Entry, selectMethods } from "../methods/registry";
import { countsOf, runMethods, workOf } from "../methods/run";
import { range, spread } from "../numbers";
import { resolveOptions } from "../options/resolve";
import { SCALES } from "../options/table";
import type { Scale } from "../options/types";
import { applyScale, type Scaling, scaledCopy, undoScale } from "../prepare/scale";
import type { Count, Diagnostics, RollingWindow } from "../report";
import { largestKmax } from "../spectrum";
import { inlineRunner, type Task } from "../work";

const MOST_WINDOWS = 40;
const MOST_RESIDUAL_SERIES = 500;
const ROLLING_METHODS = ["ICp2", "ED", "GR"];

/** Up to this size the diagnostics take seconds, and the editor and the HTML report include them. */
export const QUICK_DIAGNOSTICS_CELLS = 500_000;

export async function diagnose(
  context: Context,
  all: readonly Entry[],
  scaling: Scaling,
): Promise<Diagnostics> {
  // GMM has no kmax, and ignores the level and size of each series.
  const entries = all.filter(({ method, family }) => !method.folded && family.id !== "ahn-perez");
  return {
    byKmax: await byKmax(context, entries),
    byScale: await byScale(context, entries, scaling),
    rolling: await rolling(context),
    ...residualCorrelation(context),
  };
}

/** A setting that the panel cannot take gives no counts, and does not fail the report. */
async function countsIfPossible(
  entries: readonly Entry[],
  make: () => Context,
): Promise<Record<string, Count>> {
  try {
    return countsOf(await runMethods(entries, make()));
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

async function byKmax(context: Context, entries: Entry[]): Promise<Diagnostics["byKmax"]> {
  const { subject, N, T, options, runner } = context;
  const depth = Math.min(Math.max(20, options.kmax), largestKmax(N, T, options.scale));
  const rows: Diagnostics["byKmax"] = [];
  for (const kmax of spread(depth - 1, 30).map((j) => j + 1)) {
    await runner.pause("Varying kmax", kmax / depth);
    const make = (): Context =>
      contextOf(subject, { ...options, kmax, medKmax: kmax }, runner, depth);
    rows.push({ kmax, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}

async function byScale(
  context: Context,
  entries: Entry[],
  scaling: Scaling,
): Promise<Diagnostics["byScale"]> {
  const { subject, N, T, options, runner } = context;
  const rescaled = (scale: Scale): Context => {
    const x = undoScale(copy(subject.x), scaling);
    applyScale(x, scale);
    const kmax = Math.min(options.kmax, largestKmax(N, T, scale));
    return contextOf(new Subject(x, scale === "standardize"), { ...options, scale, kmax }, runner);
  };
  const rows: Diagnostics["byScale"] = [];
  for (const scale of SCALES) {
    await runner.pause("Varying the scaling", rows.length / SCALES.length);
    const make = (): Context => (scale === options.scale ? context : rescaled(scale));
    rows.push({ scale, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}

interface Windows {
  x: Matrix;
  starts: number[];
  length: number;
  scale: Scale;
  kmax: number;
}

/** One window, scaled afresh. Its kmax is the run's, or a third of its shorter side if less. */
export const rollingWindow: Task<Windows, RollingWindow> = {
  name: "rolling-window",
  async item({ x, starts, length, scale, kmax }, index) {
    const window = scaledCopy(block(x, 0, starts[index], x.rows, length), scale);
    const limit = Math.min(kmax, Math.ceil(Math.min(x.rows, length) / 3));
    let shares: number[] = [];
    const estimates = await countsIfPossible(selectMethods(ROLLING_METHODS), () => {
      const subject = new Subject(window, scale === "standardize");
      const { values, tails } = subject.spectrum;
      shares = Array.from(values.subarray(0, 3), (value) => value / tails[0]);
      return contextOf(
        subject,
        resolveOptions({ scale, kmax: limit }, x.rows, length),
        inlineRunner,
      );
    });
    return { end: starts[index] + length - 1, estimates, shares };
  },
};

async function rolling(context: Context): Promise<Diagnostics["rolling"]> {
  const { subject, T, options, runner } = context;
  const { window: length, scale, kmax } = options;
  if (length >= T) return null;
  await runner.pause("Rolling windows");
  const starts = spread(T - length, MOST_WINDOWS);
  const work = starts.length * workOf([], { ...context, T: length });
  const windows = await runner.map(
    rollingWindow,
    { x: subject.x, starts, length, scale, kmax },
    starts.length,
    work,
  );
  return { window: length, windows };
}

/** Kapetanios's second diagnostic: it stops falling once the factors are exhausted. */
function residualCorrelation({
  subject,
  spectrum,
  N,
  T,
  kmax,
}: Context): Pick<Diagnostics, "residualCorrelation" | "residualSeries"> {
  const sample = spread(N - 1, MOST_RESIDUAL_SERIES);
  const count = Math.min(kmax, spectrum.rank - 1);
  const { loadings } = components(subject.x, spectrum, count);
  const covariance = gram(selectRows(subject.x, sample), "rows", 1 / T);
  const correlations = [meanAbsoluteCorrelation(covariance)];
  for (const j of range(count)) {
    const loading = Float64Array.from(sample, (i) => loadings.data[j * N + i]);
    for (let i = 0; i < sample.length; i++) addScaled(row(covariance, i), loading, -loading[i]);
    correlations.push(meanAbsoluteCorrelation(covariance));
  }
  return { residualCorrelation: correlations, residualSeries: sample.length };
}

function meanAbsoluteCorrelation({ data, rows: n }: Matrix): number {
  const scales = range(n).map((i) => (data[i * n + i] > 0 ? 1 / Math.sqrt(data[i * n + i]) : 0));
  let total = 0;
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++)
      total += Math.min(1, Math.abs(data[i * n + j]) * scales[i] * scales[j]);
  }
  return total / ((n * (n - 1)) / 2);
}
