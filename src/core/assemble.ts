// A run so far, as a Report.

import { version } from "../../package.json";
import type { AnalysisArgs } from "./analyses/analysis";
import type { Outcomes } from "./analyses/run";
import { type Changes, leadingValues } from "./count/count";
import type { Screening } from "./count/screens/screen";
import type { Counted } from "./counted/counted";
import type { Source } from "./data/panel";
import { ledBy, type Warning } from "./data/warning";
import type { WarningCode } from "./data/warning-codes";
import { describeFactors } from "./linalg/components";
import { describeMethod, type Entry } from "./methods/registry";
import type { Results } from "./methods/run";
import { readingWarnings, withDescriptions } from "./prepare/as-read";
import type { Factors, Report } from "./report";
import { verdictOf } from "./verdict/verdict";
import { estimateWarnings } from "./verdict/warnings";

interface Progress {
  /** Every method that was asked for. */
  entries: Entry[];
  results: Results;
  screens: Screening[] | null;
  changes: Changes | undefined;
  outcomes: Outcomes;
}

/** What to mend first, since it changes all the rest. */
const FIRST: WarningCode[] = ["later-start", "unfit-codes", "non-stationary"];

export const factorsOf = ({ scaled, names }: Counted, k: number): Promise<Factors> =>
  scaled.remember(["factors", k], () => describeFactors(scaled.x, scaled.spectrum, names, k));

export async function assemble(
  args: AnalysisArgs,
  { entries, results, screens, changes, outcomes }: Progress,
): Promise<Report> {
  const { spectrum, N, T, kmax, options, counted, requested, recommended, count } = args;
  const { source } = args.input.panel;
  const done = entries.map(({ method }) => method.id).filter((id) => id in results.estimates);
  const deepest = Math.max(kmax, recommended?.range[1] ?? 0, count?.k ?? 0, options.k ?? 0);
  const findings = {
    panel: { series: N, periods: T },
    options,
    requested,
    eigenvalues: leadingValues(spectrum.values, deepest),
    totalVariance: spectrum.tails[0],
    estimates: Object.fromEntries(done.map((id) => [id, results.estimates[id]])),
    recommended,
    count,
    ...(changes && { changes }),
  };
  const methods = entries.map(describeMethod);
  const counts = { ...findings, ...outcomes.findings, methods, data: counted.data };
  const screened = (screens ?? []).flatMap(({ warning }) => warning ?? []);
  const all = [
    ...readingWarnings(args.input.panel, counted.data, args.input.preparation.exclude),
    ...counted.warnings,
    ...onlyInChanges(args),
    ...screened,
    ...outcomes.warnings,
    ...estimateWarnings(counts, args),
  ];
  const warnings = [
    ...FIRST.flatMap((code) => all.filter((one) => one.code === code)),
    ...all.filter(({ code }) => !FIRST.includes(code)),
  ];
  return {
    formatVersion: 1,
    version,
    ...findings,
    verdict: verdictOf(counts, warnings),
    warnings,
    methods,
    details: { ...results.details },
    data: withDescriptions(counted.data, args.input.panel),
    factors: await factorsOf(counted, deepest),
    source: source ? sourceOf(source) : null,
    screens,
    ...outcomes.findings,
  };
}

/** What was dropped or filled for the count of the changes, and not for the panel itself. */
function onlyInChanges({ counted, changes }: AnalysisArgs): Warning[] {
  const said = new Set(counted.warnings.map(({ message }) => message));
  return (changes?.counted.warnings ?? [])
    .filter(
      ({ code, message }) =>
        code !== "made-stationary" && !FIRST.includes(code) && !said.has(message),
    )
    .map((one) => ledBy("In the changes", one));
}

function sourceOf(source: Source): Report["source"] {
  const { name, notes, tables, columns, measures, variables, headerLine, places } = source;
  return {
    name,
    notes,
    tables,
    columns,
    ...(measures && { measures }),
    ...(variables && { variables }),
    headerLine,
    places,
  };
}
