import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseStamp, startOf } from "../../src/core/data/periods/label";
import { parsePeriods } from "../../src/core/data/periods/parse";
import { CellReader } from "../../src/reader/formats/cells";
import { fieldSpans } from "../../src/reader/formats/text/fields";
import { PlainReader } from "../../src/reader/formats/text/plain";
import { seeded } from "../support/panels";

describe("cells", () => {
  it.each(
    Object.entries({
      "1,234,567.5": 1234567.5,
      "12,34,567": 1234567,
      "1 234.5": 1234.5,
      "1'234.5": 1234.5,
      "1\u202f234": 1234,
      ".5": 0.5,
      "+3": 3,
      "5.": 5,
      "(1.5)": -1.5,
      "($1,200)": -1200,
      "-$4": -4,
      "$-4": -4,
      "4 €": 4,
      "−2.5": -2.5,
      "2.5-": -2.5,
      "7.5%": 7.5,
      "(7.5%)": -7.5,
      "1.2E-3": 0.0012,
      "1.5D+02": 150,
      "1e-300": 1e-300,
      "3.2 p": 3.2,
      "3.2 be": 3.2,
      "3.1 bdep": 3.1,
      "3.1 bd@C": 3.1,
      "3.1 @C": 3.1,
      "0 bn": 0,
      "5k": 5000,
      "850.20K": 850_200,
      "1.59 M": 1_590_000,
      "($2.5B)": -2.5e9,
      "2bn": 2e9,
      "1.1T": 1.1e12,
      True: 1,
      FALSE: 0,
      "3.2*": 3.2,
      "3.2(p)": 3.2,
      "１２.５": 12.5,
      '="12"': 12,
    }),
  )("%s is %d", (cell, value) => {
    expect(new CellReader(".").read(cell)).toBe(value);
  });

  it.each(Object.entries({ "1,5": 1.5, "1.234,5": 1234.5, "-0,25 %": -0.25, "1,5E3": 1500 }))(
    "%s is %d with a decimal comma",
    (cell, value) => {
      expect(new CellReader(",").read(cell)).toBe(value);
    },
  );

  it.each([
    "",
    "NA",
    "NaN",
    "#N/A",
    ".",
    "..",
    ":",
    ": c",
    ": bd@C",
    ": @C",
    ": bdep",
    "ND",
    "n/a",
  ])("%j is missing", (cell) => {
    expect(new CellReader(".").read(cell)).toBeNaN();
  });

  it.each([
    "1.2.5",
    "1,5",
    "0,123",
    "12 34",
    "5 k",
    "1.2 B",
    "3 m",
    "2 bn",
    "0x10",
    "Infinity",
    "1e999",
    "--4",
    "(-4)",
    "1-2",
    "<0.1",
    "5²",
    "#DIV/0!",
    "2020-01",
  ])("%j is not a number", (cell) => {
    expect(new CellReader(".").read(cell)).toBeUndefined();
  });

  it("the fast path rounds every number as Number does", () => {
    const reader = new PlainReader(44, 46, new Uint8Array(1));
    const digits = (maxLength) =>
      fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength, size: "max" });
    const typed = fc
      .tuple(digits(18), digits(26), fc.constantFrom("", "e5", "E-07", "e+30"))
      .map(([whole, part, power]) => `${whole}.${part}${power}`);
    const printed = fc
      .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.integer({ min: 1, max: 21 }))
      .map(([x, n]) => (x % 1e3 || x).toFixed(n));
    const ties = fc.constantFrom(
      "9007199254740993",
      "9007199254740993.0000001",
      "4503599627370497.5",
      "0.500000000000000166533454",
    );
    fc.assert(
      fc.property(
        fc.oneof(typed, printed, ties),
        (text) =>
          reader.read(Buffer.from(`${text}\n`), 0) === text.length &&
          Object.is(reader.cells[0], Number(text)),
      ),
      seeded(30_000),
    );
  });

  it("finds the fields of a line for the editor", () => {
    const line = 'a, "b,""c""" ,,d';
    expect(fieldSpans(line, ",").map(([start, end]) => line.slice(start, end))).toEqual([
      "a",
      '"b,""c"""',
      "",
      "d",
    ]);
  });
});

describe("periods", () => {
  const day = (time) => new Date(time).toISOString().slice(0, 10);

  it.each(
    Object.entries({
      "1990-07-01": [
        "1990-07-01",
        "1990/7/1",
        "1990-07",
        "199007",
        "19900701",
        "1990M07",
        "1990m7",
        "1990年7月",
        "1990年7月1日",
        "1990:07",
        "1990Q3",
        "1990-Q3",
        "Q3 1990",
        "3Q1990",
        "1990 III",
        "1990H2",
        "Jul 1990",
        "juil.-1990",
        "1990 July",
        "1 Jul 1990",
        "01jul1990",
        "July 1, 1990",
        "Sun, 1 Jul 1990",
        "07/1990",
        "1990-07-01T12:00:00Z",
        "1990-07-01 1:30 PM",
        "1990-07-02 00:30+02:00",
      ],
      "1990-01-01": ["1990", "X1990", "1990 [YR1990]", "1990-W01", "janvier 1990"],
    }).flatMap(([expected, labels]) => labels.map((label) => [label, expected])),
  )("%s starts on %s", (label, expected) => {
    const stamp = parseStamp(label);
    expect(stamp && day(startOf(stamp))).toBe(expected);
  });

  it.each(["1990-13", "1990-02-31", "Market 2020", "s12", "10 Yr", "13/13/2020"])(
    "%s is not a date",
    (label) => {
      expect(parseStamp(label)).toBeNull();
    },
  );

  it.each([
    [["1/2/2020", "13/2/2020"], "2020-02-01"],
    [["1/2/2020", "1/13/2020"], "2020-01-02"],

    [["1/11/2020", "1/12/2020", "1/1/2021"], "2020-11-01"],
    [["11/1/2020", "12/1/2020", "1/1/2021"], "2020-11-01"],
    [["Dec-26", "Dec-55", "Dec-85", "Dec-15"], "1926-12-01"],
    [["Jan-21", "Jan-22"], "2021-01-01"],
    [["1990.1", "1990.10", "1990.11"], "1990-01-01"],
    [["1990.1", "1990.01", "1990.11"], "1990-10-01"],
  ])("%j starts on %s", (labels, first) => {
    const parsed = parsePeriods(labels);
    expect(typeof parsed === "object" && day(parsed.timeline.positions[0])).toBe(first);
  });
});
