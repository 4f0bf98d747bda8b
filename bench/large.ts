// Large panels: against pandas and NumPy, and with gaps against without.
import { existsSync, writeFileSync } from "node:fs";
import { range } from "../src/core/base/numbers";
import { randomStream } from "../src/core/base/random";
import { rowsOf } from "../src/core/linalg/matrix";
import { table } from "../studies/markdown";
import { matrixOf } from "./kernels";
import { alternate, FOLDER, mb, ms, panelFile, ratio, type Size, sizeName } from "./measure";
import { baseline, estimate, requireSameCounts, spentIn } from "./processes";

const LARGE: Size = [4000, 2000];
const PRICES: Size = [720, 1280];

/** With gaps, a quarter of the series start late or end early, by up to half the periods. */
async function pricesFile(hasGaps: boolean): Promise<string> {
  const file = `${FOLDER}/prices${hasGaps ? "-gaps" : ""}.csv`;
  if (existsSync(file)) return file;
  const [T, N] = PRICES;
  const uniform = randomStream(1, "bench");
  const columns = rowsOf(await matrixOf(panelFile(PRICES))).map((returns, i) => {
    const lost = hasGaps && i % 4 === 0 ? (uniform() * T) / 2 : 0;
    let price = 50;
    return Array.from(returns, (value, t) => {
      price *= Math.exp(value / 100);
      return (i % 8 ? T - 1 - t : t) < lost ? "" : price.toPrecision(6);
    });
  });
  const lines = range(T).map((t) => [t + 1, ...columns.map((column) => column[t])]);
  writeFileSync(file, [["t", ...range(N).map((i) => `s${i}`)], ...lines].join("\n"));
  return file;
}

export async function large(): Promise<string> {
  const file = panelFile(LARGE);
  const onOne = (path: string, ...flags: string[]): string[] =>
    estimate(path, "--threads", "1", ...flags);
  const [theirs, verdict, all, stages, complete, gapped] = alternate(
    [
      baseline(file),
      onOne(file, "--methods", "WE"),
      onOne(file),
      [process.execPath, "bench/stages.js", file, "WE"],
      onOne(await pricesFile(false)),
      onOne(await pricesFile(true)),
    ],
    3,
  );
  requireSameCounts(all, theirs, ["ICp2", "ER", "GR", "ED"]);
  const rows = (
    [
      [
        `${sizeName(LARGE)}: \`baseline.py\`, which reads the file and finds its eigenvalues`,
        theirs,
        theirs,
      ],
      ["The verdict, with `--methods WE`", verdict, theirs],
      ["The default run", all, theirs],
      [`Prices, ${sizeName(PRICES)}: the default run`, complete, complete],
      ["The same where a quarter of the series start late or end early", gapped, complete],
    ] as const
  ).map(([name, run, against]) => [
    name,
    ms(run.cpu),
    mb(run.megabytes),
    ratio(run.cpu / against.cpu),
  ]);
  const [read, values, edge] = [/^(Reading|Preparing)/, /^Computing/, /^Counting/].map((stage) =>
    ms(spentIn(stages, stage, "cpu")),
  );
  return `## Large panels

The whole process on one thread, for the median of 3 alternating runs.

${table(["Work", "CPU ms", "Peak MB", "Ratio"], rows)}

Of the verdict, ${read} ms read and prepare the file, ${values} form its Gram matrix and find the leading eigenvalues, and ${edge} are WE, which
forms two more Gram matrices. The baseline forms one, with wider instructions. Prices are also counted in their levels, which are slow to fill.`;
}
