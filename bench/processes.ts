// Whole processes: from the file to the printed estimates.
import { closeSync, existsSync, openSync, writeSync } from "node:fs";
import { range } from "../src/core/base/numbers";
import type { Report } from "../src/core/report";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import {
  alternate,
  CLI,
  FOLDER,
  judged,
  mb,
  ms,
  PYTHON,
  panelFile,
  SIZES,
  type Size,
  sizeName,
  type Usage,
  usageOf,
} from "./measure";

const SPECTRAL = "bai-ng,ahn-horenstein,onatski,djs";
const RECOMMENDATION = `${SPECTRAL},abc`;

const estimate = (file: string, ...flags: string[]): string[] => [
  ...CLI,
  "estimate",
  file,
  "--json",
  ...flags,
];
const baseline = (file: string, ...flags: string[]): string[] => [
  PYTHON,
  sharedPath("reference/baseline.py"),
  file,
  "--kmax",
  "8",
  ...flags,
];
const usage = ({ cpu, wall, megabytes }: Omit<Usage, "status" | "output">): string =>
  `${ms(cpu)} / ${ms(wall)} / ${mb(megabytes)}`;

function requireSameCounts(ours: Usage, theirs: Usage): void {
  const [a, b] = [ours, theirs].map(({ output }) => (JSON.parse(output) as Report).estimates);
  const differing = Object.keys(b).filter((id) => !id.startsWith("ABC") && a[id].k !== b[id].k);
  if (differing.length) throw new Error(`The baseline disagrees on ${differing.join(", ")}.`);
}

export function wholeProcess(): string {
  const cases = [
    { name: "Without ABC", methods: SPECTRAL, flags: [], target: 1 },
    { name: "With ABC", methods: RECOMMENDATION, flags: ["--abc"], target: 0.5 },
  ];
  const rows = cases.flatMap(({ name, methods, flags, target }) =>
    SIZES.map((size) => {
      const file = panelFile(size);
      const [ours, theirs] = alternate(
        [estimate(file, "--methods", methods, "--kmax", "8"), baseline(file, ...flags)],
        7,
      );
      requireSameCounts(ours, theirs);
      return [
        name,
        sizeName(size),
        usage(ours),
        usage(theirs),
        `${target}`,
        judged(ours.cpu / theirs.cpu, target),
      ];
    }),
  );
  return `## From the file to the estimates

\`estimate --json --kmax 8 --methods ${SPECTRAL}\`, with and without \`abc\`, against \`baseline.py\` (pandas and NumPy).
Each entry is CPU ms / wall ms / peak MB of the whole process, for the median of 7 alternating runs.

${table(["Methods", "T × N", "Ours", "Baseline", "Target", "CPU ratio"], rows, 2)}`;
}

export function byStage(): string {
  const rows = SIZES.flatMap((size) => {
    const file = panelFile(size);
    const [ours, theirs] = alternate(
      [[process.execPath, "bench/stages.js", file, RECOMMENDATION], baseline(file, "--abc")],
      3,
    );
    const marks: Omit<Usage, "status" | "output">[] = JSON.parse(ours.output);
    const stages = marks.map((mark, i) =>
      usage({
        ...mark,
        cpu: mark.cpu - (marks[i - 1]?.cpu ?? 0),
        wall: mark.wall - (marks[i - 1]?.wall ?? 0),
      }),
    );
    const { read, spectral, abc } = (
      JSON.parse(theirs.output) as { seconds: Record<string, number> }
    ).seconds;
    return [
      [sizeName(size), "ours", ...stages],
      [
        "",
        "baseline",
        ms(theirs.wall - read - spectral - abc),
        ms(read),
        "",
        ms(spectral),
        ms(abc),
      ],
    ];
  });
  return `## By stage

The same, with ABC. The baseline reports only wall ms by stage, and standardises in its eigenvalue stage.

${table(["T × N", "", "Start", "Read", "Prepare", "Eigenvalues", "ABC and output"], rows, 2)}`;
}

const TWICE = `for (const _ of [1, 2]) child_process.spawn(process.argv[1], process.argv.slice(2), { stdio: "ignore" })`;

export function threads(): string {
  const [tall, large] = [panelFile([5072, 320]), panelFile([4000, 2000])];
  // The last command of each does all that comes before the work that threads share.
  const cases: [string, string[], string[]][] = [
    [
      "GMM, 3,000 partitions of 5072 × 320",
      estimate(tall, "--methods", "ahn-perez", "--gmm-partitions", "3000"),
      estimate(tall, "--methods", "ME"),
    ],
    [
      "MED's blocks, 4000 × 2000",
      estimate(large, "--methods", "MED"),
      estimate(large, "--methods", "ME"),
    ],
    [
      "200 replications of the default design",
      [...CLI, "simulate", "--replications", "200", "--json"],
      [...CLI, "simulate"],
    ],
  ];
  const rows = cases.map(([name, command, before]) => {
    const on = (count: string): string[] => [...command, "--threads", count];
    const [one, two, serial, pair] = alternate(
      [on("1"), on("2"), before, [process.execPath, "-e", TWICE, "--", ...on("1")]],
      3,
      "wall",
    );
    if (one.output !== two.output)
      throw new Error(`${name}: the result depends on the number of threads.`);
    const speedUp = (less: number): string =>
      judged((one.wall - less) / (two.wall - less), 1.6, "above");
    return [
      name,
      ms(one.wall),
      ms(two.wall),
      speedUp(0),
      ms(serial.wall),
      speedUp(serial.wall),
      ((2 * one.wall) / pair.wall).toFixed(2),
    ];
  });
  return `## Threads

Wall ms of the whole process, for the median of 3 runs. The output is identical. The target is 1.6. Starting, reading and
the panel's own eigenvalues are not shared. The last column is what the machine's second core gives to two separate
one-thread processes of the same work, which is about the most that threads can gain on it.

${table(["Work", "One thread", "Two threads", "Speed-up", "Not shared", "Speed-up of the rest", "Two processes"], rows)}`;
}

export function scale(): string {
  const sizes: Size[] = [
    [2000, 1000],
    [20_000, 1000],
    [250, 2000],
    [250, 20_000],
  ];
  const rows = sizes.map((size) => {
    const file = panelFile(size);
    const [fast, all] = [
      usageOf(estimate(file, "--methods", RECOMMENDATION)),
      usageOf(estimate(file)),
    ];
    const allowed = (4 * 8 * size[0] * size[1]) / 1e6 + 200;
    return [
      sizeName(size),
      usage(fast),
      usage(all),
      mb(allowed),
      judged(Math.max(fast.megabytes, all.megabytes) / allowed, 1),
    ];
  });
  return `## Scale

CPU ms / wall ms / peak MB at the default kmax. Ten times the longer side needs ten times the work to read and to form the
Gram matrix, and no more for its eigenvalues. The memory allowed is four times the panel's float64 size plus 200 MB.

${table(["T × N", "What the recommendation needs", "Every static method", "MB allowed", "Share used"], rows)}`;
}

function madeFile(name: string, pieces: number, piece: (index: number) => string): string {
  const file = `${FOLDER}/${name}.csv`;
  if (existsSync(file)) return file;
  const handle = openSync(file, "w");
  for (const index of range(pieces)) writeSync(handle, piece(index));
  closeSync(handle);
  return file;
}

export function refusals(): string {
  const row = `${range(1000).map((i) => `${i % 7}.5`)}\n`;
  const cases = {
    "51 million cells, wide": madeFile("too-wide", 51_001, (t) =>
      t ? row : `${range(1000).map((i) => `s${i}`)}\n`,
    ),
    "6 million rows of a long file, 30,000 ids by 20,000 periods": madeFile(
      "too-long",
      30_001,
      (i) =>
        i
          ? range(200)
              .map((t) => `f${i},${1 + ((7 * i + t) % 20_000)},${t}.5\n`)
              .join("")
          : "id,period,value\n",
    ),
    "A quote that is never closed, in 100 MB": madeFile(
      "unclosed",
      25_000,
      (t) => (t === 50 ? '"' : "") + row,
    ),
  };
  const rows = Object.entries(cases).map(([name, file]) => {
    const refused = usageOf(estimate(file), 1);
    if (!refused.output.includes("past the limit")) throw new Error(`${name}: ${refused.output}`);
    return [name, ms(refused.wall), mb(refused.megabytes), judged(refused.megabytes / 400, 1)];
  });
  return `## Input past a limit

${table(["Input", "Wall ms to the refusal", "Peak MB", "Share of 400 MB"], rows)}`;
}
