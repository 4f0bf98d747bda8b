import type { Findings } from "../analyses/registry";
import type { Count } from "../count/count";
import type { Options, Resolved } from "../data/options/types";
import type { Estimate, MethodInfo } from "../methods/estimate";
import type { Recommendation } from "../methods/recommend";
import type { DataSummary } from "../prepare/summary";

/** The parts of a report that the verdict is drawn from. */
export interface Counts extends Partial<Findings> {
  panel: { series: number; periods: number };
  options: Resolved;
  requested: Options;
  estimates: Record<string, Estimate>;
  methods: MethodInfo[];
  recommended: Recommendation | null;
  eigenvalues: number[];
  totalVariance: number;
  data: DataSummary;
  count: Count | null;
}
