import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { runTests } from "@vscode/test-electron";
import { expect, it } from "vitest";
import { BROWSER } from "../support/browser";
import { scratch } from "../support/cli";
import { CODE_SERVER } from "../support/editor";
import { bundleSuite, runInCodeServer } from "../support/host";
import { describeWith } from "../support/needs";

const SUITE = "test/editor/suite.ts";
const FILES = [
  ...readdirSync("test/fixtures/awkward").map((name) => `test/fixtures/awkward/${name}`),
  ...["bad-ticks-hide-trend", "wild", "break"].map((name) => `test/fixtures/defaults/${name}.csv`),
  "test/fixtures/format-1.factors.json",
];
const inScratch = scratch();

/** Downloads desktop VS Code, which needs the network and a screen. */
async function runInDesktop() {
  const workspace = inScratch("workspace");
  mkdirSync(workspace);
  for (const file of FILES) copyFileSync(file, join(workspace, basename(file)));
  const { suite, read } = bundleSuite(SUITE, inScratch("."));
  const launchArgs = [workspace, "--disable-extensions", `--user-data-dir=${inScratch("profile")}`];
  await runTests({ extensionDevelopmentPath: resolve("."), extensionTestsPath: suite, launchArgs });
  return read();
}

const hasScreen = process.platform !== "linux" || Boolean(process.env.DISPLAY);
const isDesktop = hasScreen && !Object.values(CODE_SERVER).every(Boolean);

describeWith(isDesktop ? {} : { ...BROWSER, ...CODE_SERVER }, "in the extension host", () => {
  it("the extension's own suite passes", async () => {
    const results = await (isDesktop ? runInDesktop() : runInCodeServer(SUITE, FILES));
    expect(Object.keys(results).length).toBeGreaterThan(10);
    for (const [name, result] of Object.entries(results)) expect.soft(result, name).toBe("passed");
  });
});
