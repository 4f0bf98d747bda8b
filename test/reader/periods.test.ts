// Periods as files spell, mark, order and mistype them.
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range, sum } from "../../src/core/base/numbers";
import { parsePeriods } from "../../src/core/data/periods/parse";
import { expectedRows, expectFigures } from "../support/expected";
import { codesOf, warningOf } from "../support/panels";
import { follow } from "../support/remedies";
import { across, header, iso, long, N, NAMES, T, text, VALUES, wide, x } from "../support/tables";

const FOLDER = "test/fixtures/inputs/periods";
const HEADER = `date,${NAMES}`;

/** The first period, the last, and what the notes must say. */
const RIGHT = {
  "fiscal-years-in-rows.csv": ["1994-95", "2021-22", /fiscal years/],
  "provisional-months-in-rows.csv": ["2021M01", "2023M12", /3 periods, such as "2023M10 p"/],
  "mistyped-quarter-in-rows.csv": ["2010:1", "2019:4", /"2014;2" was read as "2014:2"/],
  "provisional-last-row.xlsx": ["2021.01", "2023.12", /"2023.12 p\)"/],
  "year-dot-month-over-fields.xlsx": ["2020.01", "2022.12", /as months/],
  "k-quarters-in-rows.csv": ["2012K1", "2019K4", /as quarters/],
  "era-years-in-rows.xlsx": ["1-3月 平成10年", "10-12月 平成19年", /Output by branch/],
  "k-quarters-newest-first.csv": [
    "2010K1",
    "2019K4",
    /^Periods such as "2019K4" were read as quarters.\n.*oldest first.$/,
  ],
  "weights-under-header.csv": ["1990", "2019", /Weight per 1000/],
  "field-in-code-rows.csv": ["2021-01-04", "2022-07-11", /field in Code is "P"/],
  "years-of-whole-weeks.csv": ["2006", "2021", /30 labels make 16 periods/],
  "format-105.dta": ["1980", "1991", /^$/],
  "one-variable-random-walks.csv": ["2009", "2022", /^$/],
};

describe("a file of each kind", () => {
  it.each(expectedRows(FOLDER))("$file", async (row) => {
    const panel = await expectFigures(row);
    const [first, last, note] = RIGHT[row.file];
    expect([panel.periods[0], panel.periods.at(-1)]).toEqual([first, last]);
    expect(panel.source.notes.join("\n")).toMatch(note);
    expect(codesOf(panel.source).filter((code) => code !== "text-column")).toEqual([]);
  });

  it("takes T=1 to T=60 for periods", async () => {
    const { periods, series } = await read(`${FOLDER}/t-header.csv`);
    expect([periods, series.length]).toEqual([range(60, 1).map((t) => `T=${t}`), 12]);
  });

  it("warns of the fields in Datastream's codes", async () => {
    const { source } = await read(`${FOLDER}/field-in-code-rows.csv`);
    expect(warningOf(source, "several-measures").message).toContain('"P", "MV" or "PO"');
  });

  it.each(["wfri", "fiscal", "calendar"])(
    "lines %s.parquet up with its observed series",
    async (name) => {
      const observed = `${FOLDER}/${name}-obs.csv`;
      const report = await estimate(`${FOLDER}/${name}.parquet`, { observed, transform: "none" });
      expect(report.observed?.series[0].rSquared).toBeCloseTo(0.96, 1);
    },
  );
});

const starts = (labels, ...more) => {
  const parsed = parsePeriods(labels, ...more);
  return typeof parsed === "number"
    ? parsed
    : parsed.timeline.positions.map((ms) => new Date(ms).toISOString().slice(0, 10));
};

describe("a run of labels", () => {
  it.each([
    ["2000-01 2001-02 2002-03", "2000-01-01 2001-01-01 2002-01-01"],
    ["2000-01 2000-02 2000-03", "2000-01-01 2000-02-01 2000-03-01"],
    ["98/99 99/00 00/01", "1998-01-01 1999-01-01 2000-01-01"],
    ["2010:3 2010:4 2011:1", "2010-07-01 2010-10-01 2011-01-01"],
    ["2010(3) 2010(4) 2011(1)", "2010-07-01 2010-10-01 2011-01-01"],
    ["2009(1) 2010(2) 2011", "2009-01-01 2010-01-01 2011-01-01"],
    ["2010M03 2010M04 2011M01", "2010-03-01 2010-04-01 2011-01-01"],
    ["2010U51 2010U52 2011U01", "2010-12-20 2010-12-27 2011-01-03"],
    ["令和元年 令和2年 令和3年", "2019-01-01 2020-01-01 2021-01-01"],
    ["99/12/30 99/12/31 00/01/01", "1999-12-30 1999-12-31 2000-01-01"],
    ["01/01/01 01/01/02 01/01/03", "2001-01-01 2002-01-01 2003-01-01"],
    ["1990-03-31/1990-04-06 1990-04-07/1990-04-13", "1990-04-06 1990-04-13"],
  ])("%s starts on %s", (labels, expected) => {
    expect(starts(labels.split(" "))).toEqual(expected.split(" "));
  });

  it("has January after December in years that open with April", () => {
    const labels = range(30, 3).map((m) => `${2010 + Math.floor((m - 3) / 12)}M${(m % 12) + 1}`);
    expect(starts(labels)).toEqual(range(30, 3).map((m) => iso(2010, m)));
  });

  it("is swapped back where months became the first days of January, unless told not to be", () => {
    const labels = range(24).map((m) => iso(2010 + Math.floor(m / 12), 0, 1 + (m % 12)));
    expect(starts(labels)).toEqual(range(24).map((m) => iso(2010, m)));
    expect(starts(labels, null, { asWritten: true })).toEqual(labels);
  });

  it("is swapped back though it was then sorted by the false dates", () => {
    const days = range(60).map((t) => iso(2021, 0, 4 + t + 2 * Math.floor(t / 5)));
    const swapped = days.map((day) => day.replace(/-(..)-(0.|1[0-2])$/, "-$2-$1"));
    expect(starts(swapped.sort()).sort()).toEqual(days);
  });

  it("is read in the order that is given", () => {
    expect(starts(["01/02/03", "01/02/04"], "year-first")).toEqual(["2001-02-03", "2001-02-04"]);
    expect(starts(["01/12/2003", "01/13/2003"], "day-first")).toBe(1);
  });
});

describe("the file's own order", () => {
  const uneven = (t) => iso(2020, [0, 1, 2, 9, 3, 4, 5, 20, 6, 7, 30, 31][t]);

  it("is not overruled for uneven dates without a question, whose every answer gives a panel", async () => {
    const bytes = text(HEADER, wide(uneven));
    await expect(read(bytes)).rejects.toThrow(/"2020-04-01" \(line 6\) follows "2020-10-01"/);
    const ends = await follow(bytes);
    expect(ends.filter(({ panel }) => !panel)).toEqual([]);
    expect([...(await read(bytes, { periodOrder: "oldest-first" })).values]).toEqual(VALUES);
    const { periods } = await read(bytes, { periodOrder: "sorted" });
    expect(periods).toEqual(range(T).map(uneven).sort());
  });

  it("counts in each of several columns of dates", async () => {
    const dated = (t, i) => `${iso(t === 5 && i === 2 ? 2002 : 2020, t + i)},${x(t, i)}`;
    const rows = range(T).map((t) => `${range(N).map((i) => dated(t, i))}`);
    const bytes = text(`${NAMES.map((name) => `date,${name}`)}`, rows);
    await expect(read(bytes)).rejects.toThrow(/"2002-08-01" \(line 7\) follows "2020-07-01"/);
    expect((await read(bytes, { periodOrder: "sorted" })).periods[0]).toBe("2002-08-01");
  });

  describe("in a long file", () => {
    const lines = (label) => long((t, i) => `${NAMES[i]},${label(t, i)}`);
    const gapped = (t) => iso(2020, t * t);
    const file = (rows) => text("id,date,y", rows);

    it("is that of each series' own rows, though the first series starts late", async () => {
      const bytes = file(lines(uneven).slice(6));
      await expect(read(bytes)).rejects.toThrow(/"2020-07-01" \(line 4\) follows "2021-09-01"/);
      const { values } = await read(bytes, { periodOrder: "oldest-first" });
      expect([...values]).toEqual(VALUES.map((value, n) => (n % N || n >= 6 * N ? value : NaN)));
      const { periods } = await read(bytes, { periodOrder: "sorted" });
      expect(periods).toEqual(range(T).map(uneven).sort());
    });

    it("shows a slip in one series' date", async () => {
      const bytes = file(lines((t, i) => iso(t === 5 && i === 2 ? 2002 : 2020, t)));
      await expect(read(bytes)).rejects.toThrow(/"2002-06-01" \(line 31\) follows "2020-05-01"/);
    });

    it("shows day and month swapped in one series alone", async () => {
      const day = (t, i) => (i === 2 && t < 6 ? iso(2020, 6 + t, 1) : iso(2020, 0, 7 + t));
      const ends = await follow(file(lines(day)));
      expect(ends.map(({ options }) => options)).toContainEqual({ periodOrder: "sorted" });
      await expect(read(file(lines(day)))).rejects.toThrow(/\(line 32\) follows "2020-12-01"/);
    });

    it.each([
      ["disagree", lines((t, i) => uneven((t * [1, 5, 7, 11][i]) % T))],
      ["have a late row", [...lines(gapped).toSpliced(3, 1), lines(gapped)[3]]],
      ["have dates of their own", lines((t, i) => iso(2000 + t * t, 3 - i))],
    ])("is no evidence where the series %s", async (_, rows) => {
      const { periods } = await read(file(rows));
      expect(periods).toEqual([...new Set(rows.map((row) => row.split(",")[1]))].sort());
    });
  });

  it("does not make dates year first that were sorted as text", async () => {
    const days = range(1500).map((t) => iso(2016, 0, 1 + t));
    const lines = days.map(
      (day, t) => `${day.slice(2).split("-").reverse().join("/")},${range(3).map((i) => x(t, i))}`,
    );
    const { source, values } = await read(text("date,a,b,c", lines.toSorted()));
    expect([source?.options.dateOrder, values[3]]).toEqual(["day-first", x(1, 0)]);
  });
});

describe("dates without separators, across 2000", () => {
  const packed = (order) => (t) => {
    const [, Y, y, m, d] = /(\d\d(\d\d))-(\d\d)-(\d\d)/.exec(iso(1999, 11, 1 + 7 * t));
    return [...order].map((field) => ({ Y, y, m, d })[field]).join("");
  };
  const startsOf = ({ timeline }) => timeline.positions.map((ms) => iso(1970, 0, 1 + ms / 864e5));

  it.each(["ymd", "dmy", "mdy"])("are read as %s in every layout", async (order) => {
    const label = packed(order);
    const asNumbers = long((t, i) => `${+label(t)},${NAMES[i]}`);
    for (const bytes of [
      text(HEADER, wide(label)),
      text(`name,${header(label)}`, across()),
      text("date,id,y", asNumbers),
      text(
        "date,id,y",
        asNumbers.toSorted((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10)),
      ),
    ]) {
      const panel = await read(bytes);
      expect([...panel.values]).toEqual(VALUES);
      expect(startsOf(panel)).toEqual(range(T).map((t) => iso(1999, 11, 1 + 7 * t)));
    }
  });

  it.each([
    ["yymm", (t) => iso(1999, 6 + t).replace(/^..(..)-(..).*/, "$1$2"), "1999-07-01"],
    ["mmyyyy", (t) => iso(1999, 6 + t).replace(/^(....)-(..).*/, "$2$1"), "1999-07-01"],
    ["yy", (t) => (95 + t) % 100, "1995-01-01"],
  ])("are read as %s", async (_, label, first) => {
    const rows = long((t, i) => `${NAMES[i]},${label(t)}`);
    const panel = await read(text("id,date,y", rows));
    expect([startsOf(panel)[0], ...panel.values]).toEqual([first, ...VALUES]);
  });

  it("are not seen in the codes of a classification", async () => {
    const codes = range(20).map((i) => `${10_101 + 100 * Math.floor(i / 10) + (i % 10)}`);
    const rows = codes.map((code, i) => `${code},${range(T).map((t) => x(t, i))}`);
    expect((await read(text(`class,${header((t) => 2001 + t)}`, rows))).series).toEqual(codes);
  });

  it("are not seen in plain counts", async () => {
    const bytes = text(
      HEADER,
      wide((t) => 101 + t),
    );
    expect((await read(bytes)).periods).toEqual(range(T, 101).map(String));
  });
});

it.each([
  ["1999. 11. 01.", "1999-11-01"],
  ["X1999.11.01", "1999-11-01"],
  ["30.11.1999.", "1999-11-30"],
  ["Nov 1st, 1999", "1999-11-01"],
  ["1 de noviembre de 1999", "1999-11-01"],
  ["2 февраля 1999", "1999-02-02"],
  ["Ağustos 1999", "1999-08-01"],
  ["Mar Qtr 1999", "1999-03-01"],
  ["FY99 Q2", "1999-04-01"],
  ["Q2 '99", "1999-04-01"],
  ["2H99", "1999-07-01"],
  ["99M02", "1999-02-01"],
  ["FY1999-2000", "1999-01-01"],
  ["1999 [note 3]", "1999-01-01"],
  ["19991)", "1999-01-01"],
  ["1999.0", "1999-01-01"],
  ["2001-2|2002-3", "2001-01-01|2002-01-01"],
  ["1999年三季度|1999年四季度|2000年一季度", "1999-07-01|1999-10-01|2000-01-01"],
  ["Third quarter 1999|Fourth quarter 1999|First quarter 2000", "1999-07-01|1999-10-01|2000-01-01"],
])("%s starts on %s", (labels, expected) => {
  expect(starts(labels.split("|"))).toEqual(expected.split("|"));
});

it("does not take a mistyped March for a row of maxima", async () => {
  const names = "Jan Feb Max Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  const rows = wide((t) => `${names[t]} 1993`);
  await expect(read(text(HEADER, rows))).rejects.toThrow(/line 4: the period "Max 1993"/);
});

it("stops at a period of a header whose every cell has an unknown flag", async () => {
  const rows = across(undefined, (t, i) => `${x(t, i)}${t > 9 ? " xq" : ""}`);
  await expect(read(text(`name,${header((t) => 2001 + t)}`, rows))).rejects.toThrow(
    /line 2, column "2011": ".* xq" is not a number/,
  );
});

it.each([
  ["Jahr,Quartal", (y, q) => `${y},${["I", "II", "III", "IV"][q - 1]}`],
  ["År,Kvartal", (y, q) => `${y},${q}. kvartal`],
  ["year,quarter", (y, q) => `${y}-${y - 1999},Trimestre ${q}`],
])("joins the columns %s into quarters", async (names, spell) => {
  const rows = long((t, i) => `${NAMES[i]},${spell(2010 + (t >> 2), (t % 4) + 1)}`);
  const { values, periods } = await read(text(`id,${names},y`, rows));
  expect([[...values], periods[5]]).toEqual([VALUES, expect.stringMatching(/^2011.*Q2$/)]);
});

describe("a column of numbers among periods", () => {
  const years = range(T, 2001);
  const withColumn = (name, at) =>
    text(
      `name,${years.toSpliced(at, 0, name)}`,
      across().map((line) =>
        line
          .split(",")
          .toSpliced(at + 1, 0, "7.5")
          .join(),
      ),
    );

  it.each([
    ["Average", 5],
    ["2001-2012", T],
    ["2012 to date", T],
  ])("is left out with a warning: %s", async (name, at) => {
    const panel = await read(withColumn(name, at));
    expect([...panel.values]).toEqual(VALUES);
    expect(warningOf(panel.source, "stray-columns").message).toContain(name);
  });

  it.each([
    ["2O13", T],
    ["20O0", 0],
    ["", 5],
  ])("stops the run if it may be a period: %j", async (name, at) => {
    await expect(read(withColumn(name, at))).rejects.toMatchObject({
      problems: [{ line: 1, field: at + 2 }],
    });
  });

  it("is a variable where its letter tells two columns of each year apart", async () => {
    const bytes = text(
      `name,${header((t) => `${2001 + t} F,${2001 + t} M`)}`,
      across(undefined, (t, i) => `${x(t, i)},0.${t}${i}`),
    );
    await expect(read(bytes)).rejects.toMatchObject({ question: { option: "value" } });
    expect(sum((await read(bytes, { value: "F" })).values)).toBeCloseTo(sum(VALUES), 9);
  });
});

it.each([
  ["a period", wide((t) => (t === 7 ? "2OO8" : 2001 + t))],
  ["a word among years", wide((t) => (t === 7 ? "later" : 2001 + t))],
  ["a bound", wide().with(7, "2020-08-01,1.5,<0.1,2.5,3.5")],
  ["a size", wide().with(7, "2020-08-01,1.5,2 bn,2.5,3.5")],
  ["an answer", wide().with(7, "2020-08-01,1.5,yes,2.5,3.5")],
])("does not offer to take %s for missing", async (_, rows) => {
  const { message } = await read(text(`when,${NAMES}`, rows)).catch((error) => error);
  expect(message).toContain("line 9");
  expect(message).not.toContain("`na");
});
