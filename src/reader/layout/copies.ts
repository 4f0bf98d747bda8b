// A long table that has some units twice, in two formats, with the same numbers.
//
//     indfmt,tic,datadate,roa
//     INDL,ALDER,1990-12-31,0.07
//     FS,ALDER,1990-12-31,0.07

import { listed, plural, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { widened } from "./ids";
import { type Keys, keysOf } from "./keys";
import type { Reading } from "./layout";

const MOST_FORMATS = 4;
const LEAST_OVERLAP = 3;

/** The id without the column of formats, if no two formats of a unit ever disagree. An id that the user gave stays. */
export async function withoutCopies(
  id: Keys,
  time: Keys,
  value: number,
  reading: Reading,
): Promise<Keys | null> {
  const { grid, options, log } = reading;
  const isGiven = !!options.id?.length;
  const whole = isGiven ? await widened(id, time, reading) : id;
  const formats = whole.columns.filter((j) => !isGiven || !id.columns.includes(j));
  if (whole.columns.length < 2 || (isGiven && formats.length !== 1)) return null;
  if (whole.labels.length * time.labels.length > MAX_CELLS) return null;
  for (const format of formats.filter((j) => grid.countDistinct(j) <= MOST_FORMATS)) {
    const others = whole.columns.filter((j) => j !== format);
    const unit = await keysOf(grid, others);
    const N = unit.labels.length;
    const seen = new Float64Array(N * time.labels.length).fill(NaN);
    const twice = new Set<number>();
    let overlap = 0;
    const disagreement = await grid.scan(8, (row) => {
      const [cell, own] = [time.codes[row] * N + unit.codes[row], grid.at(row, value)];
      if (Number.isNaN(seen[cell])) seen[cell] = own;
      else if (!Number.isNaN(own)) {
        overlap += +(own !== 0);
        twice.add(unit.codes[row]);
        return own !== seen[cell];
      }
    });
    const copies = whole.labels.length - N;
    if (disagreement >= 0 || overlap < LEAST_OVERLAP || twice.size < copies) continue;
    const names = [...twice].map((i) => unit.labels[i]);
    log.warn(
      "read-once",
      `${plural(copies, "series")} repeat others wherever both are seen, under another ${quoted(grid.nameOf(format))}. Each was read once: ${listed(names, 5)}.`,
    );
    return isGiven ? id : unit;
  }
  return null;
}
