// Reach against the default run; and bands, groups, risk and forecasts against their NumPy references.

import { read } from "../src";
import type { AnalysisArgs } from "../src/core/analyses/analysis";
import { bands } from "../src/core/analyses/bands";
import { forecasts } from "../src/core/analyses/forecast";
import { groupCounts } from "../src/core/analyses/groups/counts";
import { reach } from "../src/core/analyses/reach";
import { risk } from "../src/core/analyses/risk";
import { inlineRunner } from "../src/core/base/tasks";
import type { Options } from "../src/core/data/options/types";
import { copy, fromRows, type Matrix, rowsOf } from "../src/core/linalg/matrix";
import { spectrumOf } from "../src/core/linalg/spectrum";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { RETURN } from "../src/core/prepare/codes";
import { transform } from "../src/core/prepare/transform";
import { Session } from "../src/core/session";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import { argsOf, groupsOf, K, panelOf, runOnce } from "./analyses";
import { matrixOf } from "./kernels";
import {
  CLI,
  mb,
  ms,
  numpySeconds,
  ownSeconds,
  panelFile,
  ratio,
  type Size,
  sizeName,
  usageOf,
} from "./measure";

const LARGE: Size = [2000, 1000];
const WIDE: Size = [1000, 3000];

/** The complete series' simple returns. */
function returnsOf(prices: Matrix): Matrix {
  const complete = rowsOf(copy(prices)).filter((series) => !series.some(Number.isNaN));
  for (const series of complete) transform(series, RETURN);
  return fromRows(complete.map((series) => series.subarray(1)));
}

async function shareOfReach(name: string, file: string): Promise<string[]> {
  const panel = await read(file);
  let k = 0;
  const whole = await ownSeconds(async () => {
    k = (await new Session(panel).run({}, inlineRunner)).reach?.k ?? 0;
  });
  const args = await argsOf(panel, { k });
  const { x, spectrum } = args.scaled;
  const own = await ownSeconds(() =>
    runOnce(reach, { ...args, scaled: new ScaledPanel(x, true, [], [], spectrum) }),
  );
  return [name, `${k}`, ms(own), ms(whole), `${((100 * own) / whole).toFixed(1)}%`];
}

async function speed(): Promise<string[][]> {
  const macro = await matrixOf(sharedPath("data/clean/fredmd.csv"));
  const large = await matrixOf(panelFile(LARGE));
  const stocks = returnsOf(await matrixOf(sharedPath("data/raw/sp500_prices_2024-2025.csv")));
  const rows: string[][] = [];
  const measure = async (
    name: string,
    job: string,
    size: string,
    x: Matrix,
    options: Options,
    run: (args: AnalysisArgs) => unknown,
  ): Promise<void> => {
    const args = await argsOf(panelOf(x), { asGiven: true, ...options });
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < 2; round++) {
      ours = Math.min(ours, await ownSeconds(() => run(args)));
      theirs = Math.min(theirs, numpySeconds(job, x));
    }
    rows.push([name, size, ms(ours), ms(theirs), ratio(ours / theirs)]);
  };
  for (const [size, x] of [
    ["FRED-MD", macro],
    [sizeName(LARGE), large],
  ] as const) {
    // The reference decomposes the panel too.
    await measure("Bands and errors", "bands", size, x, {}, (args) => {
      const spectrum = spectrumOf(args.scaled.x);
      return runOnce(bands, {
        ...args,
        spectrum,
        scaled: new ScaledPanel(args.scaled.x, true, [], [], spectrum),
      });
    });
    const groups = { members: groupsOf(x.rows) };
    await measure("Global and own factors of 8 groups", "gcc", size, x, { groups }, (args) =>
      runOnce(groupCounts, args),
    );
  }
  for (const [size, x, riskWindow] of [
    ["FRED-MD", macro, 120],
    ["S&P 500", stocks, 188],
  ] as const) {
    await measure(
      `Risk, with a window of ${riskWindow}`,
      `risk${riskWindow}`,
      size,
      x,
      { riskWindow },
      (args) => runOnce(risk, args),
    );
    const one = { forecast: ["s1"], horizon: 12 };
    await measure("A forecast 12 periods ahead", "forecast", size, x, one, (args) =>
      runOnce(forecasts, args),
    );
  }
  const ten = await argsOf(panelOf(macro), {
    asGiven: true,
    forecast: panelOf(macro).series.slice(0, 10),
    horizon: 12,
  });
  return [
    ...rows,
    [
      "Ten such forecasts at once",
      "FRED-MD",
      ms(await ownSeconds(() => runOnce(forecasts, ten))),
      "",
      "",
    ],
  ];
}

export async function purposes(): Promise<string> {
  const shares = [
    await shareOfReach("FRED-MD, raw", sharedPath("data/raw/fredmd_2023-12.csv")),
    await shareOfReach(sizeName(LARGE), panelFile(LARGE)),
  ];
  const { cpu, megabytes } = usageOf([...CLI, "risk", panelFile(WIDE), "--risk-window", "252"]);
  return `## Reach, bands, groups, risk and forecasts

Reach runs unasked. CPU ms on one thread, from a panel in memory, in a process that has run it before.

${table(["Panel", "k", "Reach", "The whole default run", "Share"], shares)}

The others against the NumPy reference of each, with k = ${K} for the bands and 4 lags for the forecasts.

${table(["Analysis", "Panel", "Ours", "NumPy", "Ratio"], await speed(), 2)}

The whole \`risk\` command at ${sizeName(WIDE)}, with a window of 252, takes ${ms(cpu)} CPU ms and ${mb(megabytes)} MB at its peak.`;
}
