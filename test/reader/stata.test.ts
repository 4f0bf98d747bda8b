import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { InputError, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { oldStata } from "../support/files";

const ROWS = range(12);
const firm = { name: "firm", type: "byte", values: ROWS.map((row) => 1 + (row % 3)) };
const when = {
  name: "when",
  type: "int",
  format: "%tq",
  values: ROWS.map((row) => Math.floor(row / 3) - 1),
};
const y = { name: "y", type: "double", values: ROWS.map((row) => row * row + 0.5) };
const XTSET = { _TSpanel: "firm", _TStvar: "when" };

describe("a Stata file", () => {
  it.each(
    [113, 114, 115].flatMap((release) =>
      [true, false].map((isLittleEndian) => ({ release, isLittleEndian })),
    ),
  )("of format $release, little-endian $isLittleEndian", async (form) => {
    const labels = { 1: "Mu\xf0la", 2: "\xddzmir" };
    const panel = await read(
      oldStata({ ...form, variables: [{ ...firm, labels }, when, y], characteristics: XTSET }),
      { encoding: "cp1254" },
    );
    expect([panel.series, panel.periods, [...panel.values]]).toEqual([
      ["Muğla", "İzmir", "3"],
      ["1959Q4", "1960Q1", "1960Q2", "1960Q3"],
      y.values,
    ]);
  });

  it("takes the variables of xtset over likelier names, unless told otherwise", async () => {
    const state = { name: "state", type: "str", values: firm.values.map((n) => `S${n}`) };
    const variables = [state, firm, { ...when, format: "%9.0g" }, y];
    const bytes = oldStata({ variables, characteristics: { iis: "firm", tis: "when" } });
    expect((await read(bytes)).source?.options).toMatchObject({
      id: ["firm"],
      time: ["when"],
      value: "y",
    });
    expect((await read(bytes, { id: ["state"], value: "y" })).series).toEqual(["S1", "S2", "S3"]);
  });

  it.each([
    ["%td", 22_000, "2020-03-26"],
    ["%-dD_m_Y", 22_000, "2020-03-26"],
    ["%tw", 3121, "2020-01-08"],
    ["%tmCCYY-NN", 723, "2020-04"],
    ["%th", 121, "2020H2"],
    ["%ty", 2020, "2020"],
    ["%tc", 1000, "1960-01-01 00:00:01"],
  ])("has periods in %s", async (format, first, label) => {
    const time = { ...when, type: "double", format, values: when.values.map((n) => first + n + 1) };
    expect(
      (await read(oldStata({ variables: [firm, time, y], characteristics: XTSET }))).periods[0],
    ).toBe(label);
  });

  it.each([
    ["byte", 100, 101, 127],
    ["int", 32_740, 32_741, 32_767],
    ["long", 2_147_483_620, 2_147_483_621, 2_147_483_647],
    ["float", 2 ** 126, 2 ** 127, 2 ** 127 * (1 + 26 / 2 ** 12)],
    ["double", 2 ** 1022, 2 ** 1023, 2 ** 1023 * (1 + 26 / 2 ** 12)],
  ])("has . and .z in a %s", async (type, largest, dot, z) => {
    const values = [largest, dot, z, ...range(9).map((n) => -n * n)];
    const panel = await read(
      oldStata({ variables: [firm, when, { ...y, type, values }], characteristics: XTSET }),
    );
    expect([...panel.values.subarray(0, 3)]).toEqual([largest, NaN, NaN]);
  });

  it("keeps answers on a labelled scale as numbers", async () => {
    const labels = { 1: "No", 2: "Perhaps", 3: "Yes" };
    const answers = range(5).map((i) => ({
      name: `a${i}`,
      type: "byte",
      labels,
      values: ROWS.map((t) => 1 + ((t * t + i) % 3)),
    }));
    expect(
      (await read(oldStata({ variables: [{ ...when, values: ROWS }, ...answers] }))).series,
    ).toHaveLength(5);
  });

  it.each([104, 105])(
    "of format %d has its short labels and its old missing value",
    async (release) => {
      const { series, periods, values } = await read(
        `test/fixtures/inputs/formats/${release}-labels.dta`,
      );
      expect([series, periods]).toEqual([
        ["ash", "box", "chestnut"],
        ["1990", "1991", "1992", "1993"],
      ]);
      expect([...values]).toEqual([0, 1, 2, 0.25, 1.25, 2.25, 0.5, NaN, 2.5, 0.75, 1.75, 2.75]);
    },
  );

  it("of another format is refused by its number", async () => {
    await expect(read(oldStata({ release: 102, variables: [y] }))).rejects.toThrow(
      /format 102.*saveold/,
    );
  });

  it("gives a panel or a message however it is spoilt, and takes no more room than its size warrants", async () => {
    const folder = "test/fixtures/formats";
    const samples = [
      oldStata({ variables: [{ ...firm, labels: { 1: "a" } }, when, y], characteristics: XTSET }),
      ...readdirSync(folder)
        .filter((file) => file.endsWith(".dta"))
        .map((file) => readFileSync(`${folder}/${file}`)),
    ];
    let largest = 0;
    for (const kind of [Uint8Array, Int32Array, Float64Array]) {
      const construct = (target, args) => {
        if (typeof args[0] === "number") largest = Math.max(largest, args[0]);
        return new target(...args);
      };
      vi.stubGlobal(kind.name, new Proxy(kind, { construct }));
    }
    const outcomes = new Set<string>();
    // Most of a file is padding, so changes go near the bytes that are in use.
    const change = fc.tuple(
      fc.nat(),
      fc.integer({ min: -2, max: 8 }),
      fc.constantFrom(1, 1, 2, 4),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255)),
    );
    const property = fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(change, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      fc.nat(3),
      async (sample, changes, end, dice) => {
        const bytes = Buffer.from(sample);
        const used = [...sample.keys()].filter((at) => sample[at] !== 0);
        for (const [n, shift, length, byte] of changes) {
          const at = Math.min(bytes.length - length, Math.max(0, used[n % used.length] + shift));
          bytes.fill(byte, at, at + length);
        }
        const spoilt = dice === 0 ? bytes.subarray(0, end % bytes.length) : bytes;
        const outcome = await read(spoilt).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(outcome.values).toHaveLength(outcome.series.length * outcome.periods.length);
        outcomes.add(outcome instanceof Error ? "message" : "panel");
      },
    );
    await fc
      .assert(property, { seed: 13, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) })
      .finally(() => vi.unstubAllGlobals());
    expect([...outcomes].sort()).toEqual(["message", "panel"]);
    expect(largest).toBeGreaterThan(0);
    expect(largest).toBeLessThan(2 ** 22);
  });
});
