// A folder of files, whose expected.csv gives the figures of each.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect } from "vitest";
import { read } from "../../src";
import { sum } from "../../src/core/base/numbers";

export const expectedRows = (folder) =>
  Papa.parse<Record<string, string>>(readFileSync(`${folder}/expected.csv`, "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data.map((row) => ({ ...row, path: `${folder}/${row.file}` }));

export async function expectFigures(
  row,
  options = { value: /--value (\S+)/.exec(row.flags)?.[1] },
) {
  const panel = await read(row.path, options);
  const numbers = panel.values.filter((value) => !Number.isNaN(value));
  expect([panel.series.length, panel.periods.length, numbers.length]).toEqual([
    +row.series,
    +row.periods,
    +row.numbers,
  ]);
  expect(sum(numbers)).toBeCloseTo(+row.sum, 3);
  return panel;
}
