import type { Entry } from "../methods/registry";
import { runMethods } from "../methods/run";
import { type Changes, leadingValues } from "./count";
import { type CountArgs, countArgs, type Recounted } from "./recount";

/** What a report keeps of a trending panel's recount. */
export async function changesOf(
  { input, counted, recommended }: Recounted,
  entries: readonly Entry[],
  { requested, runner }: CountArgs,
): Promise<Changes> {
  const args = countArgs(input, counted, requested, runner);
  const { spectrum, N, T, kmax } = args;
  const fast = entries.filter(({ method }) => !method.work || method.id === "CV");
  return {
    transform: input.preparation.transform,
    panel: { series: N, periods: T },
    data: counted.data,
    eigenvalues: leadingValues(spectrum.values, Math.max(kmax, recommended.range[1])),
    totalVariance: spectrum.tails[0],
    estimates: (await runMethods(fast, args)).estimates,
    recommended,
    regression: counted.regression,
  };
}
