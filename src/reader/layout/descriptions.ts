// The name that stands beside an id.
//
//     permno,company,date,ret
//     10001,Gas Natural Inc,1990-01,0.03

import { mean } from "../../core/base/numbers";
import type { Grid } from "../table/grid";
import { DESCRIPTION, REMARK } from "../table/vocabulary";
import type { Keys } from "./keys";

const MOST_TRIED = 4;

const wordiness = (labels: string[]): number =>
  mean(labels.slice(0, 200).map((label) => label.match(/\p{L}/gu)?.length ?? 0));

/** By id, from a column that tells the series apart in more words than the id. A name that changed is the last. */
export async function describeIds(id: Keys, grid: Grid): Promise<string[]> {
  const N = id.labels.length;
  const isCalledSo = (j: number): number => +grid.isCalled(j, DESCRIPTION);
  const own = wordiness(id.labels);
  const columns = [...grid.labels]
    .filter(([j]) => !id.columns.includes(j) && !grid.isCalled(j, REMARK) && !grid.holdsDates(j))
    .filter(([, labels]) => labels.length >= 0.8 * N && labels.length <= 3 * N)
    .map(([j, labels]) => ({ j, words: wordiness(labels) }))
    .filter(({ words }) => words > own)
    .sort((a, b) => isCalledSo(b.j) - isCalledSo(a.j) || b.words - a.words);
  for (const { j } of columns.slice(0, MOST_TRIED)) {
    const descriptions = new Array<string>(N).fill("");
    let changes = 0;
    await grid.scan(4, (row) => {
      const [i, text] = [id.codes[row], grid.textAt(row, j)];
      if (text === "" || text === descriptions[i]) return;
      if (descriptions[i]) changes++;
      descriptions[i] = text;
    });
    if (changes <= Math.min(2 * N, grid.rows / 10)) return descriptions;
  }
  return id.labels.map(() => "");
}
