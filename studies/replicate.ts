// Reruns the papers' tables and writes docs/replication.md. Fails if a target is missed.
import { writeFileSync } from "node:fs";
import { showProgress } from "../src/cli/terminal";
import { withRunner } from "../src/platform/runner";
import { table } from "./markdown";
import * as papers from "./papers";
import { sharedTable } from "./reference";

const REPLICATIONS = 200;

function tableOf(labels: string[], figures: papers.Figure[]): string {
  const methods = [...new Set(figures.map(({ method }) => method))];
  const cells = [...new Set(figures.map(({ cell }) => cell.join()))];
  const text = (key: string, method: string): string => {
    const figure = figures.find(
      (candidate) => candidate.cell.join() === key && candidate.method === method,
    );
    if (!figure) return "";
    const pair = `${figure.ours.toFixed(2)}${figure.paper === null ? "" : ` (${figure.paper.toFixed(2)})`}`;
    return `${figure.reproduces ? pair : `**${pair} ✗**`}${figure.matchesReference === false ? " †" : ""}`;
  };
  return table(
    [...labels, ...methods],
    cells.map((key) => [...key.split(","), ...methods.map((method) => text(key, method))]),
    labels.length,
  );
}

const share = (
  figures: papers.Figure[],
  passes: (figure: papers.Figure) => boolean | undefined,
): string => `${figures.filter(passes).length} of ${figures.length}`;

const published = (figures: papers.Figure[]): string =>
  share(
    figures.filter(({ paper }) => paper !== null),
    ({ reproduces }) => reproduces,
  );

withRunner({ onProgress: showProgress }, async (runner) => {
  const baiNg = await papers.baiNg(
    sharedTable("reference/tables-bai-ng.csv"),
    REPLICATIONS,
    runner,
  );
  const abc = await papers.abc(sharedTable("reference/tables-abc.csv"), REPLICATIONS, runner);
  const otter = await papers.otter(papers.OTTER_THETAS, REPLICATIONS, runner);
  const gmm = await papers.ahnPerez(
    sharedTable("reference/ahn-perez/targets.csv"),
    REPLICATIONS,
    runner,
  );
  const kapetanios = await papers.kapetanios(
    sharedTable("reference/kapetanios/targets.csv"),
    REPLICATIONS,
    runner,
  );
  const dynamic = await papers.dynamic(REPLICATIONS, runner);

  const med = kapetanios.filter(({ method }) => method.startsWith("MED"));
  const agreeing = (figures: papers.Figure[]): string =>
    share(figures, ({ matchesReference }) => matchesReference);
  const mostlyAgree = (figures: papers.Figure[]): boolean =>
    figures.filter((f) => f.matchesReference).length >= 0.95 * figures.length;
  const worst = Math.max(...baiNg.map(({ ours, paper }) => Math.abs(ours - (paper ?? 0))));
  const hardest = abc[abc.length - 1];
  const checks: [what: string, result: string, met: boolean][] = [
    [
      "Bai-Ng: every mean within 0.25 of the paper's",
      `${published(baiNg)}; the largest gap is ${worst.toFixed(2)}`,
      worst <= 0.25,
    ],
    [
      "ABC: hit rates at most 0.08 below the paper's, but for the last",
      published(abc.slice(0, -1)),
      abc.slice(0, -1).every((f) => f.reproduces),
    ],
    ["ABC: the last, 0.27 or more", hardest.ours.toFixed(2), hardest.ours >= 0.27],
    [
      "DJS above ED, above GR, above ER",
      otter.map(({ ours }) => ours.toFixed(2)).join(", "),
      otter.every((f, i) => i === 0 || f.ours < otter[i - 1].ours),
    ],
    ["GMM: 95% of means within tolerance of the reference's", agreeing(gmm), mostlyAgree(gmm)],
    ["MED: 95% of means within tolerance of the reference's", agreeing(med), mostlyAgree(med)],
    [
      "Dynamic: q right in 95% of panels",
      share(dynamic, (f) => f.reproduces),
      dynamic.every((f) => f.reproduces),
    ],
  ];
  const summary = table(
    ["Target", "Result", "Met"],
    checks.map(([what, result, met]) => [what, result, met ? "yes" : "**no**"]),
    3,
  );
  const page = `# Replication of the papers' simulations

\`npm run replicate\` writes this page from ${REPLICATIONS} seeded panels a cell. [Methods](methods.md) gives the departures from each paper.

${summary}

Against the papers themselves, and not the NumPy reference, ${published(gmm)} figures for GMM and ${published(med)} for MED reproduce.
Otter, Jacobs and den Reijer's ranking does, and their levels do not.

## The tables

Each entry is our figure, with the paper's in brackets. **✗** marks a cell that does not reproduce the paper. † marks one outside the
Monte Carlo tolerance around the reference's figure.

### Bai and Ng (2002), Tables I to VI

Mean k, with kmax 8. The series are demeaned: the text says standardised, but the tables follow only from demeaning.
Tables VII and VIII do not follow from their stated design, which gives kmax, and are left out.

${tableOf(["Table", "N", "T"], baiNg)}

### Alessi, Barigozzi and Capasso (2010)

The share of panels with the right k; N = T = 200, kmax 10, \`--abc-paper\`. DGP 1 has independent errors,
2 heteroskedastic, 3 cross-correlated and 4 serially correlated. A shorter minimum interval raises the last row and lowers others.

${tableOf(["r", "θ", "DGP"], abc)}

### Otter, Jacobs and den Reijer (2014), Table 1

The share of 36 designs in which the modal answer is right: one of three factors has variance 4 or 12, at each of 18
noise levels. The paper also includes variances 6 and 8. DJS leads and ED follows, as in the paper; the levels do not reproduce.

${tableOf(["N = T"], otter)}

### Ahn and Perez (working paper of 2008), Tables 2, 3 and 5

The mean of the highest-frequency estimate: the full weight, all N series, L from 1, 100 partitions.
The paper does not give its loadings, so the design is a reconstruction, and Table 5's weak factors are sensitive to it.
These are the raw modes; a report withholds one that has collapsed to the smallest L.

${tableOf(["Table", "N", "T"], gmm)}

### Kapetanios (2010), Tables 1 to 4

Mean k, with 4 static factors and kmax 8. The paper's figures are for rate 1. Most of those for the
very persistent errors of designs C and D do not reproduce: MED runs to its limit there. The paper has no figures for rate 2/3, our default, or for ME.

${tableOf(["Design", "θ", "N", "T"], kapetanios)}

### Dynamic factors

The share of panels with the right q, on Kapetanios's designs at θ = 1, N = 100, T = 200.

${tableOf(["Design", "q"], dynamic)}
`;
  writeFileSync("docs/replication.md", page);
  console.log(summary);
  process.exitCode = checks.every(([, , met]) => met) ? 0 : 1;
});
