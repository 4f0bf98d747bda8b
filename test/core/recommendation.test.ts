import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { permutation, randomStream } from "../../src/core/base/random";
import { rowsOf } from "../../src/core/linalg/matrix";
import { joinMeasures } from "../../src/core/methods/recommend";
import { analyse } from "../analyses/support";
import { describeWith, REFERENCE, shared } from "../support/needs";
import {
  awkward,
  expectClose,
  noise,
  periodRows,
  readJson,
  seeded,
  unwritable,
} from "../support/panels";

const BOTH = { methods: ["WE", "CV", "ICp2", "ED", "ER", "GR", "gos-rr"] };
const FADING = "test/fixtures/small/many-fading-factors.csv";

describeWith(REFERENCE, "the recommendation", () => {
  it("matches useful.json", async () => {
    for (const { input, fit, confidence, WE, CV, GOS, RR, ...expected } of readJson(
      shared("reference/count/useful.json"),
    ).cases) {
      const { recommended, verdict, estimates, panel } = await estimate(
        input.includes("many-fading") ? FADING : shared(input),
        {
          ...BOTH,
          asGiven: true,
        },
      );
      // The fixture is of the rule alone, without the cap on small panels.
      const capped = confidence === "high" && panel.series < 20 ? "medium" : confidence;
      expect(recommended, input).toMatchObject(expected);
      expect(
        [verdict.confidence, ...["WE", "CV", "GOS", "RR"].map((id) => estimates[id].k)],
        input,
      ).toEqual([capped, WE, CV, GOS, RR]);
      expectClose(estimates.CV.curve, fit, 1e-5, 1);
    }
  });

  it.each([
    ["raw/fredmd_2019-10", {}, 7, 1],
    ["raw/fredmd_2023-12", {}, 7, 1],
    ["raw/fredqd_2020", { to: "2019" }, 7, 1],
    ["raw/sw2005_hof_sheet1", {}, 7, 1],
    ["raw/treasury_h15_cmt", { transform: "diff" }, 3, 3],
    ["raw/treasury_daily_2000", { transform: "diff" }, 3, 3],
    ["raw/sp500_prices_2024-2025", { transform: "log-diff" }, 2, 2],
    ["clean/french49", {}, 2, 1],
  ])("is the field's on %s", async (name, options, k, clear) => {
    expect((await analyse(shared(`data/${name}.csv`), options)).count).toMatchObject({ k, clear });
  });

  it("explains FRED-MD's count, lists its factors and tries other samples", async () => {
    const report = await estimate(shared("data/raw/fredmd_2023-12.csv"), {
      ...BOTH,
      robustness: true,
    });
    expect(report.verdict).toMatchObject({
      headline: "7 factors: 1 clear, 6 weaker",
      advice: expect.stringMatching(
        /^Together they explain 45% .* gap stop at 1; Bai and Ng's ICp2 also says 7\./,
      ),
      label: "No sharp gap",
    });
    expect(formatReport(report)).toMatch(/1 +12\.9% +8\.8% +50 +IPMANSICS/);
    expect(report.robustness.map(({ label }) => label)).toEqual([
      "Whole sample",
      "First half, to June 1991",
      "Second half, from July 1991",
      "Without March 2020 to June 2020",
      "Outliers kept",
      "Complete series only",
    ]);
    expect(report.robustness[3]).toMatchObject({ k: 7, estimates: { ICp2: 7, ED: 7 } });
  });

  it("has a paragraph of at most 200 words on FRED-MD, with its test for a break", async () => {
    const report = await estimate(shared("data/raw/fredmd_2023-12.csv"), {
      transform: "stationary",
      breaks: true,
    });
    const text = formatReport(report, "paragraph", "text");
    expect(text).toMatch(/own code.*157 outliers.*EM algorithm.*standardised.*We use 7 factors/);
    expect(text.trim().split(/\s+/).length).toBeLessThanOrEqual(200);
  });
});

describe("the rule", () => {
  /** WE's probabilities, with `p` at `k` and the rest at the next count. */
  const edgeAt = (k, p) => range(16).map((j) => (j === k ? p : j === k + 1 ? 1 - p : 0));
  const curve = (...gains) =>
    range(16).map((k) => gains.slice(0, k).reduce((a, b) => a + b, 0) / 100);

  it.each([
    ["keeps a gap that WE is sure of", edgeAt(1, 0.95), curve(20, 5, 4, 3), 6, 1],
    ["adds the weaker factors that predict", edgeAt(1, 0.6), curve(20, 5, 4, 3, 1), 6, 4],
    ["adds none that ICp2 does not see", edgeAt(1, 0.6), curve(20, 5, 4, 3, 1), 1, 1],
    ["keeps WE at a cliff", edgeAt(2, 0.6), curve(20, 9, 3, 2), 6, 2],
    ["drops a factor that does not predict", edgeAt(3, 0.6), curve(60, 8, -1), 6, 2],
    [
      "keeps WE if the factors never fade",
      edgeAt(1, 0.6),
      curve(20, ...range(14).map(() => 2)),
      15,
      1,
    ],
    ["stops at a steep cliff before a run", edgeAt(7, 0.6), curve(25, 21, 27, 5, 5, 2, 2), 9, 3],
    ["passes a lesser one", edgeAt(3, 0.6), curve(14, 10, 2.5, 3.3, 3), 9, 5],
  ])("%s", (_, probabilities, fit, icp2, k) => {
    expect(joinMeasures(probabilities, fit, icp2).k).toBe(k);
  });

  it("never calls fading factors noise, and says so only if both measures do", async () => {
    const [fading, none] = [await estimate(FADING, BOTH), await analyse(awkward("noise"))];
    expect([fading.verdict.headline, fading.estimates.WE.k]).toEqual(["9 factors: all weak", 0]);
    expect(fading.verdict.advice).not.toContain("noise");
    expect(none.verdict.advice).toContain("no more movement than noise");
  });

  it("is limited by a kmax that was given, and says what it would be", async () => {
    const { count, estimates, verdict } = await estimate(FADING, { ...BOTH, kmax: 4 });
    expect([count.k, estimates.CV.k, estimates.CV.atLimit]).toEqual([4, 4, true]);
    expect(verdict.advice).toContain("which would be 9");
  });

  it("needs no held-out fit where the gap is certain", async () => {
    expect((await analyse(awkward("base"))).recommended.evidence.fit).toBeNull();
  });
});

describe("the count", () => {
  const fadingRows = (N, T, seed) => {
    const [loadings, factors, errors] = [
      noise(N, 8, seed),
      noise(T, 8, seed + 1),
      noise(T, N, seed + 2),
    ].map(rowsOf);
    return errors.map((cells, t) =>
      Array.from(cells, (e, i) =>
        loadings[i].reduce((x, l, j) => x + (l * factors[t][j]) / (1 + j), e),
      ),
    );
  };

  it("does not change with the series' order, units or signs, nor with the seed", async () => {
    const rules = new Set();
    const sides = fc.integer({ min: 12, max: 70 });
    await fc.assert(
      fc.asyncProperty(sides, sides, fc.nat(1000), async (N, T, seed) => {
        const rows = fadingRows(N, T, seed);
        const uniform = randomStream(seed, "change");
        const order = Array.from(permutation(uniform, N));
        const units = order.map(() => (uniform() < 0.5 ? -1 : 1) * 10 ** (6 * uniform() - 3));
        const changed = rows.map((cells) => order.map((i) => cells[i] * units[i]));
        const [a, b] = [
          await analyse(rows, { methods: ["WE", "CV"] }),
          await analyse(changed, { methods: ["WE", "CV"], seed }),
        ];
        expect(b.count).toEqual({
          ...a.count,
          share: a.count.share && expect.closeTo(a.count.share, 9),
        });
        expectClose(b.estimates.CV.curve, a.estimates.CV.curve, 1e-6, 1);
        rules.add(a.recommended.rule);
      }),
      seeded(40),
    );
    expect(rules).toEqual(new Set(["whitened-edge", "held-out"]));
  });

  it("has no NaN on repeated series, exact rank or 3 by 4", async () => {
    const shape = fc.record({
      N: fc.integer({ min: 3, max: 24 }),
      T: fc.integer({ min: 4, max: 24 }),
      rank: fc.integer({ min: 1, max: 24 }),
    });
    await fc.assert(
      fc.asyncProperty(shape, async ({ N, T, rank }) => {
        const rows = rowsOf(noise(T, rank, N)).map((cells) =>
          range(N).map((i) => cells[i % rank] * (1 + i)),
        );
        const report = await estimate(rows, { ...BOTH, robustness: true }, { threads: 1 });
        expect(unwritable(report)).toEqual([]);
        expect(formatReport(report)).not.toMatch(/NaN|undefined|Infinity/);
      }),
      {
        ...seeded(60),
        examples: [
          [{ N: 3, T: 4, rank: 3 }],
          [{ N: 4, T: 5, rank: 4 }],
          [{ N: 24, T: 24, rank: 10 }],
        ],
      },
    );
  });

  it("is scored only on the cells that were observed", async () => {
    const full = periodRows(simulate({ series: 40, periods: 200, factors: 1, theta: 2 }));
    const gappy = full.map((cells, t) =>
      cells.map((value, i) => ((7 * t + 3 * i) % 5 < 2 ? NaN : value)),
    );
    const fit = async (rows) => (await estimate(rows, { methods: ["CV"] })).estimates.CV.curve[1];
    // Filled cells are predicted almost perfectly, and would lift the fit by over 0.1.
    expect(Math.abs((await fit(gappy)) - (await fit(full)))).toBeLessThan(0.04);
  });
});

it("RR with no threshold is ICp2", async () => {
  const { RR, ICp2 } = (
    await estimate(awkward("base"), { methods: ["RR", "ICp2"], rrThreshold: 0 })
  ).estimates;
  expectClose(RR.curve, ICp2.curve, 1e-12, 1);
});

describe("the table of robustness", () => {
  it("has only the rows that apply, and each is what its options give", async () => {
    const file = "test/fixtures/small/covid-quarters.csv";
    const { robustness } = await analyse(file, { robustness: true });
    expect(robustness.map(({ options }) => Object.keys(options).join())).toEqual([
      "",
      "from,to",
      "from,to",
      "omit",
    ]);
    for (const { options, k, estimates } of robustness) {
      const again = await estimate(file, { ...BOTH, ...options });
      expect([k, estimates.ICp2, estimates.ED]).toEqual([
        again.count.k,
        again.estimates.ICp2.k,
        again.estimates.ED.k,
      ]);
    }
  });

  it("is of the changes where the series trend", async () => {
    const { robustness, count } = await analyse(awkward("levels"), { robustness: true });
    expect(robustness.map(({ k }) => k)).toEqual([count.k, count.k, count.k]);
  });
});

describe("the reliability check", () => {
  it("tries the headline's count and ICp2's", async () => {
    const options = { methods: ["WE", "ICp2"], reliability: true, replications: 2 };
    const { reliability, count, estimates } = await analyse(awkward("base"), options);
    expect(reliability.scenarios.map(({ k }) => k)).toEqual([0, count.k, estimates.ICp2.k]);
  });
});
