// The charts as they are saved.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { chart, estimate } from "../../src";
import { allCharts } from "../../src/present";
import { drawForPrint } from "../../src/present/charts/draw";
import * as pen from "../../src/present/charts/pen";
import { cli, scratch } from "../support/cli";
import { HOSTILE_NAMES, hostileReport } from "../support/hostile";
import { awkward } from "../support/panels";

const built = createRequire(import.meta.url);
const inScratch = scratch();
const BASE = awkward("base");
const { document } = parseHTML("<!doctype html><html></html>");
const report = await hostileReport();
const charts = allCharts(report);
const svgOf = (chart) => drawForPrint(chart, document);
const saved = (name) => svgOf(charts.find((chart) => chart.name === name));
const textOf = (svg) => svg.replace(/<\/text>/g, "\n").replace(/<[^>]*>/g, "");

/** Grids whose rows and columns are headed by names, and charts that draw an axis as a mark. */
const SELF_LABELLED = {
  "loading-profiles": "xy",
  factors: "y",
  scree: "y",
  abc1: "y",
  abc2: "y",
  abcp: "y",
  hl: "y",
  hl1: "y",
};

describe.each(charts.map((chart) => [chart.name, chart] as const))(
  "the chart %s",
  (name, chart) => {
    it("names its axes, uses only colours that any program knows, and converts to PDF", async () => {
      const plot = chart.plot({ pen, width: 480, isLive: false });
      const svg = svgOf(chart);
      for (const axis of ["x", "y"].filter((one) => !SELF_LABELLED[name]?.includes(one)))
        expect(plot[axis]?.label, axis).toMatch(/\w{4}|R²|IC/);
      const colours = [...svg.matchAll(/ (?:fill|stroke)="([^"]*)"/g)].map(([, colour]) => colour);
      expect(colours.filter((colour) => !/^(#[\da-f]{6}|none)$/.test(colour))).toEqual([]);
      expect(textOf(svg)).not.toMatch(/Ringed|S_c|\u2063|undefined|NaN/);
      const pdf = Buffer.from(await built("../../dist/pdf.js").svgAsPdf(svg)).toString("latin1");
      expect(pdf).toMatch(/^%PDF.*\/ToUnicode.*%%EOF\n$/s);
    });
  },
);

it("explains its marks in a legend, and sets subscripts", () => {
  expect(textOf(saved("scree"))).toMatch(/Eigenvalue.*plausible range/s);
  expect(textOf(saved("ic"))).toContain("The estimate: the least value");
  expect(textOf(saved("abc2"))).toContain("Chosen interval");
  expect(saved("abc2")).toMatch(/Spread, S<tspan [^>]*dy="[^>]*>c<\/tspan>/);
});

it("keeps a series' name as text", () => {
  expect(HOSTILE_NAMES.join()).toContain("<script>");
  expect(saved("loadings")).not.toMatch(/<script|<img/);
});

describe("the command line", () => {
  it("writes the format that the file's name says, or says that it cannot", () => {
    expect(cli("chart", BASE, "--out", inScratch("scree.PDF"))).toMatchObject({ status: 0 });
    expect(readFileSync(inScratch("scree.PDF"), "latin1")).toMatch(/^%PDF/);
    expect(cli("chart", BASE, "--out", inScratch("scree.eps"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not as .eps"),
    });
  });

  it("draws the scree without its flags", () => {
    expect(textOf(cli("chart", BASE).stdout)).toContain("GR");
    expect(textOf(cli("chart", BASE, "--no-flags").stdout)).toMatch(/^(?!.*GR).*Eigenvalue/s);
  });

  it("keeps bold in a PNG", () => {
    const draw = `const svg = (weight) => \`<svg xmlns="http://www.w3.org/2000/svg" width="60" height="20" font-family="Helvetica, Arial, sans-serif"><text y="15" font-weight="\${weight}">Bold</text></svg>\`;
      require("./dist/png.js").svgAsPng(svg(process.argv[1])).then((png) => console.log(png.join()));`;
    const [normal, bold] = ["normal", "bold"].map((weight) =>
      execFileSync(process.execPath, ["-e", draw, weight]).toString(),
    );
    expect(bold).not.toBe(normal);
  });
});

it("the library draws the command line's charts, and names those that a report has", async () => {
  const file = "test/fixtures/analyses/local.csv";
  const report = await estimate(file);
  for (const name of ["scree", "reach"])
    expect(await chart(report, name)).toBe(cli("chart", file, "--name", name).stdout);
  await expect(chart(report, "risk")).rejects.toThrow(/no chart "risk".*scree.*`diagnostics`/);
});
