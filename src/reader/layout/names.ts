// What the series are called: names that are the same, or so alike that one may be a slip, and the
// longer name that stands beside an id.
//
//     permno,company,date,ret
//     10001,Gas Natural Inc,1990-01,0.03
import { mean, range } from "../../core/base/numbers";
import { listed, quoted } from "../../core/base/words";
import type { Layout } from "../../core/data/options/reading";
import type { Grid } from "../table/grid";
import { DESCRIPTION, REMARK } from "../table/vocabulary";
import { throughMembers } from "./fill";
import type { Keys } from "./keys";
import type { Assembled, Reading } from "./layout";

export function distinctNames(names: string[], { log }: Reading): string[] {
  const taken = new Set(names);
  if (taken.size === names.length) return names;
  const uses = new Map<string, number>();
  const distinct = names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name} (${use})`)) use++;
    uses.set(name, use);
    return use === 1 ? name : `${name} (${use})`;
  });
  const renamed = distinct.filter((name, i) => name !== names[i]);
  log.warn(
    "duplicate-names",
    `Some series share a name, so the later ones were numbered: ${listed(renamed, 4)}.`,
  );
  return distinct;
}

const plainForm = (id: string): string =>
  id
    .normalize("NFKD")
    .toLowerCase()
    .replace(
      /[\s\p{Cc}\p{Cf}]+|(?<=[a-z])[\u0300-\u036f]+|[*†'’]|(?:[.,;]|(?<=\d)\.0)$|(?<=\D)[-_.,/](?=.)|(?<![\d.,])0+(?=\d)/gu,
      "",
    );

/** Two spellings that never have a value in one period are one series, which keeps the first. */
export function joinSpellings(panel: Assembled, layout: Layout, { log }: Reading): Assembled {
  const { values, series, order, locate } = panel;
  const [N, periods] = [series.length, range(order.periods.length)];
  const has = (i: number, t: number): boolean => !Number.isNaN(values[t * N + i]);
  const firsts = new Map<string, number>();
  /** By series, the later spellings that it took in. */
  const members = new Map<number, number[]>();
  const [joined, apart]: string[][] = [[], []];
  for (const [i, id] of series.entries()) {
    const form = plainForm(id);
    const twin = firsts.get(form) ?? i;
    firsts.set(form, twin);
    const isOne = twin !== i && !periods.some((t) => has(twin, t) && has(i, t));
    if (twin !== i) (isOne ? joined : apart).push(`${quoted(series[twin])} and ${quoted(id)}`);
    members.set(isOne ? twin : i, [...(isOne ? (members.get(twin) ?? []) : []), i]);
    if (isOne) for (const t of periods) if (has(i, t)) values[t * N + twin] = values[t * N + i];
  }
  if (apart.length && layout === "long")
    log.warn(
      "similar-ids",
      `Ids that differ only in their spelling were read as different series, since they share periods: ${listed(apart, 3)}. If they are one, spell them alike.`,
    );
  if (joined.length === 0) return panel;
  log.note(
    `Ids that differ only in their spelling, and share no period, were read as one series: ${listed(joined, 3)}.`,
  );
  const kept = [...members.keys()];
  const only = <T>(all: T[]): T[] => kept.map((i) => all[i]);
  for (const t of periods)
    for (const [n, i] of kept.entries()) values[t * kept.length + n] = values[t * N + i];
  return {
    ...panel,
    values: values.subarray(0, kept.length * periods.length),
    series: only(series),
    descriptions: only(panel.descriptions),
    codes: panel.codes && only(panel.codes),
    places: only(panel.places),
    locate: throughMembers(locate, [...members.values()]),
  };
}

const MOST_TRIED = 4;

const wordiness = (labels: string[]): number =>
  mean(labels.slice(0, 200).map((label) => label.match(/\p{L}/gu)?.length ?? 0));

/** By id, from a column that tells the series apart in more words than the id. A name that changed is the last. */
export async function describeIds(id: Keys, grid: Grid): Promise<string[]> {
  const N = id.labels.length;
  const isCalledSo = (j: number): number => +grid.isCalled(j, DESCRIPTION);
  const own = wordiness(id.labels);
  const columns = grid.wordColumns
    .filter((j) => !id.columns.includes(j) && !grid.isCalled(j, REMARK))
    .filter((j) => grid.countDistinct(j) >= 0.8 * N && grid.countDistinct(j) <= 3 * N)
    .map((j) => ({ j, words: wordiness(grid.labels.get(j) ?? []) }))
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
