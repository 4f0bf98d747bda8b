// Reruns the papers' results and writes docs/evidence/replication.md. Fails if a method has drifted from its paper.
// Given some parts, it reruns those, and takes the others from the last run where it has them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { showProgress } from "../src/cli/terminal";
import type { Runner } from "../src/core/base/tasks";
import { withRunner } from "../src/platform/runner";
import { type BaiNgRow, crossCorrelated, type OtterRow, otter, type Version } from "./fitted";
import * as papers from "./papers";
import { sharedJson, sharedTable } from "./reference";
import {
  heldOut,
  ofMed,
  otterReplications,
  type Parts,
  REPLICATIONS,
  replicationPage,
} from "./replication-page";
import { stockWatson } from "./stock-watson";

type Printed = { bai_ng_tables: { rows: BaiNgRow[] }; otter_tables: { rows: OtterRow[] } };

const printed = (): Printed => sharedJson("reference/authors/fixture.json");
const rowsOf = (name: string) => sharedTable(`reference/${name}.csv`);

const baiNgOn = (version: Version) => (runner: Runner) =>
  crossCorrelated(version, printed().bai_ng_tables.rows, REPLICATIONS, runner);
const otterOn = (version: Version) => (runner: Runner) =>
  otter(version, printed().otter_tables.rows, otterReplications, runner);

const PARTS: { [Name in keyof Parts]: (runner: Runner) => Promise<Parts[Name]> } = {
  "stock-watson": stockWatson,
  "bai-ng": (runner) => papers.baiNg(rowsOf("tables-bai-ng"), REPLICATIONS, runner),
  "bai-ng-printed": baiNgOn("printed"),
  "bai-ng-fitted": baiNgOn("fitted"),
  abc: (runner) => papers.abc(rowsOf("tables-abc"), REPLICATIONS, runner),
  abcp: (runner) => papers.abc(rowsOf("tables-abc"), REPLICATIONS, runner, ["ABCP"]),
  "otter-printed": otterOn("printed"),
  "otter-fitted": otterOn("fitted"),
  "ahn-perez": (runner) => papers.ahnPerez(rowsOf("ahn-perez/targets"), REPLICATIONS, runner),
  kapetanios: (runner) => papers.kapetanios(rowsOf("kapetanios/targets"), REPLICATIONS, runner),
  dynamic: (runner) => papers.dynamic(REPLICATIONS, runner),
};

function checksOf(parts: Parts): [what: string, holds: boolean][] {
  const { abc, kapetanios, dynamic } = parts;
  const mostlyAgree = (figures: papers.Figure[]): boolean =>
    figures.filter((f) => f.matchesReference).length >= 0.95 * figures.length;
  const holdsOut = (figures: papers.Figure[], share: number): boolean =>
    heldOut(figures).filter((f) => f.reproduces).length >= share * heldOut(figures).length;
  const [ER, GR, DJS, ED] = parts["otter-printed"]
    .filter(({ cell }) => cell.join() === "1,3,100")
    .map(({ ours }) => ours);
  return [
    ["Bai-Ng: every mean agrees with the paper's", parts["bai-ng"].every((f) => f.reproduces)],
    ["Bai-Ng, fitted: 90% of Table VIII agrees", holdsOut(parts["bai-ng-fitted"], 0.9)],
    [
      "ABC: hit rates agree with the paper's or exceed them, but for the last",
      abc.slice(0, -1).every((f) => f.reproduces || f.ours > (f.paper ?? 1)),
    ],
    ["ABC: the last is 0.27 or more", abc[abc.length - 1].ours >= 0.27],
    ["DJS is above ED, above GR, above ER", DJS > ED && ED > GR && GR > ER],
    ["Otter, fitted: 80% of the held-out figures agree", holdsOut(parts["otter-fitted"], 0.8)],
    ["GMM: 95% of means are within tolerance of the reference's", mostlyAgree(parts["ahn-perez"])],
    ["MED: 95% of means are within tolerance of the reference's", mostlyAgree(ofMed(kapetanios))],
    ["Dynamic: q is right in 95% of panels", dynamic.every((f) => f.reproduces)],
  ];
}

withRunner({ onProgress: showProgress }, async (runner) => {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !(name in PARTS));
  if (unknown)
    throw new Error(
      `There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`,
    );
  const found: Record<string, unknown> = {};
  for (const [name, run] of Object.entries(PARTS)) {
    const file = `build/replicate/${name}.json`;
    if (wanted.length === 0 || wanted.includes(name) || !existsSync(file))
      writeFileSync(file, JSON.stringify(await run(runner)));
    found[name] = JSON.parse(readFileSync(file, "utf8"));
  }
  const parts = found as Parts;
  writeFileSync("docs/evidence/replication.md", replicationPage(parts));
  const checks = checksOf(parts);
  for (const [what, holds] of checks) console.log(`${holds ? "ok    " : "FAILED"}  ${what}`);
  process.exitCode = checks.every(([, holds]) => holds) ? 0 : 1;
});
