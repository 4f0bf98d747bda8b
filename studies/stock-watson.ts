// Repeats two papers' application to Stock and Watson's (2005) panel, and writes it up.
import { range } from "../src/core/base/numbers";
import type { Runner } from "../src/core/base/tasks";
import type { Options } from "../src/core/data/options/types";
import type { Matrix } from "../src/core/linalg/matrix";
import type { Interval, Stability } from "../src/core/methods/details";
import {
  type Criterion,
  criteriaOf,
  hallinLiskaSubpanel,
  subpanel,
} from "../src/core/methods/dynamic/hallin-liska";
import { stability } from "../src/core/methods/stability";
import type { Report } from "../src/core/report";
import { Session } from "../src/core/session";
import { fileSource } from "../src/platform/files";
import { readVariables } from "../src/reader/variables";
import { table } from "./markdown";
import { sharedPath } from "./reference";

export const SAMPLE = "--as-given --from 1960";

interface Application {
  paper: string;
  flags: string;
  options: Options;
  counts: Record<string, number>;
}

/** From section 5 of each paper. */
export const ALESSI: Application = {
  paper: "Alessi et al.",
  flags: "--outliers replace --kmax 10",
  options: { outliers: "replace", kmax: 10 },
  counts: { ICp1: 7, ICp2: 7, ABCP: 6 },
};
export const KAPETANIOS: Application = {
  paper: "Kapetanios",
  flags: "--outliers keep --kmax 20",
  options: { outliers: "keep", kmax: 20 },
  counts: { PCp1: 17, PCp2: 17, PCp3: 20, ICp1: 13, ICp2: 7, ICp3: 20, MED: 13 },
};

/** His second criterion gives "either one or zero". */
const DYNAMIC_FACTORS = 1;
const RUNS = 101;

export interface Applied {
  /** The section of docs/evidence/replication.md. */
  section: string;
  /** For each of the paper's counts, whether ours equals it. */
  alessi: boolean[];
  kapetanios: boolean[];
  /** Hallin and Liška's criteria on Kapetanios's grid. */
  grid: Record<Criterion, Stability>;
}

type Run = (options: Options) => Promise<Report>;

function present<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined)
    throw new Error(`Stock and Watson's panel gave no ${what}.`);
  return value;
}

/** Kapetanios's 6 widths by 16 heights, with a lag window of 0.5 √T, and c from 0.1 to 3 in steps of 0.1. */
async function onHisGrid(x: Matrix, runner: Runner): Promise<Applied["grid"]> {
  const subpanels = range(6).flatMap((j) =>
    range(16).map((i) => subpanel(x.rows - 10 * j, x.cols - 20 * i, 0.5)),
  );
  const input = { x, subpanels, qmax: present(KAPETANIOS.options.kmax, "kmax") };
  const spectra = await runner.map(hallinLiskaSubpanel, input, subpanels.length, Infinity);
  const search = (id: Criterion): Stability =>
    stability(criteriaOf(id, subpanels, spectra), { points: 30, perUnit: 10 }, 1);
  return { HL: search("HL"), HL1: search("HL1") };
}

interface Compared {
  id: string;
  ours: string;
  theirs: number;
  agrees: boolean;
}

async function compared({ options, counts }: Application, run: Run): Promise<Compared[]> {
  const { estimates } = await run({ ...options, methods: Object.keys(counts) });
  return Object.entries(counts).map(([id, theirs]) => {
    const { k, atLimit } = estimates[id];
    return { id, ours: `${atLimit ? "≥ " : ""}${present(k, id)}`, theirs, agrees: k === theirs };
  });
}

function comparison({ paper, flags }: Application, all: Compared[]): string {
  return table(
    [`${paper}, \`${flags}\``, ...all.map(({ id }) => id)],
    [
      ["The paper's", ...all.map(({ theirs }) => String(theirs))],
      ["Ours", ...all.map(({ ours, agrees }) => (agrees ? ours : `**${ours}**`))],
    ],
  );
}

async function aboutAbc(run: Run): Promise<string> {
  const ABC: Options = { ...ALESSI.options, methods: ["ABC1"] };
  const inFileOrder = await run({ ...ABC, abcPaper: true });
  const { path, variance, sizes, chosen } = present(inFileOrder.details.ABC1, "ABC1");
  const published = ALESSI.counts.ABCP;
  const points = range(path.length).filter((j) => path[j] === published);
  const c = (point?: number): string =>
    ((present(point, `count of ${published}`) + 1) / 100).toFixed(2);
  const agreed = points.filter((j) => variance[j] === 0).length;
  const many = { abcOrders: RUNS, abcSizes: sizes.length, abcpRuns: RUNS };
  const { details, options } = await run({ ...ABC, ...many, methods: ["ABC1", "ABCP"] });
  const { runs } = present(details.ABCP, "ABCP");
  const rows: [string, number[]][] = [
    ["ABC1, in random orders", present(details.ABC1, "ABC1").orders.map(({ k }) => k)],
    ["ABCP", runs.map(({ wide }) => wide?.k ?? options.kmax)],
    ["ABCP's second count", runs.map(({ narrow }) => narrow?.k ?? options.kmax)],
  ];
  const seen = [...new Set(rows.flatMap(([, counts]) => counts))].sort((a, b) => a - b);
  return `The criterion as printed is ABC1. In the file's order (\`--abc-paper\`) it gives ${present(chosen, "interval for ABC1").k}. The file is sorted by subject, and its last
quarter holds all the exchange rates, prices and wages. The whole panel gives ${published} for c from ${c(points[0])} to ${c(points.at(-1))}, but the subsamples agree at
${agreed || "none"} of those values.

The authors' program, ABCP, [differs from their paper](../methods.md#the-authors-program). Neither settles the count in one run, so we report a median.
These are the counts of ${RUNS} single runs (\`--abc-orders ${RUNS} --abc-sizes ${sizes.length} --abcp-runs ${RUNS}\`):

${table(
  ["Count", ...seen.map(String)],
  rows.map(([name, counts]) => [
    name,
    ...seen.map((count) => String(counts.filter((k) => k === count).length)),
  ]),
)}`;
}

async function aboutHallinLiska(run: Run, grid: Applied["grid"]): Promise<string> {
  const { details, options } = await run({ ...KAPETANIOS.options, methods: ["HL", "HL1"] });
  const span = ({ k, from, to }: Interval): string =>
    `${k} at ${from === to ? from : `${from} to ${to}`}`;
  const row = (id: Criterion, whose: string, { intervals, chosen }: Stability): string[] => [
    id,
    whose,
    intervals.flatMap((one) => (one.k < options.qmax ? span(one) : [])).join("; "),
    String(present(chosen, `interval for ${id}`).k),
  ];
  const rows = (["HL1", "HL"] as const).flatMap((id) => [
    row(id, "His", grid[id]),
    row(id, "Ours", present(details[id], id)),
  ]);
  return `Kapetanios finds one dynamic factor by HL1, and "one or zero" by HL. His grid gives that with nothing fitted. It has 6 widths by 16
heights, a lag window of ⌊0.5 √T⌋, and c in steps of 0.1. Only this study uses it. A report has four subpanels and finer steps, and so
finds short intervals that his steps pass over.

${table(["Method", "Grid", "Counts on which the subpanels agree, with their c", "Count"], rows, 3)}`;
}

export async function stockWatson(runner: Runner): Promise<Applied> {
  const source = await fileSource(sharedPath("data/raw/sw2005_hof_sheet1.csv"));
  const session = new Session((await readVariables(source, {})).panel);
  const run: Run = (options) => session.run({ asGiven: true, from: "1960", ...options }, runner);
  const { panel, data } = await run({ ...ALESSI.options, methods: ["ICp2"] });
  const alessi = await compared(ALESSI, run);
  const abc = await aboutAbc(run);
  // His longest subpanel has 527 periods.
  const his = await session.counted({ asGiven: true, from: "1960-02", outliers: "keep" }, runner);
  const grid = await onHisGrid(his.scaled.x, runner);
  const kapetanios = await compared(KAPETANIOS, run);
  for (const id of ["HL1", "HL"] as const) {
    const { k } = present(grid[id].chosen, `interval for ${id}`);
    const agrees = k === DYNAMIC_FACTORS;
    kapetanios.push({ id: `${id}, his grid`, ours: String(k), theirs: DYNAMIC_FACTORS, agrees });
  }
  const atRateOne = { ...KAPETANIOS.options, medRate: 1 };
  const [med] = await compared({ ...KAPETANIOS, options: atRateOne, counts: { MED: 13 } }, run);
  const section = `## Stock and Watson's panel

Two of the papers use the 132 monthly US series of Stock and Watson (2005). Our public copy, with \`${SAMPLE}\`, gives
${panel.series} series over ${panel.periods} months: one series has the transformation code 0. It may not be the papers' own vintage.

Neither paper says how it treats outliers, so **that choice is fitted**. Stock and Watson's rule, which replaces ${data.outliers} cells, gives most
of Alessi et al.'s counts, and keeping the outliers gives most of Kapetanios's. He sets kmax to 20; for them we use 10, as they do elsewhere.

${comparison(ALESSI, alessi)}

${comparison(KAPETANIOS, kapetanios)}

### Why ABC's count differs

${abc}

### Why Hallin and Liška's count differs

${await aboutHallinLiska(run, grid)}

### Why MED's count differs

We do not know. Kapetanios estimates MED's rate, and we found neither his program nor a rate that gives his figures. Ours is 2/3, and
\`--med-rate 1\` gives ${med.ours}. MED runs to its limit when the eigenvalues decline without a clear gap, as they do here.`;
  const agreeing = (all: Compared[]): boolean[] => all.map(({ agrees }) => agrees);
  return { section, alessi: agreeing(alessi), kapetanios: agreeing(kapetanios), grid };
}
