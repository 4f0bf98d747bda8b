import { expect, it } from "vitest";
import { read } from "../../src";
import { sum } from "../../src/core/base/numbers";
import { sharedTable } from "../../studies/reference";
import { describeWith, REFERENCE, shared } from "../support/needs";

describeWith(REFERENCE, "other formats, and one file for each kind of fault", () => {
  const rows = ["formats", "small"].flatMap((folder) =>
    sharedTable(`data/${folder}/expected.csv`).map(
      (row) => [`${folder}/${row.file}`, row] as const,
    ),
  );

  it.each(rows)("%s has the numbers that pandas counts", async (file, expected) => {
    const value = /--value (\S+)/.exec(expected.flags)?.[1];
    const { values, series } = await read(shared(`data/${file}`), { value });
    const cells = [...values.keys()].filter((cell) => !Number.isNaN(values[cell]));
    const count = (key) => new Set(cells.map(key)).size;
    expect([
      count((cell) => cell % series.length),
      count((cell) => Math.floor(cell / series.length)),
      cells.length,
    ]).toEqual([+expected.series, +expected.periods, +expected.numbers]);
    expect(sum(cells.map((cell) => values[cell])) / +expected.sum).toBeCloseTo(1, 8);
  });
});
