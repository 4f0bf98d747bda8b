// A decoder's result on its way out of a process. One message would be held three times over, and
// would hold up its receiver, so the long lists in it follow in pieces.
import type { Failure } from "./failure";

export interface Outcome {
  result?: unknown;
  failure?: Failure;
}

type List = Float64Array | Uint16Array | (string | number)[];
type Path = string[];

export type Piece =
  /** With its long lists empty. */
  | { outcome: Outcome }
  | { path: Path; length: number; offset: number; items: List }
  | { isLast: true };

const PIECE_ITEMS = 2 ** 15;

const isList = (value: unknown): value is List =>
  ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] !== "object");

/** Every list of numbers or texts inside a value, and the keys that lead to it. */
export function listsIn(value: unknown, path: Path = []): [Path, List][] {
  if (isList(value)) return [[path, value]];
  if (!value || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, inner]) => listsIn(inner, [...path, key]));
}

function holderOf(outcome: Outcome, path: Path): Record<string, List> {
  const inner = (value: unknown, key: string): unknown => (value as Record<string, unknown>)[key];
  return path.slice(0, -1).reduce(inner, outcome) as Record<string, List>;
}

/** Takes the outcome apart. */
export function* piecesOf(outcome: Outcome): Generator<Piece> {
  const lists = listsIn(outcome).filter(([, { length }]) => length > 64);
  for (const [path, list] of lists)
    holderOf(outcome, path)[path[path.length - 1]] = list.slice(0, 0);
  yield { outcome };
  for (const [path, list] of lists) {
    for (let offset = 0; offset < list.length; offset += PIECE_ITEMS)
      yield { path, length: list.length, offset, items: list.slice(offset, offset + PIECE_ITEMS) };
  }
  yield { isLast: true };
}

export class Assembly {
  private outcome: Outcome = {};

  /** Returns the outcome once it is whole. */
  add(piece: Piece): Outcome | undefined {
    if ("isLast" in piece) return this.outcome;
    if ("outcome" in piece) this.outcome = piece.outcome;
    else {
      const { path, length, offset, items } = piece;
      const [holder, key] = [holderOf(this.outcome, path), path[path.length - 1]];
      if (offset === 0 && !Array.isArray(items))
        holder[key] =
          items instanceof Uint16Array ? new Uint16Array(length) : new Float64Array(length);
      const list = holder[key];
      if (Array.isArray(list)) list.push(...items);
      else list.set(items as ArrayLike<number>, offset);
    }
    return undefined;
  }
}
