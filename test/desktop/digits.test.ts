// The editor and the command line run on different versions of Node, and must agree to the last digit.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { EDITOR_HOME } from "../../scripts/editor-home.mjs";
import { neweyWestLags } from "../../src/core/analyses/normal";
import { power } from "../../src/core/base/numbers";
import { percent } from "../../src/core/base/words";
import { CLI } from "../support/cli";
import { CODE_SERVER } from "../support/editor";
import { describeWith } from "../support/needs";
import { seeded } from "../support/panels";

it("the core uses ** only for squares, powers of two and cubes of sizes", () => {
  const exact = /\*\* 2(?![\d.])|(?<![\w.])2 \*\*|\b(n|m|moments|Math\.min\(N, T\)) \*\* 3\b/g;
  const others = readdirSync("src/core", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => readFileSync(join("src/core", file), "utf8").split("\n"))
    .filter((line) => / \*\*[ =]|Math\.pow/.test(line.replace(exact, "")));
  expect(others, "Use `power` from src/core/base/numbers.ts").toEqual([]);
});

it("`power` is ** to 13 digits", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1e-6, 1e6), between(-3, 3), (base, exponent) => {
      expect(power(base, exponent) / base ** exponent).toBeCloseTo(1, 13);
    }),
    seeded(500),
  );
  expect([power(0, 0), power(0, 0.5), power(1, 7)]).toEqual([1, 0, 1]);
});

it("results that are exact on paper are exact", () => {
  expect([99, 100, 51_199, 51_200].map(neweyWestLags)).toEqual([3, 4, 15, 16]);
  expect(percent(1e-9, 4)).toBe("<0.0001%");
});

describeWith(CODE_SERVER, "the editor's Node", () => {
  it("prints the same report as this one", () => {
    const args = "estimate media/sample.csv --methods all --rotate varimax --json".split(" ");
    const printed = (node) => execFileSync(node, [CLI, ...args], { encoding: "utf8" });
    expect(printed(join(EDITOR_HOME, "node/bin/node"))).toBe(printed(process.execPath));
  });
});
