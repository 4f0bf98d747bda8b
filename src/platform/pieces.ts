// A large value on its way to another process. One message would be held three times over, and would
// hold up its receiver, so the long lists in it follow in pieces.
import { type EventEmitter, on } from "node:events";

type List = Float64Array | Uint16Array | Uint8Array | (string | number)[];
type Holder = Record<string, List>;

/** The first message is the value with its long lists empty, and the last is false. */
type Piece = { path: string[]; length: number; offset: number; items: List } | false;

const PIECE_ITEMS = 2 ** 15;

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

/** Takes `value` apart. A receiver that has gone is no failure here. */
export async function send(to: Pick<NodeJS.Process, "send">, value: object): Promise<void> {
  const post = (message: object | Piece): Promise<unknown> =>
    new Promise((sent) => to.send?.(message, () => setImmediate(sent)));
  const lists = takeLists(value, []);
  await post(value);
  for (const [path, list] of lists)
    for (let offset = 0; offset < list.length; offset += PIECE_ITEMS)
      await post({
        path,
        length: list.length,
        offset,
        items: list.slice(offset, offset + PIECE_ITEMS),
      });
  await post(false);
}

export async function receive<T>(from: EventEmitter): Promise<T> {
  const messages = on(from, "message");
  const [value] = (await messages.next()).value;
  for await (const [piece] of messages as AsyncIterable<[Piece]>) {
    if (!piece) break;
    const { path, length, offset, items } = piece;
    const holder: Holder = path.slice(0, -1).reduce((outer, key) => outer[key], value);
    const key = path[path.length - 1];
    if (offset === 0 && !Array.isArray(items))
      holder[key] = new (items.constructor as new (length: number) => List)(length);
    const list = holder[key];
    if (Array.isArray(list)) list.push(...items);
    else list.set(items as ArrayLike<number>, offset);
  }
  return value;
}
