import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { estimate, formatReport, read } from "../../src";
import { factorsFile, panelAsCsv } from "../../src/present/render/csv";
import { awkward } from "../support/panels";

it.each(["a;=1+1", "a\t=1+1"])(
  "the name %j is quoted in every CSV, and reads back",
  async (name) => {
    const panel = await read(
      Buffer.from(readFileSync(awkward("base"), "utf8").replace("s3", name)),
    );
    const report = await estimate(panel, { methods: ["WE"] });
    const whole = [...panelAsCsv(panel)].join("");
    const loadings = factorsFile(report, "loadings");
    for (const csv of [whole, loadings, formatReport(report, "csv", "series")])
      expect(csv).toContain(`"${name}",`);
    expect((await read(Buffer.from(whole))).series).toEqual(panel.series);
  },
);
