// A long table's columns of text, which a regression takes as dummies.
//
//     country,continent,year,growth
//     Chile,Americas,1990,3.7
import { listed, quoted } from "../../core/base/words";
import { kindOf } from "../formats/cells";
import { inSlices } from "../source";
import type { Assembled, Reading, Roles } from "./layout";

/** A column with more levels than this holds names or remarks. */
export const MOST_LEVELS = 50;

export interface TextColumn {
  /** In the order of the alphabet, whatever the order of the rows. */
  levels: string[];
  /** Each cell's level, laid out as the panel's values are. NaN is a missing cell. */
  codes: Float64Array;
}

function levelsOf({ grid, options }: Reading, column: number): string[] {
  const labels = grid.labels.get(column) ?? [];
  if (labels.length > 2 * MOST_LEVELS) return [];
  // Among codes such as EU and AS, NA is one too.
  const areCodes = labels.every((label) => /^(?:[A-Z]{2})?$/.test(label));
  const isMissing = (label: string): boolean =>
    label === "" || !!options.na?.includes(label) || (!areCodes && kindOf(label) === "missing");
  return labels.filter((label) => !isMissing(label)).sort();
}

export function textColumns({ id, time, variables }: Roles, reading: Reading): number[] {
  if (!id || !time || !variables) return [];
  const keys = [...id.columns, ...time.columns, ...variables];
  return reading.grid.textColumns.filter((column) => {
    const { length } = levelsOf(reading, column);
    return !keys.includes(column) && length > 1 && length <= MOST_LEVELS;
  });
}

/** Those of the columns that the reading asks for. Each cell has the text of the row that its value came from. */
export async function readTexts(
  columns: readonly number[],
  { series, order, locate }: Assembled,
  reading: Reading,
): Promise<Map<string, TextColumn>> {
  const { grid, log, texts = [] } = reading;
  const found = new Map<string, TextColumn>();
  for (const column of columns.filter((j) => texts.includes(grid.nameOf(j)))) {
    const [name, levels] = [grid.nameOf(column), levelsOf(reading, column)];
    const labels = grid.labels.get(column) ?? [];
    const levelOf = labels.map((label) => (levels.includes(label) ? levels.indexOf(label) : NaN));
    const byLine: number[] = [];
    await grid.scan(4, (row) => {
      byLine[grid.lineOf(row)] = levelOf[grid.at(row, column)];
    });
    const codes = new Float64Array(series.length * order.periods.length);
    await inSlices(codes.length, 8, grid.pause, (from, to) => {
      for (let cell = from; cell < to; cell++) {
        const place = locate(cell % series.length, Math.floor(cell / series.length));
        codes[cell] = place ? byLine[place.line] : NaN;
      }
    });
    const markers = labels.filter((label) => label && !levels.includes(label));
    if (markers.length)
      log.note(`In ${quoted(name)}, ${listed(markers.map(quoted))} counts as missing.`);
    found.set(name, { levels, codes });
  }
  return found;
}
