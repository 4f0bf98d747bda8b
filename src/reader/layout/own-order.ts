// The order that a long table's series give its periods, by the order of their own rows.

import { range } from "../../core/base/numbers";
import { ranking } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { type Keys, sizesOf } from "./keys";

/** A period that is followed by more different ones than this, on average, is in a shuffled file. */
const MOST_FOLLOWERS = 20;

/** A label, the next in some series' rows, and the first row that has it there. */
export type Step = [from: number, to: number, row: number];

export interface OwnOrder {
  /** In an order that every series keeps, if `areRun`. */
  time: Keys;
  areRun: boolean;
  steps: Step[];
}

export async function inOwnOrder(time: Keys, id: Keys, grid: Grid): Promise<OwnOrder> {
  const { labels, codes } = time;
  const followers = labels.map(() => new Map<number, number>());
  const waitsFor = new Int32Array(labels.length);
  const lastOf = new Int32Array(id.labels.length).fill(-1);
  let room = MOST_FOLLOWERS * labels.length;
  await grid.scan(2, (row) => {
    const from = lastOf[id.codes[row]];
    const to = codes[row];
    lastOf[id.codes[row]] = to;
    if (from < 0 || from === to || followers[from].has(to)) return false;
    followers[from].set(to, row);
    waitsFor[to]++;
    room--;
    return room <= 0;
  });
  if (room <= 0) return { time, areRun: false, steps: [] };
  // Kahn's topological sort. With a stack, it keeps to one series for as long as it can.
  const order: number[] = [];
  const ready = range(labels.length)
    .filter((code) => waitsFor[code] === 0)
    .reverse();
  for (let code = ready.pop(); code !== undefined; code = ready.pop()) {
    order.push(code);
    for (const next of followers[code].keys()) if (waitsFor[next]-- === 1) ready.push(next);
  }
  const areRun = order.length === labels.length;
  const ranks = areRun ? ranking(order) : range(labels.length);
  const steps = followers.flatMap((next, from) =>
    [...next].map(([to, row]): Step => [ranks[from], ranks[to], row]),
  );
  if (ranks.every((rank, code) => rank === code)) return { time, areRun, steps };
  const ranked = { labels: order.map((code) => labels[code]), codes: codes.map((c) => ranks[c]) };
  return { time: { ...time, ...ranked }, areRun, steps };
}

/**
 * The first step that goes the other way than most. Where the series disagree, their rows may be in any
 * order, so it must be one of few, and lead to or from a period that most of the series there lack.
 */
export function firstTurn(
  { time, areRun, steps }: OwnOrder,
  positions: number[],
): Step | undefined {
  const [against, along] = [-1, 1]
    .map((sign) => steps.filter(([from, to]) => sign * (positions[to] - positions[from]) > 0))
    .sort((a, b) => a.length - b.length);
  if (areRun || against.length === 0) return against[0];
  if (3 * against.length > along.length) return undefined;
  const sizes = sizesOf(time);
  return against.find(([from, to]) => Math.abs(Math.log2(sizes[from] / sizes[to])) >= 1);
}
