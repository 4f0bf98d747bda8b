// Each analysis from the command line to every format.
import { execSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { formatReport } from "../../src";
import { drawForPrint } from "../../src/present/charts/draw";
import { commandFor } from "../../src/present/command";
import { CLI, cli, scratch } from "../support/cli";
import { unwritable } from "../support/panels";
import { answerOf } from "../support/sections";
import { analyse, expectNear, own } from "./support";

const MEANING = {
  k: 4,
  rotate: "varimax",
  groups: own("regions.csv"),
  observed: own("known.csv"),
  observedSeries: ["s1", "s3"],
  dependence: true,
};

describe.each([
  [
    "local.csv",
    MEANING,
    ["breaks", "dependence", "rotation", "groups", "observed"],
    ["pesaran2021", "pesaranXie2021", "kaiser1958", "mcCrackenNg2016", "baiNg2006"],
  ],
  ["trends.csv", {}, ["levels", "breaks"], ["baiNg2004", "bai2004"]],
  ["shifted.csv", { breaks: true }, ["breaks"], ["baiDuanHan2024", "duanBaiHan2023"]],
  [
    "firms.csv",
    { value: "y", regress: ["price", "income"], effects: "both" },
    ["regression"],
    ["bai2009"],
  ],
])("%s", (name, options, ids, papers) => {
  const file = own(name);

  it("has a finding, tables and charts in every format, and its papers in the paragraph", async () => {
    const report = await analyse(file, options);
    const answers = ids.map((id) => answerOf(report, id));
    expect(unwritable(report)).toEqual([]);
    const text = formatReport(report, "full-text").replace(/\s+/g, " ");
    const { document } = parseHTML("<html></html>");
    for (const { finding, tables, charts } of answers) {
      expect(text).toContain(finding);
      const written = tables().flatMap((table) =>
        (["csv", "markdown", "latex"] as const).map((format) =>
          formatReport(report, format, table.id),
        ),
      );
      const drawn = charts().map((chart) => drawForPrint(chart, document));
      expect(Math.min(written.length, drawn.length)).toBeGreaterThan(0);
      for (const output of [...written, ...drawn])
        expect(output).not.toMatch(/NaN|undefined|Infinity/);
    }
    const paragraph = formatReport(report, "paragraph");
    for (const key of papers) expect(paragraph).toContain(`{${key},`);
  });

  it("is repeated by its command, and by its own options", async () => {
    const report = await analyse(file, options);
    const command = commandFor(report, name, "posix").replace("panel-factors", `node "${CLI}"`);
    expect(JSON.parse(execSync(command, { encoding: "utf8", cwd: own("") }))).toEqual(report);
    const { groups, observed } = options;
    expect(await analyse(file, { ...report.requested, groups, observed })).toEqual(report);
  });
});

it("prints the rotated factors and loadings", async () => {
  const { rotation } = await analyse(own("local.csv"), MEANING);
  const firstRow = (...flags) => {
    const { stdout } = cli(
      "factors",
      own("local.csv"),
      "--k",
      "4",
      "--rotate",
      "varimax",
      ...flags,
    );
    return stdout.split("\n")[1].split(",").slice(1).map(Number);
  };
  expectNear(
    firstRow(),
    rotation.values.map(([first]) => first),
    1e-12,
  );
  expectNear(
    firstRow("--loadings"),
    rotation.loadings.map(([first]) => first),
    1e-12,
  );
});

const inScratch = scratch();

it("never writes over a second file", () => {
  const file = inScratch("known.csv");
  copyFileSync(own("known.csv"), file);
  const { status, stderr } = cli("estimate", own("local.csv"), "--observed", file, "--out", file);
  expect([status, readFileSync(file)]).toEqual([1, readFileSync(own("known.csv"))]);
  expect(stderr).toContain("never overwritten");
});
