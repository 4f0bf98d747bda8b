import Papa from "papaparse";
import { expect, it } from "vitest";
import { read } from "../../src";
import { sum } from "../../src/core/base/numbers";
import { sharedTable } from "../../studies/reference";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose } from "../support/panels";

describeWith(REFERENCE, "files as downloaded", () => {
  it.each(sharedTable("data/raw-expected.csv").map((row) => [row.file, row] as const))(
    "%s is read as pandas reads it, and gives a report",
    (file, expected) => {
      const args = [shared(`data/raw/${file}`), ...expected.flags.split(" ").filter(Boolean)];
      const [header, ...rows] = Papa.parse<string[]>(cli("read", ...args).stdout.trim()).data;
      const numbers = rows.map((cells) => cells.slice(1).filter(Boolean).map(Number));
      expect([header.length - 1, rows.length, numbers.flat().length]).toEqual([
        +expected.series,
        +expected.periods,
        +expected.numbers,
      ]);
      expectClose(
        [sum(numbers.flat()), sum(numbers[0])],
        [+expected.sum, +expected.first_period_sum],
        1e-9,
      );
      const { count, verdict } = JSON.parse(cli("estimate", ...args, "--json").stdout);
      // Life expectancy still trends after our transformation, and then no count is given.
      if (file === "long_gapminder.tsv") expect(verdict.headline).toMatch(/^No reliable count/);
      else expect(count.k).toBeGreaterThan(0);
    },
  );

  it("offers French's other tables by title", async () => {
    const annual = await read(shared("data/raw/french_49_Industry_Portfolios_201512.CSV"), {
      table: 3,
    });
    expect(annual.source?.tables).toHaveLength(8);
    expect(annual.source?.tables[2]).toBe("Average Value Weighted Returns -- Annual");
    expect([annual.periods[0], annual.periods.length, ...annual.values.subarray(0, 3)]).toEqual([
      "1927",
      89,
      26.23,
      41.88,
      NaN,
    ]);
  });

  it("asks which of Gapminder's columns is the value", async () => {
    const choices = ["lifeExp", "pop", "gdpPercap"].map((value) => ({ value }));
    await expect(read(shared("data/raw/long_gapminder.tsv"))).rejects.toMatchObject({
      question: { option: "value", choices },
    });
  });
});
