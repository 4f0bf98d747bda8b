import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, prepare, read, simulate } from "../../src";
import { argmax, range, sum } from "../../src/core/base/numbers";
import { leadingEigen, symmetricEigen } from "../../src/core/linalg/eigen";
import { dot, row } from "../../src/core/linalg/matrix";
import { shortGram } from "../../src/core/linalg/spectrum";
import { likelyRange } from "../../src/core/methods/whitened/edge";
import { describeWith, REFERENCE, shared } from "../support/needs";
import {
  awkward,
  codesOf,
  expectClose,
  noise,
  periodRows,
  readJson,
  seeded,
  toOracle,
  unwritable,
  warningOf,
} from "../support/panels";

const WE = { methods: ["WE"] };

describeWith(REFERENCE, "the fixture of the count", () => {
  it.each(readJson(shared("reference/count/fixture.json")).cases)("$input", async (expected) => {
    const tolerance = expected.filled_from ? 1e-2 : 1e-5;
    const panel = await read(shared(`data/${expected.input}`));
    const { eigenvalues, details, recommended, estimates, data } = await estimate(panel, {
      methods: ["WE", "ACT"],
      asGiven: true,
    });
    expectClose(eigenvalues.slice(0, 3), expected.eigenvalues, tolerance);
    expectClose(details.WE.eigenvalues.slice(0, 5), expected.whitened, tolerance);
    expectClose(recommended.probabilities.slice(0, 10), expected.probabilities, tolerance, 1);
    expect([
      estimates.WE.k,
      likelyRange(recommended.probabilities),
      estimates.ACT.k,
      data.fill?.factors,
    ]).toEqual([expected.WE, expected.range, expected.ACT, expected.filled_from]);
  });

  it("leaves French's industries without a factor made of their gaps", async () => {
    const { eigenvalues } = await estimate(
      shared("data/raw/french_49_Industry_Portfolios_201512.CSV"),
      WE,
    );
    expect(eigenvalues[1]).toBeLessThan(2);
  });
});

describe("the whitened edge", () => {
  const sizes = fc.record({
    series: fc.integer({ min: 5, max: 40 }),
    periods: fc.integer({ min: 8, max: 60 }),
    factors: fc.integer({ min: 0, max: 2 }),
  });

  it("does not change with the series' order, units or signs", async () => {
    const property = fc.asyncProperty(sizes, fc.nat(), async (design, seed) => {
      const rows = periodRows(simulate(design, seed));
      const order = range(design.series).sort((a, b) => Math.sin(a + seed) - Math.sin(b + seed));
      const changed = rows.map((cells) =>
        order.map((i) => cells[i] * (i % 2 ? -1 : 1) * 10 ** ((i % 7) - 3) + i),
      );
      const [a, b] = [
        await estimate(rows, WE),
        await estimate(changed, { ...WE, scale: "demean" }),
      ];
      expectClose(b.recommended.probabilities, a.recommended.probabilities, 1e-6, 1);
    });
    await fc.assert(property, seeded(40));
  });

  const spoilers = {
    "repeated series": (rows) => rows.map((cells) => [...cells, ...cells.slice(0, 4), cells[0]]),
    "exact rank": (rows) =>
      rows.map((cells) =>
        cells.map((_, i) => sum(range(4).map((j) => cells[j] * Math.cos(i * j)))),
      ),
    "rows of zeros": (rows) => rows.map((cells, t) => (t % 3 ? cells.map(() => 0) : cells)),
    "3 series by 4 periods": (rows) => rows.slice(0, 4).map((cells) => cells.slice(0, 3)),
    "4 series by 3 periods": (rows) => rows.slice(0, 3).map((cells) => cells.slice(0, 4)),
    "tied eigenvalues": (rows) =>
      rows.map((cells, t) => cells.map((_, i) => +(t % cells.length === i))),
  };
  it.each(Object.keys(spoilers))("gives a count and no NaN on %s", async (name) => {
    const property = fc.asyncProperty(sizes, fc.nat(), async (design, seed) => {
      const report = await estimate(spoilers[name](periodRows(simulate(design, seed))), {
        methods: ["WE", "CV", "ACT"],
      });
      expect(unwritable(report)).toEqual([]);
      const {
        k,
        range: [low, high],
        probabilities = [1],
      } = report.recommended;
      expect(low <= k && k <= high).toBe(true);
      expect(sum(probabilities)).toBeCloseTo(1, 9);
    });
    await fc.assert(property, seeded(25));
  });

  it("looks again where neighbours' errors are linked, whatever the series' order", async () => {
    const seen = [];
    for (const seed of range(30)) {
      const rows = periodRows(simulate({ design: "otter", series: 100, periods: 200 }, seed));
      const { recommended, details } = await estimate(rows, WE);
      if (!details.WE.firstLook) continue;
      expect(Math.max(...recommended.probabilities)).toBeLessThanOrEqual(0.75);
      seen.push(+(recommended.k === 3) - +(argmax(details.WE.firstLook) === 3));
      const mixed = rows.map((cells) =>
        cells.map((_, i) => cells[(37 * i) % 100] * (i % 3 ? 1 : -5)),
      );
      expectClose(
        (await estimate(mixed, WE)).recommended.probabilities,
        recommended.probabilities,
        1e-6,
        1,
      );
    }
    expect(sum(seen)).toBeGreaterThanOrEqual(4);
  });

  const many = simulate({ series: 120, periods: 300, factors: 18, theta: 4 });

  it("gives a large panel the same probabilities in any order, though it works in single precision", async () => {
    const rows = periodRows(simulate({ series: 300, periods: 500, theta: 60 }));
    const [given, reversed] = await Promise.all(
      [rows, rows.map((cells) => cells.toReversed())].map((one) =>
        estimate(one, { methods: ["WE"] }),
      ),
    );
    expect(given.estimates.WE.k).toBe(3);
    expectClose(reversed.details.WE.probabilities, given.details.WE.probabilities, 1e-5, 1);
  });

  it("fills a large panel's few gaps from all its factors", async () => {
    const whole = simulate({ series: 250, periods: 400, factors: 5, theta: 0.01 });
    const values = whole.values.map((value, n) => (n % 997 ? value : NaN));
    const filled = await prepare({ ...whole, values });
    expect(filled.report.data.fill).toEqual({ method: "grow", factors: 5, settled: true });
    expectClose(filled.values, whole.values, 0.5, 1);
  });

  it("counts past the default kmax, with the factors to match", async () => {
    const { recommended, options, factors, verdict } = await estimate(many, WE);
    expect([recommended.k, options.kmax, factors.values.length]).toEqual([18, 15, 18]);
    expect(verdict).toMatchObject({ headline: "18 factors", confidence: "high" });
  });

  it("stops at a kmax that was given, and offers one that frees it", async () => {
    const report = await estimate(many, { ...WE, kmax: 8 });
    expect(report.recommended).toMatchObject({ k: 8, atLimit: true });
    expect(report.verdict).toMatchObject({ headline: "8 or more factors", confidence: "low" });
    const freed = await estimate(many, { ...WE, ...warningOf(report, "at-kmax").fixes[0].options });
    expect(freed.recommended).toMatchObject({ k: 18, atLimit: false });
  });

  it("offers no higher kmax where ICp2 would only run to that too", async () => {
    const report = await estimate(awkward("base"), { k: "ICp2" });
    expect(report.estimates.ICp2.atLimit).toBe(true);
    expect(warningOf(report, "at-kmax").fixes).toBeUndefined();
  });

  it("gives the recommendation only with WE", async () => {
    const recommendedBy = async (...methods) =>
      (await estimate(awkward("base"), { methods })).recommended;
    expect(await recommendedBy("ICp2", "ABC2", "ED", "GR")).toBeNull();
    expect(await recommendedBy("WE")).toMatchObject({ k: 2, rule: "whitened-edge" });
  });

  it.each(["text", "markdown", "latex", "paragraph"])(
    "is called ours in the %s",
    async (format) => {
      const text = formatReport(await estimate(awkward("base")), format).replace(/\s+/g, " ");
      expect(text).toMatch(/not a published test/);
    },
  );

  it("takes leading vectors that are ml-matrix's", () => {
    const gram = shortGram(noise(170, 260));
    const { values, vectors } = leadingEigen(gram, 4, 1e-11);
    const oracle = new EigenvalueDecomposition(toOracle(gram), { assumeSymmetric: true });
    expect(values.length).toBeLessThan(symmetricEigen(gram).values.length);
    expectClose(values, oracle.realEigenvalues.slice(-4).reverse(), 1e-9);
    const cosines = range(4).map((j) =>
      Math.abs(dot(row(vectors(4), j), oracle.eigenvectorMatrix.getColumn(169 - j))),
    );
    expectClose(cosines, [1, 1, 1, 1], 1e-8);
  });
});

describe("parallel analysis", () => {
  it("draws its line at the edge of independent series", async () => {
    const { estimates, details } = await estimate(simulate({ series: 50, periods: 200 }), {
      methods: ["thresholds"],
    });
    expect([estimates.PA.k, estimates.ACT.k]).toEqual([3, 3]);
    // Marchenko and Pastur's edge is (1 + sqrt(N / T))^2.
    expectClose([details.PA.thresholds[0]], [2.25], 0.04);
  });

  it("waits to be asked where it is not quick", async () => {
    const report = await estimate(simulate({ series: 300, periods: 800 }), { gmmPartitions: 1 });
    expect(report.estimates.PA).toMatchObject({ k: null, deferred: true });
    expect(codesOf(report)).toContain("not-run");
  });
});
