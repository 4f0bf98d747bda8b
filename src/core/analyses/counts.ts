import type { Runner } from "../base/tasks";
import { DYNAMIC_OPTIONS, METHOD_OPTIONS } from "../data/options/methods";
import { pick } from "../data/options/spec";
import { methodArgs } from "../methods/args";
import { recommend } from "../methods/recommend";
import { resolveOptions } from "../methods/resolve";
import type { ScaledPanel } from "../methods/scaled-panel";
import { RULE } from "../methods/well-known";
import type { AnalysisArgs } from "./analysis";

/** Whom a check counts again: our rule if there is a verdict, the method that is followed, and these. */
export const watched = ({ count, followed }: AnalysisArgs, others: readonly string[]): string[] => [
  ...new Set([...(count ? [RULE] : []), ...(followed ? [followed.id] : []), ...others]),
];

/** What the static methods' counts depend on. */
export function staticSettings({ entries, options }: AnalysisArgs): unknown {
  const settings = Object.entries(pick(METHOD_OPTIONS, options));
  return [
    entries.map(({ method }) => method.id),
    settings.filter(([key]) => key !== "methods" && !(key in DYNAMIC_OPTIONS)),
  ];
}

/** Our rule's count of a part of the panel, with every option at its default. */
export const usualCount = (part: ScaledPanel, runner: Runner): number =>
  recommend(methodArgs(part, resolveOptions({}, part.x.rows, part.x.cols), runner)).k;
