// What each release stored still opens.

import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, it, vi } from "vitest";
import { estimate } from "../../src";
import { FileChoices } from "../../src/extension/choices";
import { Store } from "../../src/extension/store";
import { allCharts, allTables } from "../../src/present";
import { drawForPrint } from "../../src/present/charts/draw";
import { commandFor } from "../../src/present/command";
import { FORMATS, render } from "../../src/present/render/format";
import { reportFromJson } from "../../src/present/render/json";
import { awkward, readJson, unwritable } from "../support/panels";

vi.mock("vscode", () => ({
  Uri: { parse: (path) => ({ path }), joinPath: () => ({}) },
  workspace: { getConfiguration: () => ({ get: () => undefined }) },
}));

const FOLDER = "test/fixtures/released";
const [SECOND, THIRD] = [`${FOLDER}/second`, `${FOLDER}/third`];
const assets = () => ({ script: "", style: "" });

function numbersIn(value) {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(numbersIn) : [];
}

describe.each([
  ["test/fixtures/format-1.factors.json", "the median of ED, ABC2 and GR"],
  [`${FOLDER}/gmm-rule.factors.json`, "estimate, which suits few series"],
  [`${FOLDER}/filled.factors.json`, "McCracken and Ng (2016); it used 6 factors and converged"],
  [`${SECOND}/trends.factors.json`, "3 factors, of which 2 are trends"],
  [`${SECOND}/no-count.factors.json`, "appear non-stationary"],
  [`${SECOND}/regression.factors.json`, 'net of its regressor, "x"'],
  [`${THIRD}/prices.factors.json`, "applied to the changes of the series"],
  [`${THIRD}/regression.factors.json`, "In the levels, refitted"],
  [`${THIRD}/meaning.factors.json`, "we regressed observed series on 3 factors"],
])("the saved report %s", (file, words) => {
  const [old, report] = [readJson(file), reportFromJson(readFileSync(file, "utf8"), file)];

  it("keeps its headline, its count and all its results", () => {
    const { options: _, requested: __, ...results } = old;
    const kept = new Set(numbersIn(report));
    expect(numbersIn(results).filter((number) => !kept.has(number))).toEqual([]);
    expect(report).toMatchObject({ eigenvalues: old.eigenvalues, factors: old.factors });
    const said = /^\d+/.exec(old.verdict.headline);
    expect([report.verdict.headline, report.count?.k, report.recommended?.k]).toEqual([
      old.verdict.headline,
      ...[0, 1].map(() => (said ? +said[0] : undefined)),
    ]);
  });

  it("has every field of today's, and is saved again as that", async () => {
    const today = await estimate(awkward("base"), { methods: ["WE"] });
    for (const part of [(one) => one, ({ data }) => data, ({ factors }) => factors])
      expect(Object.keys(part(report))).toEqual(expect.arrayContaining(Object.keys(part(today))));
    expect([report.formatVersion, unwritable(report)]).toEqual([2, []]);
    expect(reportFromJson(render(report, "json", undefined, assets), file)).toEqual(report);
  });

  it("exports in every format, under its own rule", () => {
    const texts = [
      ...FORMATS.map((format) => render(report, format, undefined, assets)),
      ...allTables(report).flatMap(({ id }) =>
        (["text", "markdown", "latex", "csv"] as const).map((one) =>
          render(report, one, id, assets),
        ),
      ),
    ];
    for (const text of texts) expect(text).not.toMatch(/undefined|NaN|\[object/);
    expect(render(report, "paragraph", "text", assets)).toContain(words);
    expect(commandFor(report, "panel.csv", "posix")).toContain(" --as-given ");
  });

  it("draws every chart", () => {
    const { document } = parseHTML("<!doctype html><html></html>");
    const charts = allCharts(report);
    expect(charts.map(({ name }) => name)).toEqual(expect.arrayContaining(["scree", "loadings"]));
    for (const chart of charts)
      expect(drawForPrint(chart, document), chart.name).not.toMatch(/undefined|NaN/);
  });
});

it("a saved report of prices shows the evidence of its changes", () => {
  const file = `${THIRD}/prices.factors.json`;
  const text = render(
    reportFromJson(readFileSync(file, "utf8"), file),
    "full-text",
    undefined,
    assets,
  );
  const { eigenvalues, estimates } = readJson(file).changes;
  expect(text).toContain(eigenvalues[0].toFixed(4));
  expect(text).toMatch(new RegExp(`ICp2, in the changes +${estimates.ICp2.k}`));
});

function choicesIn(store) {
  return new FileChoices({
    get: (key) => store[key],
    update: (key, value) => Object.assign(store, { [key]: value }),
  });
}

it.each([FOLDER, SECOND])(
  "the options stored in %s open whole, take effect, and are stored again as they were",
  async (folder) => {
    const stored = readJson(`${folder}/file-options.json`);
    const store = structuredClone(stored);
    const [choices, uri] = [choicesIn(store), "file:///data/long-unbalanced.csv"];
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

it.each(["none", "auto"])("a file that was left in levels by %s stays so", async (transform) => {
  const store = { "options:a": { formatVersion: 1, options: { transform } } };
  const { data } = await estimate(awkward("levels"), choicesIn(store).get("a"));
  expect(new Set(data.series.map(({ code }) => code))).toEqual(new Set([1]));
});

it("the first list of open reports opens whole", () => {
  const { origin } = readJson(`${SECOND}/panel-state.json`);
  const origins = [
    origin,
    { uri: "file:///a.factors.json", isSaved: true, options: {}, stamp: null },
  ];
  const store = new Store({ workspaceState: { get: () => ({ formatVersion: 1, origins }) } });
  expect(store.entries()).toMatchObject([
    { uri: origin.uri, name: "trends.csv", isSaved: false, wanted: { options: origin.options } },
    { name: "a.factors.json", isSaved: true, wanted: { options: {} } },
  ]);
});
