// What the reader knew of the series, brought up to date with their preparation.
import type { Panel } from "../data/panel";
import type { Warning } from "../data/warning";
import type { Prepared } from "./prepare";
import type { DataSummary } from "./summary";

export function withDescriptions(data: DataSummary, { series, descriptions }: Panel): DataSummary {
  if (!descriptions) return data;
  const byName = new Map(series.map((name, i) => [name, descriptions[i]]));
  return {
    ...data,
    series: data.series.map((one) => {
      const description = byName.get(one.name);
      return description ? { ...one, description } : one;
    }),
  };
}

/** A warning of codes that were repaired or of series that were left out is over, and one that would leave some out adds to the user's. */
export function readingWarnings(
  { source }: Panel,
  { data, repairs, steps: { exclude } }: Prepared,
): Warning[] {
  const codes = repairs.find(({ id }) => id === "missing-codes")?.items ?? [];
  const known = [...codes, ...(source?.options.na ?? [])];
  const dropped = new Set(data.series.flatMap(({ name, dropped }) => (dropped ? [name] : [])));
  return (source?.warnings ?? []).flatMap((one) => {
    if (one.code === "possible-marker")
      return one.fixes?.[0].options.na?.every((code) => known.includes(code)) ? [] : [one];
    if (one.code !== "suspect-series") return [one];
    if (one.cells?.every(({ series }) => dropped.has(series))) return [];
    const fixes = one.fixes?.map(({ label, options }) => ({
      label,
      options: { exclude: [...new Set([...exclude, ...(options.exclude ?? [])])] },
    }));
    return [{ ...one, ...(fixes && { fixes }) }];
  });
}
