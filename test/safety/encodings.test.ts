// Text is read by its mark, or in the encoding that is named, or as UTF-8. Nothing is guessed.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { encode } from "iconv-lite";
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { readPanel } from "../../src/reader/read";
import { cli, scratch } from "../support/cli";
import { oldStata, zip } from "../support/files";
import { awkward } from "../support/panels";
import { long, month, text, VALUES, wide } from "../support/tables";

const inScratch = scratch();
const table = (names) => String(text(`date,${names}`, wide()));
const asks = (message) => ({
  name: "InputError",
  message: expect.stringMatching(message),
  question: { option: "encoding" },
});

describe.each([
  ["windows-1252", "Côte d’Ivoire,Türkiye,€ area,Ærø"],
  ["latin-1", "Côte d’Ivoire,Türkiye,€ area,Ærø"],
  ["cp1250", "Łódź,Třebíč,Győr,Iaşi"],
  ["iso8859_2", "Vyškov,Žďár,Děčín,Příbram"],
  ["cp1251", "Омск,Тула,Сочи,Казань"],
  ["koi8_r", "Омск,Тула,Сочи,Казань"],
  ["windows1254", "İstanbul,Muğla,Şanlıurfa,Çorum"],
  ["cp850", "Genève,Bogotá,Québec,Tromsø"],
  ["mac_roman", "Genève,Bogotá,Québec,Tromsø"],
  ["GBK", "北京,上海,广州,深圳"],
  ["big5", "臺北,高雄,許功蓋,新竹"],
  ["shift_jis", "東京,大阪,ソニー,ポンプ"],
  ["cp949", "서울,부산,똠방각하,더샾"],
])("a file in %s", (encoding, names) => {
  const bytes = encode(table(names), encoding);

  it("gets a question that names the line and the option", async () => {
    await expect(read(bytes)).rejects.toMatchObject(asks(/line 1 .*`encoding`/));
  });

  it("is read once that is named, however it is cut into chunks", async () => {
    const chunks = (from = 0) => [...bytes.subarray(from)].map((byte) => Uint8Array.of(byte));
    const { panel } = await readPanel({ name: "f", size: bytes.length, chunks }, { encoding });
    expect([panel.series.join(), [...panel.values]]).toEqual([names, VALUES]);
  });
});

it("reads Korean as pandas wrote it, and lists the usual encodings until it is named", () => {
  const file = "test/fixtures/inputs/korean-cp949.csv";
  expect(cli("read", file)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 1 is not utf-8.*--encoding.*\n {2}cp949 +Korean\n/s),
  });
  expect(cli("read", file, "--encoding", "cp949").stdout).toContain(",똠방각하,더샾건설,");
});

it("reads with each encoding that it offers", async () => {
  const { question } = await read(Buffer.of(0xe9)).catch((error) => error);
  expect(question.choices.length).toBeGreaterThan(10);
  for (const { value } of question.choices)
    expect((await read(encode(table("a,b,c,d"), value), { encoding: value })).series[3]).toBe("d");
});

it.each(["utf-8", "utf-16le", "utf-16be"])("a mark of %s outranks a name", async (marked) => {
  const bytes = encode(table("é,Ж,c,d"), marked, { addBOM: true });
  for (const encoding of [null, "cp1252", "utf-8-sig", "utf-16"]) {
    const { series, source } = await read(bytes, { encoding });
    expect([series.join(), source.options.encoding]).toEqual(["é,Ж,c,d", marked]);
  }
});

it.each(["utf-16le", "utf-16be"])(
  "%s without a mark shows by its first letters, or is named",
  async (encoding) => {
    const content = table("é,Ж,北,📈");
    expect((await read(encode(content, encoding))).series.join()).toBe("é,Ж,北,📈");
    const bytes = encode(content.replace("date", "Дата"), encoding);
    await expect(read(bytes)).rejects.toMatchObject(asks(/line 1 has a NUL byte/));
    expect([...(await read(bytes, { encoding })).values]).toEqual(VALUES);
  },
);

describe("the line of the first bad byte is named", () => {
  it("far into a file of plain rows, packed or not", async () => {
    const lines = range(40_000).map(
      (n) => `${n < 39_000 ? "firm" : "Nestlé"} ${n % 1000},${1900 + Math.floor(n / 1000)},${n}.5`,
    );
    const bytes = encode(String(text("id,year,y", lines)), "cp1252");
    for (const file of [bytes, gzipSync(bytes), zip({ "a.csv": bytes })]) {
      await expect(read(file)).rejects.toMatchObject(asks(/line 39002 is not utf-8/));
      expect((await read(file, { encoding: "cp1252" })).series.at(-1)).toBe("Nestlé 999");
    }
  });

  it.each(["utf-8", "cp949", "shift_jis"])("among good letters of %s", async (encoding) => {
    const rows = long((t, i) => `Z Ж ${i},${month(t)}`);
    const bytes = encode(String(text("id,date,y", rows)), encoding);
    bytes[bytes.lastIndexOf("Z")] = 0xe9;
    await expect(read(bytes, { encoding })).rejects.toMatchObject(
      asks(`line 49 is not ${encoding}`),
    );
  });
});

it("a Stata file's strings are asked about too", async () => {
  const variables = [
    { name: "firm", type: "str", values: range(12).map((n) => `Mu\xf0la ${n % 3}`) },
    { name: "year", type: "double", values: range(12).map((n) => 2000 + Math.floor(n / 3)) },
    { name: "y", type: "double", values: range(12).map((n) => n * n + 0.5) },
  ];
  const bytes = oldStata({ variables });
  await expect(read(bytes)).rejects.toMatchObject(asks(/"Mu\?la 0" is not utf-8/));
  expect((await read(bytes, { encoding: "cp1254" })).series[0]).toBe("Muğla 0");
});

it.each([
  ["groups", "s1,a\ns2,Genève\n"],
  ["observed", readFileSync(awkward("base"), "utf8").replace("\n", "\n# Genève\n")],
])(
  "a file of %s is to be saved as UTF-8, since the option is the panel's",
  async (key, content) => {
    const file = inScratch(`${key}.csv`);
    writeFileSync(file, content, "latin1");
    await expect(estimate(awkward("base"), { [key]: file })).rejects.toMatchObject({
      message: expect.stringMatching(`^${key}.csv: Line 2 is not utf-8.*Save it as UTF-8.$`),
      question: undefined,
    });
  },
);
