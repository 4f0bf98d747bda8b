// The order that a long table's series give its periods, by the order of their own rows.
import { range } from "../../core/base/numbers";
import { inSlices, type Pause } from "../source";
import type { Keys } from "./keys";

/** A period that is followed by more different ones than this, on average, is in a shuffled file. */
const MOST_FOLLOWERS = 20;

/** A label, and the next in some series' rows. */
export type Step = [from: number, to: number];

/** The periods in an order that every series keeps. If there is none, they stay as they are, without steps. */
export async function inOwnOrder(
  time: Keys,
  id: Keys,
  pause: Pause,
): Promise<{ time: Keys; steps?: Step[] }> {
  const { labels, codes } = time;
  const followers = labels.map(() => new Set<number>());
  const waitsFor = new Int32Array(labels.length);
  const lastOf = new Int32Array(id.labels.length).fill(-1);
  let room = MOST_FOLLOWERS * labels.length;
  await inSlices(codes.length, 2, pause, (first, end) => {
    for (let row = first; row < end && room > 0; row++) {
      const [from, to] = [lastOf[id.codes[row]], codes[row]];
      lastOf[id.codes[row]] = to;
      if (from < 0 || from === to || followers[from].has(to)) continue;
      followers[from].add(to);
      waitsFor[to]++;
      room--;
    }
  });
  // Kahn's topological sort. With a stack, it keeps to one series for as long as it can.
  const order: number[] = [];
  const ranks = new Int32Array(labels.length);
  const ready = range(labels.length).filter((code) => waitsFor[code] === 0);
  for (let code = ready.reverse().pop(); code !== undefined; code = ready.pop()) {
    ranks[code] = order.push(code) - 1;
    for (const next of followers[code]) if (--waitsFor[next] === 0) ready.push(next);
  }
  if (room <= 0 || order.length < labels.length) return { time };
  const steps = order.flatMap((code, n) => [...followers[code]].map((to): Step => [n, ranks[to]]));
  if (order.every((code, n) => code === n)) return { time, steps };
  const ranked = { labels: order.map((code) => labels[code]), codes: codes.map((c) => ranks[c]) };
  return { time: { ...time, ...ranked }, steps };
}
