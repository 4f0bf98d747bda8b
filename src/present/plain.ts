// A report as the editor words it: without the command line's flags.
import type { Report } from "../core/report";
import { withoutFlags } from "./labels";

const reworded = new WeakMap<Report, Report>();

export function inPlainWords(report: Report): Report {
  const { warnings, estimates, source } = report;
  const plain = reworded.get(report) ?? {
    ...report,
    warnings: warnings.map((one) => ({ ...one, message: one.plain ?? one.message })),
    estimates: Object.fromEntries(
      Object.entries(estimates).map(([id, one]) => [
        id,
        one.plain ? { ...one, reason: one.plain } : one,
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
