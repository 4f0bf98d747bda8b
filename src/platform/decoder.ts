// The process in which SheetJS or hyparquet decodes one file. It lives until its parent stops it, or goes.
import { decode } from "../reader/formats/apart";
import type { Decoding } from "../reader/source";
import { type Failure, toFailure } from "./failure";
import { receive, send } from "./pieces";

export interface Outcome {
  result?: unknown;
  failure?: Failure;
}

process.on("disconnect", () => process.exit());
void receive<Decoding>(process)
  .then(decode)
  .then(
    (result): Outcome => ({ result }),
    (error: unknown): Outcome => ({ failure: toFailure(error) }),
  )
  .then((outcome) => send(process, outcome));
