// A report is passed on, so it must hold no data of a second file, and no folder.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { formatReport, read } from "../../src";
import { allCharts, allTables } from "../../src/present";
import { drawForPrint } from "../../src/present/charts/draw";
import { FORMATS, render } from "../../src/present/render/format";
import { reportFromJson } from "../../src/present/render/json";
import { analyse } from "../analyses/support";
import { cli, scratch } from "../support/cli";
import { awkward } from "../support/panels";
import { answerOf } from "../support/sections";

const inScratch = scratch();
const [FOLDER, MARK] = ["client-folder", "31337"];

it("no format or export holds a second file's values or any folder", async () => {
  mkdirSync(inScratch(FOLDER));
  const written = (name, lines) => {
    writeFileSync(inScratch(`${FOLDER}/${name}`), lines.join("\n"));
    return inScratch(`${FOLDER}/${name}`);
  };
  const file = written("panel.csv", [readFileSync(awkward("base"), "utf8")]);
  const { periods, series } = await read(file);
  const marked = (value) => value.toFixed(2) + MARK;
  const observed = written("observed.csv", [
    "date,mkt,private",
    ...periods.map(
      (period, t) => `${period},${marked(Math.sin(t * t))},${marked(Math.cos(t * t))}`,
    ),
  ]);
  const groups = written(
    "groups.csv",
    series.map((name, i) => `${name},g${i % 4}`),
  );
  const flags = [
    "--observed",
    observed,
    "--observed-series",
    "mkt",
    "--groups",
    groups,
    "--gmm-groups",
    groups,
  ];
  const report = await analyse(file, {
    methods: ["WE", "GMM-BIC"],
    observed,
    observedSeries: ["mkt"],
    groups,
    gmmGroups: groups,
  });
  const { document } = parseHTML("<html></html>");
  const outputs = [
    ...FORMATS.flatMap((format) => [
      render(report, format, undefined, () => ({ script: "", style: "" })),
      cli("estimate", file, "--methods", "WE", "--format", format, ...flags).stdout,
    ]),
    ...allTables(report).map(({ id }) => formatReport(report, "csv", id)),
    ...allCharts(report).map((chart) => drawForPrint(chart, document)),
  ];
  for (const output of outputs) {
    expect(output.length).toBeGreaterThan(20);
    expect(output).not.toMatch(new RegExp(`${FOLDER}|\\.\\d\\d${MARK}\\b`));
  }
  const saved = reportFromJson(formatReport(report, "json"), "saved.json");
  expect(saved.options.observed.file).toBe("observed.csv");
  expect(answerOf(saved, "observed").finding).toContain("for mkt");
});
