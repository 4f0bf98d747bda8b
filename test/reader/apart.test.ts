// An .xls or a Parquet file is decoded in a process of their own.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { InputError } from "../../src/core/base/errors";
import { range } from "../../src/core/base/numbers";
import { decodeApart } from "../../src/platform/apart";
import { readPanel } from "../../src/reader/read";
import { fromBytes } from "../../src/reader/source";
import { scratch } from "../support/cli";
import { seeded } from "../support/panels";
import { parquet } from "../support/parquet";
import { x } from "../support/tables";

const decoder = vi.hoisted(() => ({ script: "" }));
vi.mock("../../src/platform/assets", () => ({
  threadScript: () => ({ ...decoder, isCode: false }),
}));

const fixture = (file) => readFileSync(`test/fixtures/formats/${file}`);
const here = async (bytes) => (await readPanel(fromBytes("f", bytes))).panel;
async function apart(bytes, script = resolve("dist/decoder.js"), pause?) {
  decoder.script = script;
  return (await readPanel({ ...fromBytes("f", bytes), decodeApart }, {}, { pause })).panel;
}

describe("a decoder's process", () => {
  const path = scratch();
  const scriptOf = (name, code) => {
    writeFileSync(path(name), code);
    return path(name);
  };
  const long = parquet([
    ["id", "year", "y"],
    ...range(40_000).map((n) => [`firm ${n % 400}`, 1900 + Math.floor(n / 400), x(n, 1)]),
  ]);

  it.each([
    ["a workbook", fixture("book.xls")],
    ["a Parquet file that comes in several pieces", long],
  ])("gives the same panel from %s", async (_, bytes) => {
    expect(await apart(bytes)).toEqual(await here(bytes));
  });

  it("passes on a refusal", async () => {
    await expect(apart(long.subarray(0, 5000))).rejects.toThrow(/^f: this Parquet file is damaged/);
  });

  it("may run out of memory, which is a limit and no damage", async () => {
    const script = scriptOf("killed.js", 'process.kill(process.pid, "SIGKILL")');
    await expect(apart(long, script)).rejects.toThrow(
      /^f: decoding it went past the limit of 2048 MB/,
    );
  });

  it("is stopped when the reading is cancelled", async () => {
    const noted = JSON.stringify(path("pid"));
    const script = scriptOf(
      "idle.js",
      `require("fs").writeFileSync(${noted}, String(process.pid)); setInterval(() => {}, 1000)`,
    );
    writeFileSync(path("pid"), "");
    const pid = () => Number(readFileSync(path("pid"), "utf8"));
    const pause = () => {
      if (pid()) throw new Error("Cancelled");
    };
    await expect(apart(long, script, pause)).rejects.toThrow("Cancelled");
    await vi.waitFor(() => expect(() => process.kill(pid(), 0)).toThrow(), 10_000);
  });
});

it("gives a panel or a message from a Parquet file, however it is spoilt", async () => {
  const samples = ["snappy", "periods", "tokyo"].map((name) => fixture(`${name}.parquet`));
  const outcomes = new Set<boolean>();
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), changes, async (sample, edits) => {
      const bytes = Buffer.from(sample);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      const outcome = await here(bytes).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      outcomes.add(outcome instanceof Error);
    }),
    seeded(300),
  );
  expect(outcomes.size).toBe(2);
});
