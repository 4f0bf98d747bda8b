import { ensure, instancesOf } from "../base/wasm";
import { MODULE_BASE64 } from "./generated/module";
import { type Matrix, row } from "./matrix";

/** The exports of assembly/index.ts that are called from here. Arguments are documented there. */
type Kernels = { memory: WebAssembly.Memory } & Record<
  | "addSingles"
  | "applyReflectors"
  | "bartlettFilter"
  | "centreRows"
  | "closeRows"
  | "combine"
  | "combineRowsTwice"
  | "dot"
  | "dotRows"
  | "dotRowsTwice"
  | "factorRows"
  | "filterRows"
  | "inverseIteration"
  | "laggedProducts"
  | "measureNoise"
  | "multiplyTile"
  | "multiplyTiles"
  | "openRows"
  | "packPanels"
  | "packSingles"
  | "packTriangle"
  | "rowOf"
  | "scale"
  | "singleProduct"
  | "singleTiles"
  | "squareRows"
  | "subtractRows"
  | "sumNoiseByPeriod"
  | "sumNoiseMemory"
  | "summariseRows"
  | "toWeights"
  | "triangleTimes"
  | "tridiagonalEigenvalues"
  | "tridiagonalise"
  | "weighPanels",
  (...args: number[]) => number
>;

const newKernels = instancesOf<Kernels>(MODULE_BASE64);

/** WebAssembly memory cannot shrink, so an instance that outgrew this is dropped after use. */
const KEPT_BYTES = 64 * 2 ** 20;

/** The kernels and their memory, handed out as a stack. Addresses are in bytes. */
export class Workspace {
  readonly kernels = newKernels();
  heap: Float64Array = new Float64Array(0);
  top = 0;

  /** Room for `count` numbers, holding whatever was there. Earlier views become invalid. */
  reserve(count: number): number {
    const address = this.top;
    this.top += 64 * Math.ceil(count / 8);
    if (this.top > this.heap.byteLength)
      this.heap = new Float64Array(ensure(this.kernels.memory, this.top));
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
    } else if (a.cols < NARROW) {
      copyRows(this.heap.subarray(address / 8), stride, a.data, a.stride, a);
    } else {
      for (let i = 0; i < a.rows; i++) this.heap.set(row(a, i), address / 8 + i * stride);
    }
  }

  read(address: number, a: Matrix, stride: number): Matrix {
    if (a.stride === stride && a.cols === stride) {
      a.data.set(this.view(address, a.rows * stride));
    } else if (a.cols < NARROW) {
      copyRows(a.data, a.stride, this.heap.subarray(address / 8), stride, a);
    } else {
      for (let i = 0; i < a.rows; i++)
        a.data.set(this.view(address + 8 * i * stride, a.cols), i * a.stride);
    }
    return a;
  }
}

/** A view of a shorter row costs more than copying its numbers one by one. */
const NARROW = 32;

function copyRows(
  to: Float64Array,
  toStride: number,
  from: Float64Array,
  fromStride: number,
  { rows, cols }: Matrix,
): void {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < cols; j++) to[i * toStride + j] = from[i * fromStride + j];
}

let current: Workspace | undefined;

/** Runs `use` and frees what it reserved. */
export function withWorkspace<T>(use: (space: Workspace) => T): T {
  current ??= new Workspace();
  const space = current;
  const mark = space.top;
  try {
    return use(space);
  } finally {
    space.top = mark;
    if (mark === 0 && space.heap.byteLength > KEPT_BYTES) current = undefined;
  }
}

/** The kernels work on multiples of four. */
export function padded(n: number): number {
  return 4 * Math.ceil(n / 4);
}
