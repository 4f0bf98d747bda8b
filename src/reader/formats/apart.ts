// SheetJS and hyparquet each decode a whole file in one call, so the host may run them elsewhere.
import { type ByteSource, bytesAt, type Decoding, type Pause } from "../source";

const DECODERS = {
  sheetjs: async (job: Decoding) => (await import("./workbook/sheetjs")).decodeWorkbook(job),
  hyparquet: async (job: Decoding) => (await import("./parquet/decode")).decodeParquet(job),
};

type Decoded<L extends Decoding["library"]> = Awaited<ReturnType<(typeof DECODERS)[L]>>;

/** The result is plain data, which can pass between threads. */
export const decode = (job: Decoding): Promise<unknown> => DECODERS[job.library](job);

export async function decodeWith<L extends Decoding["library"]>(
  library: L,
  source: ByteSource,
  pause: Pause,
): Promise<Decoded<L>> {
  const job = { library, name: source.name, bytes: await bytesAt(source, 0, source.size, pause) };
  return (await (source.decodeApart?.(job, pause) ?? decode(job))) as Decoded<L>;
}
