import type { Spec } from "./spec";

export interface AnalysisOptions {
  /** Adds sensitivity, rolling windows and the correlation left in the residuals. */
  diagnostics?: boolean | null;
  window?: number | null;
  /** Adds the reliability check. */
  reliability?: boolean | null;
  replications?: number | null;
}

export const TRUST_OPTIONS = {
  diagnostics: { kind: "switch", default: false, help: "Add sensitivity, rolling windows and fit" },
  window: { kind: "whole", min: 10, help: "Periods in a rolling window" },
  reliability: { kind: "switch", default: false, help: "Add the reliability check" },
  replications: { kind: "whole", min: 1, max: 100_000, default: 100, help: "Simulated panels" },
} satisfies Record<string, Spec>;

export const ANALYSIS_OPTIONS: Record<keyof AnalysisOptions, Spec> = { ...TRUST_OPTIONS };
