// What the reader knew of the series, brought up to date with their preparation.
import type { Panel } from "../data/panel";
import type { Warning } from "../data/warning";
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

/** A warning of series that were left out is over, and one that would leave some out adds to the user's. */
export function readingWarnings(
  { source }: Panel,
  data: DataSummary,
  exclude: string[],
): Warning[] {
  const dropped = new Set(data.series.flatMap(({ name, dropped }) => (dropped ? [name] : [])));
  return (source?.warnings ?? []).flatMap((one) => {
    if (one.code !== "suspect-series") return [one];
    if (one.cells?.every(({ series }) => dropped.has(series))) return [];
    const fixes = one.fixes?.map(({ label, options }) => ({
      label,
      options: { exclude: [...new Set([...exclude, ...(options.exclude ?? [])])] },
    }));
    return [{ ...one, ...(fixes && { fixes }) }];
  });
}
