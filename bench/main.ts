// `npm run bench` runs every part and writes docs/evidence/performance.md. `npm run bench -- PART...` only prints.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { BROWSER } from "../test/support/browser";
import { CODE_SERVER } from "../test/support/editor";
import { analyses } from "./analyses";
import { inEditor } from "./editor";
import { formats } from "./formats";
import { againstLibraries, againstNumpy, matrixOf } from "./kernels";
import { large } from "./large";
import { chooseKernel, PYTHON, panelFile } from "./measure";
import { byStage, checks, refusals, scale, threads, wholeProcess } from "./processes";
import { purposes } from "./purposes";
import { realFiles } from "./real";

const hasEditor = Object.values({ ...BROWSER, ...CODE_SERVER }).every(Boolean);

const PARTS: Record<string, () => string | Promise<string>> = {
  real: realFiles,
  process: wholeProcess,
  large,
  stages: byStage,
  checks,
  methods: againstNumpy,
  analyses,
  purposes,
  threads,
  scale,
  refusals,
  formats,
  editor: hasEditor
    ? inEditor
    : () => "## In the editor\n\nNot measured: it needs Chromium and code-server.",
  libraries: againstLibraries,
};

async function main(wanted: string[]): Promise<void> {
  const unknown = wanted.find((part) => !(part in PARTS));
  if (unknown)
    throw new Error(
      `There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`,
    );
  execFileSync(process.execPath, [hasEditor ? "scripts/package.mjs" : "scripts/build.mjs"]);
  const kernel = chooseKernel(await matrixOf(panelFile([2000, 500])));
  const numpy = execFileSync(PYTHON, ["-c", "import numpy; print(numpy.__version__)"])
    .toString()
    .trim();
  const sections = [
    `# Performance

\`npm run bench\` writes this page; \`npm run bench -- PART\` prints one part (${Object.keys(PARTS).join(", ")}).
It needs Linux or macOS, the reference folder, and Python with NumPy, SciPy, pandas, openpyxl and statsmodels.

A ratio is our time over the other program's, so under 1 means that we are faster. Trust the ratios more than the times, since both sides
of a ratio ran in turns on one machine. On a shared machine they still move from run to run, often by a fifth and at times by more.

Measured on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}, with Node ${process.versions.node} and NumPy ${numpy}. OpenBLAS
ran on one thread with the fastest of its kernels here (${kernel}).`,
  ];
  console.log(sections[0]);
  for (const part of wanted.length ? wanted : Object.keys(PARTS)) {
    sections.push(await PARTS[part]());
    console.log(`\n${sections.at(-1)}`);
  }
  if (wanted.length === 0)
    writeFileSync("docs/evidence/performance.md", `${sections.join("\n\n")}\n`);
}

void main(process.argv.slice(2));
