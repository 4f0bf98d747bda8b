// Repeats two papers' application to Stock and Watson's (2005) panel, and writes it up.
import { frequencies, range } from "../src/core/base/numbers";
import type { Runner } from "../src/core/base/tasks";
import { listed } from "../src/core/base/words";
import type { Options } from "../src/core/data/options/types";
import type { Report } from "../src/core/report";
import { Session } from "../src/core/session";
import { fileSource } from "../src/platform/files";
import { readVariables } from "../src/reader/variables";
import { table } from "./markdown";
import { sharedPath } from "./reference";

const ALESSI = "Alessi, Barigozzi and Capasso";
const KAPETANIOS = "Kapetanios";
const ABC: Options = { kmax: 10, methods: ["ABC1"] };
const ORDERS = 101;

/** From section 5 of Alessi, Barigozzi and Capasso (2010) and the second application of Kapetanios (2010). */
const PUBLISHED: [paper: string, flags: string, Options, counts: Record<string, number>][] = [
  [ALESSI, "--kmax 10", { kmax: 10 }, { ICp1: 7, ICp2: 7, ABC1: 6 }],
  [ALESSI, "--kmax 10 --abc-paper", { kmax: 10, abcPaper: true }, { ABC1: 6 }],
  [
    KAPETANIOS,
    "--kmax 20",
    { kmax: 20 },
    { PCp1: 17, PCp2: 17, PCp3: 20, ICp1: 13, ICp2: 7, ICp3: 20, MED: 13, HL: 1 },
  ],
  [KAPETANIOS, "--kmax 20 --med-rate 1", { kmax: 20, medRate: 1 }, { MED: 13 }],
];

type Run = (options: Options) => Promise<Report>;

function present<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined)
    throw new Error(`Stock and Watson's panel gave no ${what}.`);
  return value;
}

async function comparison(run: Run): Promise<string> {
  const rows: string[][] = [];
  for (const [paper, flags, options, counts] of PUBLISHED) {
    const { estimates } = await run({ ...options, methods: Object.keys(counts) });
    for (const [id, theirs] of Object.entries(counts)) {
      const { k, atLimit } = estimates[id];
      const ours = `${present(k, id)}${atLimit ? " (the limit)" : ""}`;
      rows.push([paper, id, `\`${flags}\``, k === theirs ? ours : `**${ours}**`, String(theirs)]);
    }
  }
  return table(["Paper", "Method", "Our options", "Our count", "The paper's"], rows, 3);
}

async function aboutAbc(run: Run): Promise<string> {
  const inFileOrder = await run({ ...ABC, abcPaper: true });
  const { path, sizes, chosen } = present(inFileOrder.details.ABC1, "ABC1");
  const { k, from } = present(chosen, "stable interval for ABC1");
  const { series } = present(inFileOrder.factors, "factors");
  const published = PUBLISHED[0][3].ABC1;
  const points = range(path.length).filter((j) => path[j] === published);
  const c = (point?: number): string =>
    ((present(point, `count of ${published}`) + 1) / 100).toFixed(2);
  const smallest = await run({ ...ABC, abcPaper: true, exclude: series.slice(sizes[0]) });
  const itsPath = present(smallest.details.ABC1, "ABC1").path;
  const itsCounts = [...new Set(points.map((j) => String(itsPath[j])))];
  const shuffled = await run({ ...ABC, abcOrders: ORDERS, abcSizes: sizes.length });
  const counts = present(shuffled.details.ABC1, "ABC1").orders.map((order) => order.k);
  const shares = frequencies(counts, Math.max(...counts) + 1);
  const seen = range(shares.length).filter((count) => shares[count] > 0);
  return `ABC multiplies Bai and Ng's penalty by a constant c. It raises c until the first ${sizes[0]} series, the first ${sizes[1]}, and so on up to
all ${series.length} give the same count, below kmax. The answer therefore depends on which series come last.

\`--abc-paper\` keeps the file's order, as suits the paper's simulations. But this file is sorted by subject, and its last quarter holds
all the exchange rates, price indices and wages, so the subsamples are unlike the whole. The whole panel does give the paper's ${published} for c
from ${c(points[0])} to ${c(points.at(-1))}. At those values the first ${sizes[0]} series give ${listed(itsCounts, undefined, "or")}. The subsamples first settle on one count at
c = ${from.toFixed(2)}, and by then it has fallen to ${k}.

The paper does not say which order or which subsamples its application used. With ${ORDERS} random orders of the series
(\`--abc-orders ${ORDERS} --abc-sizes ${sizes.length}\`), the counts are:

${table(
  ["Count", ...seen.map(String)],
  [["Orders that give it", ...seen.map((count) => (shares[count] * ORDERS).toFixed(0))]],
)}

So ABC does not settle the count of this panel. By default we take the median over ${inFileOrder.options.abcOrders} random orders, and the report lists them all.`;
}

async function aboutHallinLiska(run: Run): Promise<string> {
  const { intervals, qmax } = present((await run({ kmax: 20, methods: ["HL"] })).details.HL, "HL");
  const rows = intervals
    .filter(({ k }) => k < qmax)
    .map(({ k, from, to }) => [`${from.toFixed(2)} to ${to.toFixed(2)}`, String(k)]);
  return `Hallin and Liška's criterion (HL) counts dynamic factors. It too looks for a range of c in which subsamples agree, and we take
the first such range below the limit, however short. Kapetanios uses other subsamples, and reads the count from a graph with c in
steps of 0.1, where a short range may not show. These are our ranges:

${table(["Range of c", "Dynamic factors"], rows)}`;
}

/** The section of docs/replication.md. */
export async function stockWatson(runner: Runner): Promise<string> {
  const source = await fileSource(sharedPath("data/raw/sw2005_hof_sheet1.csv"));
  const session = new Session((await readVariables(source, {})).panel);
  const run: Run = (options) => session.run({ asGiven: true, from: "1960", ...options }, runner);
  const { panel, data } = await run(ABC);
  return `## Stock and Watson's panel

${ALESSI} (2010) and ${KAPETANIOS} (2010) both apply their methods to the 132 monthly US series of Stock and Watson (2005).
We use a public copy of that file, from 1960 to 2003 (\`--as-given --from 1960\`). It gives ${panel.series} series over ${panel.periods} months, because one series has the
transformation code 0 and is left out. We follow the file's codes, replace ${data.outliers} outliers by the EM algorithm, and standardise.

Our copy may not be the papers' own, and neither paper says how it treats outliers. The two papers also differ from each other
on ICp1. Kapetanios sets kmax to 20. The other paper does not state it for this panel, so we use 10, as it does elsewhere.

A count in bold differs from the paper's. A count at the limit means that the method had not stopped by kmax.

${await comparison(run)}

### Why ABC's count differs

${await aboutAbc(run)}

### Why Hallin and Liška's count differs

${await aboutHallinLiska(run)}

### Why MED's count differs

We do not know. MED compares gaps between eigenvalues with the same gaps in blocks of the panel, and the paper leaves open how
the blocks are chosen and scaled. Ours runs to its limit when the eigenvalues decline without a clear gap, as they do here.`;
}
