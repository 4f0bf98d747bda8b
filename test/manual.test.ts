// Runs the manual's worked example, and its lines for other languages, as they are written.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, it } from "vitest";
import { CLI, cli, scratch } from "./support/cli";
import { describeWith, REFERENCE, shared } from "./support/needs";
import { onPath } from "./support/path";

const inScratch = scratch();
const page = readFileSync("docs/README.md", "utf8");
const PRICES = "test/fixtures/crossed/prices.csv";
const blocks = (language, source = page) =>
  [...source.matchAll(new RegExp(`\`\`\`${language}\n([^\`]+)\`\`\``, "g"))].map(
    ([, text]) => text,
  );

describeWith({ ...REFERENCE, pdflatex: onPath("pdflatex") }, "the worked example", () => {
  it("prints what it says, and ends in a paper", () => {
    copyFileSync(shared("data/raw/fredmd_2019-10.csv"), inScratch("fredmd.csv"));
    writeFileSync(inScratch("paper.tex"), blocks("latex")[0]);
    const printed = blocks("sh")
      .join("")
      .trim()
      .split("\n")
      .map((line) => {
        const [program, ...args] = line.split(" ");
        const [file, ...first] = program === "panel-factors" ? [process.execPath, CLI] : [program];
        return execFileSync(file, [...first, ...args], {
          cwd: inScratch("."),
          encoding: "utf8",
          stdio: "pipe",
        });
      });
    expect(printed[0]).toContain(blocks("text")[0]);
    expect(printed.at(-1)).toContain("Output written on paper.pdf");
    expect(printed.at(-1)).not.toMatch(/undefined|Float too large/);
  });
});

const frames = readFileSync("docs/data-frames.md", "utf8");
const PANDAS = ["python3", "/usr/bin/python3"].find(
  (python) => spawnSync(python, ["-c", "import pandas"]).status === 0,
);

/** Runs the page's lines between `before` and `after`, with the command line on the PATH. */
function expectCountAndFactors(program, language, before, after) {
  mkdirSync(inScratch(language));
  const shim = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`;
  writeFileSync(inScratch(`${language}/panel-factors`), shim, { mode: 0o755 });
  writeFileSync(inScratch("script"), [before, ...blocks(language, frames), after].join("\n"));
  const env = { ...process.env, PATH: `${inScratch(language)}${delimiter}${process.env.PATH}` };
  const printed = execFileSync(program, [inScratch("script")], {
    encoding: "utf8",
    env,
    stdio: "pipe",
  });
  const [, first, ...others] = cli("factors", PRICES, "--transform", "log-diff")
    .stdout.trim()
    .split("\n");
  const values = first.split(",").slice(1);
  expect(printed.trim().split(" ").map(Number)).toEqual([
    values.length,
    others.length + 1,
    expect.closeTo(Number(values[0]), 5),
  ]);
}

describeWith({ "Python with pandas": PANDAS }, "the lines for Python", () => {
  it("give the count and the factors", () =>
    expectCountAndFactors(
      PANDAS,
      "python",
      `import pandas\nframe = pandas.read_csv("${PRICES}", index_col=0, parse_dates=True)`,
      "print(k, len(frame.join(factors, how='inner')), factors.iloc[0, 0])",
    ));
});

describeWith({ ...REFERENCE, "Python with pandas": PANDAS }, "the examples of uses", () => {
  const uses = readFileSync("docs/use.md", "utf8");
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: inScratch("uses"), encoding: "utf8", stdio: "pipe" });

  it("print what they say", () => {
    mkdirSync(inScratch("uses"));
    copyFileSync(shared("data/raw/sp500_prices_2024-2025.csv"), inScratch("uses/prices.csv"));
    copyFileSync(shared("data/raw/fredmd_2023-12.csv"), inScratch("uses/fredmd.csv"));
    const printed = blocks("python", uses).map((code, n) => {
      const command = blocks("sh", uses)[n].trim().split("\n").at(-1);
      run(process.execPath, CLI, ...command.split(" ").slice(1));
      return run(PANDAS, "-c", code);
    });
    expect([printed.length, printed]).toEqual([2, blocks("text", uses)]);
  });
});

// CI does not install R.
it.runIf(onPath("Rscript"))("the lines for R give the count and the factors", () =>
  expectCountAndFactors(
    "Rscript",
    "r",
    `frame <- read.csv("${PRICES}")`,
    `stopifnot(names(panel_factors("factors", frame, "--factor-names", "1=a b; $c"))[2] == "F1 a b; $c")
cat(k, nrow(merge(frame, factors, by = 1)), factors[1, 2])`,
  ),
);
