// Tables that can be read in more than one way.
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { oldStata, workbook } from "../support/files";
import { codesOf, warningOf } from "../support/panels";
import {
  across,
  cellsOf,
  header,
  iso,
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

const YEARS = header((t) => 2001 + t);
const MONTHS = "Jan Feb Mar Apr May Jun".split(" ");
const quarter = (t) => [2001 + (t >> 2), 1 + (t % 4)];
const doubtsOf = ({ source }) => codesOf(source).filter((code) => !/text-col|skipped/.test(code));

describe("the best reading", () => {
  it.each(
    Object.entries({
      "a stub and a quarter": [
        text(
          `id,${header((t) => `gdp_${quarter(t).join("q")}`)}`,
          across((i) => i + 1),
        ),
        "2001q1",
      ],
      "R's stub": [text(`firm,${header((t) => `sales.${2001 + t}`)}`, across()), "2001"],
      "a stub after the year": [
        text(`firm,${header((t) => `${2001 + t} sales`)}`, across()),
        "2001",
      ],
      "a stub that ends in a digit": [
        text(`id,${header((t) => `co2_${2001 + t}`)}`, across()),
        "2001",
      ],
      "a stub and two digits": [text(`country,${header((t) => `inc${80 + t}`)}`, across()), "80"],
      "years beside a date for each series": [
        text(
          `name,ipo date,${YEARS}`,
          across((i) => `${NAMES[i]},${iso(1990 + ((i * 7) % 5), i)}`),
        ),
        "2001",
      ],
      "years above a row of units": [
        text(`name,${YEARS}`, `unit,${header(() => "bn")}`, across()),
        "2001",
      ],
      "years above failed requests": [
        text(`name,${YEARS}`, `#ERROR,#N/A Invalid Security${",".repeat(T - 1)}`, across()),
        "2001",
      ],
      "quarters as five digits in the header": [
        text(`name,${header((t) => quarter(t).join(""))}`, across()),
        "2001Q1",
      ],
      "quarters as five digits under any name": [
        text(
          `q1,${NAMES}`,
          wide((t) => quarter(t).join("")),
        ),
        "2001Q1",
      ],
      "those beside dates": [
        text(
          `date,k,${NAMES}`,
          wide((t) => `${month(3 * t)},${quarter(t).join("")}`),
        ),
        "2020-01-01",
      ],
      "a second date under no telling name": [
        text(
          "seen,month,id,y",
          long((t, i) => `${iso(2020, t + 1, 3 + ((t + 5 * i) % 9))},${month(t)},${NAMES[i]}`),
        ),
        "2020-01-01",
      ],
      "a release date that all series share": [
        text(
          "release_date,obs_date,id,y",
          long((t, i) => `${month(t + 2)},${month(t)},${NAMES[i]}`),
        ),
        "2020-01-01",
      ],
      "a date of download beside numbered periods": [
        text(
          "downloaded,t,id,y",
          long((t, i) => `${month(i % 2)},${t + 1},${NAMES[i]}`),
        ),
        "1",
      ],
      "a date and a time of day": [
        text(
          `Date,Time,${NAMES}`,
          wide((t) => `${iso(2020, 0, 6 + (t >> 2))},1${t % 4}:00`),
        ),
        "2020-01-06 10:00",
      ],
      "each row's own date of interview": [
        text(
          "no,year,visit_date,y",
          long((t, i) => `${7 + i * i},${2001 + t},${iso(2001 + t, (t + 5 * i) % 11, 1 + i)}`),
        ),
        "2001",
      ],
      "maturities for ids": [
        text(
          "date,maturity,y",
          long((t, i) => `${month(t)},${0.5 + i / 2}`),
        ),
        "2020-01-01",
      ],
      "an underscore before each period": [
        text(`id,${header((t) => `_2001_${t + 1}`)}`, across()),
        "2001_1",
      ],
      "a year above its quarters, with units and a total": [
        text(
          `Year,Quarter,${NAMES}`,
          ",,-,-,-,-",
          wide((t) => `${t % 4 ? "" : quarter(t)[0]},Q${quarter(t)[1]}`),
          "Total,,1.5,2.5,3.5,4.5",
        ),
        "2001Q1",
      ],
      "decimal years twice, under a row of dashes": [
        text(
          `Date,${NAMES},Fraction`,
          "-,-,-,-,-,-",
          wide(
            (t) => 2001 + t / 4,
            (t) => `,${2001.125 + t / 4}`,
          ),
        ),
        "2001",
      ],
      "ids past 2^53": [
        text(
          "key,date,y",
          long((t, i) => `123456789012345600${i},${month(t)}`),
        ),
        "2020-01-01",
      ],
      "a rank beside the names": [
        text(
          "rank,firm,date,y",
          long((t, i) => `${1 + ((t + i) % N)},${NAMES[i]},${month(t)}`),
        ),
        "2020-01-01",
        "y",
      ],
      "a year above its months": [
        text(
          `Year,Month,${NAMES}`,
          wide((t) => `${t % 6 ? "" : 2001 + t / 6},${MONTHS[t % 6]}`),
        ),
        "2001-01",
      ],
      "a year above numbered quarters": [
        text(
          `,,${NAMES}`,
          wide((t) => `${t % 4 ? "" : quarter(t)[0]},${quarter(t)[1]}`),
        ),
        "2001Q1",
      ],
      "a year in the first quarter's label": [
        text(
          `Period,${NAMES}`,
          wide((t) => `${t % 4 ? "" : `${quarter(t)[0]} `}Q${quarter(t)[1]}`),
        ),
        "2001 Q1",
      ],
      "a name above its years": [
        text(
          "country,year,y",
          long((t, i) => `${t ? "" : NAMES[i]},${2001 + t}`),
        ),
        "2001",
      ],
      "a wide table twice over": [text(`date,${NAMES}`, wide(), wide()), "2020-01-01"],
      "a long table twice over": [text("id,date,y", long(), long()), "2020-01-01"],
      "notes in numbered rows": [
        text(`,${NAMES}`, wide(String), "12,,,,", "13,Source: us,,,", "14,,,Revised,"),
        "0",
      ],
      "contents above it in a text": [
        text(
          "item,unit,source,rows,base",
          NAMES.map((name, i) => `${name},bn,us,${12 + i * i},7`),
          "",
          `date,${NAMES}`,
          wide(),
        ),
        "2020-01-01",
      ],
    }),
  )("%s", async (_, [bytes, first, value]) => {
    const panel = await read(bytes, { value });
    expect([[...panel.values], panel.periods[0], doubtsOf(panel)]).toEqual([VALUES, first, []]);
  });

  it("takes three numbered sorts together as the id", async () => {
    const rows = range(8 * T).map(
      (n) =>
        `${2001 + (n >> 3)},${1 + (n & 1)},${1 + ((n >> 1) & 1)},${1 + ((n >> 2) & 1)},${40 + ((n * n) % 57)},${x(n, 1)}`,
    );
    const { source } = await read(text("year,me,bm,op,firms,ret", rows), { value: "ret" });
    expect(source?.options.id).toEqual(["me", "bm", "op"]);
  });

  it("finds the id where one period has more rows than are sampled", async () => {
    const ids = 61_000;
    const rows = range(3 * ids).map((n) => `${2001 + Math.floor(n / ids)},${7 * (n % ids)},${n}.5`);
    expect((await read(text("year,no,y", rows))).series).toHaveLength(ids);
  });

  it("takes no year dummies for periods", async () => {
    const rows = long((t, i) => `${NAMES[i]},${2001 + t},${header((s) => +(s === t))}`);
    const bytes = text(`firm,year,${header((t) => `d${2001 + t}`)},y`, rows);
    await expect(read(bytes)).rejects.toMatchObject({ question: { option: "value" } });
    expect([...(await read(bytes, { value: "y" })).values]).toEqual(VALUES);
  });

  it("does not carry a fiscal year into the next January", async () => {
    const rows = wide((t) => `${t % 4 ? "" : 2001 + t / 4},${["Jul", "Oct", "Jan", "Apr"][t % 4]}`);
    await expect(read(text(`Year,Month,${NAMES}`, rows))).rejects.toThrow();
  });

  it("asks which of several stubs, or sets them side by side", async () => {
    const names = header((t) => `gdp${2001 + t},pop${2001 + t}`);
    const bytes = text(
      `id,${names}`,
      across(undefined, (t, i) => `${x(t, i)},${x(t, i + 9)}`),
    );
    await expect(read(bytes)).rejects.toMatchObject({
      question: { option: "value", choices: [{ value: "gdp" }, { value: "pop" }] },
    });
    expect([...(await read(bytes, { value: "gdp" })).values]).toEqual(VALUES);
    expect((await read(bytes, { variables: ["gdp", "pop"] })).series[N]).toBe("pop: ash");
  });

  it("counts days from 1960 in a Stata file, though they fit no calendar", async () => {
    const variables = [
      { name: "date", type: "long", values: range(T).map((t) => 21_553 + 10 * t) },
      ...NAMES.map((name, i) => ({ name, type: "double", values: range(T).map((t) => x(t, i)) })),
    ];
    expect((await read(oldStata({ variables }))).periods[0]).toBe("2019-01-04");
  });
});

describe("among sheets", () => {
  const Data = cellsOf(`date,${NAMES}`, wide());
  const Index = cellsOf(
    "item,first date,rows,base",
    NAMES.map((name, i) => `${name},${month(i)},${9 + i * i},7`),
  );

  it("passes over contents, though they have dates", async () => {
    expect([...(await read(workbook({ Index, Data }))).values]).toEqual(VALUES);
  });

  it("keeps the first of two panels, and warns", async () => {
    const { source } = await read(
      workbook({ Data, More: [...Data, ...cellsOf(wide((t) => month(T + t)))] }),
    );
    expect([source?.options.table, codesOf(source)]).toEqual([1, ["several-tables"]]);
  });

  it("takes the one that has the column asked for", async () => {
    const bytes = workbook({ Index, Data: cellsOf("id,date,y", long()) });
    expect([...(await read(bytes, { value: "y" })).values]).toEqual(VALUES);
  });
});

describe("after a reading", () => {
  it("warns of series named like periods, unless the layout was given", async () => {
    const bytes = text("date,2001,2002,2003,2004", wide());
    const { fixes } = warningOf((await read(bytes)).source, "suspect-layout");
    expect((await read(bytes, fixes[0].options)).periods).toEqual(["2001", "2002", "2003", "2004"]);
    expect(doubtsOf(await read(bytes, { layout: "wide" }))).toEqual([]);
  });

  it("warns of periods that are no dates, beside a column of dates", async () => {
    const bytes = text(
      `t,published,${NAMES}`,
      wide((t) => `${t + 1},${iso(2020, 0, 1 + t * t)}`),
    );
    const { fixes } = warningOf((await read(bytes)).source, "suspect-layout");
    expect((await read(bytes, fixes[0].options)).periods[0]).toBe("2020-01-01");
  });

  it("points to the layout where the periods would be names", async () => {
    const bytes = text(`country,${header((t) => `round ${"abcdefghijkl"[t]}`)}`, across());
    await expect(read(bytes)).rejects.toThrow(/"ash" to "yew".*`layout`/);
    const options = { layout: "series-in-rows", periodOrder: "oldest-first" } as const;
    expect([...(await read(bytes, options)).values]).toEqual(VALUES);
  });

  it("warns of a row of dates that was passed over", async () => {
    const bytes = text(
      `who,${header((t) => `value ${"abcdefghijkl"[t]}`)}`,
      `,${header(month)}`,
      across(),
    );
    const { source } = await read(bytes, { periodOrder: "oldest-first" });
    expect(warningOf(source, "suspect-layout").message).toContain("line 2 has one");
  });

  it("warns of an id in a table without periods, and its fix leads to the long panel", async () => {
    const bytes = text(
      "firm,z,y",
      long((t, i) => `${NAMES[i]},${x(t, i + 9)}`),
    );
    const { fixes } = warningOf((await read(bytes)).source, "suspect-layout");
    const options = { ...fixes[0].options, time: ["none"], value: "y" };
    expect([...(await read(bytes, options)).values]).toEqual(VALUES);
  });

  it.each([
    ["a counter", (t) => 10 + 5 * t],
    ["a counter", (t) => 1 + (t % 4)],
    ["a counter", (t) => (t + 1) / 16],
    ["a date", (t) => Date.UTC(2020, t + 1, 0) / 86_400_000 + 25_569],
    ["a rank", (t) => 1 + ((5 * t) % T)],
  ])("warns of a series that is %s, until it is left out (%#)", async (kind, cell) => {
    const bytes = text(
      `date,${NAMES},odd`,
      wide(month, (t) => `,${cell(t)}`),
    );
    const { message, fixes } = warningOf(
      await estimate(bytes, { exclude: ["ash"] }),
      "suspect-series",
    );
    expect([message, fixes[0].options]).toEqual([
      expect.stringContaining(`"odd" (${kind})`),
      { exclude: ["ash", "odd"] },
    ]);
    expect(codesOf(await estimate(bytes, fixes[0].options))).not.toContain("suspect-series");
  });

  it("warns of a total among series in rows", async () => {
    const bytes = text(`name,${YEARS}`, across(), `Total,${header((t) => x(t, 9))}`);
    expect(warningOf((await read(bytes)).source, "suspect-series").message).toContain(
      '"Total" (a total)',
    );
  });

  it("joins ids that differ only in their leading zeros", async () => {
    const rows = long((t, i) => `${i || t % 2 ? "0" : ""}${i + 1},${month(t)}`);
    expect([...(await read(text("state_code,date,y", rows))).values]).toEqual(VALUES);
  });
});
