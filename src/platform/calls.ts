// Calls between threads or processes, through birpc. An error keeps its kind and its remedies on the way.
import type { MessagePort } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import { type Failure, fromFailure, toFailure } from "./failure";

type Peer = { on(event: "message", listener: (message: object) => void): unknown } & (
  | Pick<MessagePort, "postMessage">
  | Pick<NodeJS.Process, "send">
);

export type Remote<Theirs extends object> = BirpcReturn<Theirs, object>;

/** Offers `own` functions to the peer, and gives the peer's. The caller closes it if the peer ends. */
export const connect = <Theirs extends object>(peer: Peer, own: object): Remote<Theirs> =>
  createBirpc<Theirs, object>(own, {
    post: (message: object) =>
      void ("postMessage" in peer ? peer.postMessage(message) : peer.send?.(message, () => {})),
    on: (listener) => void peer.on("message", listener),
    serialize: (message: { e?: unknown }) => ({ ...message, e: message.e && toFailure(message.e) }),
    deserialize: (message: { e?: Failure }) => ({
      ...message,
      e: message.e && fromFailure(message.e),
    }),
    timeout: -1,
  });
