import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { decorated, designs } from "../support/decorated";
import { periodRows, seeded } from "../support/panels";
import { follow } from "../support/remedies";

/** Each series' values, oldest first, whatever the series are called and ordered by. */
const seriesOf = (rows) =>
  range(rows[0].length)
    .map((i) => rows.map((row) => row[i] ?? NaN).join())
    .sort();

const RUNS = Number(process.env.FUZZ_RUNS ?? 500);

it("gives one panel, or a question that leads to it, in every layout, format and decoration", async () => {
  const asked: string[] = [];
  const property = fc.asyncProperty(designs, async (design) => {
    const { bytes, values } = decorated(design);
    const isLong = design.layout.startsWith("long");
    const options = isLong && design.columns.includes("count") ? { value: "y" } : {};
    const outcome = await read(bytes, options).catch((error) => error);
    if (!(outcome instanceof Error)) {
      expect(seriesOf(periodRows(outcome))).toEqual(seriesOf(values));
      return;
    }
    if (!(outcome instanceof InputError && outcome.question)) throw outcome;
    asked.push(outcome.message);
    const ends = await follow(bytes, options);
    expect(ends.map(({ panel }) => panel && seriesOf(periodRows(panel)))).toContainEqual(
      seriesOf(values),
    );
  });
  await fc.assert(property, seeded(RUNS));
  expect(asked.length, asked.slice(0, 3).join("\n")).toBeLessThan(0.03 * RUNS);
});
