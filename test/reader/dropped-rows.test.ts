// Rows are dropped after the cells that are no numbers have been noted.
import { expect, it } from "vitest";
import { read } from "../../src";

const stacked = (spoilt: string) =>
  Buffer.from(
    [
      "country,indicator,1990,1991,1992",
      ...["Chile", "Peru", "Cuba", "Mali", "Togo"].flatMap((country, i) =>
        ["GDP", "CPI"].map((measure) => {
          const cell = country === "Mali" && measure === spoilt ? "1.2.3" : `${i}.25`;
          return `${country},${measure},${i}.5,${cell},${i}.75`;
        }),
      ),
    ].join("\n"),
  );

it("names a bad cell in the rows of the measure that is kept", async () => {
  await expect(read(stacked("GDP"), { value: "GDP" })).rejects.toThrow(
    'line 8, column "1991": "1.2.3" is not a number',
  );
});

it("forgets a bad cell in the rows of another measure", async () => {
  const { values } = await read(stacked("CPI"), { value: "GDP" });
  expect([...values.subarray(5, 10)]).toEqual([0.25, 1.25, 2.25, 3.25, 4.25]);
});
