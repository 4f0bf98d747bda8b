// Reach, groups, bands and a break at a known date, on simulated panels and bad input.

import { writeFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { formatReport } from "../../src";
import { limitDraws } from "../../src/core/analyses/breaks/limit";
import { namingGroup } from "../../src/core/analyses/groups/members";
import { mean, range, sum } from "../../src/core/base/numbers";
import { normals, permutation, randomStream } from "../../src/core/base/random";
import { commandFor } from "../../src/present/command";
import { reportFromJson } from "../../src/present/render/json";
import { cli, scratch } from "../support/cli";
import { codesOf, seeded, unwritable, warningOf } from "../support/panels";
import { analyse, asGiven, expectNear, months, panelOf } from "./support";

const inScratch = scratch();
const SECTORS = { a: 14, b: 10, c: 8, rest: 28 };
const GROUP_OF = Object.entries(SECTORS).flatMap(([name, size]) => range(size).map(() => name));
const NAMES = GROUP_OF.map((group, i) => `${group}${i}`);
const GROUPS = { members: NAMES.map((name, i) => [name, GROUP_OF[i]]) };

/** A market, and a factor for each sector but the rest. */
function rowsOf(seed = 1, T = 160) {
  const normal = normals(randomStream(seed, "sectors"));
  const sizes = NAMES.map(() => [1 + 0.2 * normal(), 1.3 + 0.2 * normal()]);
  return range(T).map(() => {
    const shocks = { market: normal(), a: normal(), b: normal(), c: normal(), rest: 0 };
    return sizes.map(([all, own], i) => all * shocks.market + own * shocks[GROUP_OF[i]] + normal());
  });
}

const named = (rows, names = NAMES) => panelOf(rows, months(rows.length), names);
const ROWS = rowsOf();

function saved(name, rows) {
  writeFileSync(inScratch(name), Papa.unparse(rows));
  return inScratch(name);
}
const wide = (...extra) => [
  ["date", ...NAMES],
  ...extra,
  ...months(ROWS.length).map((month, t) => [month, ...ROWS[t]]),
];
const table = (csv) =>
  Papa.parse<Record<string, number>>(csv.trim(), { header: true, dynamicTyping: true });
const correlation = (x, y) => {
  const [u, v] = [x, y].map((all) => all.map((value) => value - mean(all)));
  const dot = (p, q) => sum(p.map((value, t) => value * q[t]));
  return dot(u, v) / Math.sqrt(dot(u, u) * dot(v, v));
};

describe("reach", () => {
  it("finds the market and each sector unasked, and sorts the series into blocks", async () => {
    const { reach, count } = await analyse(named(ROWS));
    expect([count.k, reach.k, reach.broad]).toEqual([4, 4, 1]);
    const sectors = ["a", "b", "c"].map((one) =>
      NAMES.filter((_, i) => GROUP_OF[i] === one).sort(),
    );
    expect(reach.local.map(({ members }) => members.toSorted())).toEqual(sectors);
    expect(reach.order.map((i) => GROUP_OF[i])).toEqual(GROUP_OF);
    expect(reach.broadShare + reach.localShare).toBeCloseTo(count.share, 10);
  });

  it("is null under 30 series, and with no factor", async () => {
    const few = named(
      ROWS.map((row) => row.slice(0, 29)),
      NAMES.slice(0, 29),
    );
    const report = await analyse(few, { rotate: "sparse", groups: GROUPS });
    expect([report.reach, report.rotation, report.groups.rotation]).toEqual([null, null, "none"]);
    expect(warningOf(report, "no-rotation").fixes[0].options).toEqual({ rotate: "varimax" });
    expect((await analyse(named(ROWS), { k: 0 })).reach).toBeNull();
  });

  it("has the correlations of the factors that the sparse rotation exports", async () => {
    const { reach, rotation } = await analyse(named(ROWS), { rotate: "sparse" });
    const { data } = table(cli("factors", saved("wide.csv", wide()), "--rotate", "sparse").stdout);
    const factors = range(4, 1).map((j) => data.map((row) => row[`F${j}`]));
    const series = NAMES.map((_, i) => ROWS.map((row) => row[i]));
    const between = (others) => factors.map((f) => others.map((x) => correlation(f, x)));
    expectNear(between(series), reach.correlations, 1e-9);
    expectNear(between(factors), rotation.correlations, 1e-9);
  });
});

describe("a group's name", () => {
  const groups = new Map([
    ["small", range(5)],
    ["large", range(15, 5)],
  ]);
  const moving = (...series) =>
    range(20).map((i) => (series.includes(i) ? 0.9 - series.indexOf(i) / 50 : 0.01));

  it.each([
    ["its own series", moving(0, 1, 2, 3, 9), "small"],
    ["no series", moving(), null],
    ["every series, most of them in one group", moving(...range(20).reverse()), null],
    ["the group, under leaders from outside", moving(9, 10, 0, 1, 2, 3), null],
    ["two groups alike", moving(0, 1, 9, 10), null],
  ])("on a factor that moves %s", (_, rSquared, name) => {
    expect(namingGroup(rSquared, groups)).toBe(name);
  });
});

describe("groups", () => {
  const long = (sectorOf = (i, _t) => GROUP_OF[i]) => [
    ["firm", "sector", "code", "date", "ret"],
    ...NAMES.flatMap((name, i) =>
      months(ROWS.length).map((month, t) => [
        name,
        sectorOf(i, t),
        GROUP_OF[i].charCodeAt(0),
        month,
        ROWS[t][i],
      ]),
    ),
  ];
  const inRows = [
    ["firm", "sector", ...months(ROWS.length)],
    ...NAMES.map((name, i) => [name, GROUP_OF[i], ...ROWS.map((row) => row[i])]),
  ];
  const ownCounts = ({ groups }) => [
    groups.global,
    ...groups.counts.map(({ k, series }) => [k, series]),
  ];
  const listed = analyse(named(ROWS), { groups: GROUPS }).then(ownCounts);

  it("share the market, and each sector has its factor", async () => {
    expect((await listed).slice(0, 4)).toEqual([1, [1, 14], [1, 10], [1, 8]]);
  });

  it.each([
    ["a long table's column", long(), "Sector", { value: "ret" }],
    ["a column of codes", long(), "code", { value: "ret" }],
    [
      "a column with empty cells",
      long((i, t) => (t % 7 === 3 ? "" : GROUP_OF[i])),
      "sector",
      { value: "ret" },
    ],
    ["a column beside series in rows", inRows, "sector", {}],
    ["a row of the header", wide(["sector", ...GROUP_OF]), "sector", {}],
    [
      "the descriptions",
      wide(["title", ...GROUP_OF.map((one, i) => `Sector ${one}: firm ${i}`)]),
      "description",
      {},
    ],
  ])("come from %s, which the report offers", async (_, rows, groups, reading) => {
    const report = await analyse(saved("groups.csv", rows), { groups, ...reading });
    expect(ownCounts(report)).toEqual(await listed);
    expect(report.source.groupColumns).toContainEqual(
      expect.objectContaining({ name: groups.toLowerCase(), groups: 4 }),
    );
    expect(commandFor(report, "groups.csv", "posix")).toContain(` --groups ${groups} `);
  });

  it("that change within a unit are named with their lines, and are not offered", async () => {
    const file = saved(
      "changing.csv",
      long((i, t) => (i === 1 && t >= 3 ? "b" : GROUP_OF[i])),
    );
    const report = JSON.parse(
      cli("estimate", file, "--value", "ret", "--groups", "sector", "--methods", "WE", "--json")
        .stdout,
    );
    expect(warningOf(report, "no-groups").message).toContain(
      '"sector" changes within "a1", from "a" on line 162 to "b" on line 165',
    );
    expect([report.count.k, report.groups]).toEqual([4, null]);
    expect(report.source.groupColumns.map(({ name }) => name)).toEqual(["code"]);
  });

  it("from no such column get those that would serve, and a lost file stays a file", async () => {
    const file = saved("sectors.csv", wide(["sector", ...GROUP_OF]));
    const { message } = warningOf(await analyse(file, { groups: "secter" }), "no-groups");
    expect(message).toMatch(/is named "secter".*give "sector", or a file/);
    await expect(analyse(file, { groups: "nowhere.csv" })).rejects.toThrow("no such file");
  });

  const sorted = (groupOf) => ({ groups: { members: NAMES.map((name, i) => [name, groupOf(i)]) } });

  it("that are too few or too small are named, and the rest stands", async () => {
    const few = await analyse(
      named(ROWS),
      sorted((i) => (i < 5 ? "tiny" : "all")),
    );
    expect(warningOf(few, "no-group-counts").message).toContain('"tiny" (5) and "all" (55)');
    expect([few.count.k, few.groups.labels.length, few.groups.counts]).toEqual([4, 4, undefined]);
    const small = await analyse(
      named(ROWS),
      sorted((i) => (i > 56 ? "tiny" : GROUP_OF[i])),
    );
    expect(warningOf(small, "small-groups").message).toContain('"tiny" (3)');
    expect(small.groups.counts.at(-1)).toMatchObject({ k: null, ownShare: null });
  });

  it("are counted with k = 0 too", async () => {
    const report = await analyse(named(ROWS), { groups: GROUPS, k: 0 });
    expect(ownCounts(report)).toEqual(await listed);
    expect(formatReport(report, "full-text")).not.toMatch(/NaN|undefined/);
  });

  it("give no NaN where the global factors explain series exactly", async () => {
    // In every group, or in all of one, the market stands without noise.
    for (const isExact of [(i) => i % 8 === 0, (i) => i % 8 === 0 || GROUP_OF[i] === "c"]) {
      const rows = ROWS.map((row) => row.map((cell, i) => (isExact(i) ? (i + 1) * row[59] : cell)));
      const report = await asGiven(named(rows), { groups: GROUPS, bands: true });
      expect(unwritable(report)).toEqual([]);
      for (const { globalShare, ownShare } of report.groups.counts)
        expect(globalShare + ownShare).toBeLessThanOrEqual(1 + 1e-9);
    }
  });
});

describe("bands", () => {
  it("stand around the exported factors, and errors beside the loadings", async () => {
    const file = saved("wide.csv", wide());
    const { bands } = await analyse(file, { k: 5, bands: true });
    const { stdout, stderr } = cli("factors", file, "--k", "5", "--bands");
    const { data } = table(stdout);
    expectNear(
      data.map((row) => row["F1 upper"] - row.F1),
      bands.halfWidths[0],
      1e-12,
    );
    expectNear(
      data.map((row) => row.F4 - row["F4 lower"]),
      bands.halfWidths[3],
      1e-12,
    );
    expect([bands.halfWidths[4], data[0]["F5 lower"]]).toEqual([null, null]);
    expect(stderr).toMatch(/has no band.*F5/);
    const loadings = table(cli("factors", file, "--k", "5", "--bands", "--loadings").stdout).data;
    expect(loadings.map((row) => row["F2 s.e."])).toEqual(bands.loadingErrors[1]);
  });

  it("leave out a period that was set aside", () => {
    const { data } = table(cli("factors", "test/fixtures/defaults/wild.csv", "--bands").stdout);
    const bare = data.filter((row) => row["F1 lower"] === null);
    const wildest = data.reduce((a, b) => (Math.abs(b.F1) > Math.abs(a.F1) ? b : a));
    expect([bare.includes(wildest), bare.length < 10]).toEqual([true, true]);
  });

  const walks = ROWS.map((_, t) =>
    NAMES.map((_, i) => sum(ROWS.slice(0, t + 1).map((row) => row[i]))),
  );
  it.each([
    ["they need 10 series", ROWS.map((row) => row.slice(0, 9)), {}],
    ["and 30 periods", ROWS.slice(0, 29), {}],
    ["were filled", ROWS.map((row, t) => row.map((cell, i) => ((t + i) % 9 ? cell : NaN))), {}],
    ["only for standardised", ROWS, { scale: "demean" }],
    ["non-stationary", walks, {}],
    ["exact rank", ROWS.map(([a, b]) => NAMES.map((_, i) => a + i * b)), {}],
    ["can take 30 factors", ROWS, { k: 31 }],
  ])("are withheld, saying %s", async (cause, rows, options) => {
    const report = await asGiven(panelOf(rows), { bands: true, ...options });
    expect(warningOf(report, "no-bands").message).toContain(cause);
    expect([report.bands, report.count.k > 0]).toEqual([null, true]);
  });
});

describe("a break at a known date", () => {
  const broken = ROWS.map((row, t) => row.map((cell, i) => (t >= 72 && i >= 50 ? -cell : cell)));

  it("has the break test's own statistic there, and names the series that turned", async () => {
    const { breaks } = await asGiven(named(broken), { breaks: true });
    const { breakAt } = await asGiven(named(broken), { breakAt: 2006, k: breaks.factors });
    expect(breakAt).toMatchObject({ periodsBefore: 72, firstPeriodAfter: "2006-01" });
    expect(breakAt.statistic).toBeCloseTo(breaks.ratios[72 - breaks.firstCandidate], 8);
    expect([breakAt.p < 0.01, breakAt.critical < breaks.critical]).toEqual([true, true]);
    expect([breakAt.before.count, breakAt.after.count]).toEqual([4, 4]);

    const { moved, before, after } = (await asGiven(named(broken), { breakAt: 2006, k: 1 }))
      .breakAt;
    expect(moved.map(({ series }) => series).sort()).toEqual(NAMES.slice(50));
    for (const { index } of moved)
      expect(before.loadings[0][index] * after.loadings[0][index]).toBeLessThan(0);
    expect((await asGiven(named(ROWS), { breakAt: 2006 })).breakAt.p).toBeGreaterThan(0.05);
  });

  it("has a chi-squared limit when the weights are equal", () => {
    const draws = limitDraws(Float64Array.of(2, 2, 2), randomStream(1, "test"), 20_000, true);
    expect(draws[19_000]).toBeCloseTo(7.815, 0);
    expect(draws[10_000]).toBeCloseTo(2.366, 1);
  });

  it.each([
    ["1984", "lies outside the sample"],
    ["2050", "lies outside the sample"],
    ["2000-06", "is too near an end"],
    ["soon", "is not a period"],
  ])("refuses %s with the dates that would do", async (breakAt, cause) => {
    const report = await asGiven(named(ROWS), { breakAt });
    const { message } = warningOf(report, "no-break-at");
    expect(message).toContain(cause);
    expect(message).toContain('from "2002-01" to "2011-05"');
    expect([report.breakAt, report.count.k]).toEqual([null, 4]);
  });

  it.each(["2002-01", "2011-05"])("takes %s, which it offers", async (breakAt) => {
    const report = await asGiven(named(ROWS), { breakAt });
    expect([report.breakAt.firstPeriodAfter, unwritable(report)]).toEqual([breakAt, []]);
    expect(codesOf(report)).not.toContain("no-break-at");
  });
});

it("reach, groups and precision do not change with the series' order, units or signs", async () => {
  const summary = ({ reach, groups, bands }) => ({
    exact: [
      reach.broad,
      reach.broadMoves,
      reach.local.map(({ members, group }) => [members, group]),
      groups.global,
      groups.counts.map(({ k }) => k),
      groups.names,
      bands.clearLoadings,
    ],
    near: [
      reach.broadShare,
      reach.localShare,
      groups.distances,
      groups.counts.map((one) => [one.globalShare, one.ownShare]),
      bands.precision,
      bands.shareErrors,
    ],
  });
  const rotations = fc.constantFrom("none", "varimax", "sparse");
  const property = fc.asyncProperty(fc.nat(), rotations, async (seed, rotate) => {
    const uniform = randomStream(seed, "disguise");
    const rows = rowsOf(seed, 50 + Math.floor(60 * uniform()));
    const order = permutation(uniform, NAMES.length);
    const units = order.map(() => Math.sign(uniform() - 0.5) * Math.exp(10 * uniform() - 5));
    const disguised = rows.map((row) => order.map((i) => units[i] * (row[i] + i)));
    const options = { groups: GROUPS, bands: true, rotate, k: 4 };
    const plain = summary(await asGiven(named(rows), options));
    const other = summary(
      await asGiven(
        named(
          disguised,
          order.map((i) => NAMES[i]),
        ),
        options,
      ),
    );
    expect(other.exact).toEqual(plain.exact);
    expectNear(other.near, plain.near, 1e-6);
  });
  await fc.assert(property, seeded(9));
});

it("opens a report that was saved before these analyses", async () => {
  const { reach: _, bands: __, breakAt: ___, ...old } = await analyse(named(ROWS));
  const report = reportFromJson(JSON.stringify(old), "old.json");
  expect([report.reach, report.bands, report.breakAt]).toEqual([null, null, null]);
});
