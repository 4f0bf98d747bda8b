import { OptionError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { findNames } from "../core/base/names";
import { range } from "../core/base/numbers";
import { plural, quoted } from "../core/base/words";
import type { ObservedData, Options } from "../core/data/options/types";
import type { Panel, Source } from "../core/data/panel";
import { isDoubt, type Warning, warning } from "../core/data/warning";
import { askToSave } from "./formats/text/encoding";
import { type ReadControl, readPanel } from "./read";
import type { ByteSource } from "./source";

/** They are kept in the report, and each needs periods of its own to be compared. */
const MOST_OBSERVED = 50;

/** A second file, read as any panel is. */
export async function readObserved(
  source: ByteSource,
  { observedTable, periodOrder }: Options,
  control?: ReadControl,
  encoding?: string | null,
): Promise<Panel> {
  return readPanel(source, { table: observedTable, encoding, periodOrder }, control).then(
    ({ panel }) => panel,
    (error: unknown) => askToSave(source.name, error),
  );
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
      say`${panel.source?.name ?? "The observed panel"} has ${plural(series.length, "series")}. Choose at most ${MOST_OBSERVED} of them with ${option}.`,
    );
  }
  const warnings = panel.source ? readingWarnings(panel.source) : [];
  const cell = (at: number): number | null => (Number.isNaN(values[at]) ? null : values[at]);
  return {
    series: kept.map((i) => series[i]),
    periods,
    values: kept.map((i) => periods.map((_, t) => cell(t * series.length + i))),
    ...(timeline !== undefined && { timeline }),
    ...(codes && { codes: kept.map((i) => codes[i]) }),
    ...(warnings.length > 0 && { warnings }),
    ...(file !== undefined && { file }),
  };
}

/** Without their remedies, which would change how the panel's own file is read. */
function readingWarnings({ name, warnings, tables, options }: Source): Warning[] {
  const title = quoted(tables[Number(options.table) - 1] ?? "");
  const ofTables = say`${name} has ${plural(tables.length, "table")}. The observed series are from ${title}; choose another with ${remedy("observedTable", "“Choose again”")}.`;
  return warnings.map((one) => {
    if (one.code === "several-tables")
      return warning("observed-file", ofTables, { weight: "note" });
    const message = `In ${name}, the file of observed series: ${one.plain ?? one.message}`;
    return warning("observed-file", message, { weight: isDoubt(one) ? "doubt" : "note" });
  });
}
