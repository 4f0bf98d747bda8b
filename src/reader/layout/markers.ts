// Numbers that stand for missing cells, and the other things read into the cells.
import { remedy, say } from "../../core/base/message";
import { counted, listed, quoted } from "../../core/base/words";
import { inSlices } from "../source";
import type { Table } from "../table/tables";
import type { Reading } from "./layout";

const SUSPECTS = [-99.99, -999, -9999, -999.99, -99999];

/** Those named by the user, or else by a sentence of the file that speaks of missing data. */
export function missingMarkers(
  prose: readonly string[],
  given: readonly string[] | null | undefined,
): string[] {
  const sentences = prose.filter((text) => /missing|not available/i.test(text));
  return [
    ...(given ??
      new Set(sentences.flatMap((text) => text.match(/-9+(?:[.,]9+)?\b|\b9{3,}\b/g) ?? []))),
  ];
}

/** Makes the markers' cells missing, and warns of common markers that nobody declared. */
export async function applyMarkers(
  values: Float64Array,
  markers: string[],
  { log, pause }: Reading,
): Promise<void> {
  const numbers = markers.map((marker) => (marker.trim() ? Number(marker.replace(",", ".")) : NaN));
  const watched = [...numbers.filter(Number.isFinite), ...SUSPECTS];
  const highest = Math.max(...watched);
  const counts = new Map<number, number>();
  await inSlices(values.length, 0.5, pause, (from, to) => {
    for (let i = from; i < to; i++) {
      const value = values[i];
      if (!(value <= highest && watched.includes(value))) continue;
      counts.set(value, (counts.get(value) ?? 0) + 1);
      if (numbers.includes(value)) values[i] = NaN;
    }
  });
  for (const [value, count] of counts) {
    if (numbers.includes(value))
      log.note(`${value} marks a missing value, in ${counted(count, "cell")}.`);
    else {
      const message = say`${value} stands in ${counted(count, "cell")} and was read as a number. If it marks missing values, use ${remedy("na", `"Treat ${value} as missing"`, String(value))}.`;
      log.warn("possible-marker", message, [
        { label: `Treat ${value} as missing`, options: { na: [...markers, String(value)] } },
      ]);
    }
  }
}

export function reportCells(
  { reader, grid }: Table,
  columns: readonly number[],
  { log }: Reading,
): void {
  if (reader.markersSeen.size)
    log.note(`Taken as missing: ${listed([...reader.markersSeen].map(quoted))}.`);
  if (reader.flags) log.note(`Flags after ${counted(reader.flags, "number")} were ignored.`);
  const signed = columns.filter((j) => grid.percents.has(j));
  if (signed.length) log.note("Percent signs were dropped: 5% is read as 5.");
  const mixed = signed.filter((j) => grid.percents.get(j) !== grid.countNumbers(j));
  if (mixed.length) {
    const names = listed(
      mixed.map((j) => grid.nameOf(j)),
      4,
    );
    log.warn(
      "mixed-units",
      `Only some cells of ${names} have a percent sign. 5% is read as 5, so check that the others are in percent too.`,
    );
  }
}
