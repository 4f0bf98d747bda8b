// Single methods and kernels, in this process, on one thread.

import { readFileSync } from "node:fs";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix as PlainMatrix } from "ml-matrix";
import Papa from "papaparse";
import { read } from "../src";
import { inlineRunner } from "../src/core/base/tasks";
import { cholesky } from "../src/core/linalg/cholesky";
import { symmetricEigen } from "../src/core/linalg/eigen";
import { block, copy, type Matrix, rowsOf, transpose } from "../src/core/linalg/matrix";
import { gram } from "../src/core/linalg/product";
import { scaledCopy } from "../src/core/linalg/scale";
import { shortGram } from "../src/core/linalg/spectrum";
import { moments } from "../src/core/linalg/summaries";
import { type MethodArgs, methodArgs } from "../src/core/methods/args";
import { heldOutCurve } from "../src/core/methods/held-out";
import { recommend } from "../src/core/methods/recommend";
import { selectMethods } from "../src/core/methods/registry";
import { resolveOptions } from "../src/core/methods/resolve";
import { runMethods } from "../src/core/methods/run";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { fillByEm } from "../src/core/prepare/em";
import { fillWithMeans } from "../src/core/prepare/filling";
import { findOutliers } from "../src/core/prepare/outliers";
import { transform } from "../src/core/prepare/transform";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import { ms, numpySeconds, ownSeconds, panelFile, ratio, SIZES, sizeName } from "./measure";

/** One row a series, with the file's codes applied. */
export async function matrixOf(file: string): Promise<Matrix> {
  const { values, series, periods, codes } = await read(file);
  const x = transpose({
    rows: periods.length,
    cols: series.length,
    stride: series.length,
    data: values,
  });
  if (!codes) return x;
  for (const [i, one] of rowsOf(x).entries()) transform(one, codes[i]);
  const cut = copy(block(x, 0, 2, x.rows, x.cols - 2));
  for (const one of rowsOf(cut)) for (const t of findOutliers(one, moments(one))) one[t] = NaN;
  return cut;
}

/** From the unscaled panel, as the references start. */
function argsOf(x: Matrix): MethodArgs {
  const scaled = new ScaledPanel(scaledCopy(x, "standardize"), true);
  return methodArgs(scaled, resolveOptions({}, x.rows, x.cols), inlineRunner);
}

export const method =
  (id: string) =>
  (x: Matrix): Promise<unknown> =>
    runMethods(selectMethods([id]), argsOf(x));

export async function againstNumpy(): Promise<string> {
  const files = (...sizes: (readonly [number, number])[]): [string, string][] =>
    sizes.map((size) => [sizeName(size), panelFile(size)]);
  const fredMd: [string, string] = ["FRED-MD, balanced", sharedPath("data/clean/fredmd.csv")];
  const cases = [
    { name: "Gram matrix", job: "gram", run: shortGram, panels: files(...SIZES) },
    {
      name: "EM",
      job: "em",
      run: (x: Matrix) => {
        const filled = copy(x);
        return fillByEm(filled, fillWithMeans(filled), 15, inlineRunner);
      },
      panels: [["FRED-MD, raw", sharedPath("data/raw/fredmd_2019-10.csv")]],
    },
    {
      name: "The recommendation",
      job: "recommend",
      run: (x: Matrix) => recommend(argsOf(x)),
      panels: [fredMd, ...files([2000, 1000])],
    },
    {
      name: "The same with held-out fit, which a sharp gap skips",
      job: "recommend",
      run: (x: Matrix) => {
        const args = argsOf(x);
        return [recommend(args), heldOutCurve(args)];
      },
      panels: files([2000, 1000]),
    },
    {
      name: "GMM, 100 partitions",
      job: "gmm",
      run: method("ahn-perez"),
      panels: [fredMd, ...files([5072, 320])],
    },
    {
      name: "MED",
      job: "med",
      run: method("MED"),
      panels: [fredMd, ...files([5072, 320])],
    },
    {
      name: "ABCP, 15 runs",
      job: "abcp",
      run: method("ABCP"),
      panels: [["Stock and Watson", sharedPath("data/clean/sw2005.csv")]],
    },
    {
      name: "Hallin-Liška",
      job: "hl",
      run: method("HL"),
      panels: [fredMd, ...files([2000, 500])],
    },
  ] as const;
  const rows: string[][] = [];
  for (const { name, job, run, panels } of cases) {
    for (const [label, file] of panels) {
      const x = await matrixOf(file);
      let [ours, theirs] = [Infinity, Infinity];
      for (let round = 0; round < (job === "gram" ? 4 : 2); round++) {
        ours = Math.min(ours, await ownSeconds(() => run(x)));
        theirs = Math.min(theirs, numpySeconds(job, x));
      }
      rows.push([name, label, ms(ours), ms(theirs), ratio(ours / theirs)]);
    }
  }
  return `## Methods and kernels

CPU ms on one thread, from a matrix in memory, against the NumPy reference of each. Both sides give the least of several runs,
in alternating rounds. WebAssembly multiplies two numbers at a time, with no fused multiply-add, where OpenBLAS may take eight.
On large panels both run near the processor's limit for their instructions, so the Gram ratio depends on the processor.

${table(["Work", "Panel", "Ours", "NumPy", "Ratio"], rows, 2)}`;
}

export async function againstLibraries(): Promise<string> {
  const file = panelFile([5072, 320]);
  const x = await matrixOf(file);
  const plain = (a: Matrix): PlainMatrix => new PlainMatrix(rowsOf(a));
  const square = gram(x, "rows");
  const corner = copy(block(square, 0, 0, 8, 8));
  // GMM factors each matrix in the same place, which the library cannot do.
  const scratch = copy(corner);
  const [plainX, plainSquare, plainCorner] = [x, square, corner].map(plain);
  const often = (run: () => unknown) => (): void => {
    for (let i = 0; i < 7800; i++) run();
  };
  const cases: [string, () => unknown, () => unknown][] = [
    ["Gram matrix (ml-matrix)", () => gram(x, "rows"), () => plainX.mmul(plainX.transpose())],
    [
      "Eigenvalues and 15 vectors (ml-matrix)",
      () => symmetricEigen(square).vectors(15),
      () => new EigenvalueDecomposition(plainSquare, { assumeSymmetric: true }),
    ],
    [
      "GMM's 7,800 small Cholesky factors (ml-matrix)",
      often(() => {
        scratch.data.set(corner.data);
        cholesky(scratch);
      }),
      often(() => new CholeskyDecomposition(plainCorner)),
    ],
    [
      "Reading the file (papaparse alone)",
      () => read(file),
      () =>
        Papa.parse<string[]>(readFileSync(file, "utf8"), { step: ({ data }) => data.map(Number) }),
    ],
  ];
  const rows: string[][] = [];
  for (const [name, ours, theirs] of cases)
    rows.push([name, ms(await ownSeconds(ours)), ms(await ownSeconds(theirs))]);
  return `## Why these are written by hand

CPU ms at 5072 × 320.

${table(["Work", "Ours", "The library"], rows)}`;
}
