// One panel in any layout and format, with what surrounds real ones.
import { gzipSync } from "node:zlib";
import * as SheetJS from "@e965/xlsx";
import fc from "fast-check";
import Papa from "papaparse";
import { range } from "../../src/core/base/numbers";
import { permutation, randomStream } from "../../src/core/base/random";
import { oldStata, workbook, zip } from "./files";
import { noise } from "./panels";
import { parquet } from "./parquet";

const DAY = 86_400_000;
const iso = (ms) => new Date(ms).toISOString().slice(0, 10);
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Each gives the months in a period, the columns' names, and the cells of a year and a month from 0. */
const CALENDARS = {
  dates: [1, ["date"], (y, m) => [iso(Date.UTC(y, m))]],
  "unnamed dates": [3, ["when"], (y, m) => [iso(Date.UTC(y, m + 3, 0))]],
  quarters: [3, ["period"], (y, m) => [`${y}Q${m / 3 + 1}`]],
  years: [12, ["year"], (y) => [y]],
  yyyymm: [1, ["ym"], (y, m) => [100 * y + m + 1]],
  yyyyq: [3, ["yyyyq"], (y, m) => [10 * y + m / 3 + 1]],
  serials: [1, ["Date"], (y, m) => [Date.UTC(y, m) / DAY + 25_569]],
  "decimal years": [3, ["time"], (y, m) => [y + m / 12]],
  "year and month": [1, ["Year", "Month"], (y, m) => [y, m + 1]],
  "year and month's name": [1, ["year", "month"], (y, m) => [y, MONTHS[m]]],
  "year and quarter": [3, ["Year", "Quarter"], (y, m) => [y, `Q${m / 3 + 1}`]],
};

const WORDS = "alder birch cedar damson elder fir gorse hazel ivy juniper larch maple".split(" ");

const IDS = {
  words: [["country"], (i) => [WORDS[i]]],
  "words under an odd name": [["who"], (i) => [WORDS[i]]],
  numbers: [["id"], (i) => [i + 1]],
  "numbers under an odd name": [["fips"], (i) => [1001 + 2 * i * i + i]],
  "numbers and names": [["permno", "name"], (i) => [10_107 + 13 * i * i, `${WORDS[i]} Ltd`]],
};

const some = (...names) => fc.subarray(names);

export const designs = fc.record({
  N: fc.integer({ min: 4, max: 12 }),
  T: fc.integer({ min: 14, max: 40 }),
  seed: fc.nat(),
  layout: fc.constantFrom("wide", "series-in-rows", "stubs", "long", "long by period"),
  format: fc.constantFrom(..."csv tsv gz zip xlsx xls xml ods dta parquet".split(" ")),
  calendar: fc.constantFrom(...Object.keys(CALENDARS)),
  id: fc.constantFrom(...Object.keys(IDS)),
  order: fc.constantFrom("oldest first", "oldest first", "newest first", "shuffled"),
  columns: some("row number", "release date", "fraction", "group", "count", "start date"),
  around: some("title", "notes", "contents", "descriptions", "error row", "repeated row", "gaps"),
});

/** The header and rows of the table itself. */
function tableOf(design, values) {
  const { N, T, layout, seed } = design;
  const uniform = randomStream(seed, "decorations");
  const isAcross = layout === "series-in-rows" || layout === "stubs";
  const fitsHeader = /^(?:dates|quarters|years|yyyymm)$/.test(design.calendar);
  const [months, timeNames, timeCells] =
    CALENDARS[isAcross && !fitsHeader ? "years" : design.calendar];
  const [idNames, idCells] = IDS[design.id];
  const monthOf = (t) => 12 * 1985 + t * months;
  const when = (t) => timeCells(Math.floor(monthOf(t) / 12), monthOf(t) % 12);
  const after = (t, days) => iso(Date.UTC(0, monthOf(t + 1) - 12 * 1900, 1 + days));
  const random = (most) => Math.floor(most * uniform());
  const ofPeriod = {
    "release date": ["realtime_start", (t) => after(t, random(25))],
    fraction: ["Fraction", (t) => +((monthOf(t) + months / 2) / 12).toFixed(4)],
  };
  const ofSeries = {
    group: ["region", (_, i) => ["North", "South"][i % 2]],
    "start date": [
      "listed",
      (_, i) => iso(Date.UTC(1950, 0, 1 + ((i * i * 977 + i * 5003) % 9000))),
    ],
  };
  const count = { count: ["nfirms", () => 20 + random(300)] };
  const offered =
    layout === "wide" ? ofPeriod : isAcross ? ofSeries : { ...ofPeriod, ...ofSeries, ...count };
  const extras = design.columns.flatMap((name) => (offered[name] ? [offered[name]] : []));
  const [extraNames, extra] = [
    extras.map(([name]) => name),
    (t, i) => extras.map(([, cell]) => cell(t, i)),
  ];
  const long = (t, i) => [...extra(t, i), ...idCells(i), ...when(t), values[t][i]];
  const stub = (t) => (layout === "stubs" ? `gdp${when(t)[0]}` : when(t)[0]);
  const [header, ...rows] = isAcross
    ? [
        [...idNames, ...extraNames, ...range(T).map(stub)],
        ...range(N).map((i) => [...idCells(i), ...extra(0, i), ...values.map((row) => row[i])]),
      ]
    : layout === "wide"
      ? [
          [...extraNames, ...timeNames, ...WORDS.slice(0, N)],
          ...range(T).map((t) => [...extra(t), ...when(t), ...values[t]]),
        ]
      : [
          [...extraNames, ...idNames, ...timeNames, "y"],
          ...range(N * T).map((n) =>
            layout === "long" ? long(n % T, Math.floor(n / T)) : long(Math.floor(n / N), n % N),
          ),
        ];
  if (design.order === "newest first") rows.reverse();
  const ordered =
    design.order === "shuffled" ? permutation(uniform, rows.length).map((n) => rows[n]) : rows;
  if (design.around.includes("repeated row") && !isAcross) ordered.push(ordered[2]);
  return design.columns.includes("row number")
    ? [["index", ...header], ...ordered.map((row, n) => [n, ...row])]
    : [header, ...ordered];
}

/** What only a text or a sheet can have around its table. */
function surrounded([header, ...rows], { around, layout }) {
  const has = (what) => around.includes(what);
  const described = header.map((name) => (WORDS.includes(name) ? `Output of ${name} wood` : null));
  const failed = header.map((_, j) => (j === header.length - 14 ? "No data for this code" : null));
  const padded = (text) => header.map((_, j) => (j ? null : text));
  return [
    ...(has("title") ? [padded("Table 3. Output, 1985 onwards"), padded(null)] : []),
    ...(has("descriptions") && layout === "wide" ? [described] : []),
    header,
    ...(has("error row") && layout === "series-in-rows" ? [failed] : []),
    ...rows,
    ...(has("notes")
      ? [padded(null), padded("Source: made up in 2024."), padded("p: provisional")]
      : []),
  ];
}

const contentsOf = ({ N, T }) => [
  ["Item", "Series ID", "Series Start", "No. Obs.", "Unit", "Collection Month"],
  ...range(N).map((i) => [WORDS[i], `A${i}K`, `198${i % 3}-03-01`, T - (i % 3), "Percent", 3]),
];

function sheetJs(sheets, bookType) {
  const book = SheetJS.utils.book_new();
  for (const [title, rows] of Object.entries(sheets))
    SheetJS.utils.book_append_sheet(book, SheetJS.utils.aoa_to_sheet(rows), title);
  return SheetJS.write(book, { type: "buffer", bookType });
}

const stata = ([header, ...rows]) =>
  oldStata({
    variables: header.map((name, j) => {
      const isText = rows.some((row) => typeof row[j] === "string");
      const values = rows.map((row) => row[j] ?? 2 ** 1023);
      return { name: `${name}`, type: isText ? "str" : "double", values };
    }),
  });

const csv = (rows, delimiter = ",") => Buffer.from(`${Papa.unparse(rows, { delimiter })}\n`);

/** The file, and the panel's values by period; null is a missing one. */
export function decorated(design) {
  const { N, T, seed, around } = design;
  const { data } = noise(T, N, seed);
  const isGap = (t, i) => around.includes("gaps") && t > 0 && (7 * t + 3 * i) % 11 === 0 && i > 0;
  const values = range(T).map((t) =>
    range(N).map((i) => (isGap(t, i) ? null : +data[t * N + i].toFixed(4) || 0.5)),
  );
  const table = tableOf(design, values);
  const rows = surrounded(table, design);
  const sheets = { ...(around.includes("contents") && { Index: contentsOf(design) }), Data: rows };
  const files = Object.entries(sheets).map(([title, own]) => [`${title}.csv`, own]);
  const write = {
    csv: () => csv(rows),
    tsv: () => csv(rows, "\t"),
    gz: () => gzipSync(csv(rows)),
    zip: () => zip(Object.fromEntries(files.map(([name, own]) => [name, csv(own)]))),
    xlsx: () => workbook(sheets),
    xls: () => sheetJs(sheets, "biff8"),
    xml: () => sheetJs(sheets, "xlml"),
    ods: () => sheetJs(sheets, "ods"),
    dta: () => stata(table),
    parquet: () => parquet(table),
  };
  return { bytes: write[design.format](), values, rows };
}
