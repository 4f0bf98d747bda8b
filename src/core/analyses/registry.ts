import type { Analysis } from "./analysis";
import { type Fit, fit } from "./fit";
import { type Reliability, reliability } from "./reliability";
import { type Rolling, rolling } from "./rolling";
import { type Sensitivity, sensitivity } from "./sensitivity";

/** The report's fields that analyses fill. Each is null unless it ran, or absent in an older report. */
export interface Findings {
  diagnostics: (Sensitivity & Rolling & Fit) | null;
  reliability: Reliability | null;
}

/** In the order of running. Analyses that share a field each give a part of it, at one cost. */
export const ANALYSES: {
  [Field in keyof Findings]-?: Analysis<Partial<NonNullable<Findings[Field]>>>[];
} = {
  diagnostics: [sensitivity, rolling, fit],
  reliability: [reliability],
};

/** Up to this size the diagnostics take seconds, and the editor and the HTML report include them. */
export const QUICK_DIAGNOSTICS_CELLS = 500_000;
