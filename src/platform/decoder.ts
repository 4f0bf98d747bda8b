// The thread or process in which SheetJS or hyparquet decodes one file.
import { parentPort, workerData } from "node:worker_threads";
import { decode } from "../reader/formats/apart";
import type { Decoding } from "../reader/source";
import { toFailure } from "./failure";
import { listsIn, type Outcome, piecesOf } from "./pieces";

const outcomeOf = (job: Decoding): Promise<Outcome> =>
  decode(job).then(
    (result) => ({ result }),
    (error: unknown) => ({ failure: toFailure(error) }),
  );

async function runInThread(): Promise<void> {
  const outcome = await outcomeOf(workerData);
  const buffers = listsIn(outcome).flatMap(([, list]) =>
    Array.isArray(list) ? [] : [list.buffer as ArrayBuffer],
  );
  parentPort?.postMessage(outcome, buffers);
}

/** The file comes on standard input. The process lives until its parent stops it, or goes. */
async function runInProcess(): Promise<void> {
  process.on("disconnect", () => process.exit());
  const [library, name, size] = process.argv.slice(2) as [Decoding["library"], string, string];
  const bytes = new Uint8Array(Number(size));
  let offset = 0;
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  for (const piece of piecesOf(await outcomeOf({ library, name, bytes })))
    await new Promise((resolve) => process.send?.(piece, resolve));
}

void (parentPort ? runInThread() : runInProcess());
