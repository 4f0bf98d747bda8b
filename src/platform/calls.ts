// Calls between threads or processes, through birpc. An error keeps its kind and its remedies on the way.
import type { MessagePort } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";
import { InputError, messageOf, OptionError, UserError } from "../core/base/errors";
import { type Wording, withFlags } from "../core/base/message";

type Peer = { on(event: "message", listener: (message: object) => void): unknown } & (
  | Pick<MessagePort, "postMessage">
  | Pick<NodeJS.Process, "send">
);

export type Remote<Theirs extends object> = BirpcReturn<Theirs, object>;

const KINDS = [InputError, OptionError];
/** An error on its way: its place in `KINDS`, or -1, and its words. */
type Failure = [kind: number, message: Wording];

const toFailure = (error: unknown): Failure => [
  KINDS.findIndex((kind) => error instanceof kind),
  error instanceof UserError ? error.wording : messageOf(error),
];

const toError = ([kind, message]: Failure): Error =>
  kind < 0 ? new Error(withFlags(message)) : new KINDS[kind](message);

/** Offers `own` functions to the peer, and gives the peer's. The caller closes it if the peer ends. */
export const connect = <Theirs extends object>(peer: Peer, own: object): Remote<Theirs> =>
  createBirpc<Theirs, object>(own, {
    post: (message: object) =>
      void ("postMessage" in peer ? peer.postMessage(message) : peer.send?.(message, () => {})),
    on: (listener) => void peer.on("message", listener),
    serialize: (message: { e?: unknown }) => ({ ...message, e: message.e && toFailure(message.e) }),
    deserialize: (message: { e?: Failure }) => ({ ...message, e: message.e && toError(message.e) }),
    timeout: -1,
  });
