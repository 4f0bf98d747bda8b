// Asks the host for views of the data, and keeps the answers for as long as the data are the same.
import type { Peek, Peeked } from "../src/engine/peek";
import type { HostMessage, Send, Shown } from "./messages";
import { dataKey } from "./state";

type Answer = Extract<HostMessage, { type: "peeked" }>;

const MOST_KEPT = 40;

export class Peeks {
  private readonly kept = new Map<string, Promise<unknown>>();
  private readonly waiting = new Map<number, (result: Answer["result"]) => void>();
  private asked = 0;

  constructor(private readonly send: Send) {}

  ask<P extends Peek>(shown: Shown, peek: P): Promise<Peeked[P["kind"]]> {
    const key = dataKey(shown) + JSON.stringify(peek);
    const answer =
      this.kept.get(key) ??
      new Promise((resolve, reject) => {
        const id = ++this.asked;
        this.waiting.set(id, (result) => {
          if (typeof result !== "string") return resolve(result);
          this.kept.delete(key);
          reject(result);
        });
        this.send({ type: "peek", id, peek });
      });
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(key, answer);
    return answer as Promise<Peeked[P["kind"]]>;
  }

  receive({ id, result }: Answer): void {
    this.waiting.get(id)?.(result);
    this.waiting.delete(id);
  }
}
