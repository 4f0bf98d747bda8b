import { KERNELS_BASE64 } from "./generated/kernels";
import { type Matrix, row } from "./matrix";

/** The exports of assembly/index.ts that are called from here. Arguments are documented there. */
type Kernels = { memory: WebAssembly.Memory } & Record<
  | "addScaled"
  | "applyReflectors"
  | "bartlettFilter"
  | "combineRowsTwice"
  | "dot"
  | "dotRows"
  | "dotRowsTwice"
  | "laggedProducts"
  | "multiplyTiles"
  | "packPanels"
  | "scale"
  | "subtractRows"
  | "symmetricTimes"
  | "tridiagonalEigenvalues"
  | "tridiagonalise",
  (...args: number[]) => number
>;

const PAGE_BYTES = 65536;
/** WebAssembly memory cannot shrink, so an instance that outgrew this is dropped after use. */
const KEPT_BYTES = 64 * 2 ** 20;

/** The kernels and their memory, handed out as a stack. Addresses are in bytes. */
export class Workspace {
  readonly kernels: Kernels;
  heap: Float64Array;
  top = 0;

  constructor(module: WebAssembly.Module) {
    this.kernels = new WebAssembly.Instance(module).exports as Kernels;
    this.heap = new Float64Array(this.kernels.memory.buffer);
  }

  /** Room for `count` numbers, holding whatever was there. Earlier views become invalid. */
  reserve(count: number): number {
    const address = this.top;
    this.top += 64 * Math.ceil(count / 8);
    const short = this.top - this.heap.byteLength;
    if (short > 0) {
      this.kernels.memory.grow(Math.ceil(short / PAGE_BYTES) + 64);
      this.heap = new Float64Array(this.kernels.memory.buffer);
    }
    return address;
  }

  zeros(count: number): number {
    const address = this.reserve(count);
    this.heap.fill(0, address / 8, address / 8 + count);
    return address;
  }

  view(address: number, count: number): Float64Array {
    return this.heap.subarray(address / 8, address / 8 + count);
  }

  write(address: number, a: Matrix, stride: number): void {
    if (a.stride === stride && a.cols === stride) {
      this.heap.set(a.data.subarray(0, a.rows * stride), address / 8);
    } else {
      for (let i = 0; i < a.rows; i++) this.heap.set(row(a, i), address / 8 + i * stride);
    }
  }

  read(address: number, a: Matrix, stride: number): Matrix {
    for (let i = 0; i < a.rows; i++) {
      a.data.set(this.view(address + 8 * i * stride, a.cols), i * a.stride);
    }
    return a;
  }
}

let compiled: WebAssembly.Module | undefined;
let current: Workspace | undefined;

/** Runs `use` and frees what it reserved. */
export function withWorkspace<T>(use: (space: Workspace) => T): T {
  compiled ??= new WebAssembly.Module(decode(atob(KERNELS_BASE64)));
  current ??= new Workspace(compiled);
  const space = current;
  const mark = space.top;
  try {
    return use(space);
  } finally {
    space.top = mark;
    if (mark === 0 && space.heap.byteLength > KEPT_BYTES) current = undefined;
  }
}

function decode(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** The kernels work on multiples of four. */
export function padded(n: number): number {
  return 4 * Math.ceil(n / 4);
}
