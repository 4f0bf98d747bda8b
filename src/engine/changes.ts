import type { Report } from "../core/report";

/**
 * The fields of a report that are not the very ones of the report before it. The stages of a run
 * share their largest fields, so these cross between processes once.
 */
export function changesSince(before: Report | null, report: Report): Partial<Report> {
  return Object.fromEntries(
    Object.entries(report).filter(([key, field]) => field !== before?.[key as keyof Report]),
  );
}
