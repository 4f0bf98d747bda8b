import type { Runner } from "../base/tasks";
import { type Components, components } from "../linalg/components";
import type { Gaps } from "../linalg/explained";
import type { Matrix } from "../linalg/matrix";
import { applyScale } from "../linalg/scale";
import { type Spectrum, spectrumOf } from "../linalg/spectrum";
import { icp2Count } from "../methods/bai-ng";
import { type Filled, hasSettled, refill } from "./filling";

export const EM_STEPS = 50;

/** McCracken and Ng's EM: refill from the ICp2 factors of the standardised panel until the fit stops moving. */
export async function fillByEm(
  x: Matrix,
  gaps: Gaps,
  kmax: number,
  runner: Runner,
): Promise<Filled> {
  const scaling = applyScale(x, "standardize");
  let previous: Components | undefined;
  let settled = false;
  let spectrum: Spectrum | undefined;
  for (let step = 0; step <= EM_STEPS && !settled; step++) {
    await runner.pause("Filling missing cells", step / EM_STEPS);
    spectrum = spectrumOf(x);
    const fit = components(x, spectrum, icp2Count(spectrum, x.rows, x.cols, kmax));
    settled = previous !== undefined && hasSettled(fit, previous);
    previous = fit;
    if (!settled) refill(x, gaps, fit, scaling);
  }
  const fill = { method: "em" as const, factors: previous?.factors.rows ?? 0, settled };
  return { fill, scaling, spectrum: settled ? spectrum : undefined };
}
