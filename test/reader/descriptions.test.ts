import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, read } from "../../src";
import { expandPatterns } from "../../src/core/base/names";
import { range } from "../../src/core/base/numbers";
import { cli, scratch } from "../support/cli";
import { oldStata } from "../support/files";
import { across, header, long, month, N, NAMES, T, text, wide, x } from "../support/tables";

const LONGER = NAMES.map((name) => `Output of ${name} wood`);
const ROWS = range(N * T);
const worldTable = oldStata({
  variables: [
    { name: "country", type: "str", values: ROWS.map((n) => NAMES[n % N]) },
    { name: "year", type: "int", values: ROWS.map((n) => 2001 + Math.floor(n / N)) },
    { name: "rgdpe", type: "double", description: "Real GDP", values: ROWS.map((n) => x(n, 1)) },
    { name: "avh", type: "double", values: ROWS.map((n) => x(n, 2)) },
  ],
});

describe("a series' description", () => {
  it.each(
    Object.entries({
      "a row above the names": text(`,${LONGER}`, `date,${NAMES}`, wide()),
      "a row below them": text(`date,${NAMES}`, "unit,bn,bn,bn,bn", `title,${LONGER}`, wide()),
      "a name beside a padded id": text(
        "gvkey,conm,date,y",
        long((t, i) => `00${i + 1},${LONGER[i]},${month(t)}`),
      ),
      "a name that changed": text(
        "permno,comnam,date,y",
        long((t, i) => `${10_001 + i},${i || t > 3 ? LONGER[i] : "Old name"},${month(t)}`),
      ),
      "a name beside a code, in rows": text(
        `code,name,${header(month)}`,
        across((i) => `${NAMES[i]},${LONGER[i]}`),
      ),
      "Stata's variable labels": oldStata({
        variables: [
          { name: "year", type: "int", values: range(T, 2001) },
          ...NAMES.map((name, i) => ({
            name,
            type: "double",
            description: LONGER[i],
            values: range(T).map((t) => x(t, i)),
          })),
        ],
      }),
    }),
  )("reaches the report from %s", async (_, bytes) => {
    const { data } = await estimate(bytes, { methods: ["ER"] });
    expect(data.series.map(({ description }) => description)).toEqual(LONGER);
  });

  it("is absent where the file has only units or shorter codes", async () => {
    const { data } = await estimate(
      text(`date,${NAMES}`, "unit,bn USD,percent,index,tonnes", wide()),
    );
    expect(data.series.filter((one) => "description" in one)).toEqual([]);
    const coded = text(
      "name,iso,date,y",
      long((t, i) => `${LONGER[i]},${NAMES[i]},${month(t)}`),
    );
    expect(await read(coded)).not.toHaveProperty("descriptions");
  });

  it("is its variable's, where variables stand side by side", async () => {
    const { descriptions } = await read(worldTable, { variables: ["rgdpe", "avh"] });
    expect([descriptions?.[0], descriptions?.[N]]).toEqual(["Real GDP", ""]);
  });
});

describe("the question of which variable", () => {
  const file = scratch()("world.dta");

  it("has the variables' descriptions, on the command line too", async () => {
    const { question } = await read(worldTable).catch((error) => error);
    expect(question.choices).toEqual([
      { value: "rgdpe", label: "rgdpe", description: "Real GDP" },
      { value: "avh", label: "avh" },
    ]);
    writeFileSync(file, worldTable);
    expect(cli("read", file).stderr).toMatch(/"avh"\.\n {2}rgdpe {2}Real GDP\n {2}avh\n$/);
  });
});

describe("a pattern among the series to leave out", () => {
  const names = ["BETA01", "beta02", "ALPHA.B", "B*", "a(b", "aba"];

  it.each([
    ["BETA*", ["BETA01", "beta02"]],
    ["*.b", ["ALPHA.B"]],
    ["*t*0*2", ["beta02"]],
    ["a(*", ["a(b"]],
    ["B*", ["B*"]],
    ["ab*ba", ["ab*ba"]],
  ])("%s", (pattern, expected) => {
    expect(expandPatterns(names, [pattern])).toEqual(expected);
  });

  it("leaves them out, names them in the paragraph, and fails if it fits none", async () => {
    const bytes = text(
      `date,${NAMES},BETA1,BETA2`,
      wide(month, (t) => `,${x(t, 7)},${x(t, 8)}`),
    );
    const report = await estimate(bytes, { exclude: ["BETA*"] });
    expect(report.panel.series).toBe(N);
    expect(await formatReport(report, "paragraph")).toContain('"BETA1" and "BETA2"');
    await expect(estimate(bytes, { exclude: ["GAMMA*"] })).rejects.toThrow(
      'nothing is named "GAMMA*"',
    );
  });
});
