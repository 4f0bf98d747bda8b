// Each analysis against its NumPy reference, and its memory on a very wide panel.

import { closeSync, existsSync, openSync, writeFileSync, writeSync } from "node:fs";
import type { Analysis, AnalysisArgs } from "../src/core/analyses/analysis";
import { groupFit } from "../src/core/analyses/groups/fit";
import { cumulate } from "../src/core/analyses/levels/trends";
import { ANALYSES } from "../src/core/analyses/registry";
import { range } from "../src/core/base/numbers";
import { normals, randomStream } from "../src/core/base/random";
import { inlineRunner } from "../src/core/base/tasks";
import { countArgs } from "../src/core/count/args";
import { Recounts } from "../src/core/count/recount";
import { countedOf } from "../src/core/counted/counted";
import { inputOf } from "../src/core/counted/input";
import { regressed } from "../src/core/counted/regression/fit";
import type { Options } from "../src/core/data/options/types";
import type { Panel } from "../src/core/data/panel";
import {
  addScaled,
  block,
  copy,
  fromRows,
  type Matrix,
  rowsOf,
  transpose,
} from "../src/core/linalg/matrix";
import { scaledCopy } from "../src/core/linalg/scale";
import { methodArgs } from "../src/core/methods/args";
import { resolveOptions } from "../src/core/methods/resolve";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { gaussian } from "../src/core/simulate/noise";
import { asObserved } from "../src/reader/observed";
import { Draws } from "../studies/analyses/draws";
import { lateEntry, withGaps } from "../studies/analyses/unbalanced";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import { matrixOf, method } from "./kernels";
import {
  CLI,
  FOLDER,
  mb,
  ms,
  numpySeconds,
  ownSeconds,
  panelFile,
  ratio,
  type Size,
  usageOf,
} from "./measure";

export const K = 7;
const WIDE: Size = [250, 20_000];

export function panelOf(x: Matrix): Panel {
  const timeline = { kind: "numbers" as const, positions: range(x.cols, 1) };
  const series = range(x.rows, 1).map((i) => `s${i}`);
  return { values: transpose(x).data, series, periods: timeline.positions.map(String), timeline };
}

export const groupsOf = (N: number): [string, string][] =>
  range(N).map((i) => [`s${i + 1}`, `${i % 8}`]);

/** What an analysis is given, with k chosen. */
export async function argsOf(panel: Panel, requested: Options): Promise<AnalysisArgs> {
  const input = inputOf(panel, requested);
  const counted = await countedOf(input, inlineRunner);
  return {
    ...countArgs(input, counted, { k: K, ...requested }, inlineRunner),
    entries: [],
    recommended: null,
    count: null,
    followed: null,
    screens: [],
    recounts: new Recounts(),
  };
}

/** A refusal, even of a part, fails the benchmark. */
export const runOnce = (analysis: Analysis<object>, args: AnalysisArgs): unknown =>
  analysis.run(
    args,
    async () => {},
    (part) => [part()],
  );

/** Every run scales the panel and decomposes it afresh, as the references do. PANIC does that to the changes itself. */
async function runnerOf(
  x: Matrix | Panel,
  analyses: readonly Analysis<object>[],
  requested: Options,
): Promise<() => Promise<void>> {
  const given = await argsOf("series" in x ? x : panelOf(x), requested);
  const own = "series" in x ? given.counted.x : x;
  const options = resolveOptions({ k: K, ...requested }, own.rows, own.cols);
  const fresh = (): ScaledPanel => new ScaledPanel(scaledCopy(own, "standardize"), true);
  const kept = analyses === ANALYSES.levels ? fresh() : null;
  return async () => {
    const args = { ...given, ...methodArgs(kept ?? fresh(), options, inlineRunner) };
    for (const analysis of analyses) await runOnce(analysis, args);
  };
}

/** An outcome and two regressors, all of which hold the given panel. */
function withRegressors(x: Matrix): Matrix {
  const z = scaledCopy(x, "standardize");
  const stack = gaussian(3 * x.rows, x.cols, normals(randomStream(1, "bench")));
  const [y, ...regressors] = range(3).map((v) =>
    stack.data.subarray(v * z.data.length, (v + 1) * z.data.length),
  );
  for (const variable of [y, ...regressors]) addScaled(variable, z.data, 1);
  for (const regressor of regressors) addScaled(y, regressor, 2);
  return stack;
}

async function wholeTable(stack: Matrix): Promise<() => Promise<void>> {
  const panel = { ...panelOf(stack), regressors: ["a", "b"] };
  const table = await runnerOf(panel, ANALYSES.regression, { k: 2 });
  return async () => {
    await regressed(inputOf(panel, {}), inlineRunner);
    await table();
  };
}

async function speed(): Promise<string[][]> {
  const x = await matrixOf(sharedPath("data/clean/fredmd.csv"));
  const long = await matrixOf(panelFile([5072, 320]));
  const summed = fromRows(rowsOf(copy(x)).map(cumulate));
  const stack = withRegressors(x);
  const variables = { ...panelOf(stack), regressors: ["a", "b"] };
  const gapped = withGaps(new Draws("bench", 0), 150, 70, lateEntry);
  const observed = asObserved(panelOf(block(x, 0, 0, 3, x.cols)), {});
  const rotated: Options = { rotate: "varimax", groups: { members: groupsOf(x.rows) } };
  const cases: [name: string, job: string, panel: string, data: Matrix, run: () => unknown][] = [
    [
      "Varimax and groups",
      "rotation",
      "FRED-MD",
      x,
      await runnerOf(x, [...ANALYSES.rotation, groupFit], rotated),
    ],
    [
      "Three observed series",
      "observed",
      "FRED-MD",
      x,
      await runnerOf(x, ANALYSES.observed, { observed }),
    ],
    ["Dependence", "dependence", "FRED-MD", x, await runnerOf(x, ANALYSES.dependence, {})],
    [
      "A regression on two variables, allowing for 15 factors",
      "regression",
      "FRED-MD's size",
      stack,
      () => regressed(inputOf(variables, {}), inlineRunner),
    ],
    [
      `Its table: 0 to ${K + 2} factors and CCE, with CD and counts`,
      "table",
      "FRED-MD's size",
      stack,
      await runnerOf(variables, ANALYSES.regression, {}),
    ],
    [
      "With gaps: the first estimate, 0 to 4 factors and CCE, with CD and counts",
      "gapped",
      "70 × 150, late entry",
      gapped,
      await wholeTable(gapped),
    ],
    ["PANIC", "levels", "FRED-MD, summed", summed, await runnerOf(summed, ANALYSES.levels, {})],
    ["Break test", "breaks", "FRED-MD", x, await runnerOf(x, ANALYSES.breaks, {})],
    ["Break test", "breaks", "5072 × 320", long, await runnerOf(long, ANALYSES.breaks, {})],
    ["MKTCR and MKED", "kendall", "FRED-MD", x, () => method("kendall")(x)],
    ["MKTCR and MKED", "kendall", "5072 × 320", long, () => method("kendall")(long)],
  ];
  const rows: string[][] = [];
  for (const [name, job, panel, data, run] of cases) {
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < 2; round++) {
      ours = Math.min(ours, await ownSeconds(run));
      theirs = Math.min(theirs, numpySeconds(job, data));
    }
    rows.push([name, panel, ms(ours), ms(theirs), ratio(ours / theirs)]);
  }
  return rows;
}

/** A long file of an outcome and one regressor. */
async function longFile(): Promise<string> {
  const path = `${FOLDER}/long-${WIDE.join("x")}.csv`;
  if (existsSync(path)) return path;
  const normal = normals(randomStream(1, "bench"));
  const file = openSync(path, "w");
  writeSync(file, "id,period,y,x\n");
  rowsOf(await matrixOf(panelFile(WIDE))).forEach((series, i) => {
    const lines = Array.from(series, (value, t) => {
      const x = value / 2 + normal();
      return `s${i + 1},${t + 1},${(2 * x + value).toFixed(3)},${x.toFixed(3)}\n`;
    });
    writeSync(file, lines.join(""));
  });
  closeSync(file);
  return path;
}

async function memory(): Promise<string[][]> {
  const [T, N] = WIDE;
  const wide = panelFile(WIDE);
  const groups = `${FOLDER}/groups.csv`;
  writeFileSync(groups, groupsOf(N).join("\n"));
  const long = await longFile();
  const cases: [name: string, field: string, variables: number, args: string[]][] = [
    ["Varimax and groups", "groups", 1, [wide, "--rotate", "varimax", "--groups", groups]],
    ["Three observed series", "observed", 1, [wide, "--observed-series", "s1,s2,s3"]],
    ["Dependence", "dependence", 1, [wide, "--dependence"]],
    ["PANIC", "levels", 1, [wide, "--levels"]],
    ["Break test", "breaks", 1, [wide, "--breaks"]],
    ["MKTCR and MKED", "kendall", 1, [wide, "--methods", "kendall"]],
    ["One regressor", "regression", 2, [long, "--value", "y", "--regress", "x"]],
    ["Two variables side by side", "estimates", 2, [long, "--variables", "y,x"]],
  ];
  return cases.map(([name, part, variables, args]) => {
    // Asking for its table fails the run if the analysis was refused.
    const { cpu, megabytes } = usageOf([
      ...CLI,
      "estimate",
      ...args,
      "--methods",
      "WE",
      "--part",
      part,
    ]);
    const allowed = (4 * 8 * variables * T * N) / 1e6 + 200;
    return [name, ms(cpu), mb(megabytes), mb(allowed), ratio(megabytes / allowed)];
  });
}

export async function analyses(): Promise<string> {
  return `## Analyses

CPU ms on one thread, from a panel in memory, against the NumPy reference of each, with k = ${K}. The references of the
regression's table compute no CD and no counts of the residuals.

${table(["Analysis", "Panel", "Ours", "NumPy", "Ratio"], await speed(), 2)}

The whole process at ${WIDE.join(" × ")}, with WE. Memory is set against an allowance of four times the float64 size of the variables read, plus 200 MB.

${table(["Analysis", "CPU ms", "Peak MB", "MB allowed", "Share used"], await memory())}`;
}
