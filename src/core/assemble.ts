// A run so far, as a Report.

import { version } from "../../package.json";
import type { AnalysisArgs } from "./analyses/analysis";
import type { Outcomes } from "./analyses/run";
import { leadingValues } from "./count/count";
import type { Repairs } from "./count/repairs/told";
import type { Screening } from "./count/screens/screen";
import { describeFactors } from "./counted/factors";
import { offeredColumns } from "./data/groupings";
import { shareable } from "./data/options/shared";
import type { Source } from "./data/panel";
import { isDoubt } from "./data/warning";
import type { WarningCode } from "./data/warning-codes";
import { describeMethod, type Entry } from "./methods/registry";
import type { Results } from "./methods/run";
import { readingWarnings, withDescriptions } from "./prepare/as-read";
import type { Report } from "./report";
import { verdictOf } from "./verdict/verdict";
import { estimateWarnings } from "./verdict/warnings";

interface Progress {
  /** Every method that was asked for. */
  entries: Entry[];
  results: Results;
  screens: Screening[] | null;
  repairs: Repairs;
  outcomes: Outcomes;
}

/** What to mend first, since it changes all the rest. */
const FIRST: WarningCode[] = ["later-start", "unfit-codes", "non-stationary"];

export async function assemble(
  args: AnalysisArgs,
  { entries, results, screens, repairs, outcomes }: Progress,
): Promise<Report> {
  const { spectrum, N, T, kmax, options, counted, requested, count } = args;
  const recommended = count && args.recommended;
  const { source } = args.input.panel;
  const done = entries.map(({ method }) => method.id).filter((id) => id in results.estimates);
  const deepest = Math.max(
    kmax,
    args.recommended?.range[1] ?? 0,
    options.k ?? args.followed?.k ?? 0,
  );
  const eigenvalues = leadingValues(spectrum, deepest);
  const findings = {
    panel: { series: N, periods: T },
    options,
    requested,
    eigenvalues,
    totalVariance: spectrum.total,
    estimates: Object.fromEntries(done.map((id) => [id, results.estimates[id]])),
    recommended,
    count,
  };
  const methods = entries.map(describeMethod);
  const counts = { ...findings, ...outcomes.findings, methods, data: counted.data };
  const screened = (screens ?? []).flatMap(({ warning }) => warning ?? []);
  const all = [
    ...readingWarnings(args.input.panel, counted),
    ...repairs.notes,
    // Outliers that were kept are left to their screen, which says whether they matter.
    ...counted.warnings.filter(
      ({ code }) => code !== "outliers" || !screened.some((one) => one.code === "outliers-matter"),
    ),
    ...screened,
    ...outcomes.warnings,
    ...estimateWarnings(counts, args),
  ];
  const warnings = [
    ...FIRST.flatMap((code) => all.filter((one) => one.code === code)),
    ...all.filter(({ code }) => !FIRST.includes(code)),
  ];
  return {
    formatVersion: 2,
    version,
    ...findings,
    options: shareable(options),
    requested: shareable(requested),
    verdict: verdictOf(counts, warnings),
    repairs: repairs.repairs,
    // What a screen found to make no difference stays with the screen.
    warnings: warnings.filter((one) => isDoubt(one) || !screened.includes(one)),
    methods,
    details: { ...results.details },
    data: withDescriptions(counted.data, args.input.panel),
    factors: await counted.scaled.remember(["factors", deepest], () =>
      describeFactors(counted, deepest, eigenvalues.length),
    ),
    source: source ? sourceOf(source) : null,
    screens,
    ...outcomes.findings,
    earlier: null,
  };
}

function sourceOf(source: Source): Report["source"] {
  const { name, notes, tables, columns, measures, variables, texts, headerLine, places } = source;
  const groupColumns = offeredColumns(source.groupings);
  return {
    name,
    notes,
    tables,
    columns,
    ...(measures && { measures }),
    ...(variables && { variables }),
    ...(texts && { texts }),
    ...(groupColumns.length > 0 && { groupColumns }),
    headerLine,
    places,
  };
}
