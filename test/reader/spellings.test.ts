// Random panels under every spelling of periods, and random labels for the parser.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { InputError, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { DATE_ORDERS } from "../../src/core/data/options/reading";
import { findHeadings } from "../../src/core/data/periods/headings";
import { areRunning } from "../../src/core/data/periods/numbers";
import { parsePeriods } from "../../src/core/data/periods/parse";
import { outOfPlace } from "../../src/core/data/periods/timeline";
import { noise, periodRows, seeded } from "../support/panels";

const two = (n) => String(n % 100).padStart(2, "0");
const NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const ROMAN = ["I", "II", "III", "IV"];

/** Each takes the year in which the panel starts, and the period's number. */
const parts = (perYear, spell) => (year, t) =>
  spell(year + Math.floor(t / perYear), (t % perYear) + 1);
const workdays = (spell) => (year, t) => {
  const monday = 8 - new Date(Date.UTC(year, 0, 7)).getUTCDay();
  const date = new Date(Date.UTC(year, 0, monday + t + 2 * Math.floor(t / 5)));
  return spell(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
};

const SPELLINGS = {
  "2010": parts(1, (y) => `${y}`),
  FY2010: parts(1, (y) => `FY${y}`),
  "2010-11": parts(1, (y) => `${y}-${two(y + 1)}`),
  "2010/2011": parts(1, (y) => `${y}/${y + 1}`),
  平成22年: parts(1, (y) => `平成${y - 1988}年`),
  "2010H1": parts(2, (y, n) => `${y}H${n}`),
  "1. Halbjahr 2010": parts(2, (y, n) => `${n}. Halbjahr ${y}`),
  "2010Q1": parts(4, (y, n) => `${y}Q${n}`),
  "Q1 2010": parts(4, (y, n) => `Q${n} ${y}`),
  "2010K1": parts(4, (y, n) => `${y}K${n}`),
  "2010:1": parts(4, (y, n) => `${y}:${n}`),
  "2010.1": parts(4, (y, n) => `${y}.${n}`),
  "2010.25": parts(4, (y, n) => `${y + (n - 1) / 4}`),
  "I кв. 2010": parts(4, (y, n) => `${ROMAN[n - 1]} кв. ${y}`),
  "2010年第1季度": parts(4, (y, n) => `${y}年第${n}季度`),
  "Jan-Mar 2010": parts(4, (y, n) => `${NAMES[3 * n - 3]}-${NAMES[3 * n - 1]} ${y}`),
  "2010-01": parts(12, (y, n) => `${y}-${two(n)}`),
  "2010M01": parts(12, (y, n) => `${y}M${two(n)}`),
  "2010.01": parts(12, (y, n) => `${y}.${two(n)}`),
  "201001": parts(12, (y, n) => `${y}${two(n)}`),
  "01.2010": parts(12, (y, n) => `${two(n)}.${y}`),
  "1T2010": parts(4, (y, n) => `${n}T${y}`),
  "Jan 2010": parts(12, (y, n) => `${NAMES[n - 1]} ${y}`),
  "1/1/2010": parts(12, (y, n) => `${n}/1/${y}`),
  "2010W01": parts(52, (y, n) => `${y}W${two(n)}`),
  "2010 KW 1": parts(52, (y, n) => `${y} KW ${n}`),
  "2010-01-04": workdays((y, m, d) => `${y}-${two(m)}-${two(d)}`),
  "20100104": workdays((y, m, d) => `${y}${two(m)}${two(d)}`),
  "04.01.2010": workdays((y, m, d) => `${two(d)}.${two(m)}.${y}`),
  "1/4/10": workdays((y, m, d) => `${m}/${d}/${two(y)}`),
  "10/01/04": workdays((y, m, d) => `${two(y)}/${two(m)}/${two(d)}`),
  "4-Jan-10": workdays((y, m, d) => `${d}-${NAMES[m - 1]}-${two(y)}`),
  "half swapped": workdays((y, m, d) =>
    d > 12 ? `${d}/${two(m)}/${y}` : `${y}-${two(d)}-${two(m)}`,
  ),
  "T=1": (_, t) => `T=${t + 1}`,
};

const MARKS = [" p", "*", " (e)", " p)", "¹", " [1]", " 1/", " prov.", "†"];

/** A key that is lost, added or struck in place of another. */
const slips = fc.record({
  period: fc.nat(),
  at: fc.nat(),
  lost: fc.nat(1),
  added: fc.constantFrom("", ..."019;Ox-"),
});

const designs = fc.record({
  spelling: fc.constantFrom(...Object.keys(SPELLINGS)),
  year: fc.integer({ min: 1992, max: 2020 }),
  T: fc.integer({ min: 14, max: 45 }),
  seed: fc.nat(),
  isInRows: fc.boolean(),
  corner: fc.constantFrom("", "name", "date"),
  isNewestFirst: fc.boolean(),
  marks: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...MARKS)), { maxLength: 3 }),
  slip: fc.option(slips, { freq: 2 }),
});

const SERIES = ["alder", "birch", "cedar", "damson", "elder"];

function written({ spelling, year, T, seed, isInRows, corner, isNewestFirst, marks, slip }) {
  const { data } = noise(T, SERIES.length, seed);
  const values = range(T).map((t) =>
    SERIES.map((_, i) => +data[t * SERIES.length + i].toFixed(3) || 0.5),
  );
  const clean = range(T).map((t) => SPELLINGS[spelling](year, t));
  const labels = [...clean];
  for (const [t, mark] of marks) labels[t % T] = clean[t % T] + mark;
  if (slip) {
    const keys = [...clean[slip.period % T]];
    labels[slip.period % T] = keys.toSpliced(slip.at % keys.length, slip.lost, slip.added).join("");
  }
  const body = labels.map((label, t) => [label, ...values[t]]);
  const table = [
    [isInRows === (corner === "date") ? "" : corner, ...SERIES],
    ...(isNewestFirst ? body.reverse() : body),
  ];
  const rows = isInRows ? table[0].map((_, j) => table.map((row) => row[j])) : table;
  const t = slip ? slip.period % T : NaN;
  const place = `${isInRows ? "column" : "line"} ${2 + (isNewestFirst ? T - 1 - t : t)}`;
  // A number is quoted as it was read.
  const names = slip
    ? [`"${labels[t].trim()}"`, `"${Number(labels[t].replace(/(.*)-$/, "-$1"))}"`, place]
    : [];
  const isNamed = (message) =>
    names.some((name) => new RegExp(`${name.replace(/\W/g, "\\$&")}(?!\\d)`).test(message));
  return { csv: Papa.unparse(rows), values, isNamed };
}

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);

it("reads each spelling rightly, or stops at the heading that is mistyped", async () => {
  const property = fc.asyncProperty(designs, async (design) => {
    const { csv, values, isNamed } = written(design);
    const outcome = await read(Buffer.from(csv)).catch((error) => error);
    if (!(outcome instanceof Error))
      expect([outcome.series, periodRows(outcome)], csv).toEqual([SERIES, values]);
    else
      expect(outcome instanceof InputError && isNamed(outcome.message), `${outcome}\n${csv}`).toBe(
        true,
      );
  });
  await fc.assert(property, seeded(RUNS));
});

const PIECES = [
  ..."0 1 4 12 13 31 53 99 00 2010 1999 0000 99999999999 Q K m T= W Jan iv 平成 年 月 元 p * ( ) [ ] - / . : _ , +02:00 12:30".split(
    " ",
  ),
  ...[
    " ",
    "\n",
    "\ud800",
    "９",
    "9".repeat(400),
    " ".repeat(60),
    "a".repeat(190),
    "(a)".repeat(20),
  ],
];

it("places any labels at finite moments, or points at one of them", () => {
  const junk = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 7 })
    .map((pieces) => pieces.join(""));
  const run = fc
    .tuple(designs, fc.array(fc.tuple(fc.nat(), junk), { maxLength: 2 }), fc.nat(3))
    .map(([{ spelling, year, T }, edits, skip]) => {
      const labels = range(T).map((t) => SPELLINGS[spelling](year, (t * (skip ? 1 : 7)) % T));
      for (const [t, label] of edits) labels[t % T] = label;
      return labels;
    });
  const property = fc.property(
    fc.oneof(fc.array(junk, { maxLength: 12 }), run),
    fc.option(fc.constantFrom(...DATE_ORDERS)),
    (names, order) => {
      const parsed = parsePeriods(names, order);
      const found = findHeadings({
        names,
        numberColumns: range(names.length),
        hasId: true,
        isEmpty: () => false,
      });
      const columns = [...(found?.all.map(({ column }) => column) ?? []), ...(found?.strays ?? [])];
      expect(new Set(columns).size).toBe(columns.length);
      if (areRunning(names)) expect(names.length).toBeGreaterThan(2);
      if (typeof parsed === "number") return void expect(names[parsed]).toBeDefined();
      expect(parsed.timeline.positions.filter(Number.isFinite)).toHaveLength(names.length);
      expect(parsed.labels).toHaveLength(names.length);
      expect(outOfPlace(parsed.timeline)).toBeLessThan(names.length);
    },
  );
  fc.assert(property, seeded(2 * RUNS));
});
