// A large value on its way to another process. One message would be held three times over, and would
// hold up its receiver, so the long lists in it follow in pieces.
import type { Remote } from "./calls";

type List = Float64Array | Uint16Array | Uint8Array | (string | number)[];
type Holder = Record<string, List>;

export interface Receiver {
  /** The value with its long lists empty. */
  hold(value: object): void;
  fill(path: string[], length: number, offset: number, items: List): void;
}

const PIECE_ITEMS = 2 ** 15;
/** Waiting for an answer to each piece would slow a table of many short columns. */
const PIECES_UNDER_WAY = 16;

const isList = (value: unknown): value is List =>
  ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] !== "object");

/** Takes every long list of numbers or texts out of a value, with the keys that lead to it. */
function takeLists(value: unknown, path: string[]): [path: string[], List][] {
  if (!value || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, inner]): [string[], List][] => {
    if (!isList(inner)) return takeLists(inner, [...path, key]);
    if (inner.length <= 64) return [];
    (value as Holder)[key] = inner.slice(0, 0);
    return [[[...path, key], inner]];
  });
}

/** Takes `value` apart. It has arrived whole before any later call does. */
export async function send(to: Remote<Receiver>, value: object): Promise<void> {
  const lists = takeLists(value, []);
  await to.hold(value);
  let sent = 0;
  for (const [path, list] of lists)
    for (let offset = 0; offset < list.length; offset += PIECE_ITEMS) {
      const fill = ++sent % PIECES_UNDER_WAY ? to.fill.asEvent : to.fill;
      await fill(path, list.length, offset, list.slice(offset, offset + PIECE_ITEMS));
    }
}

/** Puts the value together again, in `whole`. */
export const receiver = (whole: object): Receiver => ({
  hold: (value) => void Object.assign(whole, value),
  fill(path, length, offset, items) {
    const holder = path
      .slice(0, -1)
      .reduce((outer, key) => Reflect.get(outer, key), whole) as Holder;
    const key = path[path.length - 1];
    if (offset === 0 && !Array.isArray(items))
      holder[key] = new (items.constructor as new (length: number) => List)(length);
    const list = holder[key];
    if (Array.isArray(list)) list.push(...items);
    else list.set(items as ArrayLike<number>, offset);
  },
});
