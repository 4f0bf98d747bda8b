import type { Regression } from "../counted/regression/fit";
import type { Analysis } from "./analysis";
import { bands } from "./bands";
import { breaks } from "./breaks";
import { breakAt } from "./breaks/known";
import { dependence } from "./dependence";
import { type Fit, fit } from "./fit";
import { forecasts } from "./forecast";
import { type GroupCounts, groupCounts } from "./groups/counts";
import { type GroupFit, groupFit } from "./groups/fit";
import { levels } from "./levels";
import { observed } from "./observed";
import { reach } from "./reach";
import { regression } from "./regression";
import { estimates } from "./regression/estimates";
import type { Estimates } from "./regression/table";
import { reliability } from "./reliability";
import { risk } from "./risk";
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
  reach: [reach],
  rotation: [rotation],
  // The counts are absent if the groups are too few for them.
  groups: together<GroupFit & Partial<GroupCounts>>(groupFit, groupCounts),
  bands: [bands],
  observed: [observed],
  breaks: [breaks],
  breakAt: [breakAt],
  dependence: [dependence],
  risk: [risk],
  forecasts: [forecasts],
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
