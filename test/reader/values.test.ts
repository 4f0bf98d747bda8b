// Values, ids and dates that would be misread without a word.
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range, sum } from "../../src/core/base/numbers";
import { CellReader } from "../../src/reader/formats/cells";
import { expectedRows, expectFigures } from "../support/expected";
import { workbook } from "../support/files";
import { codesOf, expectClose } from "../support/panels";
import {
  across,
  cellsOf,
  header,
  long,
  month,
  N,
  NAMES,
  T,
  text,
  VALUES,
  wide,
  x,
} from "../support/tables";

const FOLDER = "test/fixtures/inputs/values";
const HEADER = `date,${NAMES}`;
const said = ({ source }) =>
  [...source.notes, ...source.warnings.map(({ message }) => message)].join("\n");

describe("a file of each kind", () => {
  const RIGHT = {
    "half-swapped-dates.xlsx": ["2021-01-04", "2021-12-17", /swapped back in 97 dates/],
    "unix-unit-changes.csv": ["2024-11-10", "2025-02-07", /Unix time/],
    "magnitude-suffixes.csv": ["2022-01-03", "2022-06-17", /2,640 numbers gave the size/],
    "crsp-negative-prices.csv": ["19850131", "19921231", /midpoint of bid and ask/],
  };

  it.each(expectedRows(FOLDER))("$file", async (row) => {
    const panel = await expectFigures(row);
    const [first, last, note] = RIGHT[row.file];
    expect([panel.periods[0], panel.periods.at(-1), said(panel)]).toEqual([
      first,
      last,
      expect.stringMatching(note),
    ]);
    expect(panel.periods).toEqual(panel.periods.toSorted());
  });

  it.each([
    ["yymmdd.csv", /year first/],
    ["half-swapped-text.csv", /swapped back/],
    ["percent.csv", /0.05 was read as 5/],
    ["ids.csv", /"s01" and "S01"/],
    ["total-row.csv", /line 122, which holds the sums/],
    ["thousands.csv", /^$/, { decimal: "," } as const],
  ])("%s is read as its clean twin", async (file, note, options = {}) => {
    const [panel, twin] = [
      await read(`${FOLDER}/${file}`, options),
      await read(`${FOLDER}/clean/${file}`),
    ];
    expect([panel.series, panel.values.length]).toEqual([twin.series, twin.values.length]);
    // The twins have a fourth decimal.
    expectClose(panel.values, twin.values, 6e-4, 1);
    if (file !== "total-row.csv") expect(panel.periods).toEqual(twin.periods);
    expect(said(panel)).toMatch(note);
  });

  it("takes True and False for a regressor", async () => {
    const options = { value: "y", regress: ["x", "treated"], transform: "none" } as const;
    const { regression } = await estimate(`${FOLDER}/true-false-regressor.csv`, options);
    expect(JSON.stringify(regression)).toMatch(/0\.972[56]\d.*1\.986[56]\d/);
  });
});

describe("points for thousands", () => {
  const rows = (size) => range(150).map((t) => `${month(t)},${range(N).map((i) => size(t, i))}`);
  const grouped = (n) => n.toLocaleString("de");

  it.each([
    ["from the start", (t, i) => grouped(Math.round(1000 + 9 * x(t, i)))],
    ["only after many rows without", (t, i) => grouped(880 + t + i)],
    ["until late rows without", (t, i) => grouped(1140 - t + i)],
  ])("get a question: %s", async (_, size) => {
    await expect(read(text(HEADER, rows(size)))).rejects.toMatchObject({
      question: { option: "decimal" },
    });
  });

  it("get a question where they stand in other columns than the smaller numbers", async () => {
    const rows = across(undefined, (t, i) => grouped(200 + 100 * t + 13 * i));
    await expect(read(text(`name,${header(month)}`, rows))).rejects.toMatchObject({
      question: { option: "decimal" },
    });
  });

  const decimals = rows((t, i) => (t === 9 ? 100 : 100 + x(t, i) / 7).toFixed(3));

  it.each([
    ["between commas", text(HEADER, decimals)],
    ["between tabs", text([HEADER, ...decimals].map((line) => line.replaceAll(",", "\t")))],
    [
      "stored in a sheet",
      workbook({
        Data: cellsOf(
          HEADER,
          rows((t, i) => (t < 50 ? 100 : (1.001 + (t + i) / 100).toFixed(3))),
        ),
      }),
    ],
  ])("are not suspected of three decimals, of which some are whole: %s", async (_, bytes) => {
    expect((await read(bytes)).values[9 * N]).toBe(100);
  });
});

describe("percent signs on some cells", () => {
  const early = (t, i) => (t < 6 ? (x(t, i) / 100).toFixed(4) : `${x(t, i)}%`);

  it.each([
    ["in rows", text(`name,${header(month)}`, across(undefined, early))],
    [
      "in a long file",
      text(
        "id,date,y",
        range(N * T).map((n) => `${NAMES[n % N]},${month(n >> 2)},${early(n >> 2, n % N)}`),
      ),
    ],
  ])("make the shares percents, %s", async (_, bytes) => {
    expect([...(await read(bytes)).values]).toEqual(VALUES);
  });

  it("leave cells of the same size as they are, with a warning", async () => {
    const panel = await read(
      text(
        `name,${header(month)}`,
        across(undefined, (t, i) => x(t, i) + (t < 6 ? "" : "%")),
      ),
    );
    expect([[...panel.values], codesOf(panel.source)]).toEqual([VALUES, ["mixed-units"]]);
  });
});

describe("an id in two spellings", () => {
  it.each([
    ["BRK.B", "BRK-B"],
    ["Côte", "COTE"],
    ["s_1", "s01"],
    ["Chile", "Chile*"],
    ["Acme Inc", '"Acme, Inc."'],
    ["00101", "101.0"],
  ])("is one series: %s and %s", async (early, late) => {
    const rows = long((t, i) => `${i ? NAMES[i] : t < 5 ? early : late},${month(t)}`);
    const panel = await read(text("id,date,y", rows));
    expect([[...panel.values], panel.series[0]]).toEqual([VALUES, early]);
  });

  it("is two if both have a value in one period", async () => {
    const panel = await read(
      text(
        "id,date,y",
        long((t, i) => `${["ASH", ...NAMES][i]},${month(t)}`),
      ),
    );
    expect([[...panel.values], codesOf(panel.source)]).toEqual([VALUES, ["similar-ids"]]);
  });
});

describe("a row of sums", () => {
  const sums = range(N).map((i) => sum(range(T).map((t) => x(t, i))).toFixed(2));

  it.each([
    ["without its date", [wide(), `,${sums}`]],
    ["under a word of any language", [wide((t) => 2001 + t), `Yhteensä,${sums}`]],
    ["with a row number", [wide((t) => t), `${T},${sums}`]],
    ["at the top", [`,${sums}`, wide()]],
  ])("is passed over %s", async (_, rows) => {
    const panel = await read(text(HEADER, rows));
    expect([[...panel.values], said(panel)]).toEqual([
      VALUES,
      expect.stringContaining("holds the sums"),
    ]);
  });

  it("is passed over with a row of means, in a file without periods", async () => {
    const means = sums.map((total) => (+total / T).toFixed(2));
    const rows = wide().map((line) => line.replace(/^[^,]*,/, ""));
    const panel = await read(text(`${NAMES}`, rows, `${sums}`, `${means}`));
    expect([[...panel.values], said(panel)]).toEqual([
      VALUES,
      expect.stringContaining("line 14 and line 15, which hold the sums or means"),
    ]);
  });

  it("is a period like any other if it has a date", async () => {
    expect((await read(text(HEADER, wide(), `${month(T)},${sums}`))).periods).toHaveLength(T + 1);
  });
});

describe("True and False", () => {
  it("are set aside beside the only values", async () => {
    const rows = long((t, i) => `${NAMES[i]},${month(t)},${t < 9 ? "TRUE" : "FALSE"}`);
    expect([...(await read(text("id,date,final,y", rows))).values]).toEqual(VALUES);
  });

  it("are the values where there are no others", async () => {
    const panel = await read(
      text(
        `name,${header(month)}`,
        across(undefined, (t, i) => x(t, i) > 0),
      ),
    );
    expect([...panel.values]).toEqual(VALUES.map((value) => +(value > 0)));
  });
});

it.each([
  ["1.064,-", 1064],
  ["%5,5", 5.5],
  ["1,5Bn", 1.5e9],
  ["1,5MM", 1.5e6],
  ["1,5M€", 1.5e6],
  ["1,5p", 1.5],
  ["1,5 (bep)", 1.5],
  [": (c)", NaN],
])("reads %s as %d", (cell, value) => {
  expect(new CellReader(",").read(cell)).toBe(value);
});

it("takes a column of 125M for a series", async () => {
  const rows = wide(month, (t) => `,${125 + t}M`);
  const { values } = await read(text(`${HEADER},oak`, rows));
  expect([values.length, values[N]]).toEqual([(N + 1) * T, 125e6]);
});

it("keeps 3M and 6M as maturities, in a header and as ids", async () => {
  const terms = ["1M", "3M", "6M", "12M"];
  for (const bytes of [
    text(`date,${terms}`, wide()),
    text(
      "term,date,y",
      long((t, i) => `${terms[i]},${month(t)}`),
    ),
  ])
    expect((await read(bytes)).series).toEqual(terms);
});

it("reads Eurostat's flags of four letters, and those after an @", async () => {
  const flags = [" bdep", " bd@C", " @N", " p"];
  const cell = (t, i) => (t > 1 || i > 0 ? x(t, i) + flags[t % 4] : [": bd@C", "0 bn"][t]);
  const { values } = await read(text(`geo,${header(month)}`, across(undefined, cell)));
  expect([...values]).toEqual(VALUES.with(0, NaN).with(N, 0));
});
