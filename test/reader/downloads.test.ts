// Each kind of download that was once misread, in more than one form.
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { Grid } from "../../src/reader/table/grid";
import { codesOf } from "../support/panels";

const T = 12;
const NAMES = ["a", "b", "c", "d"];
const x = (t, i) => +(10 * Math.sin(3 * t + i * i + 1)).toFixed(2);
const VALUES = range(T).flatMap((t) => range(4).map((i) => x(t, i)));
const DAY = 86_400_000;
const iso = (ms) => new Date(ms).toISOString().slice(0, 10);
const monthStart = (t) => Date.UTC(2020, t, 1);
const monthEnd = (t) => Date.UTC(2020, t + 1, 0);
const workday = (t) => Date.UTC(2021, 0, 4 + t + 2 * Math.floor(t / 5));
const text = (...lines) => Buffer.from(`${lines.flat(3).join("\n")}\n`);
const wide = (label, cell = x) =>
  range(T).map((t) => `${label(t)},${range(4).map((i) => cell(t, i))}`);
const long = (line) => range(4).map((i) => range(T).map((t) => line(t, i)));
const month = (t) => iso(monthStart(t));

async function expectPanel(bytes, options = {}) {
  const panel = await read(bytes, options);
  expect([...panel.values]).toEqual(VALUES);
  return { ...panel, notes: panel.source?.notes.join(" "), codes: codesOf(panel.source) };
}

describe("several measures of one unit", () => {
  const both = range(T).map(
    (t) => `${month(t)},${range(4).map((i) => `${x(t, i)},${t * i + 0.5}`)}`,
  );
  const header = (write) => `date,${NAMES.map((name) => `${write(name, 0)},${write(name, 1)}`)}`;
  const QUOTES = ["Adj Close", "Volume"];

  it.each(
    Object.entries({
      "ticker over field": [header((name) => name), header((_, f) => QUOTES[f])],
      "merged tickers": [
        header((name, f) => (f ? "" : name)),
        header((_, f) => QUOTES[f]).slice(4),
      ],
      suffixes: header((name, f) => `${name}.${QUOTES[f]}`),
      prefixes: header((name, f) => `${QUOTES[f]}_${name}`),
      tuples: header((name, f) => `"('${QUOTES[f]}', '${name}')"`),
    }),
  )("asks which quote: %s", async (_, head) => {
    const bytes = text(head, both);
    await expect(read(bytes)).rejects.toMatchObject({
      question: { option: "value", choices: [...QUOTES, "all"].map((value) => ({ value })) },
    });
    expect(await expectPanel(bytes, { value: "adj close" })).toMatchObject({
      series: NAMES,
      codes: [],
    });
    expect((await read(bytes, { value: "all" })).series).toHaveLength(8);
  });

  const second = (t, i) => t * i + 0.5;
  it.each(
    Object.entries({
      wide: text(
        header((name, f) => `${name}_${["gdp", "cpi"][f]}`),
        both,
      ),
      long: text(
        "country,indicator,date,y",
        long((t, i) => [
          `${NAMES[i]},gdp,${month(t)},${x(t, i)}`,
          `${NAMES[i]},cpi,${month(t)},${second(t, i)}`,
        ]),
      ),
      "series in rows": text(
        `country,what,${range(T).map(month)}`,
        range(4).map((i) => [
          `${NAMES[i]},gdp,${range(T).map((t) => x(t, i))}`,
          `${NAMES[i]},cpi,${range(T).map((t) => second(t, i))}`,
        ]),
      ),
      "Eurostat's key": text(
        `"freq,na_item,geo\\TIME",${range(T).map(month)}`,
        range(4).map((i) => [
          `"M,gdp,${NAMES[i]}",${range(T).map((t) => x(t, i))}`,
          `"M,cpi,${NAMES[i]}",${range(T).map((t) => second(t, i))}`,
        ]),
      ),
    }),
  )("warns of others, with a fix that works: %s", async (_, bytes) => {
    const { warnings } = (await read(bytes)).source;
    expect(warnings.map(({ code }) => code)).toEqual(["several-measures"]);
    const { codes, source } = await expectPanel(bytes, warnings[0].fixes[0].options);
    expect([
      codes.filter((code) => code !== "text-column"),
      source?.options.value,
      source?.measures,
    ]).toEqual([[], "gdp", ["gdp", "cpi"]]);
  });

  it("takes a value column and a format together", async () => {
    const bytes = text(
      "tic,indfmt,date,y,z",
      long((t, i) => [
        `${NAMES[i]},INDL,${month(t)},${x(t, i)},1.${t}`,
        `${NAMES[i]},FS,${month(t)},0.${t},2.${t}`,
      ]),
    );
    const { fixes } = (await read(bytes, { value: "y" })).source.warnings[0];
    expect((await expectPanel(bytes, fixes[0].options)).series).toEqual(NAMES);
  });

  it("reads a unit in two formats once, where they agree", async () => {
    const { series, source } = await read("test/fixtures/small/two-formats-per-firm.csv");
    expect([series.length, source?.warnings[0].message]).toEqual([
      8,
      expect.stringMatching(/^5 series repeat others/),
    ]);
  });

  it("reads those formats alike with the options that it resolved", async () => {
    const file = "test/fixtures/small/two-formats-per-firm.csv";
    const { values, source } = await read(file);
    expect((await read(file, source?.options)).values).toEqual(values);
  });

  it.each([
    "ME1 BM1,ME1 BM2,ME2 BM1,ME2 BM2",
    "CMT_1Y,CMT_2Y,CMT_5Y,CMT_7Y",
    "New York,New Mexico,North Dakota,Ohio",
  ])("sees none in %s", async (names) => {
    expect((await expectPanel(text(`date,${names}`, wide(month)))).codes).toEqual([]);
  });
});

describe("one period under two labels", () => {
  const split = (early, late) =>
    text(
      "id,date,y",
      long((t, i) => `${NAMES[i]},${(i % 2 ? late : early)(t)},${x(t, i)}`),
    );

  it.each([
    [
      "2021-01-04",
      (t) => `${iso(workday(t))} 00:00:00-05:00`,
      (t) => `${iso(workday(t))} 00:00:00+09:00`,
    ],
    [
      "2021-01-04",
      (t) => `${iso(workday(t))} 05:00:00+00:00`,
      (t) => `${iso(workday(t) - DAY)} 15:00:00+00:00`,
    ],
    ["2021-01-04", (t) => iso(workday(t)), (t) => `${iso(workday(t))}T21:00:00Z`],
    ["2021-01-04", (t) => iso(workday(5 * t)), (t) => iso(workday(5 * t + 4))],
    ["2020-01", month, (t) => iso(monthEnd(t))],
    ["2020-01", (t) => month(t).slice(0, 7), (t) => iso(monthEnd(t))],
    ["2020Q1", (t) => iso(monthEnd(3 * t)), (t) => iso(monthEnd(3 * t + 2))],
    ["2020", (t) => iso(monthEnd(12 * t + 5)), (t) => iso(monthEnd(12 * t + 11))],
  ])("is matched, from %s (%#)", async (first, early, late) => {
    const { periods, notes } = await expectPanel(split(early, late));
    expect([periods[0], notes]).toEqual([
      first,
      expect.stringContaining("24 labels make 12 periods"),
    ]);
  });

  it("is not matched where a series has both", async () => {
    const bytes = text(
      "id,date,y",
      long((t, i) =>
        [
          i < 2 ? [] : `${NAMES[i]},${month(t)},1.${t}`,
          i === 2 ? [] : `${NAMES[i]},${iso(monthEnd(t))},${x(t, i)}`,
        ].flat(),
      ),
    );
    const { periods, source } = await read(bytes);
    expect([periods.length, codesOf(source)]).toEqual([24, ["split-periods"]]);
  });

  it("leaves hours, and a last month that is not over, as they are", async () => {
    await expectPanel(
      text(
        "date,a,b,c,d",
        wide((t) => `2021-01-0${1 + (t >> 2)} 1${t % 4}:00`),
      ),
    );
    await expectPanel(
      text(
        "date,a,b,c,d",
        wide((t) => (t < 11 ? month(t) : "2020-11-17")),
      ),
    );
  });

  it("takes the fiscal year and quarter beside the firms' own dates", async () => {
    const line = (t, i) =>
      `${NAMES[i]},${iso(monthEnd(3 * t + 2 * i))},${2020 + (t >> 2)},${1 + (t % 4)},${x(t, i)}`;
    expect((await expectPanel(text("tic,datadate,fyearq,fqtr,y", long(line)))).periods[1]).toBe(
      "2020Q2",
    );
  });
});

describe("a column of dates for each series", () => {
  it.each([iso, (ms) => ms / DAY + 25_569])(
    "lines them up, where the first is the shortest (%#)",
    async (write) => {
      const own = (i) => range(T).filter((t) => (i === 0 ? t > 3 : i === 1 || t !== 2 * i));
      const block = (row, i) =>
        row < own(i).length ? `${write(workday(own(i)[row]))},${x(own(i)[row], i)}` : ",";
      const { values, series } = await read(
        text(
          NAMES.map((name) => `Date,${name}`).join(),
          range(T).map((row) =>
            range(4)
              .map((i) => block(row, i))
              .join(),
          ),
        ),
      );
      expect([series, [...values]]).toEqual([
        NAMES,
        VALUES.map((value, cell) => (own(cell % 4).includes(cell >> 2) ? value : NaN)),
      ]);
    },
  );

  it("refuses a value without a date", async () => {
    const rows = range(T).map((t) =>
      range(4)
        .map((i) => `${t === 9 && i === 2 ? "" : month(t + i)},${x(t, i)}`)
        .join(),
    );
    await expect(read(text(NAMES.map((name) => `Date,${name}`).join(), rows))).rejects.toThrow(
      /line 11: "c" has a value without a date/,
    );
  });
});

describe("dates written as counts", () => {
  it.each([
    ["Date", (t) => monthEnd(t) / DAY + 25_569, "2020-01-31"],
    ["", (t) => workday(t) / DAY + 25_569, "2021-01-04"],
    ["date", (t) => workday(t) / DAY + 3653, "2021-01-04"],
    ["date", (t) => monthStart(t) / DAY, "2020-01-01"],
    ["timestamp", (t) => monthStart(t) / 1000, "2020-01-01"],
    ["open", (t) => workday(t) + 3_600_000, "2021-01-04 01:00:00"],
  ])("under %j (%#)", async (name, count, first) => {
    expect((await expectPanel(text(`${name},a,b,c,d`, wide(count)))).periods[0]).toBe(first);
  });

  it("across the header", async () => {
    const bytes = text(
      `name,${range(T).map((t) => monthEnd(t) / DAY + 25_569)}`,
      range(4).map((i) => `${NAMES[i]},${range(T).map((t) => x(t, i))}`),
    );
    expect((await expectPanel(bytes)).periods[1]).toBe("2020-02-29");
  });

  it("are set aside beside dates, and a growing series is not", async () => {
    await expectPanel(
      text(
        "date,stamp,a,b,c,d",
        wide((t) => `${month(t)},${monthStart(t)}`),
      ),
    );
    const people = wide((t) => `${month(t)},${1_300_000_000 + 2_611_000 * t + t * t}`);
    expect((await read(text("date,people,a,b,c,d", people))).series[0]).toBe("people");
  });

  it("are cut by a year, which periods that are no dates refuse", async () => {
    expect(
      (await estimate("test/fixtures/small/excel-serial-dates.csv", { from: "2016" })).panel
        .periods,
    ).toBe(24);
    await expect(
      estimate(
        text(
          "t,a,b,c,d",
          wide((t) => 5001 + t),
        ),
        { from: "2016" },
      ),
    ).rejects.toThrow(/"2016" is not a period/);
  });
});

describe("cells that are no numbers", () => {
  const CODES = ["C", "B", "B", "B", "B", "B", "-66.0", "-99"];
  const returns = (header) =>
    text(
      header,
      long((t, i) => `${10_001 + i},${month(t)},${(!i && CODES[t]) || x(t, i) / 100}`),
    );

  it("are missing returns beside PERMNO, even at the top", async () => {
    const { values, source } = await read(returns("permno,date,ret"));
    expect([values.filter(Number.isNaN).length, source?.notes.length, source?.warnings]).toEqual([
      8,
      2,
      [],
    ]);
  });

  it("are all named at once elsewhere, and CRSP's numbers are suspected", async () => {
    const bytes = returns("id,date,y");
    await expect(read(bytes)).rejects.toThrow(
      /treat "B" and "C" as missing with `na: \["B","C"\]`/,
    );
    const [{ code, fixes }] = (await read(bytes, { na: ["B", "C"] })).source.warnings;
    expect([code, fixes[0].options.na]).toEqual(["possible-marker", ["B", "C", "-66", "-99"]]);
  });

  it("do not make the values an id, however many come first", async () => {
    const rows = range(1200).map(
      (n) => `${10_001 + Math.floor(n / 300)},${1700 + (n % 300)},${n < 200 ? "B" : n / 1000}`,
    );
    await expect(read(text("firm,year,y", rows))).rejects.toThrow(
      /line 2, column "y": "B".*`na: \["B"\]`/,
    );
  });

  it("leave -66 alone among its like", async () => {
    expect(
      codesOf(
        (
          await read(
            text(
              "date,a,b,c,d",
              wide(month, (t, i) => (t + i ? Math.round(9 * x(t, i)) : -66)),
            ),
          )
        ).source,
      ),
    ).toEqual([]);
  });

  it("may be errors and infinities, from the first row on", async () => {
    const bytes = text(
      "date,a,b,c,inf",
      wide(month, (t, i) => (t === 0 ? "#VALUE!" : t < 6 && i === 1 ? "-inf" : x(t, i))),
    );
    await expect(read(bytes)).rejects.toThrow('`na: ["#VALUE!","-inf"]`');
    const { series, values } = await read(bytes, { na: ["#VALUE!", "-inf"] });
    expect([series.length, values.filter(Number.isNaN).length]).toEqual([4, 9]);
  });
});

describe("the shape of the table", () => {
  it("passes over rows that hold only their date, first and last too", async () => {
    await expectPanel(
      text("date,a,b,c,d", "2019-12-01", wide(month).toSpliced(4, 0, "2020-04-15"), "2021-01-01"),
    );
  });

  it("finds three years among other numbers", async () => {
    const rows = range(9).map(
      (i) =>
        `${100 + 7 * i},n${i},${1 + (i % 2)},${range(3).map((t) => x(t, i))},${2007 + (i % 3)}`,
    );
    const { periods, series } = await read(
      text("Number,Country,Scale,2008,2009,2010,Estimates after", rows),
    );
    expect([periods, series.length]).toEqual([["2008", "2009", "2010"], 9]);
  });

  it("finds a year and a month without a header, beside numbered ids", async () => {
    expect(
      (await expectPanel(text(long((t, i) => `${101 + i},2020,${t + 1},${x(t, i)}`)))).periods[11],
    ).toBe("2020-12");
  });

  it("finds an id of four columns, though one first varies far down, and takes OBS_VALUE", async () => {
    const line = (n) =>
      `A,u${Math.floor(n / 24_000)},s${n % 2},S${n % 2},g${(n >> 1) % 3},k${Math.floor(n / 6) % 100},${1950 + (Math.floor(n / 600) % 40)},${n}.5,${n % 3},${"AE"[n % 7 ? 0 : 1]}`;
    const { series, source } = await read(
      text(
        "FREQ,UNIT,SEX,Sex,GEO,KIND,TIME_PERIOD,OBS_VALUE,DECIMALS,OBS_STATUS",
        range(48_000).map(line),
      ),
    );
    expect([series.length, source?.options.id, source?.options.value]).toEqual([
      1200,
      ["UNIT", "SEX", "GEO", "KIND"],
      "OBS_VALUE",
    ]);
  });

  it("keeps rows past those expected in blocks, never in one growing array", () => {
    const grid = new Grid({ names: ["a", "b"], isText: new Uint8Array(2) } as never, 10);
    for (let row = 0; row < 1_500_000; row++)
      grid.addPlain({ cells: [row, -row] } as never, row + 2);
    expect(
      [9, 10, 699_060, 699_061, 1_499_999].map((row) => grid.at(row, 1) + grid.lineOf(row)),
    ).toEqual([2, 2, 2, 2, 2]);
    expect([grid.cells.length, grid.at(1_499_999, 0)]).toEqual([30, 1_499_999]);
  });

  it("reads a wide file whose later rows are far shorter than its first", async () => {
    const rows = range(3000).map(
      (t) => `${iso(t * DAY)},${range(4).map((i) => x(t, i).toFixed(t < 200 ? 60 : 2))}`,
    );
    expect([...(await read(text("date,a,b,c,d", rows))).values.subarray(-4)]).toEqual(
      range(4).map((i) => x(2999, i)),
    );
  });
});
