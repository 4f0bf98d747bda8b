import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { InputError, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { permutation, randomStream } from "../../src/core/base/random";
import { Cursor } from "../../src/reader/formats/text/cursor";
import { readPanel } from "../../src/reader/read";
import { awkward, noise, periodRows, seeded } from "../support/panels";

const pad = (n) => String(n).padStart(2, "0");
const SPELLINGS = [
  (y, m) => `${y}-${pad(m)}-28`,
  (y, m) => `${m}/28/${y}`,
  (y, m) => `28.${pad(m)}.${y}`,
  (y, m) => `${y}${pad(m)}`,
  (y, m) => `${y}M${pad(m)}`,
  (y, m) =>
    `${"Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")[m - 1]}-${pad(y % 100)}`,
];

const dialects = fc.record({
  N: fc.integer({ min: 3, max: 12 }),
  T: fc.integer({ min: 6, max: 40 }),
  seed: fc.nat(),
  layout: fc.constantFrom("wide", "series-in-rows", "long"),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  decimal: fc.constantFrom(".", ","),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf8", "utf8-mark", "utf16le", "latin1"),
  spelling: fc.nat(SPELLINGS.length - 1),
  dress: fc.constantFrom("plain", "grouped", "brackets", "percent", "exponent"),
  marker: fc.constantFrom("", "NA", "#N/A", ".."),
  quotesAll: fc.boolean(),
  hasProse: fc.boolean(),
  isShuffled: fc.boolean(),
  chunkBytes: fc.constantFrom(7, 300, 100_000),
});

function written(d) {
  const uniform = randomStream(d.seed, "dialect");
  const names = range(d.N).map((i) => [`série ${i}`, `a,b;${i}`, `say "${i}"`][i % 3]);
  const labels = range(d.T).map((t) =>
    SPELLINGS[d.spelling](1998 + Math.floor(t / 12), (t % 12) + 1),
  );
  const { data } = noise(d.T, d.N, d.seed);
  const values = range(d.T).map((t) =>
    range(d.N).map((i) =>
      uniform() < 0.1 && t > 0 ? NaN : +(data[t * d.N + i] * 3000).toFixed(2) || 1,
    ),
  );
  const cell = (value) => {
    if (Number.isNaN(value)) return d.marker;
    const dressed = {
      plain: value.toFixed(2),
      grouped: value.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, "_"),
      brackets: value < 0 ? `(${(-value).toFixed(2)})` : value.toFixed(2),
      percent: `${value.toFixed(2)}%`,
      exponent: value.toExponential(8),
    };
    return dressed[d.dress].replace(".", d.decimal).replaceAll("_", d.decimal === "." ? "," : ".");
  };
  const [header, ...rows] = {
    wide: [["date", ...names], ...values.map((cells, t) => [labels[t], ...cells.map(cell)])],
    "series-in-rows": [
      ["name", ...labels],
      ...names.map((name, i) => [name, ...values.map((cells) => cell(cells[i]))]),
    ],
    long: [
      ["id", "date", "value"],
      ...names.flatMap((name, i) => values.map((cells, t) => [name, labels[t], cell(cells[i])])),
    ],
  }[d.layout];
  const ordered = d.isShuffled ? permutation(uniform, rows.length).map((n) => rows[n]) : rows;
  const quote = (text) =>
    d.quotesAll || text.includes(d.delimiter) || text.includes('"')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const lines = [header, ...ordered].map((cells) => cells.map(quote).join(d.delimiter));
  const text = (
    d.hasProse ? ["Some data, as of today", "", ...lines, "", "Source: a test"] : lines
  ).join(d.lineEnd);
  const mark = d.encoding === "utf8-mark" || d.encoding === "utf16le" ? "\ufeff" : "";
  return {
    bytes: Buffer.from(mark + text, d.encoding.replace("-mark", "")),
    names,
    labels,
    values,
  };
}

function inChunks(bytes, size) {
  return {
    name: "f.csv",
    size: bytes.length,
    chunks: () =>
      range(Math.ceil(bytes.length / size)).map((n) => bytes.subarray(n * size, (n + 1) * size)),
  };
}

/** The panel, or the message of an InputError. Any other error fails the test. */
const outcome = (bytes) =>
  readPanel(inChunks(bytes, 1000), {}).then(
    ({ panel }) => panel,
    (error) => (error instanceof InputError ? error.message : Promise.reject(error)),
  );

const SAMPLES = ["base", "long-unbalanced", "log-of-zero"].map((name) =>
  readFileSync(awkward(name)).subarray(0, 4000),
);

describe("the reader", () => {
  it("reads back random panels in random dialects", async () => {
    await fc.assert(
      fc.asyncProperty(dialects, async (dialect) => {
        const { bytes, names, labels, values } = written(dialect);
        const encoding = dialect.encoding === "latin1" ? "latin1" : null;
        const { panel } = await readPanel(inChunks(bytes, dialect.chunkBytes), { encoding });
        expect(panel.periods).toEqual(labels);
        expect(panel.series).toHaveLength(names.length);
        expect(
          periodRows(panel).map((cells) => names.map((name) => cells[panel.series.indexOf(name)])),
        ).toEqual(values);
      }),
      seeded(600),
    );
  });

  it("gives the same by the fast path as by papaparse alone, even on damaged files", async () => {
    const edit = fc.tuple(fc.nat(3999), fc.constantFrom(...',;"\n\r .-eE#x09\t\xe9'));
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...SAMPLES),
        fc.array(edit, { maxLength: 3 }),
        async (sample, edits) => {
          const bytes = Buffer.from(sample.subarray(0, sample.lastIndexOf(10)));
          for (const [at, character] of edits) bytes[at] = character.charCodeAt(0);
          const fast = await outcome(bytes);
          const plainRows = vi.spyOn(Cursor.prototype, "plainRows").mockReturnValue(null);
          const slow = await outcome(bytes).finally(() => plainRows.mockRestore());
          expect(fast).toEqual(slow);
        },
      ),
      seeded(800),
    );
  });

  it("answers random bytes and truncated files with a panel or a message", async () => {
    const soup = fc.array(
      fc.constantFrom(...',,,;\t"\n\n\r .-a1203', "2020-01", "NA", "date", "id", "transform"),
      { maxLength: 200, size: "max" },
    );
    const cut = fc
      .tuple(dialects, fc.nat())
      .map(([dialect, at]) => written(dialect).bytes.subarray(0, at % 900));
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(
          fc.uint8Array({ maxLength: 300, size: "max" }),
          soup.map((parts) => Buffer.from(parts.join(""))),
          cut,
        ),
        async (bytes) => {
          const found = await outcome(bytes);
          if (typeof found === "string") expect(found).toMatch(/^f\.csv[:,] /);
          else expect(found.values.length).toBe(found.series.length * found.periods.length);
        },
      ),
      seeded(4000),
    );
  });
});

describe("limits", () => {
  it("refuses a file over 1 GiB without opening it", async () => {
    const chunks = () => expect.unreachable();
    await expect(readPanel({ name: "f", size: 2 ** 30 + 1, chunks })).rejects.toThrow(
      /limit of 1 GiB/,
    );
  });

  it("refuses a field over 1 MiB", async () => {
    await expect(read(Buffer.from(`a,b,c\n1,2,${"9".repeat(2 ** 20 + 1)}\n`))).rejects.toThrow(
      /line 2: field 3 is past the limit of 1 MiB/,
    );
  });

  it("refuses 50 million cells after counting lines, before parsing them", async () => {
    const line = Buffer.from(`${range(1000).map((i) => i % 7)}\n`.repeat(100));
    let opened = 0;
    const served = [];
    function* chunks() {
      const pass = opened++;
      yield Buffer.from(`${range(1000).map((i) => `s${i}`)}\n`);
      for (served[pass] = 0; served[pass] < 600; served[pass]++) yield line;
    }
    await expect(readPanel({ name: "f", size: 600 * line.length, chunks })).rejects.toThrow(
      /limit of 50 million cells/,
    );
    expect(served.filter((count) => count > 5)).toHaveLength(1);
  });

  it("refuses a small long file whose ids times periods pass the limit", async () => {
    const lines = range(8000).map((n) => `firm${n},${n + 1},${n % 13}.5`);
    await expect(read(Buffer.from(`id,period,value\n${lines.join("\n")}`))).rejects.toThrow(
      /8,000 series by 8,000 periods is past the limit/,
    );
  });
});
