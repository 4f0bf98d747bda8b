// The thread in which SheetJS or hyparquet decodes one file.
import { parentPort, workerData } from "node:worker_threads";
import { decode } from "../reader/formats/apart";
import { toFailure } from "./failure";

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  const isPlainList = Array.isArray(value) && typeof value[0] !== "object";
  return value && typeof value === "object" && !isPlainList
    ? Object.values(value).flatMap(buffersIn)
    : [];
}

decode(workerData).then(
  (result) => parentPort?.postMessage({ result }, buffersIn(result)),
  (error: unknown) => parentPort?.postMessage({ failure: toFailure(error) }),
);
