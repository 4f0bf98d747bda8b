import { OptionError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { findNames } from "../core/base/names";
import { range } from "../core/base/numbers";
import { counted } from "../core/base/words";
import type { ObservedData, Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import { type ReadControl, readPanel } from "./read";
import type { ByteSource } from "./source";

/** They are kept in the report, and each needs periods of its own to be compared. */
const MOST_OBSERVED = 50;

/** A second file, read as any panel is. */
export async function readObserved(
  source: ByteSource,
  { observedTable }: Options,
  control?: ReadControl,
): Promise<Panel> {
  return (await readPanel(source, { table: observedTable }, control)).panel;
}

/** Every series of a small panel, so that the choice among them stays open; of a large one, those named. */
export function asObserved(panel: Panel, { observedSeries }: Options, file?: string): ObservedData {
  const { series, periods, values, timeline, codes } = panel;
  const option = remedy("observedSeries", "the observed series");
  const kept =
    series.length > MOST_OBSERVED
      ? findNames(series, observedSeries ?? [], option)
      : range(series.length);
  if (kept.length === 0 || kept.length > MOST_OBSERVED) {
    throw new OptionError(
      say`${panel.source?.name ?? "The observed panel"} has ${counted(series.length, "series")}. Choose at most ${MOST_OBSERVED} of them with ${option}.`,
    );
  }
  const cell = (at: number): number | null => (Number.isNaN(values[at]) ? null : values[at]);
  return {
    series: kept.map((i) => series[i]),
    periods,
    values: kept.map((i) => periods.map((_, t) => cell(t * series.length + i))),
    ...(timeline !== undefined && { timeline }),
    ...(codes && { codes: kept.map((i) => codes[i]) }),
    ...(file !== undefined && { file }),
  };
}
