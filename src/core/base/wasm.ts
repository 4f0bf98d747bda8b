const PAGE_BYTES = 65536;

/** Compiles a built module on first use, and gives the exports of a new instance on each call. */
export function instancesOf<Exports extends { memory: WebAssembly.Memory }>(
  base64: string,
): () => Exports {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(decode(atob(base64)));
    return new WebAssembly.Instance(compiled).exports as Exports;
  };
}

function decode(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Grows a memory to hold `bytes`, with room to spare, which costs nothing until it is touched. */
export function ensure(memory: WebAssembly.Memory, bytes: number): ArrayBuffer {
  const short = bytes - memory.buffer.byteLength;
  if (short > 0) memory.grow(Math.ceil(short / PAGE_BYTES) + 64);
  return memory.buffer;
}
