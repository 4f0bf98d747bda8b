import type { Regression } from "../counted/regression/fit";
import type { Analysis } from "./analysis";
import { breaks } from "./breaks";
import { dependence } from "./dependence";
import { type Fit, fit } from "./fit";
import { groups } from "./groups";
import { levels } from "./levels";
import { observed } from "./observed";
import { regression } from "./regression";
import { estimates } from "./regression/estimates";
import type { Estimates } from "./regression/table";
import { reliability } from "./reliability";
import { robustness } from "./robustness";
import { type Rolling, rolling } from "./rolling";
import { rotation } from "./rotation";
import { type Sensitivity, sensitivity } from "./sensitivity";

/** Analyses that share a field each give a part of it. */
const together = <Whole>(...parts: Analysis<Partial<Whole>>[]): Analysis<Whole>[] =>
  parts as Analysis<Whole>[];

/** By the field of the report that each fills, in the order of running. */
export const ANALYSES = {
  // A report that is not finished may lack the estimates.
  regression: together<Regression & Partial<Estimates>>(regression, estimates),
  levels: [levels],
  rotation: [rotation],
  groups: [groups],
  observed: [observed],
  breaks: [breaks],
  dependence: [dependence],
  robustness: [robustness],
  diagnostics: together<Sensitivity & Rolling & Fit>(sensitivity, rolling, fit),
  reliability: [reliability],
};

type ResultOf<Parts> = Parts extends Analysis<infer Result>[] ? Result : never;

/** Each is null unless it ran. */
export type Findings = {
  [Field in keyof typeof ANALYSES]: ResultOf<(typeof ANALYSES)[Field]> | null;
};

/** Up to this size the diagnostics take seconds, and the editor and the HTML report include them. */
export const QUICK_DIAGNOSTICS_CELLS = 500_000;
