import { existsSync, readFileSync } from "node:fs";
import { messageOf, UserError } from "../core/base/errors";
import { withFlags } from "../core/base/message";
import { grouped } from "../core/base/words";

/** The limit that `ulimit -v` sets, if any. Only Linux enforces it. */
export function addressLimit(): string | undefined {
  const limits = existsSync("/proc/self/limits") ? readFileSync("/proc/self/limits", "utf8") : "";
  const bytes = /^Max address space +(\d+)/m.exec(limits)?.[1];
  return bytes && `${grouped(Math.round(+bytes / 2 ** 20))} MB of address space (ulimit -v)`;
}

/** For an error that is not the user's: what happened, without a stack trace. */
export function explain(error: unknown, word = withFlags): string {
  if (error instanceof UserError) return word(error.wording);
  const message = messageOf(error);
  if (!/allocation failed|could not allocate|out of memory|Maximum memory/i.test(message))
    return `Panel Factors failed: ${message}`;
  const limit = addressLimit();
  return limit
    ? `The run went past the limit of ${limit}. Node reserves 10 GB for each WebAssembly module, whatever the panel's size. Raise the limit, or on Node 20.15 and later set NODE_OPTIONS=--disable-wasm-trap-handler.`
    : "There is not enough memory for this panel. Close other programs, or use fewer series or periods.";
}
