// What the default repairs, and the doubts that it leaves.
import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, prepare, read, simulate } from "../../src";
import { range, sum } from "../../src/core/base/numbers";
import { permutation, randomStream } from "../../src/core/base/random";
import { isRepair, REPAIR_IDS } from "../../src/core/data/repairs";
import { fromRows, rowsOf, transpose } from "../../src/core/linalg/matrix";
import { publishersAggregates } from "../../src/core/prepare/repairs/aggregates";
import { commandFor } from "../../src/present/command";
import { repairsInBrief } from "../../src/present/prose/repairs";
import { subtitleOf } from "../../src/present/subtitle";
import { panelOf as monthly, withFault } from "../../studies/faults";
import { analyse, expectNear, panelOf } from "../analyses/support";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { codesOf, noise, periodRows, seeded, unwritable, warningOf } from "../support/panels";

const input = (name) => `test/fixtures/defaults/${name}.csv`;
const idsOf = ({ repairs }) => repairs.map(({ id }) => id);
const table = (csv) => Papa.parse<string[]>(csv.trim()).data.slice(1);
const seriesOf = (design, seed = 1) =>
  rowsOf(transpose(fromRows(periodRows(simulate({ theta: 1, ...design }, seed)))));
const pricesOf = (returns) => {
  let price = 100;
  return returns.map((value) => (price *= Math.exp(0.01 * value)));
};

describe.each([
  ["prices", 2, ["trends"]],
  ["wild", 2, ["wild-periods"]],
  ["typos", 3, ["wild-cells"]],
  ["season", 2, ["seasons"]],
  ["padded", 2, ["padding"]],
  ["marker", 2, ["missing-codes"]],
  ["marker-unlisted", 2, ["missing-codes"]],
  ["old-series", 3, ["early-periods"]],
  ["total", 0, ["derived-series"]],
  ["copy", 0, ["derived-series"]],
  ["bad-ticks-hide-trend", 1, ["bad-prices", "trends"]],
  ["season-hides-trend", 1, ["trends", "seasons"]],
  ["carried-forward", 1, ["carried-values", "trends"]],
])("%s.csv", (name, k, ids) => {
  it(`gets ${k} with no flag, and says what was done`, async () => {
    const report = JSON.parse(cli("estimate", input(name), "--json").stdout);
    expect([report.count.k, report.recommended.k, idsOf(report)]).toEqual([k, k, ids]);
    expect(report.warnings.filter(isRepair)).toHaveLength(ids.length);
    expect(codesOf(report)).not.toContain("possible-marker");
    for (const brief of repairsInBrief(report)) expect(subtitleOf(report)).toContain(brief);
    const untold = { ...report, repairs: [], data: { ...report.data, unpadded: 0, seasons: null } };
    const sentences = (one) =>
      formatReport(one, "paragraph", "text").split(/\. (?=We|In) ?/).length;
    expect(sentences(report) - sentences(untold)).toBe(ids.filter((id) => id !== "trends").length);
  });

  it("undoes each repair alone, to the count that it quoted", async () => {
    const report = await analyse(input(name));
    for (const [n, { fixes, message }] of report.warnings.filter(isRepair).entries()) {
      const undone = await analyse(input(name), fixes[0].options);
      const { id, without } = report.repairs[n];
      expect(idsOf(undone)).not.toContain(id);
      expect(undone.count?.k ?? null).toBe(without);
      const [, flag] = /To undo it, use (.*)\.$/.exec(message);
      expect(commandFor(undone, "a.csv", "posix")).toContain(flag);
    }
  });

  it("is left alone as given, and does not depend on the methods", async () => {
    const [given, own, other] = await Promise.all(
      [{ asGiven: true }, {}, { methods: ["ICp2"], kmax: 3, seed: 9 }].map((options) =>
        analyse(input(name), options),
      ),
    );
    expect([given.repairs, given.data.isByRule]).toEqual([[], undefined]);
    expect([other.data, other.eigenvalues]).toEqual([own.data, own.eigenvalues]);
    expect(unwritable(own)).toEqual([]);
  });
});

it.each(["prices", "wild", "typos", "season", "padded", "marker", "marker-unlisted"])(
  "the factors of %s.csv are the true ones, in every period",
  async (name) => {
    const printed = table(cli("factors", input(name)).stdout);
    const truth = await read(input(`true-factors/${name}`));
    const at = new Map(periodRows(truth).map((row, t) => [truth.periods[t], row]));
    expect(printed).toHaveLength((await read(input(name))).periods.length - +(name === "prices"));
    const { setAside } = (await analyse(input(name))).data;
    const calm = printed.filter(([period]) => !setAside.some((one) => one.period === period));
    // The true factors' own means by month go with the seasons.
    const means = (t) => (name === "season" ? range(12).map((month) => +(t % 12 === month)) : [1]);
    const x = new Matrix(calm.map(([period], t) => [...means(t), ...at.get(period)]));
    for (const j of range(printed[0].length - 1, 1)) {
      const y = Matrix.columnVector(calm.map((row) => +row[j]));
      const left = Matrix.sub(y, x.mmul(solve(x, y)));
      expect(1 - left.variance() / y.variance()).toBeGreaterThan(0.9);
    }
  },
);

it.each([
  ["break", "4 factors; 2 before and 2 after May 2013"],
  ["measures", "4 factors; 2 in GDP alone and 2 in CPI"],
  ["closing-times", "2 factors; 1 in weekly data"],
  ["fitted-curve", "4 factors"],
])("%s.csv gets the verdict %j, without high confidence", (name, headline) => {
  const { verdict } = JSON.parse(cli("estimate", input(name), "--json").stdout);
  expect([verdict.headline, verdict.confidence]).toEqual([headline, "medium"]);
});

describe("one transformation for one variable", () => {
  const codesIn = ({ data }) => new Set(data.series.map(({ code }) => code));

  it("differences all of a short panel of shares", async () => {
    const report = await analyse(input("shares-short-wide"));
    expect([report.count.k, codesIn(report), report.verdict.confidence]).toEqual([
      1,
      new Set([2]),
      "medium",
    ]);
  });

  it("keeps the indicators of a long file apart", async () => {
    const { count, data } = await analyse(input("indicators-long"));
    const having = (word) => ({ series: data.series.filter(({ name }) => name.includes(word)) });
    expect([
      count.k,
      ...["output", "rate", "growth"].map((w) => codesIn({ data: having(w) })),
    ]).toEqual([2, new Set([5]), new Set([2]), new Set([1])]);
  });
});

describe("a wild episode", () => {
  it("has the factors that its cells give, rotated or not", async () => {
    const cells = await prepare(input("wild"));
    const { report } = cells;
    const [{ period, after }] = report.data.setAside;
    expect([cells.periods.length, cells.periods[after]]).toEqual([200, period]);
    const [common, residuals] = await Promise.all(
      (["common", "residuals"] as const).map((part) => prepare(input("wild"), { part })),
    );
    const given = (await read(input("wild"))).values;
    expectNear([...cells.values], [...given], 1e-9);
    expectNear(
      [...common.values.map((value, at) => value + residuals.values[at])],
      [...given],
      1e-9,
    );
    const fit = (...flags) => {
      const rowOf = (...more) => table(cli("factors", input("wild"), ...flags, ...more).stdout);
      const [factors, loadings] = [rowOf()[after], rowOf("--loadings")];
      return loadings.map((own) => sum([1, 2].map((j) => +own[j] * +factors[j])));
    };
    expectNear(fit("--rotate", "varimax"), fit(), 1e-9);
  });

  it("is dropped if the user omits it", () => {
    const { stdout } = cli("factors", input("wild"), "--omit", "2020-04..2020-05");
    expect(table(stdout)).toHaveLength(198);
  });
});

describe("what is no fault", () => {
  const base = () => seriesOf({ series: 24, periods: 160, factors: 1 });
  const among = async (own, others = base()) =>
    idsOf(await analyse(monthly(fromRows([...own, ...others]))));

  it.each([
    ["dummies", range(3).map((i) => range(160).map((t) => +(t % (7 + i) === 0)))],
    [
      "clipped returns",
      base()
        .slice(0, 4)
        .map((x, i) => x.map((v, t) => Math.min(1, v + Math.sin(i + t * t)))),
    ],
    [
      "counts with zeros",
      rowsOf(noise(4, 160, 5)).map((x) => x.map((v) => Math.round(2 * Math.abs(v)))),
    ],
    [
      "a series that turns wild for good",
      [rowsOf(noise(1, 160, 6))[0].map((v, t) => (t > 135 ? 300 * v : v))],
    ],
  ])("%s", async (_, own) => expect(await among(own)).toEqual([]));

  it("yields that come down to zero, and double there", async () => {
    const yields = base().map((x) => {
      let level = 1;
      return x.map(
        (value) => (level = Math.max(0, Math.round(100 * level + 10 * value - 1) / 100)),
      );
    });
    expect(await among([], yields)).not.toContain("bad-prices");
  });

  it("tickers that look like aggregates", () => {
    expect(
      publishersAggregates(["EA", "DE", "IT", "ES", "AAPL", "MSFT", "NVDA", "AMZN", "LIC"]),
    ).toEqual([]);
    expect(publishersAggregates(["World", "Europe", "Value", "Growth", "Small"])).toEqual([]);
  });
});

describe("other files of a kind", () => {
  it.each([
    [
      ["Chile", "World", "Peru", "High income", "Japan", "South Africa", "Euro area"],
      [1, 3, 6],
    ],
    [
      ["USA", "WLD", "DEU", "JPN", "EMU", "KEN"],
      [1, 4],
    ],
    [
      ["A,DE", "A,EA20", "A,FR", "A,EU27_2020", "A,IT"],
      [1, 3],
    ],
  ])("%j has aggregates", (names, found) => expect(publishersAggregates(names)).toEqual(found));

  it("subtotals and their total, rounded, in any order", async () => {
    const parts = rowsOf(noise(18, 120, 3));
    const total = (some) => range(120).map((t) => +sum(some.map((x) => x[t])).toFixed(3));
    const all = [total(parts), total(parts.slice(0, 6)), ...parts, total(parts.slice(6))];
    const { repairs, count } = await analyse(monthly(fromRows(all)));
    expect([repairs[0].items.toSorted(), count.k]).toEqual([["s1", "s2", "s21"], 0]);
  });

  it("a total of which one part is left out", async () => {
    expect((await analyse(input("total"), { exclude: ["s03"] })).repairs[0].items).toEqual([
      "Total",
    ]);
    expect((await analyse(input("copy"), { exclude: ["s03"] })).repairs).toEqual([]);
  });

  it("a total of more series than periods, in levels", async () => {
    const parts = seriesOf({ series: 60, periods: 40, factors: 1 }).map(pricesOf);
    const total = range(40).map((t) => sum(parts.map((x) => x[t])));
    expect((await analyse(monthly(fromRows([...parts, total])))).repairs[0].items).toEqual(["s61"]);
  });

  it("two codes at once, in a regression too", async () => {
    const rows = periodRows(simulate({ series: 20, periods: 80, factors: 1 }));
    const coded = rows.map((row, t) =>
      row.map((x, i) => (i < 4 && t % 20 === i ? [-999, -99][i % 2] : x)),
    );
    expect((await analyse(panelOf(coded))).repairs).toMatchObject([
      { items: ["-999", "-99"], count: 16 },
    ]);
    const long = coded.flatMap((row, t) =>
      row.map((x, i) => `u${i},${t},${rows[t][(i + 1) % 20]},${x}`),
    );
    const csv = Buffer.from(["unit,t,y,x", ...long].join("\n"));
    const report = await analyse(csv, { value: "y", regress: ["x"] });
    expect([idsOf(report), report.panel.series]).toEqual([["missing-codes"], 16]);
  });

  it("quarterly values carried over their months", async () => {
    const series = seriesOf({ series: 30, periods: 240, factors: 1 }).map(pricesOf);
    const carried = series.map((x, i) => (i < 12 ? x.map((_, t) => x[t - (t % 3) + 2]) : x));
    const report = await analyse(monthly(fromRows(carried)));
    expect([report.count.k, report.data.aggregation.every, report.repairs[0].id]).toEqual([
      1,
      "quarter",
      "carried-values",
    ]);
  });
});

describe("the user's word", () => {
  it.each([{ asGiven: true }, { transform: "none" }])(
    "%j counts the levels, with one doubt",
    async (asked) => {
      const options = { ...asked, breaks: true, reliability: true, replications: 2 };
      const report = await analyse(input("prices"), options);
      expect(report.data.series.every(({ code }) => code === 1)).toBe(true);
      expect([report.verdict.confidence, report.count.k]).toEqual(["low", report.recommended.k]);
      expect(warningOf(report, "non-stationary").otherCount).toBe(2);
      expect([report.breaks, report.reliability]).not.toContain(null);
    },
  );

  it("wins over --as-given", async () => {
    const asked = { asGiven: true, transform: "stationary", padded: "missing" };
    expect(idsOf(await analyse(input("prices"), asked))).toEqual(["trends"]);
    expect(idsOf(await analyse(input("padded"), asked))).toEqual(["padding"]);
  });

  it("must name a repair", async () => {
    await expect(analyse(input("prices"), { keep: ["trend"] })).rejects.toThrow(
      /`keep` takes missing-codes, .* or seasons, not "trend"/,
    );
  });
});

describe("confidence", () => {
  const verdictOn = async (design) => (await analyse(simulate({ theta: 0.1, ...design }))).verdict;

  it.each([
    [19, 300, "medium"],
    [300, 19, "medium"],
    [30, 33, "medium"],
    [30, 34, "high"],
  ])("in a sharp gap of %i series over %i periods is %s", async (series, periods, confidence) => {
    expect((await verdictOn({ series, periods, factors: 1 })).confidence).toBe(confidence);
  });

  it("does not call a few series noise", async () => {
    const { headline, advice } = (await analyse(rowsOf(noise(200, 10)))).verdict;
    expect([headline, advice.includes("noise")]).toEqual(["No clear factor", false]);
  });
});

it("the share is over the cells that were observed", async () => {
  const rows = periodRows(simulate({ series: 40, periods: 200, factors: 1, theta: 2 }));
  const gappy = rows.map((row, t) => row.map((x, i) => ((7 * t + 3 * i) % 5 < 2 ? NaN : x)));
  const [whole, holed] = [await analyse(rows), await analyse(gappy)];
  expect(whole.count.share).toBeCloseTo(whole.eigenvalues[0] / whole.totalVariance, 12);
  expect(holed.eigenvalues[0] / holed.totalVariance).toBeGreaterThan(whole.count.share + 0.08);
  expectNear(holed.count.share, whole.count.share, 0.04);
});

describe.each(REPAIR_IDS)("a clean panel with planted %s", (id) => {
  const design = fc.record({
    series: fc.integer({ min: 30, max: 50 }),
    periods: fc.integer({ min: 140, max: 200 }),
    factors: fc.integer({ min: 1, max: 3 }),
  });

  it("gets the clean panel's count, whatever the series' order and units", () =>
    fc.assert(
      fc.asyncProperty(design, fc.nat(10_000), async (sizes, seed) => {
        const uniform = randomStream(seed, id);
        const clean = fromRows(seriesOf(sizes, seed));
        const faulty = withFault(id, clean, uniform);
        const N = faulty.series.length;
        const order = Array.from(permutation(uniform, N));
        // A file has one code for all its series.
        const units = order.map(() => (id === "missing-codes" ? 1000 : 10 ** (4 * uniform())));
        const rows = periodRows(faulty).map((row) => order.map((i) => row[i] * units[i]));
        const [plain, repaired, changed] = await Promise.all(
          [monthly(clean), faulty, panelOf(rows, faulty.periods)].map((panel) => analyse(panel)),
        );
        const made = ({ repairs }) => repairs.map(({ id, count }) => [id, count]);
        expect([plain.repairs, repaired.count.k]).toEqual([[], plain.count.k]);
        expect([made(changed), changed.count.k]).toEqual([made(repaired), plain.count.k]);
      }),
      seeded(8),
    ));
});

describeWith(REFERENCE, "real files with no flag", () => {
  const raw = (name) => shared(`data/raw/${name}.csv`);

  it("FRED-QD gets 7, whole and to 2019", async () => {
    const [whole, cut] = await Promise.all(
      [{}, { to: "2019" }].map((to) => analyse(raw("fredqd_2020"), to)),
    );
    expect([whole.count.k, cut.count.k, cut.repairs]).toEqual([7, 7, []]);
    expect(whole.repairs).toMatchObject([{ id: "wild-periods", count: 2, without: 10 }]);
  });

  it("the World Bank's growth gets 1, without its aggregates", async () => {
    const { count, factors } = await analyse(raw("wdi_gdp_growth"));
    expect(count.k).toBe(1);
    expect(factors.series.filter((name) => /World|income|Euro|IDA|states|OECD/.test(name))).toEqual(
      [],
    );
    expect(factors.series).toEqual(
      expect.arrayContaining(["South Africa", "Central African Republic"]),
    );
  });

  it("the S&P 500's factors are those of its returns", () => {
    const file = raw("sp500_prices_2024-2025");
    expect(cli("factors", file).stdout).toBe(
      cli("factors", file, "--transform", "log-diff").stdout,
    );
  });

  it("Forni and Gambetti's panel is counted as the user asks", async () => {
    const asked = { transform: "none", breaks: true, reliability: true, replications: 1 };
    const report = await estimate(shared("data/published/forni_gambetti.csv"), {
      ...asked,
      methods: ["WE"],
    });
    expect(report.verdict.headline).not.toContain("changes");
    expect([report.count, report.breaks, report.reliability]).not.toContain(null);
  });
});
