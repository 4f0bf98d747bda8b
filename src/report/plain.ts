// A report as the editor words it: without the command line's flags.
import type { Report, Verdict } from "../core/report";
import { withoutFlags } from "./labels";

/** The first release's remarks that needed the docs. */
const JARGON: [RegExp, string][] = [
  [/By order of the series:/, "With the series shuffled:"],
  [
    /The test needs the full weight.*/,
    "The test has no p-value here: its moments are weighted in blocks.",
  ],
];

const unjargoned = (text: string): string =>
  JARGON.reduce((so, [old, plain]) => so.replace(old, plain), text);

/** Only the first release's reports name no version. They carry no plain wording, so theirs is mended here. */
const mended = (text: string, { version }: Report): string =>
  version ? text : unjargoned(withoutFlags(text));

export const plainVerdict = (verdict: Verdict): Verdict => ({
  ...verdict,
  advice: verdict.plain ?? verdict.advice,
});

const reworded = new WeakMap<Report, Report>();

export function inPlainWords(report: Report): Report {
  const { warnings, estimates, source, verdict } = report;
  const plain = reworded.get(report) ?? {
    ...report,
    verdict: plainVerdict(verdict),
    warnings: warnings.map((one) => ({
      ...one,
      message: one.plain ?? mended(one.message, report),
    })),
    estimates: Object.fromEntries(
      Object.entries(estimates).map(([id, one]) => [
        id,
        {
          ...one,
          ...(one.reason && { reason: one.plain ?? mended(one.reason, report) }),
          ...(one.note && { note: mended(one.note, report) }),
        },
      ]),
    ),
    source: source && { ...source, notes: source.notes.map(withoutFlags) },
  };
  reworded.set(report, plain);
  return plain;
}

/** The report with one family's counts and criteria alone. */
export function ofFamily(report: Report, family: string): Report {
  const methods = report.methods.filter((method) => method.family === family);
  const estimates = Object.entries(report.estimates).filter(([id]) =>
    methods.some((method) => method.id === id),
  );
  return { ...report, methods, estimates: Object.fromEntries(estimates), details: {} };
}
