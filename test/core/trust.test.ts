import { correlation, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, simulate } from "../../src";
import { isPlain, stages } from "../../src/core/analyses/reliability/stopping";
import { inlineRunner } from "../../src/core/base/tasks";
import { Session } from "../../src/core/session";
import { resolveDesign } from "../../src/core/simulate/design";
import { replicate } from "../../src/core/simulate/simulate";
import { withRunner } from "../../src/platform/runner";
import { periodRows } from "../support/panels";
import { answerOf } from "../support/sections";

const methods = ["ICp1", "ICp2", "abc", "ED", "ER", "GR"];

async function scenarios(design, replications = 60) {
  const { reliability } = await estimate(simulate(design), {
    methods: ["WE", ...methods],
    reliability: true,
    replications,
  });
  return Object.fromEntries(reliability?.scenarios.map(({ k, methods }) => [k, methods]) ?? []);
}

describe("the reliability check", () => {
  it.each([
    [100, 200],
    [200, 60],
  ])(
    "gives the sound methods over 90%% on three strong factors (N = %i, T = %i)",
    async (series, periods) => {
      const found = await scenarios({ series, periods, factors: 3 });
      expect(Object.keys(found)).toEqual(["0", "3"]);
      for (const k of [0, 3]) {
        for (const id of ["recommended", "ICp1", "ICp2", "ABC2", "ED", "ER", "GR"])
          expect(found[k][id].hitRate, `${id} at ${k}`).toBeGreaterThan(0.9);
      }
    },
  );

  it.each([
    ["cross-correlated", { beta: 0.2, neighbours: 8, theta: 1 }],
    ["persistent", { rho: 0.85, theta: 0.5, periods: 100 }],
  ])("shows ICp2 overcounting under %s errors, as fresh draws do", async (_, errors) => {
    const design = { series: 100, periods: 200, factors: 3, ...errors };
    const checked = (await scenarios(design, 30))[3];
    const fresh = (
      await replicate(resolveDesign(design), { methods, replications: 30, seed: 2 }, inlineRunner)
    ).methods;
    for (const { ICp2, ED, GR } of [checked, fresh]) {
      expect(ICp2.hitRate).toBeLessThan(0.1);
      expect(ICp2.mean).toBeGreaterThan(6);
      expect(ED.hitRate).toBeGreaterThan(0.7);
      expect(GR.hitRate).toBeGreaterThan(0.9);
    }
  });
});

describe("a true count's panels", () => {
  it("stop at a quarter where every method is plainly right or wrong, and the report says so", async () => {
    const options = { methods: ["WE", "ICp2"], reliability: true };
    const report = await estimate(simulate({ series: 60, periods: 100, theta: 1 }), options);
    expect(report.reliability.scenarios.map(({ k, panels }) => [k, panels])).toEqual([
      [0, 25],
      [3, 25],
    ]);
    expect(formatReport(report, "markdown", "reliability")).toContain("from 25 simulated panels");
  });

  it("go on while a hit rate is near 80%, and never stop before 25", () => {
    const at = (hitRate, panels) => isPlain({ a: { hitRate: 1 }, b: { hitRate } } as never, panels);
    expect([at(0.92, 25), at(0.92, 50), at(0.68, 25), at(0.6, 25)]).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect([stages(100), stages(40), stages(3)]).toEqual([[25, 50, 75, 100], [30, 40], [3]]);
  });
});

describe("the finding of the reliability check", () => {
  /** For each true count from 0, how often the rule and ED say 3, as both do on the panel. */
  async function finding(rule, ED, options = {}) {
    const report = await estimate(simulate({ series: 40, periods: 160, factors: 3 }), {
      methods: ["WE", "ED"],
      ...options,
    });
    const tally = (share) => ({ hitRate: 0, mean: 1, shares: [0, 0, 0, share], noAnswer: 0 });
    const scenarios = rule.map((share, k) => ({
      k,
      methods: { recommended: tally(share), ED: tally(ED[k]) },
    }));
    return answerOf(
      { ...report, reliability: { replications: 10, blockLength: 1, scenarios } },
      "reliability",
    ).finding;
  }
  const [rule, ED] = [
    [0, 0.05, 0.04, 1, 0.5],
    [0, 0, 0, 1, 0],
  ];

  it("gives one range, of the true counts that often lead to the count found", async () => {
    expect(await finding(rule, ED)).toMatch(
      /^The check cannot rule out 1 to 4 factors: our rule .* with 1 or 4\.$/,
    );
  });

  it("follows the method that was named for k", async () => {
    expect(await finding(rule, ED, { k: "ED" })).toMatch(
      /^The check leaves only 3 factors: .* does ED give 3/,
    );
  });
});

describe("diagnostics", () => {
  const panel = simulate({ series: 40, periods: 160, theta: 9 });
  const counts = ({ estimates }) =>
    Object.fromEntries(Object.entries<{ k: number }>(estimates).map(([id, { k }]) => [id, k]));

  it("give what a run with that kmax or scaling gives", async () => {
    const options = { methods: [...methods, "PCp1", "MED"] };
    const { byKmax = [], byScale = [] } =
      (await estimate(panel, { ...options, diagnostics: true })).diagnostics ?? {};
    expect([byKmax.length, byScale.length]).toEqual([20, 4]);
    for (const { estimates, ...setting } of [byKmax[1], byKmax[11], ...byScale]) {
      expect(counts({ estimates })).toEqual(
        counts(await estimate(panel, { ...options, ...setting } as never)),
      );
    }
  });

  it("show a factor arriving in the rolling windows", async () => {
    const [early, late] = [1, 3].map((factors) =>
      periodRows(simulate({ series: 60, periods: 150, factors })),
    );
    const windows =
      (await estimate([...early, ...late], { methods, diagnostics: true })).diagnostics?.rolling
        ?.windows ?? [];
    expect(
      [windows[0], windows[windows.length - 1]].map(({ end, estimates }) => [
        end,
        estimates.ICp2.k,
      ]),
    ).toEqual([
      [74, 1],
      [299, 3],
    ]);
  });

  it("measure the correlation left in the residuals", async () => {
    const { factors, diagnostics } = await estimate(panel, { methods, diagnostics: true });
    const common = new Matrix(factors.values.slice(0, 2))
      .transpose()
      .mmul(new Matrix(factors.loadings.slice(0, 2)));
    const residuals = new Matrix(periodRows(panel)).center("column").scale("column").sub(common);
    expect(diagnostics?.residualCorrelation[2]).toBeCloseTo(
      (correlation(residuals).abs().sum() - 40) / (40 * 39),
      10,
    );
  });
});

it("scores the fast methods alone on request, with results as they come and one rising share", async () => {
  const shares = [];
  const partial = [];
  const onProgress = (stage, done) => stage.startsWith("Simulating") && shares.push(done);
  const options = { reliability: true, reliabilityMethods: "fast", replications: 4 };
  const { reliability } = await withRunner({ onProgress }, (runner) =>
    new Session(simulate({ series: 30, periods: 60 })).run(options, runner, (report) =>
      partial.push(report.reliability),
    ),
  );
  expect(partial.at(-1)).toMatchObject({
    scenarios: reliability.scenarios.slice(0, -1),
    pending: [reliability.scenarios.at(-1).k],
  });
  expect(reliability.unscored).toEqual(expect.arrayContaining(["ABC2", "MED", "PA"]));
  expect(Object.keys(reliability.scenarios[0].methods)).toEqual(
    expect.arrayContaining(["recommended", "ED"]),
  );
  expect(reliability.scenarios[0].methods.MED).toBeUndefined();
  expect([shares, shares.at(-1)]).toEqual([shares.toSorted((a, b) => a - b), 1]);
});
