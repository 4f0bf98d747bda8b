// A report as the editor words it: without the command line's flags.
import type { Report } from "../core/report";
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

/** Newer reports carry their own plain wording. In older ones the flags are reworded. */
const plainOf = ({ plain }: { plain?: string }, text: string): string =>
  plain ?? unjargoned(withoutFlags(text));

const reworded = new WeakMap<Report, Report>();

export function inPlainWords(report: Report): Report {
  const { warnings, estimates, source } = report;
  const plain = reworded.get(report) ?? {
    ...report,
    warnings: warnings.map((one) => ({ ...one, message: plainOf(one, one.message) })),
    estimates: Object.fromEntries(
      Object.entries(estimates).map(([id, one]) => [
        id,
        {
          ...one,
          ...(one.reason && { reason: plainOf(one, one.reason) }),
          ...(one.note && { note: unjargoned(one.note) }),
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
