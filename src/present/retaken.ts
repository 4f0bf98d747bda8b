// A report with another k or other names, where it is not run again.

import type { Findings } from "../core/analyses/registry";
import { listed } from "../core/base/words";
import { warning } from "../core/data/warning";
import type { WarningCode } from "../core/data/warning-codes";
import type { Report } from "../core/report";
import { kOf } from "./k";

/** Of each analysis that was made for one k: what it is called, and its warnings. */
const OF_ONE_K: Record<keyof Findings, [name: string, ...codes: WarningCode[]] | null> = {
  regression: [
    "the regression's table",
    "no-estimate",
    "estimator-dropped",
    "cce-gaps",
    "lagged-outcome",
    "fragile-coefficient",
    "doubtful-errors",
  ],
  levels: ["the count of trends", "levels-gaps", "no-levels"],
  rotation: ["the rotation", "unsettled-rotation", "no-rotation"],
  groups: ["the groups", "unmatched-groups", "small-groups", "no-groups", "no-group-counts"],
  observed: ["the observed series", "unmatched-periods", "observed-levels", "no-observed"],
  dependence: ["the test for dependence", "no-dependence-test"],
  breakAt: ["the test at a known date", "no-break-at"],
  reach: ["the factors' reach"],
  bands: ["the bands", "no-bands"],
  risk: null,
  forecasts: null,
  breaks: null,
  robustness: null,
  diagnostics: null,
  reliability: null,
};

/** Whole, so that each analysis still states its own k. */
export const atK = (report: Report, k: number | null): Report =>
  k === null
    ? report
    : { ...report, options: { ...report.options, k }, requested: { ...report.requested, k } };

/** What was made for the run's own k is left out, and a note says so. */
export function withK(report: Report, k: number | null): Report {
  if (k === null) return report;
  const taken = atK(report, k);
  if (k === kOf(report)) return taken;
  const gone = Object.entries(OF_ONE_K).flatMap(([field, about]) =>
    about && report[field as keyof Findings] ? { field, name: about[0] } : [],
  );
  const codes = Object.values(OF_ONE_K).flatMap((about) => about?.slice(1) ?? []);
  // The shocks are sought among k factors, unless they were given a number of their own.
  const shocks = report.methods.filter(
    ({ counts }) => counts === "shocks" && report.options.staticFactors === null,
  );
  const names = [...gone.map(({ name }) => name), ...(shocks.length ? ["the shocks"] : [])];
  const message = `This report was run with k = ${kOf(report)}. With k = ${k} it is shown without ${listed(names)}. For those, estimate the file again.`;
  // Those two come unasked.
  const isMissed =
    shocks.length > 0 || gone.some(({ field }) => !["reach", "bands"].includes(field));
  const weight = isMissed ? "doubt" : "note";
  const methods = report.methods.filter((one) => !shocks.includes(one));
  const { k: _, estimates: __, fragile: ___, ...first } = report.regression ?? {};
  return {
    ...(report.rotation ? withNames(taken, null) : taken),
    ...Object.fromEntries(gone.map(({ field }) => [field, null])),
    regression: report.regression && (first as Report["regression"]),
    methods,
    estimates: Object.fromEntries(
      Object.entries(report.estimates).filter(([id]) => !shocks.some((one) => one.id === id)),
    ),
    warnings: [
      ...(names.length ? [warning("other-k", message, { weight })] : []),
      ...report.warnings.filter(({ code }) => !codes.includes(code)),
    ],
  };
}

/** Nothing is computed from the names, so this is the report that a run with them gives. */
export function withNames(report: Report, factorNames?: string[] | null): Report {
  const { factorNames: _, ...requested } = report.requested;
  return {
    ...report,
    options: { ...report.options, factorNames: factorNames ?? [] },
    requested: { ...requested, ...(factorNames?.length && { factorNames }) },
  };
}
