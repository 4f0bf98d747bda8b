import { describe, expect, it } from "vitest";
import { read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { readGroups } from "../../src/reader/groups";
import { readPanel } from "../../src/reader/read";
import { fromBytes } from "../../src/reader/source";
import { codesOf, periodRows } from "../support/panels";

const VALUES = range(8).map((t) =>
  range(3).map((i) => +(10 * Math.sin(3 * t + i * i + 1)).toFixed(2)),
);
const MONTHS = range(8, 1).map((month) => `2020-0${month}`);
const NAMES = ["a", "b", "c"];

const text = (...lines) => Buffer.from(`${lines.flat().join("\n")}\n`);
const body = (label = (t) => MONTHS[t], tail = (_) => "") =>
  VALUES.map((cells, t) => `${label(t)},${cells}${tail(t)}`);
const across = (label) =>
  NAMES.map((name, i) => `${label(name, i)},${VALUES.map((cells) => cells[i])}`);
const stacked = (line) =>
  NAMES.flatMap((name, i) => VALUES.map((cells, t) => line(name, t, cells[i], i)));
const long = stacked((name, t, value) => `${name},${MONTHS[t]},${value}`);
const HEADER = "date,a,b,c";

describe("the same panel, written in another way", () => {
  it.each(
    Object.entries({
      "newest first": text(HEADER, body().reverse()),
      "no header": text(body()),
      "no header and no periods": text(VALUES.map(String)),
      "no period column": text("a,b,c", VALUES.map(String)),
      "a pandas index": text(
        ",a,b,c",
        body((t) => `${t}`),
      ),
      "a pandas index and numbered columns": text(
        ",0,1,2",
        body((t) => `${t}`),
      ),
      "numbered columns alone": text("0,1,2", VALUES.map(String)),
      "numbers for names": text("date,10107,14593,11850", body()),
      "years for names, beside dates": text("date,2001,2002,2003", body()),
      "R's row names": text(
        '"a","b","c"',
        body((t) => `"${t + 1}"`),
      ),
      "a row number and a date": text(
        `n,${HEADER}`,
        body((t) => `${t + 1},${MONTHS[t]}`),
      ),
      "a row number last": text(
        "a,b,c,n",
        VALUES.map((cells, t) => `${cells},${t + 1}`),
      ),
      "the date last": text(
        "a,b,c,when",
        VALUES.map((cells, t) => `${cells},${MONTHS[t]}`),
      ),
      "year and month columns": text(
        "Year,Month,a,b,c",
        body((t) => `${2020 + (t >> 2)},${(t % 4) + 1}`).reverse(),
      ),
      "year and month names": text(
        "year,month,a,b,c",
        body((t) => `2020,${"Jan Feb Mar Apr May Jun Jul Aug".split(" ")[t]}`),
      ),
      "year and quarter without a header": text(body((t) => `${2020 + (t >> 2)},${(t % 4) + 1}`)),
      "a date beside its year and month": text(
        "date,year,month,a,b,c",
        body((t) => `${MONTHS[t]},2020,${t + 1}`),
      ),
      "two columns of dates as numbers": text(
        "stamp,a,b,c,end",
        body(
          (t) => `${202001 + t}`,
          (t) => `,${20200128 + 100 * t}`,
        ),
      ),
      "years under an odd name": text(
        "x,a,b,c",
        body((t) => `${1990 + 5 * t}`),
      ),
      "spreadsheet serials": text(
        "x,a,b,c",
        body((t) => `${43831 + 7 * t}`),
      ),
      "decimal years": text(
        "time,a,b,c",
        body((t) => `${1990 + t / 4}`),
      ),
      "text columns": text(
        "date,day,a,b,c,note",
        body(
          (t) => `${MONTHS[t]},${t % 2 ? "Mon" : "Tue"}`,
          (t) => (t === 5 ? ",revised" : ","),
        ),
      ),
      "titles and notes": text(
        "Prices, monthly",
        "Rows,8",
        "",
        HEADER,
        body(),
        "",
        "Source: us, 2021",
        '"Note: see a, b, c"',
      ),
      "padded titles and notes": text(
        "Prices,,,",
        ",,,",
        HEADER,
        body(),
        ",,,",
        "Source: us,,,",
        "Updated,2021-01-05,,",
      ),
      "a note straight after the data": text(HEADER, body(), "Source: OECD, 2020"),
      comments: text(
        "# made by hand, 1, 2, 3",
        HEADER,
        body().slice(0, 4),
        "# a break, 4",
        body().slice(4),
      ),
      "a quote in the title": text('"Real" prices of 5" disks', HEADER, body()),
      "units and groups": text(",Goods,,Services", HEADER, ",USD,USD,EUR", body()),
      "a repeated header": text(HEADER, body().slice(0, 4), HEADER, body().slice(4)),
      "a totals row": text(HEADER, body(), "Total,1.5,2.5,3.5"),
      "a trailing delimiter on data alone": text(
        HEADER,
        body(undefined, () => ","),
      ),
      "a trailing delimiter on the header alone": text(`${HEADER},`, body()),
      "quotes after spaces": text('date, "a, x", "b, y", "c"', body()),
      "a line break in a name": text('date,"a\nx",b,c', body()),
      "columns lined up with spaces": text(
        [HEADER, ...body()].map((line) =>
          line
            .split(",")
            .map((cell) => cell.padStart(9))
            .join(""),
        ),
      ),
      "the same dates before each series": text(
        "date,a,date,b,date,c",
        VALUES.map((cells, t) => `${cells.map((cell) => `${MONTHS[t]},${cell}`)}`),
      ),
      "a ticker named DAY": text("date,a,DAY,T", body()),
      "a header of three rows": text("Price,Close,Close,Close", "Ticker,a,b,c", "Date,,,", body()),
      "series in rows": text(
        `name,${MONTHS}`,
        across((name) => name),
      ),
      "series in rows, transposed from wide": text(
        `date,${MONTHS}`,
        across((name) => name),
      ),
      "series in rows by year": text(
        "Title",
        `name,code,unit,${range(8, 1990)}`,
        across((name, i) => `${name},${700 + 9 * i},USD`),
      ),
      "series in rows with numbered periods": text(
        `name,${range(8, 1)}`,
        across((name) => name),
      ),
      "series in rows with numeric ids": text(
        `permno,${range(8, 1990)}`,
        across((_, i) => `${10107 + 7 * i * i}`),
      ),
      long: text("firm,month,sales", long),
      "long, without a header": text(long),
      "long, by numeric id and period": text(
        "i,t,y",
        stacked((_, t, value, i) => `${i + 1},${t + 1},${value}`),
      ),
      "long, with a row number and a group": text(
        ",region,firm,year,y",
        stacked((name, t, value, i) => `${8 * i + t},r${i >> 1},${name},${1990 + t},${value}`),
      ),
      "long, with year and month": text(
        "id,year,month,y",
        stacked((name, t, value) => `${name},2020,${t + 1},${value}`),
      ),
      "long, with ids in two columns": text(
        "country,measure,date,y",
        stacked((_, t, value, i) => `c${i >> 1},m${i % 2},${MONTHS[t]},${value}`),
      ),
      "long, with two spellings of a period": text(
        "firm,month,y",
        long.map((line) => line.replace("b,2020-03", "b,Mar 2020")),
      ),
    }),
  )("%s", async (_, bytes) => {
    expect(periodRows(await read(bytes))).toEqual(VALUES);
  });
});

describe("what is said", () => {
  it("takes the names from above a header row that is empty", async () => {
    const lines = text("Title,a,b,c", "Prefix,,,", "Unit,USD,USD,USD", body());
    expect((await read(lines)).series).toEqual(NAMES);
  });

  it("reads codes, labelled or not, and in a column", async () => {
    expect((await read(text(HEADER, "Transform:,5,1,2", body()))).codes).toEqual([5, 1, 2]);
    expect((await read(text(HEADER, "factors,1,0,1", ",5,0,2", body()))).codes).toEqual([5, 0, 2]);
    expect(
      (
        await read(
          text(
            `name,tcode,${MONTHS}`,
            across((name, i) => `${name},${5 - 2 * i}`),
          ),
        )
      ).codes,
    ).toEqual([5, 3, 1]);
  });

  it("takes -99.99 for missing only where the file or the user says so", async () => {
    const rows = [HEADER, "2019-12,-99.99,1,-999", ...body()];
    const plain = await read(text(rows));
    expect([plain.values[0], codesOf(plain.source)]).toEqual([
      -99.99,
      ["possible-marker", "possible-marker"],
    ]);
    expect(periodRows(await read(text("Missing data are -99.99 or -999.", rows)))[0]).toEqual([
      NaN,
      1,
      NaN,
    ]);
    expect(periodRows(await read(text(rows), { na: ["-999"] }))[0]).toEqual([-99.99, 1, NaN]);
  });

  it("asks for the order of labels that it cannot parse", async () => {
    const bytes = text(
      HEADER,
      body((t) => `round ${"hgfedcba"[t]}`),
    );
    await expect(read(bytes)).rejects.toMatchObject({ question: { option: "periodOrder" } });
    expect(periodRows(await read(bytes, { periodOrder: "oldest-first" }))).toEqual(VALUES);
    expect(periodRows(await read(bytes, { periodOrder: "newest-first" }))).toEqual(
      VALUES.toReversed(),
    );
  });

  it("keeps the order of words whose numbers rise, and warns", async () => {
    const panel = await read(
      text(
        HEADER,
        body((t) => `round ${t + 7}`),
      ),
    );
    expect([periodRows(panel), codesOf(panel.source)]).toEqual([VALUES, ["unordered-periods"]]);
  });

  it("offers several tables by title", async () => {
    const bytes = text(
      "Monthly",
      HEADER,
      body(),
      "",
      "Wider",
      "date,p,q,r,s",
      body(undefined, () => ",1.5"),
      "",
      "Again",
      HEADER,
      body(),
    );
    const first = await read(bytes);
    expect([first.source?.tables, codesOf(first.source)]).toEqual([
      ["Monthly", "Wider", "Again"],
      ["several-tables"],
    ]);
    expect((await read(bytes, { table: 2 })).series).toEqual(["p", "q", "r", "s"]);
    await expect(read(bytes, { table: 4 })).rejects.toThrow(/no table 4.*3 tables/);
  });

  it("tells apart series of one name, and keeps an id's leading zeros", async () => {
    expect((await read(text("date,a,a,c", body()))).series).toEqual(["a", "a (2)", "c"]);
    expect(
      (
        await read(
          text(
            "gvkey,year,y",
            stacked((_, t, value, i) => `00${i + 1},${1990 + t},${value}`),
          ),
        )
      ).series,
    ).toEqual(["001", "002", "003"]);
  });

  it("finds a decimal comma that first appears far down", async () => {
    const lines = range(3000).map(
      (t) => `${t + 1}\t${t % 7}\t${t % 5}\t${t < 2999 ? t % 3 : "2,5"}`,
    );
    expect((await read(text("t\ta\tb\tc", lines))).values.at(-1)).toBe(2.5);
  });

  it("locates cells in all three layouts", async () => {
    const place = async (bytes) => (await readPanel(fromBytes("f", bytes))).locate(1, 2);
    expect(await place(text("Title", HEADER, body().reverse()))).toEqual({ line: 8, field: 3 });
    expect(
      await place(
        text(
          `name,${MONTHS}`,
          across((name) => name),
        ),
      ),
    ).toEqual({ line: 3, field: 4 });
    expect(await place(text("firm,month,y", long))).toEqual({ line: 12, field: 3 });
  });

  it("reads groups, and refuses a series in two", async () => {
    expect(await readGroups(fromBytes("g", text("a;Asia", "", "b;Europe")))).toEqual([
      ["a", "Asia"],
      ["b", "Europe"],
    ]);
    await expect(readGroups(fromBytes("g", text("a,x", "a,y")))).rejects.toThrow(
      /line 2: "a" is in two groups/,
    );
  });
});

describe("what is refused", () => {
  it.each([
    [
      text(
        "sales",
        range(8).map((t) => `1 23${t} 56${t}`),
      ),
      /only one column/,
    ],
    [
      text("firm,month,y", long, "b,2020-03,9"),
      /line 26: "b" has two values for "2020-03", here and on line 12/,
    ],
    [text(HEADER, body(), "2020-02,1,2,3"), /line 10: the period "2020-02" is also on line 3/],
    [
      text("firm,month,y", "a,2019-12,Infinity", long),
      /line 2, column "y": "Infinity" is not a number/,
    ],
    [text("firm,month,y", long.with(12, "b,,2020-05,1.5")), /line 14: it has 4 fields/],
    [text(HEADER, "2019-12,oops,bad,worse", body()), /line 2, column "a": "oops"/],
    [text(HEADER, "2019-12,1,2", body()), /line 2: it has 3 fields/],
    [text(HEADER, body(), "2020-09,1,2,3,4"), /line 10: it has 5 fields/],
    [text(HEADER, body(), "2020-09"), /line 10: it has 1 field /],
    [
      text(
        HEADER,
        body().map((line) => line.replaceAll(".", ",")),
      ),
      /line 2: it has 7 fields.*decimal comma/,
    ],
    [text(HEADER, body(), ",1.5,2.5,3.5"), /line 10: the row has nothing in "date"/],
    [text(HEADER, body(), '2020-09,"1,2,3'), /line 10: field 2 opens a quote/],
    [
      text(HEADER, "Transform:,5,9,2", body()),
      /line 2: "9" in field 3 is not a transformation code/,
    ],
    [
      text(
        "date;a;b;c",
        body().map((line) => line.replaceAll(",", ";")),
        "2020-09;1,5;2;3",
      ),
      /line 10.*decimal mark differs/,
    ],
    [
      text(
        "date~a~b~c",
        body().map((line) => line.replaceAll(",", "~")),
      ),
      /only one column/,
    ],
    [text(HEADER), /no rows of numbers/],
    [text(""), /empty/],
    [Buffer.from("PK\x03\x04workbook"), /workbook or zip archive is damaged or cut short/],
  ])("refusal %#", async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  it.each([
    [
      "decimal",
      ",",
      text(
        "date;a;b;c",
        MONTHS.map((month, t) => `${month};1,23${t};2,500;3,125`),
      ),
      1.23,
    ],
    [
      "dateOrder",
      "day-first",
      text(
        HEADER,
        body((t) => `${[3, 1, 7, 2, 9, 4, 8, 5][t]}/${[1, 9, 4, 2, 3, 8, 7, 6][t]}/2020`),
      ),
      VALUES[0][0],
    ],
    [
      "value",
      "z",
      text(
        "firm,month,y,z",
        long.map((line, n) => `${line},${n * n}.5`),
      ),
      0.5,
    ],
  ])("asks for the %s where the file leaves it open", async (option, answer, bytes, first) => {
    await expect(read(bytes)).rejects.toMatchObject({ question: { option } });
    expect((await read(bytes, { [option]: answer })).values[0]).toBe(first);
  });
});

describe("a slip in one id of a long file", () => {
  const withFirst = (usual, slip) =>
    read(
      text(
        "id,date,value",
        stacked((name, t, value, i) => `${i ? name : t ? usual : slip},${MONTHS[t]},${value}`),
      ),
    );

  it("is no slip if only the storage of an accent differs", async () => {
    const panel = await withFirst("caf\u00e9", "cafe\u0301");
    expect(periodRows(panel)).toEqual(VALUES);
  });

  it.each(["Real GDP.", "real gdp", "Real  GDP", "Ｒeal GDP"])(
    "is mended and named: %s",
    async (slip) => {
      const panel = await withFirst("Real GDP", slip);
      expect([periodRows(panel), panel.source?.notes.join()]).toEqual([
        VALUES,
        expect.stringContaining(slip),
      ]);
    },
  );

  it("is not suspected of ratings", async () => {
    expect((await withFirst("A+", "A-")).source?.warnings).toEqual([]);
  });

  it("names the line of a NUL byte", async () => {
    await expect(withFirst("x", "x\0")).rejects.toThrow("line 2 has a NUL byte");
  });
});
