// What each release stored still opens.

import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, it, vi } from "vitest";
import { estimate } from "../../src";
import { allCharts } from "../../src/charts";
import { drawForPrint } from "../../src/charts/draw";
import { FileChoices } from "../../src/extension/choices";
import { commandFor } from "../../src/report/command";
import { countOf } from "../../src/report/count";
import { FORMATS, render } from "../../src/report/format";
import { reportFromBytes } from "../../src/report/json";
import { allTables } from "../../src/report/tables";
import { awkward, readJson } from "../support/panels";

vi.mock("vscode", () => ({}));

const FOLDER = "test/fixtures/released";
const SECOND = `${FOLDER}/second`;

describe.each([
  ["test/fixtures/format-1.factors.json", "the median of ED, ABC2 and GR"],
  [`${FOLDER}/gmm-rule.factors.json`, "estimate, which suits few series"],
  [`${FOLDER}/filled.factors.json`, "the EM algorithm of McCracken and Ng (2016); it converged"],
  [`${SECOND}/trends.factors.json`, "3 factors, of which 2 are trends"],
  [`${SECOND}/no-count.factors.json`, "appear non-stationary"],
  [`${SECOND}/regression.factors.json`, 'net of its regressor, "x"'],
])("the saved report %s", (file, words) => {
  const report = reportFromBytes(readFileSync(file), file);
  const assets = () => ({ script: "", style: "" });

  it("opens whole, and is saved again as it was", () => {
    expect(JSON.parse(render(report, "json", undefined, assets))).toEqual(readJson(file));
  });

  it("has the count of its verdict", () => {
    const said = /^\d+/.exec(report.verdict.headline);
    expect(countOf(report)?.k ?? null).toBe(said && +said[0]);
  });

  it("exports in every format, under its own rule", () => {
    const texts = [
      ...FORMATS.map((format) => render(report, format, undefined, assets)),
      ...allTables(report).flatMap(({ id }) =>
        (["text", "markdown", "latex", "csv"] as const).map((one) =>
          render(report, one, id, assets),
        ),
      ),
      commandFor(report, "panel.csv", "posix"),
    ];
    for (const text of texts) expect(text).not.toMatch(/undefined|NaN|\[object/);
    expect(render(report, "paragraph", "text", assets)).toContain(words);
  });

  it("draws every chart", () => {
    const { document } = parseHTML("<!doctype html><html></html>");
    const charts = allCharts(report);
    expect(charts.map(({ name }) => name)).toEqual(expect.arrayContaining(["scree", "loadings"]));
    for (const chart of charts)
      expect(drawForPrint(chart, document), chart.name).not.toMatch(/undefined|NaN/);
  });
});

it.each([FOLDER, SECOND])(
  "the options stored in %s open whole, take effect, and are stored again as they were",
  async (folder) => {
    const stored = readJson(`${folder}/file-options.json`);
    const store = structuredClone(stored);
    const memento = {
      get: (key) => store[key],
      update: (key, value) => Object.assign(store, { [key]: value }),
    };
    const [choices, uri] = [new FileChoices(memento), "file:///data/long-unbalanced.csv"];
    const options = choices.get(uri);
    expect(options).toEqual(stored[`options:${uri}`].options);
    const report = await estimate(awkward("long-unbalanced"), options);
    expect(report.options).toMatchObject({
      transform: "diff",
      missing: "em",
      scale: "demean",
      emKmax: 3,
    });
    expect(report.data.series.find(({ name }) => name === "s2").dropped).toBeDefined();
    choices.set(uri, options);
    expect(store).toEqual(stored);
  },
);
