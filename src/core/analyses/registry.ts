import type { Regression } from "../counted/regression/fit";
import type { Analysis } from "./analysis";
import { type Breaks, breaks } from "./breaks";
import { type Dependence, dependence } from "./dependence";
import { type Fit, fit } from "./fit";
import { type GroupFit, groups } from "./groups";
import { type Levels, levels } from "./levels";
import { type Observed, observed } from "./observed";
import { regression } from "./regression";
import { estimates } from "./regression/estimates";
import type { Estimates } from "./regression/table";
import { type Reliability, reliability } from "./reliability";
import { robustness, type Variation } from "./robustness";
import { type Rolling, rolling } from "./rolling";
import { type Rotation, rotation } from "./rotation";
import { type Sensitivity, sensitivity } from "./sensitivity";

/** The report's fields that analyses fill. Each is null unless it ran. */
export interface Findings {
  /** A report that is not finished may lack the estimates. */
  regression: (Regression & Partial<Estimates>) | null;
  levels: Levels | null;
  rotation: Rotation | null;
  groups: GroupFit | null;
  observed: Observed | null;
  breaks: Breaks | null;
  dependence: Dependence | null;
  robustness: Variation[] | null;
  diagnostics: (Sensitivity & Rolling & Fit) | null;
  reliability: Reliability | null;
}

type PartOf<Result> = Result extends unknown[] ? Result : Partial<Result>;

/** In the order of running. Analyses that share a field each give a part of it. */
export const ANALYSES: {
  [Field in keyof Findings]: Analysis<PartOf<NonNullable<Findings[Field]>>>[];
} = {
  regression: [regression, estimates],
  levels: [levels],
  rotation: [rotation],
  groups: [groups],
  observed: [observed],
  breaks: [breaks],
  dependence: [dependence],
  robustness: [robustness],
  diagnostics: [sensitivity, rolling, fit],
  reliability: [reliability],
};

/** Up to this size the diagnostics take seconds, and the editor and the HTML report include them. */
export const QUICK_DIAGNOSTICS_CELLS = 500_000;
