// Reruns the papers' results and writes docs/replication.md. Fails if a method has drifted from its paper.
import { writeFileSync } from "node:fs";
import { showProgress } from "../src/cli/terminal";
import { withRunner } from "../src/platform/runner";
import * as papers from "./papers";
import { sharedTable } from "./reference";
import { ofMed, replicationPage, type Simulations } from "./replication-page";
import { stockWatson } from "./stock-watson";

const REPLICATIONS = 200;

function checksOf(simulations: Simulations): [what: string, holds: boolean][] {
  const { baiNg, abc, otter, gmm, kapetanios, dynamic } = simulations;
  const mostlyAgree = (figures: papers.Figure[]): boolean =>
    figures.filter((f) => f.matchesReference).length >= 0.95 * figures.length;
  return [
    ["Bai-Ng: every mean agrees with the paper's", baiNg.every((f) => f.reproduces)],
    [
      "ABC: hit rates agree with the paper's or exceed them, but for the last",
      abc.slice(0, -1).every((f) => f.reproduces || f.ours > (f.paper ?? 1)),
    ],
    ["ABC: the last is 0.27 or more", abc[abc.length - 1].ours >= 0.27],
    [
      "DJS is above ED, above GR, above ER",
      otter.every((f, i) => i === 0 || f.ours < otter[i - 1].ours),
    ],
    ["GMM: 95% of means are within tolerance of the reference's", mostlyAgree(gmm)],
    ["MED: 95% of means are within tolerance of the reference's", mostlyAgree(ofMed(kapetanios))],
    ["Dynamic: q is right in 95% of panels", dynamic.every((f) => f.reproduces)],
  ];
}

withRunner({ onProgress: showProgress }, async (runner) => {
  const application = await stockWatson(runner);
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

  const simulations = { baiNg, abc, otter, gmm, kapetanios, dynamic };
  writeFileSync("docs/replication.md", replicationPage(simulations, REPLICATIONS, application));
  const checks = checksOf(simulations);
  for (const [what, holds] of checks) console.log(`${holds ? "ok    " : "FAILED"}  ${what}`);
  process.exitCode = checks.every(([, holds]) => holds) ? 0 : 1;
});
