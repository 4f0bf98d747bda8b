// The process in which SheetJS or hyparquet decodes one file. It lives until its parent stops it, or goes.
import { decode } from "../reader/formats/apart";
import type { Decoding } from "../reader/source";
import { connect } from "./calls";
import { type Receiver, receiver, send } from "./pieces";

const job = {} as Decoding;
const parent = connect<Receiver>(process, {
  ...receiver(job),
  decode: async (): Promise<void> => send(parent, { result: await decode(job) }),
});
process.on("disconnect", () => process.exit());
