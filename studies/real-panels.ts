// Two checks that real panels allow, though they have no true count.
import { mean, range } from "../src/core/base/numbers";
import { normals, permutation, randomStream, type Uniform } from "../src/core/base/random";
import { inlineRunner } from "../src/core/base/tasks";
import { grouped, percent } from "../src/core/base/words";
import { repaired } from "../src/core/count/repairs";
import { inputOf } from "../src/core/counted/input";
import type { Options } from "../src/core/data/options/types";
import { addScaled, copy, fromRows, type Matrix, row, rowsOf } from "../src/core/linalg/matrix";
import { scaledCopy } from "../src/core/linalg/scale";
import { type Answers, answersFor } from "../src/core/simulate/answers";
import { fileSource } from "../src/platform/files";
import { readVariables } from "../src/reader/variables";
import { table } from "./markdown";
import { sharedPath } from "./reference";

const PANELS: [file: string, options?: Options][] = [
  ["raw/fredmd_2019-10.csv"],
  ["raw/fredmd_2023-12.csv"],
  ["raw/fredqd_2020.csv", { to: "2019" }],
  ["raw/sw2005_hof_sheet1.csv"],
  ["raw/treasury_h15_cmt.csv"],
  ["raw/treasury_daily_2000.csv"],
  ["raw/sp500_prices_2024-2025.csv"],
  ["raw/french_49_Industry_Portfolios_201512.CSV"],
  ["clean/french49.csv"],
  ["raw/wdi_gdp_growth.csv"],
  ["raw/eurostat_irt_lt_mcby_m.tsv"],
  ["raw/semicolon_oecd_LTrate.csv"],
];
const METHODS = ["WE", "ED", "ICp2"];
const COLUMNS = ["recommended", ...METHODS];
const DRAWS = 20;
const KEPT = 0.9;
/** Of the variance of the panel with it. */
const PLANTED = 0.1;

const countsOf = (x: Matrix, uniform: Uniform): Promise<Answers> =>
  answersFor(x, { methods: METHODS }, uniform);

function subsample(x: Matrix, uniform: Uniform): Matrix {
  const some = (n: number): number[] =>
    Array.from(permutation(uniform, n, Math.round(KEPT * n))).sort((a, b) => a - b);
  const periods = some(x.cols);
  return fromRows(some(x.rows).map((i) => periods.map((t) => row(x, i)[t])));
}

function withPlanted(x: Matrix, uniform: Uniform): Matrix {
  const normal = normals(uniform);
  const factor = Float64Array.from(range(x.cols), normal);
  const planted = scaledCopy(x, "standardize");
  for (const series of rowsOf(planted))
    addScaled(series, factor, normal() * Math.sqrt(PLANTED / (1 - PLANTED)));
  return planted;
}

export async function realPanels(): Promise<string> {
  const moves: { subsample: Answers; planted: Answers; whole: Answers }[] = [];
  const counts: string[][] = [];
  for (const [file, given] of PANELS) {
    const options: Options = given ?? {};
    const { panel } = await readVariables(await fileSource(sharedPath(`data/${file}`)), options, {
      pause() {},
    });
    const { x } = await repaired(inputOf(panel, options), inlineRunner);
    const uniform = randomStream(1, file);
    const whole = await countsOf(copy(x), uniform);
    const name = `${file.slice(file.indexOf("/") + 1)}${given?.to ? `, to ${given.to}` : ""}`;
    counts.push([
      name,
      grouped(x.rows),
      grouped(x.cols),
      ...COLUMNS.map((id) => String(whole[id] ?? "–")),
    ]);
    for (let draw = 0; draw < DRAWS; draw++) {
      moves.push({
        whole,
        subsample: await countsOf(subsample(x, uniform), uniform),
        planted: await countsOf(withPlanted(x, uniform), uniform),
      });
    }
  }
  const rowOf = (
    title: string,
    kind: "subsample" | "planted",
    holds: (move: number) => boolean,
  ): string[] => [
    title,
    ...COLUMNS.map((id) =>
      percent(mean(moves.map((one) => +holds((one[kind][id] ?? NaN) - (one.whole[id] ?? NaN)))), 0),
    ),
  ];
  const headings = ["Recommendation", ...METHODS];
  return `A real panel has no true count, but two things can be checked. A good count should hardly move when a tenth of the series
and periods is left out at random. It should rise by one when a factor with a tenth of the variance is added. These are ${DRAWS} draws
on each of ${PANELS.length} real panels, prepared first as the default does. **The rule was shaped with these panels in view, so they are no test of it.**

${table(
  ["", ...headings],
  [
    rowOf("Nine tenths give the same count", "subsample", (move) => move === 0),
    rowOf("Nine tenths give a count within one", "subsample", (move) => Math.abs(move) <= 1),
    rowOf("A planted factor adds exactly one", "planted", (move) => move === 1),
  ],
)}

${table(["Panel", "N", "T", ...headings], counts)}`;
}
