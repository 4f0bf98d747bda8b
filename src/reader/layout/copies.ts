// A long table that has some units twice, in two formats, with the same numbers.
//
//     indfmt,tic,datadate,roa
//     INDL,ALDER,1990-12-31,0.07
//     FS,ALDER,1990-12-31,0.07

import { listed, plural, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { inSlices } from "../source";
import { widened } from "./ids";
import { countDistinct, type Keys, keysOf } from "./keys";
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
  if (!reading.options.id?.length) return withoutFormat(id, id.columns, time, value, reading);
  const wider = await widened(id, time, reading);
  const added = wider.columns.filter((j) => !id.columns.includes(j));
  return added.length === 1 && (await withoutFormat(wider, added, time, value, reading))
    ? id
    : null;
}

async function withoutFormat(
  id: Keys,
  candidates: number[],
  time: Keys,
  value: number,
  reading: Reading,
): Promise<Keys | null> {
  const { grid, log, pause } = reading;
  if (id.columns.length < 2 || id.labels.length * time.labels.length > MAX_CELLS) return null;
  for (const format of candidates.filter((j) => countDistinct(grid, j) <= MOST_FORMATS)) {
    const unit = await keysOf(
      grid,
      id.columns.filter((j) => j !== format),
      pause,
    );
    const N = unit.labels.length;
    const seen = new Float64Array(N * time.labels.length).fill(NaN);
    const twice = new Set<number>();
    let overlap = 0;
    let agrees = true;
    await inSlices(grid.rows, 8, pause, (from, to) => {
      for (let row = from; row < to && agrees; row++) {
        const [cell, own] = [time.codes[row] * N + unit.codes[row], grid.at(row, value)];
        if (Number.isNaN(seen[cell])) seen[cell] = own;
        else if (!Number.isNaN(own)) {
          agrees = own === seen[cell];
          overlap += +(own !== 0);
          twice.add(unit.codes[row]);
        }
      }
    });
    if (!agrees || overlap < LEAST_OVERLAP || twice.size < id.labels.length - N) continue;
    log.warn(
      "read-once",
      `${plural(id.labels.length - N, "series")} repeat others wherever both are seen, under another ${quoted(grid.nameOf(format))}. ` +
        `Each was read once: ${listed(
          [...twice].map((i) => unit.labels[i]),
          5,
        )}.`,
    );
    return unit;
  }
  return null;
}
