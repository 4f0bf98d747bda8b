// Runs the manual's worked example as it is written.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CLI, scratch } from "./support/cli";
import { describeWith, REFERENCE, shared } from "./support/needs";
import { onPath } from "./support/path";

const inScratch = scratch();
const page = readFileSync("docs/README.md", "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n([^\`]+)\`\`\``, "g"))].map(([, text]) => text);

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
