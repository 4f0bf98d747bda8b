// Whole processes: from the file to the printed estimates.
import { closeSync, existsSync, openSync, writeSync } from "node:fs";
import { range, sum } from "../src/core/base/numbers";
import type { Report } from "../src/core/report";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import {
  alternate,
  CLI,
  FOLDER,
  mb,
  ms,
  PYTHON,
  panelFile,
  ratio,
  SIZES,
  type Size,
  sizeName,
  type Usage,
  usageOf,
} from "./measure";

const SPECTRAL = "bai-ng,ahn-horenstein,onatski,djs";
const RECOMMENDATION = `${SPECTRAL},abc,WE`;

const WHOLE_BASELINE = ["--abc", "--whitened"];

export const estimate = (file: string, ...flags: string[]): string[] => [
  ...CLI,
  "estimate",
  file,
  "--json",
  ...flags,
];
export const baseline = (file: string, ...flags: string[]): string[] => [
  PYTHON,
  sharedPath("reference/baseline.py"),
  file,
  "--kmax",
  "8",
  ...flags,
];
const usage = ({ cpu, wall, megabytes }: Omit<Usage, "status" | "output">): string =>
  `${ms(cpu)} / ${ms(wall)} / ${mb(megabytes)}`;

export function requireSameCounts(ours: Usage, theirs: Usage, ids?: string[]): void {
  const [a, b] = [ours, theirs].map(({ output }) => JSON.parse(output) as Report);
  const ourCount = (id: string): unknown =>
    id === "WE" ? a.recommended?.evidence?.edge : a.estimates[id]?.k;
  const differing = (ids ?? Object.keys(b.estimates)).filter(
    (id) => !id.startsWith("ABC") && ourCount(id) !== b.estimates[id].k,
  );
  if (differing.length) throw new Error(`The baseline disagrees on ${differing.join(", ")}.`);
}

export function wholeProcess(): string {
  const cases = [
    { name: "Eigenvalues alone", methods: SPECTRAL, flags: [] },
    { name: "With ABC and WE", methods: RECOMMENDATION, flags: WHOLE_BASELINE },
  ];
  const rows = cases.flatMap(({ name, methods, flags }) =>
    SIZES.map((size) => {
      const file = panelFile(size);
      const [ours, theirs, ourStart, theirStart] = alternate(
        [
          estimate(file, "--methods", methods, "--kmax", "8"),
          baseline(file, ...flags),
          [...CLI, "--version"],
          baseline(file, "--help"),
        ],
        7,
      );
      requireSameCounts(ours, theirs);
      const afterStart = (ours.cpu - ourStart.cpu) / (theirs.cpu - theirStart.cpu);
      return [
        name,
        sizeName(size),
        usage(ours),
        usage(theirs),
        ratio(ours.cpu / theirs.cpu),
        afterStart.toFixed(2),
      ];
    }),
  );
  return `## From a simulated file to the estimates

These panels have five factors and a sharp gap. We time
\`estimate --json --kmax 8 --methods ${SPECTRAL}\` against \`baseline.py\` (pandas and NumPy); then with \`abc\` and \`WE\`, which brings the
recommendation, against \`baseline.py --abc --whitened\`. Each entry is CPU ms / wall ms / peak MB of the
whole process, for the median of 7 alternating runs. Much of our lead is Python's slow start, so the last column takes out each side's time to
start and print its version or help.

${table(["Methods", "T × N", "Ours", "Baseline", "CPU ratio", "Without start-up"], rows, 2)}`;
}

type Mark = Pick<Usage, "cpu" | "wall"> & { stage: string };

/** The seconds of the stages whose names match, from the marks that bench/stages.js prints. */
export function spentIn({ output }: Usage, stages: RegExp, clock: "cpu" | "wall"): number {
  const marks: Mark[] = [{ stage: "Start", cpu: 0, wall: 0 }, ...JSON.parse(output)];
  return sum(
    marks
      .slice(1)
      .map((next, i) => (stages.test(marks[i].stage) ? next[clock] - marks[i][clock] : 0)),
  );
}

export function checks(): string {
  const fredMd = sharedPath("data/clean/fredmd.csv");
  const screens = [
    ["FRED-MD, balanced", fredMd],
    ["5072 × 320", panelFile([5072, 320])],
  ].map(([name, file]) => {
    const [run] = alternate([[process.execPath, "bench/stages.js", file, "static"]], 5);
    const own = spentIn(run, /^(Checking the data|Counting again)/, "cpu");
    const rest = spentIn(run, /./, "cpu") - own;
    return [
      `The screens, against the rest of the default run: ${name}`,
      ms(own),
      ms(rest),
      ratio(own / rest),
    ];
  });
  const methods = "whitened,bai-ng,onatski,ahn-horenstein";
  const raw = sharedPath("data/raw/fredmd_2019-10.csv");
  const [ours, theirs] = alternate(
    [[...CLI, "reliability", raw, "--json", "--methods", methods], baseline(fredMd)],
    3,
  );
  const reliability = [
    `\`reliability --methods ${methods}\` on raw FRED-MD, against \`baseline.py\` on the balanced file`,
    ms(ours.cpu),
    ms(theirs.cpu),
    ratio(ours.cpu / theirs.cpu),
  ];
  return `## The screens and the reliability check

${table(["Work", "CPU ms", "Against", "Ratio"], [...screens, reliability])}`;
}

export function byStage(): string {
  const names = {
    Start: /^Start/,
    Read: /^Reading/,
    Prepare: /^Preparing/,
    Eigenvalues: /^Computing/,
    WE: /^Counting/,
    Screens: /^Checking/,
    "ABC and output": /^Alessi/,
  };
  const rows = SIZES.flatMap((size) => {
    const file = panelFile(size);
    const [ours, theirs] = alternate(
      [
        [process.execPath, "bench/stages.js", file, RECOMMENDATION, "8"],
        baseline(file, ...WHOLE_BASELINE),
      ],
      3,
    );
    const { read, spectral, abc, whitened } = (
      JSON.parse(theirs.output) as { seconds: Record<string, number> }
    ).seconds;
    const start = theirs.wall - read - spectral - abc - whitened;
    return [
      [
        sizeName(size),
        "ours",
        ...Object.values(names).map((stages) => ms(spentIn(ours, stages, "wall"))),
      ],
      ["", "baseline", ms(start), ms(read), "", ms(spectral), ms(whitened), "", ms(abc)],
    ];
  });
  return `## By stage

Wall ms of the same work, with ABC and WE, through the library. The baseline standardises in its eigenvalue stage.

${table(["T × N", "", ...Object.keys(names)], rows, 2)}`;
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
      estimate(large, "--methods", "GR"),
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
    const speedUp = (less: number): string => ratio((one.wall - less) / (two.wall - less));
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

Wall ms of the whole process, for the median of 3 runs. The output is identical. Starting, reading and
the panel's own eigenvalues are not shared. The last column is the speed-up of two separate one-thread processes, which is about the most
that this machine's second core can give.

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
      ratio(Math.max(fast.megabytes, all.megabytes) / allowed),
    ];
  });
  return `## Scale

CPU ms / wall ms / peak MB at the default kmax. Ten times the longer side needs ten times the work to read and to form the
Gram matrix, and no more for its eigenvalues. Memory is set against an allowance of four times the panel's float64 size plus 200 MB.

${table(["T × N", "WE, ABC and the eigenvalue methods", "The default run", "MB allowed", "Share used"], rows)}`;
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
    return [name, ms(refused.wall), mb(refused.megabytes), ratio(refused.megabytes / 400)];
  });
  return `## Input past a limit

${table(["Input", "Wall ms to the refusal", "Peak MB", "Share of 400 MB"], rows)}`;
}
