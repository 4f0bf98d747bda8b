// `npm run published` writes docs/evidence/published.md. Report on these panels, and never tune on them.
import { writeFileSync } from "node:fs";
import { estimate, type Report } from "../src";
import { mean } from "../src/core/base/numbers";
import { grouped } from "../src/core/base/words";
import { table } from "./markdown";
import { sharedPath, sharedTable } from "./reference";

const PAGE = "docs/evidence/published.md";
const RIVALS = ["ICp2", "ED", "ER"];

interface Run {
  name: string;
  published: number;
  report: Report;
}

const countsOf = ({ count, estimates }: Report): (number | null)[] => [
  count?.k ?? null,
  ...RIVALS.map((id) => estimates[id].k),
];

function summary(runs: Run[]): string {
  const misses = [0, 1, 2, 3].map((j) =>
    runs.map(({ published, report }) => Math.abs((countsOf(report)[j] ?? NaN) - published)),
  );
  const within = (most: number): string[] =>
    misses.map((all) => `${all.filter((miss) => miss <= most).length}`);
  const isHeld = ({ published, report: { count } }: Run): boolean =>
    !!count && count.range[0] <= published && published <= count.range[1];
  const sure = runs.filter(({ report }) => report.verdict.confidence === "high");
  const against = (sign: number): number =>
    sure.filter(({ published, report }) => Math.sign((report.count?.k ?? NaN) - published) === sign)
      .length;
  return `${table(
    [`Of ${runs.length}`, "Our count", ...RIVALS],
    [
      ["Equal to the published count", ...within(0)],
      ["Within one of it", ...within(1)],
      ["Mean miss", ...misses.map((all) => mean(all.filter(Number.isFinite)).toFixed(1))],
    ],
  )}

Our range holds the published count in ${runs.filter(isHeld).length}. Of our ${sure.length} counts with high confidence, those equal to it number ${against(0)}, those lower ${against(-1)}, and those higher ${against(1)}.`;
}

function byPanel(runs: Run[]): string {
  const rows = runs.map(({ name, published, report }) => {
    const { panel, verdict, reach, estimates } = report;
    return [
      name,
      verdict.confidence ?? "–",
      grouped(panel.series),
      grouped(panel.periods),
      `${published}`,
      ...countsOf(report).map(
        (k, j) => `${estimates[RIVALS[j - 1]]?.atLimit ? "≥ " : ""}${k ?? "–"}`,
      ),
      reach ? `${reach.broad} + ${reach.local.length}` : "–",
    ];
  });
  return table(
    ["Panel", "Confidence", "N", "T", "Published", "Our count", ...RIVALS, "Broad + local"],
    rows,
    2,
  );
}

async function main(): Promise<void> {
  const panels = sharedTable("data/published/counts.csv");
  const nameOf = (file: string): string => file.replace(".csv", "");
  const parts: string[] = [];
  for (const asGiven of [false, true]) {
    const runs: Run[] = [];
    for (const { file, published } of panels) {
      const options = { asGiven, methods: ["WE", ...RIVALS] };
      const report = await estimate(sharedPath(`data/published/${file}`), options, { threads: 1 });
      runs.push({ name: nameOf(file), published: Number(published), report });
    }
    parts.push(
      `## ${asGiven ? "With `--as-given`" : "By default"}\n\n${summary(runs)}\n\n${byPanel(runs)}`,
    );
  }
  const sources = panels.map(({ file, repo, commit, path }) => [
    nameOf(file),
    `${repo}, ${commit}`,
    `\`${path}\``,
  ]);
  const page = `# Published panels

These ${panels.length} real panels did not shape our rule. Each comes with the number of factors that a vignette, a script or a textbook
uses for it. That number is no truth: several were chosen and not estimated, and the original papers were not opened. Authors differ
from us, and from each other, largely over whether a factor of one region or sector counts. [Reach](../understand.md#reach) says which are such.

\`npm run published\` writes this page. A count at the limit of its search has a ≥, and is scored as that limit. A panel without a count is
a miss, and is left out of the mean.

${parts.join("\n\n")}

## Sources

${table(["Panel", "GitHub repository and commit", "File"], sources, 3)}
`;
  writeFileSync(PAGE, page);
  console.log(page);
}

void main();
