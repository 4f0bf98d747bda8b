// Numbers that stand for missing cells, and the other things read into the cells.

import { sum } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import type { ReadOptions } from "../../core/data/options/reading";
import type { CellReader } from "../formats/cells";
import type { Log } from "../log";
import { inSlices } from "../source";
import { CRSP_NUMBERS, crspReturns, isCrspLetter, isCrspPrice } from "../table/crsp";
import type { Assembled, Reading } from "./layout";

const SUSPECTS = [-99.99, -999, -9999, -999.99, -99999];
/** Values above this are far from every marker. */
const APART = -20;

/** Those named by the user, or else by a sentence of the file that speaks of missing data. */
export function missingMarkers(prose: readonly string[], { na }: ReadOptions): string[] {
  const sentences = prose.filter((text) => /missing|not available/i.test(text));
  const found = sentences.flatMap((text) => text.match(/-9+(?:[.,]9+)?\b|\b9{3,}\b/g) ?? []);
  return [...(na ?? new Set(found))];
}

const crspNote = (codes: string[], cells: string): string =>
  `CRSP's codes for a missing return were taken as missing: ${listed(codes)}, in ${cells}.`;

/** Takes CRSP's letters for missing returns, unless the column has other faults too. */
export function excuseCrspLetters({ grid, log }: Reading, columns: readonly number[]): void {
  for (const column of crspReturns(grid.head.names).filter((j) => columns.includes(j))) {
    const bad = grid.bad.get(column);
    const letters = [...(bad?.texts ?? [])].sort();
    if (!bad || !letters.every(isCrspLetter)) continue;
    grid.bad.delete(column);
    log.note(crspNote(letters.map(quoted), plural(bad.count, "cell")));
  }
}

function unsignPrices(values: Float64Array, markers: number[], { log }: Reading): void {
  let [signed, zeros] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] <= 0) || markers.includes(values[i])) continue;
    if (values[i] < 0) signed++;
    else zeros++;
    values[i] = -values[i] || NaN;
  }
  if (signed)
    log.note(
      `CRSP's minus sign for the midpoint of bid and ask was dropped from ${plural(signed, "price")}.`,
    );
  if (zeros) log.note(`CRSP's price of 0 was taken as missing, in ${plural(zeros, "cell")}.`);
}

/** Makes the markers' cells missing, and warns of common markers that nobody declared. */
export async function applyMarkers(
  { values, columns }: Assembled,
  reading: Reading,
): Promise<void> {
  const { grid, log, markers = [] } = reading;
  const declared = markers
    .map((marker) => (marker.trim() ? Number(marker.replace(",", ".")) : NaN))
    .filter(Number.isFinite);
  if (isCrspPrice(grid.head.names, columns[0])) unsignPrices(values, declared, reading);
  const isCrsp = crspReturns(grid.head.names).includes(columns[0]);
  const missing = [...declared, ...(isCrsp ? CRSP_NUMBERS : [])];
  const watched = [...missing, ...SUSPECTS, ...CRSP_NUMBERS];
  // In 4 bytes, -99.99 is -99.98999786376953.
  const stored = columns.some((j) => grid.isFloat(j)) ? [Math.fround, Number] : [Number];
  const markerOf = new Map(stored.flatMap((as) => watched.map((one) => [as(one), one] as const)));
  const highest = Math.max(...markerOf.keys(), APART);
  const counts = new Map<number, number>();
  let lowest = APART;
  await inSlices(values.length, 0.5, grid.pause, (from, to) => {
    for (let i = from; i < to; i++) {
      const value = values[i];
      if (!(value <= highest)) continue;
      const marker = markerOf.get(value);
      if (marker === undefined) lowest = Math.min(lowest, value);
      else {
        counts.set(marker, (counts.get(marker) ?? 0) + 1);
        if (missing.includes(marker)) values[i] = NaN;
      }
    }
  });
  const found = [...counts.keys()];
  const cells = (codes: number[]): string =>
    plural(sum(codes.map((code) => counts.get(code) ?? 0)), "cell");
  for (const value of found.filter((one) => declared.includes(one)))
    log.note(`${value} marks a missing value, in ${cells([value])}.`);
  const undeclared = found.filter((value) => !declared.includes(value));
  const crsp = undeclared.filter((value) => CRSP_NUMBERS.includes(value)).sort((a, b) => b - a);
  if (isCrsp && crsp.length) log.note(crspNote(crsp.map(String), cells(crsp)));
  // -66 is an ordinary number in a series that comes anywhere near it.
  const apart = isCrsp ? [] : crsp.filter((value) => value < 2 * lowest);
  const suspects = undeclared.filter((value) => SUSPECTS.includes(value)).map((value) => [value]);
  for (const codes of apart.length ? [...suspects, apart] : suspects) {
    const na = [...markers, ...codes.map(String)];
    const numbers = listed(codes.map(String));
    const doubt =
      codes.length > 1
        ? `${numbers} stand in ${cells(codes)} and were read as numbers. If they mark missing values`
        : `${numbers} stands in ${cells(codes)} and was read as a number. If it marks missing values`;
    const fix = { label: `Treat ${numbers} as missing`, options: { na } };
    log.suggest("possible-marker", doubt, fix, na.join());
  }
}

export function reportCells({ markersSeen, flags, sizes, truths }: CellReader, log: Log): void {
  if (markersSeen.size) log.note(`Taken as missing: ${listed([...markersSeen].map(quoted))}.`);
  if (flags) log.note(`Flags after ${plural(flags, "number")} were ignored.`);
  if (sizes)
    log.note(`K, M, B or T after ${plural(sizes, "number")} gave the size: 1.2M is 1200000.`);
  if (truths) log.note("True and False were read as 1 and 0.");
}
