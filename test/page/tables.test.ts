import { expect, it } from "vitest";
import { formatReport } from "../../src";
import { hostileReport } from "../support/hostile";

it("a family's criteria table exports with its own columns alone", async () => {
  const report = await hostileReport();
  const exported = (family, format) => formatReport(report, format, `criteria-${family}`);
  expect(exported("ahn-horenstein", "csv").split(/\r?\n/)[0]).toBe("k,ER,GR");
  const latex = exported("bai-ng", "latex");
  expect(latex).toContain(report.estimates.PCp1.curve[0].toFixed(4));
  expect(latex).not.toContain("GR");
});
