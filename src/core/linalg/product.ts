import { spend } from "../base/meter";
import { type Held, isHeld, partOf, type Stored } from "./held";
import { block, type Matrix, zeros } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** Which vectors of a matrix enter a product. */
export type Side = "rows" | "columns";

/** Changes the copy of a block of a matrix, at `address` with no gaps between its rows, before it is used. A held matrix has no copy to change. */
export type Edit = (address: number, top: number, left: number, rows: number, cols: number) => void;

interface Operand {
  matrix: Stored;
  side: Side;
  edit?: Edit;
}

/** Terms of each inner product taken at once. Only that slice of a matrix is copied in. */
export const DEPTH = 256;
const SLICE_NUMBERS = 2 ** 20;
const TILE = 320;

/** The kernels of single precision work on multiples of eight. */
const inEights = (n: number): number => 8 * Math.ceil(n / 8);

const count = ({ matrix, side }: Operand): number => (side === "rows" ? matrix.rows : matrix.cols);
const length = ({ matrix, side }: Operand): number => (side === "rows" ? matrix.cols : matrix.rows);

/** The inner product of each of a's rows (or columns) with each of b's. */
export function innerProducts(a: Stored, aSide: Side, b: Stored, bSide: Side): Matrix {
  const left = { matrix: a, side: aSide };
  const right = { matrix: b, side: bSide };
  return addInTiles(zeros(count(left), count(right)), left, right, 1);
}

export function multiply(a: Stored, b: Stored): Matrix {
  return innerProducts(a, "rows", b, "columns");
}

/** sum += weight A B, in place. */
export function addProduct(
  sum: Matrix,
  a: Matrix,
  b: Matrix,
  weight: number,
  isRough = false,
): Matrix {
  return addInTiles(
    sum,
    { matrix: a, side: "rows" },
    { matrix: b, side: "columns" },
    weight,
    isRough,
  );
}

/** One tile of the sum at a time, which keeps a whole panel out of the kernels' memory. */
function addInTiles(
  sum: Matrix,
  left: Operand,
  right: Operand,
  weight: number,
  isRough = false,
): Matrix {
  const [pad, add] = isRough ? [inEights, addRoughSlices] : [padded, addSlices];
  for (let top = 0; top < sum.rows; top += TILE) {
    const rows = Math.min(TILE, sum.rows - top);
    for (let from = 0; from < sum.cols; from += TILE) {
      const cols = Math.min(TILE, sum.cols - from);
      const tile = block(sum, top, from, rows, cols);
      const stride = pad(cols);
      withWorkspace((space) => {
        const result = space.zeros(pad(rows) * stride);
        space.write(result, tile, stride);
        add(result, stride, some(left, top, rows), some(right, from, cols), weight);
        space.read(result, tile, stride);
      });
    }
  }
  return sum;
}

function some({ matrix, side }: Operand, first: number, vectors: number): Operand {
  return side === "rows"
    ? { matrix: partOf(matrix, first, 0, vectors, matrix.cols), side }
    : { matrix: partOf(matrix, 0, first, matrix.rows, vectors), side };
}

/** A A' for "rows", A'A for "columns". */
export function gram(a: Stored, side: Side, weight = 1, manner?: Manner): Matrix {
  const n = count({ matrix: a, side });
  return withWorkspace((space) => {
    const { address, stride } = addLowerGram(holdLower(space, n), a, side, weight, manner);
    return mirror(space.read(address, zeros(n, n), stride));
  });
}

/** Adds weight times a's Gram matrix to the symmetric `sum`, in place. */
export function addGram(sum: Matrix, a: Stored, side: Side, weight: number): Matrix {
  return withWorkspace((space) => {
    const { address, stride } = addLowerGram(holdLower(space, sum), a, side, weight);
    return mirror(space.read(address, sum, stride));
  });
}

/** Room for a symmetric matrix of zeros, or for a copy of one. Sums keep up only its lower triangle. */
export function holdLower(space: Workspace, from: Matrix | number): Held {
  const n = typeof from === "number" ? from : from.rows;
  const stride = inEights(n);
  const address = space.zeros(stride * stride);
  if (typeof from !== "number") space.write(address, from, stride);
  return { rows: n, cols: n, stride, address };
}

export interface Manner {
  /** In single precision: half the time, and about seven digits. It suits numbers that are near 1 in size. */
  isRough?: boolean;
  /** Entries further from the diagonal are not wanted. */
  band?: number;
  edit?: Edit;
}

/** As `addGram`, to a matrix from `holdLower`. */
export function addLowerGram(
  sum: Held,
  a: Stored,
  side: Side,
  weight: number,
  { isRough, band = sum.rows, edit }: Manner = {},
): Held {
  const operand = { matrix: a, side, edit };
  if (isRough) addRoughSlices(sum.address, sum.stride, operand, operand, weight, band);
  else addSlices(sum.address, sum.stride, operand, operand, weight);
  return sum;
}

/** Adds the products to the padded matrix at `result`, a slice of their terms at a time. */
function addSlices(
  result: number,
  cols: number,
  left: Operand,
  right: Operand,
  weight: number,
): void {
  const rows = padded(count(left));
  const terms = length(left);
  const depth = Math.min(DEPTH, terms, Math.ceil(SLICE_NUMBERS / Math.max(rows, cols)));
  withWorkspace((space) => {
    const slice = space.reserve(Math.max(rows, cols) * depth);
    const a = space.reserve(Math.max(1, rows * depth));
    const b = left === right ? a : space.reserve(cols * depth);
    for (let from = 0; from < terms; from += depth) {
      const taken = Math.min(depth, terms - from);
      pack(space, a, slice, left, from, taken);
      if (b !== a) pack(space, b, slice, right, from, taken);
      space.kernels.multiplyTiles(result, rows, cols, a, b, taken, weight);
      spend(rows * cols * taken * (a === b ? 0.5 : 1));
    }
  });
}

/** Copies in some terms of each vector, unless they are held. It returns their address, and the steps to the next vector and to the next term. */
function copyIn(
  space: Workspace,
  slice: number,
  operand: Operand,
  from: number,
  depth: number,
): [number, number, number] {
  const [n, isOfRows] = [count(operand), operand.side === "rows"];
  const [top, left, rows, cols] = isOfRows ? [0, from, n, depth] : [from, 0, depth, n];
  const part = partOf(operand.matrix, top, left, rows, cols);
  const [address, stride] = isHeld(part) ? [part.address, part.stride] : [slice, cols];
  if (!isHeld(part)) {
    space.write(slice, part, cols);
    operand.edit?.(slice, top, left, rows, cols);
  }
  return isOfRows ? [address, stride, 1] : [address, 1, stride];
}

function pack(
  space: Workspace,
  to: number,
  slice: number,
  operand: Operand,
  from: number,
  depth: number,
): void {
  const [address, ...steps] = copyIn(space, slice, operand, from, depth);
  space.kernels.packPanels(to, address, count(operand), depth, ...steps);
}

/** As `addSlices`, in single precision. A Gram matrix has a `band`. */
function addRoughSlices(
  result: number,
  cols: number,
  left: Operand,
  right: Operand,
  weight: number,
  band = 0,
): void {
  const [rows, terms] = [inEights(count(left)), length(left)];
  const most = Math.max(rows, cols);
  const depth = Math.min(DEPTH, terms, Math.ceil(SLICE_NUMBERS / most));
  withWorkspace((space) => {
    const [slice, panels, plain, spare] = [1, 2, 2, 2].map((inOne) =>
      space.reserve((most * depth) / inOne),
    );
    const tile = space.reserve(16);
    for (let from = 0; from < terms; from += depth) {
      const taken = Math.min(depth, terms - from);
      const packBoth = (operand: Operand, toPlain: number): void => {
        const [address, ...steps] = copyIn(space, slice, operand, from, taken);
        space.kernels.packSingles(panels, toPlain, address, count(operand), taken, ...steps);
      };
      packBoth(left, plain);
      if (right !== left) packBoth(right, spare);
      space.kernels.singleTiles(result, rows, cols, band, plain, panels, taken, weight, tile);
      spend(rows * cols * taken * (band ? 0.5 : 1));
    }
  });
}

const MIRRORED_ROWS = 16;

export function mirror(a: Matrix): Matrix {
  const { data, stride, rows } = a;
  // Strips of rows keep both the reads and the writes in cache.
  for (let top = 0; top < rows; top += MIRRORED_ROWS) {
    const bottom = Math.min(rows, top + MIRRORED_ROWS);
    for (let j = 0; j < bottom; j++)
      for (let i = Math.max(top, j + 1); i < bottom; i++)
        data[j * stride + i] = data[i * stride + j];
  }
  return a;
}
