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
