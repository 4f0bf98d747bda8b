import { describe, expect, it } from "vitest";
import { read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { readPanel } from "../../src/reader/read";
import { fromBytes } from "../../src/reader/source";
import { codesOf } from "../support/panels";

const NAMES = ["a", "b", "c"];
const YEARS = range(6, 1990);
const text = (...lines) => Buffer.from(`${lines.flat().join("\n")}\n`);

/** Each year's parts, then the year as a whole. The values tell which is which. */
const periods = (parts, part, whole) =>
  YEARS.flatMap((year, y) => [
    ...range(parts, 1).map((n) => ({ label: part(year, n), value: (y * parts + n) ** 2 + 0.5 })),
    { label: whole(year), value: -((y + 1) ** 2) - 0.5 },
  ]);
const cell = ({ value }, i) => value * (i + 1);
const cells = (period) => NAMES.map((_, i) => cell(period, i));
const isYear = ({ value }) => value < 0;
const two = (n) => String(n).padStart(2, "0");

const wide = (rows, time = "date") =>
  text(
    `${time},${NAMES}`,
    rows.map((row) => `${row.label},${cells(row)}`),
  );
const long = (rows, time = "date") =>
  text(
    `id,${time},value`,
    NAMES.flatMap((name, i) => rows.map((row) => `${name},${row.label},${cell(row, i)}`)),
  );
const across = (rows) =>
  text(
    `name,${rows.map(({ label }) => label)}`,
    NAMES.map((name, i) => `${name},${rows.map((row) => cell(row, i))}`),
  );
const yearsFirst = (rows) => [...rows.filter(isYear), ...rows.filter((row) => !isYear(row))];

const QUARTERS = periods(4, (year, n) => `${year}Q${n}`, String);
const inColumns = (parts, part, whole) =>
  periods(
    parts,
    (year, n) => `${year},${part(n)}`,
    (year) => `${year},${whole}`,
  );

describe("a file that mixes frequencies", () => {
  it.each([
    ["wide", "quarterly", QUARTERS, wide],
    ["long", "quarterly", QUARTERS, long],
    ["with series in rows", "quarterly", QUARTERS, across],
    ["wide, with the years first", "quarterly", yearsFirst(QUARTERS), wide],
    ["long, with the years first", "quarterly", yearsFirst(QUARTERS), long],
    ["newest first", "quarterly", QUARTERS.toReversed(), wide],
    ["with 199001 and 1990", "monthly", periods(12, (year, n) => year + two(n), String), wide],
    [
      "with dates and years",
      "monthly",
      periods(12, (year, n) => `${year}-${two(n)}-01`, String),
      wide,
    ],
    [
      "with 1990M13",
      "monthly",
      periods(
        12,
        (year, n) => `${year}M${two(n)}`,
        (year) => `${year}M13`,
      ),
      wide,
    ],
    ["with a 13th month", "monthly", inColumns(12, String, 13), (rows) => wide(rows, "year,month")],
    [
      "with the period M13",
      "monthly",
      inColumns(12, (n) => `M${two(n)}`, "M13"),
      (rows) => long(rows, "year,period"),
    ],
    [
      "with the period Q05",
      "quarterly",
      inColumns(4, (n) => `Q0${n}`, "Q05"),
      (rows) => long(rows, "year,period"),
    ],
    [
      "with the period S03",
      "half-yearly",
      inColumns(2, (n) => `S0${n}`, "S03"),
      (rows) => long(rows, "year,period"),
    ],
    [
      "with the quarter Annual",
      "quarterly",
      inColumns(4, (n) => `Q${n}`, "Annual"),
      (rows) => wide(rows, "year,quarter"),
    ],
  ] as const)("%s asks which to keep, and keeps only that", async (_, finer, rows, write) => {
    await expect(read(write(rows))).rejects.toMatchObject({
      question: { option: "frequency", choices: [{ value: finer }, { value: "annual" }] },
    });
    for (const frequency of [finer, "annual"] as const) {
      const kept = rows
        .filter((row) => isYear(row) === (frequency === "annual"))
        .sort((a, b) => Math.abs(a.value) - Math.abs(b.value));
      const panel = await read(write(rows), { frequency });
      expect([...panel.values]).toEqual(kept.flatMap(cells));
      expect(codesOf(panel.source)).toEqual(["other-frequencies"]);
    }
  });

  it("does not take one series' years for the others' first quarters", async () => {
    const rows = (name, kept) =>
      QUARTERS.filter(kept).map(({ label, value }) => `${name},${label},${value}`);
    const bytes = text(
      "id,date,value",
      NAMES.flatMap((name) => rows(name, (row) => !isYear(row))),
      rows("d", isYear),
    );
    await expect(read(bytes)).rejects.toThrow(
      'has 24 quarterly periods (such as "1990Q1") and 6 annual periods (such as "1990")',
    );
    const { series, values } = await read(bytes, { frequency: "quarterly" });
    expect([series[3], values[3]]).toEqual(["d", NaN]);
  });

  it("still finds a cell's line, and a period that is there twice", async () => {
    const options = { frequency: "quarterly" } as const;
    const { locate } = await readPanel(fromBytes("f.csv", wide(QUARTERS)), options);
    expect(locate(1, 4)).toEqual({ line: 7, field: 3 });
    await expect(
      read(wide([...QUARTERS, { ...QUARTERS[5], value: 99.5 }]), options),
    ).rejects.toThrow('line 32: the period "1991Q1" is also on line 7');
  });

  it("refuses a frequency that it does not have, or cannot tell", async () => {
    await expect(read(wide(QUARTERS), { frequency: "daily" })).rejects.toThrow(
      /no period is daily; the file has 24 quarterly/,
    );
    await expect(
      read(wide([...QUARTERS, { label: "soon", value: 1.5 }]), { frequency: "annual" }),
    ).rejects.toThrow(/"soon" could not be read as a date, so its frequency is unknown/);
  });
});

it("a few months rewritten as dates are not another frequency", async () => {
  const label = (year, n) =>
    `${year}-${two(n)}${year === 1990 && [2, 4, 11].includes(n) ? "-01" : ""}`;
  const rows = periods(12, label, String).filter((row) => !isYear(row));
  expect([...(await read(wide(rows))).values]).toEqual(rows.flatMap(cells));
});
