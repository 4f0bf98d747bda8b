import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as SheetJS from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { shownBy } from "../../src/reader/formats/workbook/dates";
import { cli } from "../support/cli";
import { openDocument, restated, rowsXml, workbook, zip } from "../support/files";
import { codesOf } from "../support/panels";

const FOLDER = "test/fixtures/formats";
const bytesOf = (file) => readFileSync(`${FOLDER}/${file}`);
const CSV = bytesOf("wide.csv");
const wide = await read(CSV);
const essence = ({ values, series, timeline }) => ({ values, series, timeline });
const ROWS = [
  ["date", ...wide.series],
  ...wide.periods.map((period, t) => [
    period,
    ...[...wide.values.subarray(3 * t, 3 * t + 3)].map((value) =>
      Number.isNaN(value) ? null : value,
    ),
  ]),
];
const withCell = (row, column, cell) => ROWS.with(row, ROWS[row].with(column, cell));

describe("one panel, as other programs save it", () => {
  it.each(readdirSync(FOLDER).filter((file) => !/\.(py|csv)$/.test(file)))("%s", async (file) => {
    const value = file.startsWith("fields") ? "Close" : null;
    const encoding = file.startsWith("114") ? "latin-1" : null;
    const panel = await read(bytesOf(file), { value, encoding });
    expect(essence(panel)).toEqual(essence(wide));
  });

  it.each(["biff8", "biff5", "xlml", "ods", "xlsx"] as const)(
    "as SheetJS writes %s",
    async (bookType) => {
      const book = SheetJS.utils.book_new(
        SheetJS.utils.aoa_to_sheet(ROWS.with(0, ["date", "a", "b", "c"])),
        "One",
      );
      const panel = await read(
        SheetJS.write(book, { bookType, type: "buffer", bookSST: bookType !== "biff5" }),
      );
      expect(essence(panel)).toEqual({ ...essence(wide), series: ["a", "b", "c"] });
    },
  );

  it.each(
    Object.entries({
      gzip: gzipSync(CSV),
      "gzip in two members": Buffer.concat([
        gzipSync(CSV.subarray(0, 99)),
        gzipSync(CSV.subarray(99)),
      ]),
      "a Stata file in gzip": gzipSync(bytesOf("118-strl.dta")),
      "a zip without compression": zip({ "a.csv": CSV }, 0),
      "a zip with a line after its end": Buffer.concat([
        zip({ "a.csv": CSV }),
        Buffer.from("\r\n"),
      ]),
      "a zip whose names are absolute": zip({ "/data/../a.csv": CSV }),
      "a zip of more than its directory may hold": zip(
        { "a.csv": CSV, "b.bin": new Uint8Array(5e6) },
        0,
      ),
      "a zip made by Finder": zip({ "__MACOSX/._a.csv": "\0\x05", "data/a.csv": CSV }),
      "a workbook in a zip, after its notes": zip({
        "README.txt": "Year, 1, 2\n3, 4, 5\n6, 7, 8\n9, 1, 2",
        "paper.pdf": "%PDF",
        "b.xlsx": bytesOf("book.xlsx"),
      }),
      "numbers kept as text, with decimal commas": workbook({
        One: ROWS.map((cells) =>
          cells.map((cell, j) => (j === 1 ? `${cell}`.replace(".", ",") : cell)),
        ),
      }),
      "a title, and a margin": workbook({
        One: [
          [null, "Growth"],
          [],
          ...ROWS.map((cells) => [null, ...cells]),
          [],
          [null, "Source: none"],
        ],
      }),
      "CDATA, entities and prefixes": workbook({
        One: withCell(0, 2, {
          xml: "<x:c t='inlineStr'><x:is><x:r><x:t><![CDATA[Pe]]></x:t></x:r><x:r><x:t>r&#250;</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c>",
        }),
      }),
    }),
  )("%s", async (_, bytes) => {
    expect(essence(await read(bytes))).toEqual(essence(wide));
  });

  it("as CSV loads no library, nor zlib or a process", () => {
    const script = `const before = new Set(process.moduleLoadList);
      require("./dist/index.js").read(process.argv[1]).then(() => console.log(JSON.stringify(
        [...Object.keys(require.cache), ...process.moduleLoadList.filter((name) => !before.has(name))])))`;
    const loaded = (file) =>
      JSON.parse(execFileSync(process.execPath, ["-e", script, file], { encoding: "utf8" })).filter(
        (name) =>
          /sheetjs|hyparquet|compressors|iconv|yauzl|Module (zlib|child_process)$/.test(name),
      );
    expect(
      [`${FOLDER}/wide.csv`, `${FOLDER}/book.xls`].map((file) => loaded(file).length > 0),
    ).toEqual([false, true]);
  });

  it("gives the report that its CSV does", async () => {
    const [book, text] = await Promise.all(
      ["workbook.xlsx", "packed.csv.gz"].map((file) => estimate(`test/fixtures/small/${file}`)),
    );
    const rest = ({ source, options, ...report }) => ({
      ...report,
      notes: source.notes,
      layout: options.layout,
    });
    expect(rest(book)).toEqual(rest(text));
  });

  it.each(["book.xls", "zstd.parquet"])("%s is decoded in the built command's process", (file) => {
    expect(cli("read", `${FOLDER}/${file}`).stdout).toBe(cli("read", `${FOLDER}/wide.csv`).stdout);
  });
});

describe("sheets and files as tables", () => {
  it.each(["xlsx", "xls", "ods"])(
    "%s: passes over a cover and a hidden sheet, and takes a number or a name",
    async (kind) => {
      const bytes = bytesOf(`book.${kind}`);
      const { source } = await read(bytes);
      expect([source?.tables, source?.options.table]).toEqual([
        ["About", "Old", "Growth & prices", "Broken"],
        3,
      ]);
      expect(source?.warnings[0].fixes).toContainEqual({
        label: "Read Old",
        options: { table: 2 },
      });
      for (const table of [2, "old", "Ol"])
        expect((await read(bytes, { table })).values[1]).toBeCloseTo(wide.values[1] + 1, 10);
      await expect(read(bytes, { table: "Sums" })).rejects.toMatchObject({
        question: { option: "table" },
      });
    },
  );

  it.each(["xlsx", "xls", "ods"])(
    "%s: names an error cell's sheet and cell, and offers a way on",
    async (kind) => {
      const bytes = bytesOf(`book.${kind}`);
      await expect(read(bytes, { table: "Broken" })).rejects.toMatchObject({
        message: expect.stringMatching(
          /sheet "Broken", cell C4, column "Perú": "#DIV\/0!".* `na: \["#DIV\/0!"\]`/,
        ),
        delimiter: undefined,
        tables: expect.arrayContaining(["Old"]),
      });
      expect((await read(bytes, { table: "Broken", na: ["#DIV/0!"] })).values).toEqual(wide.values);
    },
  );

  it("numbers the tables inside a part after all the parts, whichever is read", async () => {
    const twice = (title) => `${CSV}\n${title}\n${`${CSV}`.replace("Cuba", title)}`;
    const bytes = zip({ "a.csv": twice("Second"), "b.csv": twice("Other") });
    const titles = ["a.csv", "b.csv", "a.csv / Second", "b.csv / Other"];
    expect((await read(bytes, { table: 2 })).source?.tables).toEqual(titles);
    for (const table of [4, "other"]) {
      const { series, source } = await read(bytes, { table });
      expect([series[2], source?.options.table, source?.tables]).toEqual(["Other", 4, titles]);
    }
  });

  it("takes a sheet that is named by a year, and does not warn of empty ones", async () => {
    const bytes = workbook({ Sheet1: [], 2020: ROWS });
    expect((await read(bytes, { table: 2020 })).values).toEqual(wide.values);
    expect((await read(bytes)).source?.warnings).toEqual([]);
  });

  it("passes over a list of variables, and names the other sheets if the one it took has a fault", async () => {
    const list = [
      ["name", "meaning", "tcode"],
      ...range(9).map((i) => [`v${i}`, `Variable ${i}`, 1 + (i % 5)]),
    ];
    expect((await read(workbook({ Variables: list, Data: ROWS }))).values).toEqual(wide.values);
    await expect(read(workbook({ Draft: withCell(2, 2, "1.2.3"), Data: ROWS }))).rejects.toThrow(
      /cell C3.*`table`: 1 "Draft" and 2 "Data"/,
    );
  });

  it("warns of a formula without its value, and refuses a sheet of them", async () => {
    const formula = { xml: "<c><f>A1</f><v></v></c>" };
    expect(codesOf((await read(workbook({ One: withCell(2, 1, formula) }))).source)).toEqual([
      "uncalculated-formulas",
    ]);
    const all = ROWS.map((cells, row) => cells.map((cell, j) => (row && j ? formula : cell)));
    await expect(read(workbook({ One: all }))).rejects.toThrow(
      /24 formulas, first in B2, were saved without/,
    );
  });

  it("tells date formats from those of numbers", () => {
    const dates = ["yyyy\\-mm", "[$-409]mmm\\-yy;@", "d/m/yy h:mm:ss.000", "mmmm", 'yyyy"Q"'];
    const numbers = [
      "General",
      '0.0" days"',
      "[Red]-0.0",
      "[h]:mm:ss",
      "0.00E+00",
      '#,##0\\ "Dkr"',
      "@",
    ];
    expect(dates.map(shownBy)).toEqual(dates.map(() => "date"));
    expect(numbers.map(shownBy)).toEqual(numbers.map(() => "number"));
    expect(["h:mm", "h:mm:ss AM/PM"].map(shownBy)).toEqual(["time of day", "time of day"]);
  });
});

describe("a file that cannot be opened", () => {
  const cut = (bytes) => bytes.subarray(0, Math.floor(0.8 * bytes.length));
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);
  const compound = (streams) => {
    const file = SheetJS.CFB.utils.cfb_new();
    for (const [path, bytes] of Object.entries(streams))
      SheetJS.CFB.utils.cfb_add(file, path, bytes);
    return SheetJS.CFB.write(file, { type: "buffer" });
  };
  const stored = zip({ "a.csv": CSV }, 0);
  const nested = (depth) => (depth ? gzipSync(nested(depth - 1)) : CSV);
  const repeated = (rows, columns) =>
    `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}" office:value-type="float" office:value="1"/></table:table-row>`;

  it.each([
    "book.xlsx",
    "book.xls",
    "book.ods",
    "snappy.parquet",
    "118-strl.dta",
    "114-big-endian.dta",
  ])("%s, cut short", async (file) => {
    await expect(read(cut(bytesOf(file)))).rejects.toThrow(/is damaged or cut short/);
  });

  it.each(
    Object.entries({
      "gzip, cut short": [cut(gzipSync(CSV)), /damaged or cut short.*unexpected end/],
      "one digit changed in a zip": [
        flipped(stored, stored.indexOf("2019-03") + 12),
        /"a.csv" fails its checksum/,
      ],
      "an encrypted zip": [restated(zip({ "a.csv": CSV }), 8, 1 + (8 << 16)), /encrypted/],
      "an encrypted .xlsx": [
        compound({ EncryptionInfo: Buffer.alloc(99), EncryptedPackage: Buffer.alloc(99) }),
        /workbook is encrypted/,
      ],
      "an encrypted .ods": [
        openDocument("", "<manifest:encryption-data/>"),
        /workbook is encrypted/,
      ],
      "an encrypted Parquet file": [Buffer.from("PARE\0\0\0\0PARE"), /encrypted/],
      "a zip that states 3 GB": [
        restated(zip({ "a.csv": CSV }), 24, 3e9),
        /past the limit of 1 GiB/,
      ],
      "a zip that holds more than it states": [
        restated(zip({ "a.csv": "1,2,3\n".repeat(1e5) }), 24, 99),
        /unpacks past its stated size/,
      ],
      "a zip of bzip2": [restated(zip({ "a.csv": CSV }), 8, 12 << 16), /other than Deflate/],
      "a zip of endless names": [
        zip(Object.fromEntries(range(70).map((i) => [`${i}`.padEnd(65_000, "a"), ""]))),
        /list of files is past the limit of 4 MiB/,
      ],
      "a sheet that states 3 GB": [
        restated(workbook({ One: ROWS }), 24, 3e9),
        /past the limit of 1 GiB/,
      ],
      "a stray cell far to the right": [
        workbook({
          One: rowsXml([[{ xml: '<c r="XFD1"><v>1</v></c>' }], ...range(2000).map(() => [1])]),
        }),
        /reach XFD1221, past the limit of 20 million/,
      ],
      "a row repeated without end": [
        openDocument(repeated(1e9, 16_000)),
        /past the limit of 20 million/,
      ],
      "a cell repeated without end": [
        openDocument(repeated(1, 1e12)),
        /past the limit of 16,384 columns/,
      ],
      "a cell without end": [workbook({ One: [["x".repeat(2 ** 21)]] }), /past the limit of 1 MiB/],
      "an archive in itself": [nested(5), /packed more than 3 times/],
      "an R file": [gzipSync("X\n\0\0\0\x03"), /an R data file/],
      "a binary workbook": [zip({ "xl/workbook.bin": "" }), /\.xlsb/],
    }),
  )("%s", async (_, [bytes, message]) => {
    await expect(read(bytes as Buffer)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message as RegExp),
    });
  });

  it("leaves an entity as it is written", async () => {
    const xml = rowsXml(withCell(0, 1, "&file;"));
    expect(
      (await read(workbook({ One: `<!DOCTYPE x [<!ENTITY file "expanded">]>${xml}` }))).series[0],
    ).toBe("&file;");
  });
});
