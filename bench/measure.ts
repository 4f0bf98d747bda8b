import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { argmin, sum } from "../src/core/base/numbers";
import type { Matrix } from "../src/core/linalg/matrix";
import { transpose } from "../src/core/linalg/matrix";
import { sharedPath } from "../studies/reference";

export const FOLDER = "build/bench-data";
export const PYTHON =
  process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
export const CLI = [process.execPath, "dist/cli.js"];

/** T, N. */
export type Size = readonly [number, number];
export const SIZES: Size[] = [
  [720, 128],
  [5072, 320],
  [2000, 1000],
  [60, 4883],
];
export const sizeName = ([T, N]: Size): string => `${T} × ${N}`;

// Settings of the machine that slow one side or the other are left out. Node loads extra certificates at every start.
const {
  OPENBLAS_CORETYPE: _kernel,
  OPENBLAS_L2_SIZE: _cache,
  NODE_EXTRA_CA_CERTS: _certificates,
  ...inherited
} = process.env;
/** One thread is OpenBLAS's least CPU time. */
const environment: NodeJS.ProcessEnv = { ...inherited, OPENBLAS_NUM_THREADS: "1" };

function helper<T>(...args: string[]): T {
  const options = { env: environment, maxBuffer: 2 ** 29, stdio: "pipe" } as const;
  return JSON.parse(execFileSync(PYTHON, ["bench/reference.py", ...args], options).toString());
}

export interface Usage {
  cpu: number;
  wall: number;
  megabytes: number;
  status: number;
  output: string;
}

export function usageOf(command: string[], expectedStatus = 0): Usage {
  const usage = helper<Usage>("process", ...command);
  if (usage.status !== expectedStatus)
    throw new Error(
      `${command.join(" ")} exited with ${usage.status}: ${usage.output.slice(0, 500)}`,
    );
  return usage;
}

/** Runs the commands in turn, several times over, and gives each one's median run. */
export function alternate(
  commands: string[][],
  rounds: number,
  by: "cpu" | "wall" = "cpu",
): Usage[] {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => usageOf(command)));
  return commands.map(
    (_, i) => runs.map((round) => round[i]).sort((a, b) => a[by] - b[by])[rounds >> 1],
  );
}

/** The least CPU seconds of several runs in this process, counted as reference.py counts them. */
export async function ownSeconds(run: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < 2 || (sum(times) < 1.5 && times.length < 30)) {
    const start = process.cpuUsage();
    await run();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1e6);
  }
  return Math.min(...times);
}

/** x has one row a series. */
export function numpySeconds(job: string, x: Matrix): number {
  const file = `${FOLDER}/matrix.f64`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(
    file,
    Buffer.concat(
      [Float64Array.of(x.rows), transpose(x).data].map(({ buffer }) => new Uint8Array(buffer)),
    ),
  );
  return helper(sharedPath("reference"), job, file);
}

/** Tries OpenBLAS's kernels on a Gram matrix, and keeps the fastest for every later run. */
export function chooseKernel(x: Matrix): string {
  const kernels = process.arch === "x64" ? ["", "Haswell", "Zen", "SkylakeX", "Cooperlake"] : [""];
  const use = (kernel: string): void => {
    environment.OPENBLAS_CORETYPE = kernel || undefined;
  };
  const times = kernels.map((kernel) => {
    use(kernel);
    try {
      return numpySeconds("gram", x);
    } catch {
      // The processor lacks its instructions.
      return Infinity;
    }
  });
  use(kernels[argmin(times)]);
  return kernels[argmin(times)] || "its own choice";
}

/** A simulated file with five factors and six significant digits. */
export function panelFile([T, N]: Size): string {
  const file = `${FOLDER}/${T}x${N}.csv`;
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(file))
    usageOf([
      ...CLI,
      "simulate",
      "--periods",
      `${T}`,
      "--series",
      `${N}`,
      "--factors",
      "5",
      "--out",
      file,
    ]);
  return file;
}

export const ms = (seconds: number): string => (1000 * seconds).toFixed(seconds < 0.02 ? 2 : 0);
export const mb = (megabytes: number): string => megabytes.toFixed(0);

export const ratio = (value: number): string => value.toFixed(value < 0.1 ? 3 : 2);
