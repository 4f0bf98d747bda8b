import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it, vi } from "vitest";
import { estimate, formatReport, InputError, OptionError, simulate } from "../../src";
import { spend } from "../../src/core/base/meter";
import { argmin, range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { stability } from "../../src/core/methods/stability";
import { Session } from "../../src/core/session";
import { withRunner } from "../../src/platform/runner";
import { codesOf, expectClose, periodRows, seeded, unwritable, warningOf } from "../support/panels";

describe("a session", () => {
  it("reuses the spectrum for a new kmax, and gives what a fresh run gives", async () => {
    const panel = simulate();
    const session = new Session(panel);
    const pause = vi.fn(inlineRunner.pause);
    const runner = { ...inlineRunner, pause };
    await session.run({ diagnostics: true }, runner);
    const again = await session.run({ kmax: 6 }, runner);
    expect(pause.mock.calls.filter(([stage]) => stage === "Computing eigenvalues")).toHaveLength(1);
    expect(again).toEqual(await estimate(panel, { kmax: 6 }));
  });

  it("runs an analysis of the factors again for another k", async () => {
    const session = new Session(simulate({ series: 30, periods: 60 }));
    for (const k of [null, 2, 4, "ICp3"]) {
      const options = { methods: ["WE"], rotate: "varimax", dependence: true, k } as const;
      const {
        rotation,
        dependence,
        count,
        options: used,
      } = await session.run(options, inlineRunner);
      expect([rotation.values.length, dependence.k]).toEqual([
        used.k ?? count.k,
        used.k ?? count.k,
      ]);
    }
  });

  it("keeps a reliability check until something that it depends on changes", async () => {
    const panel = simulate({ series: 30, periods: 60 });
    const session = new Session(panel);
    const map = vi.fn(inlineRunner.map);
    const runner = { ...inlineRunner, map };
    const base = { methods: ["WE", "bai-ng", "abc", "onatski", "ahn-horenstein"], replications: 3 };
    const { reliability } = await session.run({ ...base, reliability: true }, runner);
    expect(reliability?.scenarios.length).toBeGreaterThan(1);

    map.mockClear();
    const wider = { ...base, methods: [...base.methods, "dynamic"], lags: 1, reliability: true };
    const next = new Session(panel, new Map(JSON.parse(JSON.stringify([...session.costly]))));
    const spare = (options) => next.run(options, runner, undefined, true);
    const kept = await spare(wider);
    expect(kept.reliability).toEqual(reliability);
    expect(map.mock.calls.map(([task]) => task.name)).not.toContain("lookalike-panel");
    expect(kept).toEqual(await estimate(panel, kept.requested));

    for (const change of [{ kmax: 5 }, { seed: 2 }, { replications: 4 }, { scale: "demean" }])
      expect(await spare({ ...wider, ...change })).toEqual(
        await estimate(panel, { ...wider, ...change, reliability: null }),
      );
    expect(await spare(wider)).toEqual(kept);
  });

  it("leaves methods out of the static ones, but not those that are named", async () => {
    const panel = simulate({ series: 30, periods: 60 });
    const without = ["ahn-perez", "kapetanios", "ED"];
    const { estimates } = await estimate(panel, { methods: ["static", "ME"], without });
    expect(["GMM", "MED", "ED", "ME", "ER"].filter((id) => id in estimates)).toEqual(["ME", "ER"]);
    await expect(estimate(panel, { without: ["nothing"] })).rejects.toThrow(/`without`.*"nothing"/);
  });

  it("gives the fast methods first", async () => {
    const stages = [];
    await new Session(simulate()).run({}, inlineRunner, ({ estimates }) =>
      stages.push(["WE", "CV", "ABC2", "MED", "GMM-BIC", "PA"].filter((id) => id in estimates)),
    );
    expect([...new Set(stages.map((ids) => ids.at(-1)))]).toEqual([
      "WE",
      "CV",
      "ABC2",
      "MED",
      "GMM-BIC",
      "PA",
    ]);
  });

  it("reruns from its resolved options to the same estimates", async () => {
    const first = await estimate(simulate(), { methods: ["all"] });
    const second = await estimate(simulate(), first.options);
    expect([second.options, second.estimates]).toEqual([first.options, first.estimates]);
  });

  it("defers a method that would take minutes, and offers to run it", async () => {
    const options = { gmmPartitions: 100_000, gmmSeries: 100, gmmWeight: "block" } as const;
    const report = await estimate(simulate({ periods: 500 }), options);
    expect(report.estimates["GMM-BIC"]).toMatchObject({
      k: null,
      deferred: true,
      reason: expect.stringContaining("minutes"),
    });
    expect(warningOf(report, "not-run").fixes[0].options).toEqual({
      methods: ["static", "ahn-perez"],
    });
    expect(report.recommended?.k).toBe(3);
  });

  it("lowers a kmax that the panel cannot take, and says so", async () => {
    const report = await estimate(simulate({ series: 12, periods: 40 }), { kmax: 50 });
    expect(report.options.kmax).toBe(11);
    expect(codesOf(report)).toContain("kmax-lowered");
    expect(report.estimates.ED.note).toContain("Searched to 7");
  });

  it("stops when its signal is aborted", async () => {
    const controller = new AbortController();
    const running = estimate(
      simulate(),
      { reliability: true },
      {
        signal: controller.signal,
        onProgress: (stage) => stage.startsWith("Simulating") && controller.abort(),
      },
    );
    await expect(running).rejects.toMatchObject({ name: "AbortError" });
  });

  it.each([
    [{ kmax: 0 }],
    [{ kmax: 2.5 }],
    [{ scale: "log" }],
    [{ methods: ["PCA"] }],
    [{ kmx: 3 }],
  ])("refuses the options %o", async (options) => {
    await expect(estimate(simulate(), options as never)).rejects.toBeInstanceOf(OptionError);
  });

  it.each([
    [[]],
    [
      [
        [1, 2, 3],
        [1, 2],
      ],
    ],
    [
      [
        [1, 2, 3],
        [2, 1, Infinity],
        [3, 5, 1],
      ],
    ],
    [[["1", 2, 3]]],
  ])("refuses the rows %j", async (rows) => {
    await expect(estimate(rows as never)).rejects.toBeInstanceOf(InputError);
  });

  it("gives a finite report, or a clear refusal, for any small panel", async () => {
    const side = fc.integer({ min: 3, max: 14 });
    const scale = fc.constantFrom("standardize", "demean", "double-demean", "none" as const);
    await fc.assert(
      fc.asyncProperty(
        side,
        side,
        fc.nat(4),
        fc.option(fc.integer({ min: 1, max: 15 })),
        scale,
        fc.nat(),
        async (series, periods, factors, kmax, scale, seed) => {
          const rows = periodRows(
            simulate({ series, periods, factors, theta: seed % 5 ? 1 : 0 }, seed),
          ).map((cells, t) =>
            cells.map((value, i) =>
              seed % 3 === 0 && (t + 2 * i) % 7 === 0 ? NaN : seed % 2 ? value : Math.round(value),
            ),
          );
          const options = {
            kmax,
            scale,
            methods: ["all"],
            diagnostics: true,
            reliability: true,
            replications: 2,
            window: 10,
          };
          const report = await estimate(rows, options as never).catch((error) => {
            expect(error, error.stack).toBeInstanceOf(InputError);
          });
          if (!report) return;
          expect(unwritable(report)).toEqual([]);
          for (const format of ["text", "markdown", "latex", "csv", "paragraph"] as const)
            expect(formatReport(report, format)).not.toMatch(/NaN|undefined|Infinity/);
        },
      ),
      seeded(250),
    );
  });
});

describe("factors", () => {
  it.each([
    [31, 77],
    [77, 31],
  ])("equal an SVD's up to sign for N = %i, T = %i", async (series, periods) => {
    const panel = simulate({ series, periods });
    const { factors } = await estimate(panel, { methods: ["ER"] });
    const z = new Matrix(periodRows(panel)).center("column").scale("column");
    const {
      leftSingularVectors: U,
      rightSingularVectors: V,
      diagonal,
    } = new SingularValueDecomposition(z, { autoTranspose: true });
    factors.values.forEach((factor, j) => {
      const sign = Math.sign(factor[0] * U.get(0, j));
      expectClose(
        factor,
        U.getColumn(j).map((u) => sign * u * Math.sqrt(periods)),
        1e-9,
        1,
      );
      expectClose(
        factors.loadings[j],
        V.getColumn(j).map((v) => (sign * v * diagonal[j]) / Math.sqrt(periods)),
        1e-9,
        1,
      );
      expect(Math.max(...factors.loadings[j])).toBeGreaterThan(-Math.min(...factors.loadings[j]));
    });
  });
});

describe("ABC", () => {
  it.each([
    [40, 90],
    [90, 40],
    [260, 300],
  ])(
    "follows the paper's recipe, subsample by subsample, for N = %i, T = %i",
    async (series, periods) => {
      const rows = periodRows(simulate({ series, periods, theta: 8 }));
      const report = await estimate(rows, {
        methods: ["ABC2"],
        abcPaper: true,
        abcFirst: 0.9,
        kmax: 8,
      });
      const { sizes = [], variance } = report.details.ABC2 ?? {};
      expect(sizes).toEqual(range(series / 10 + 1, 0.9 * series));
      const paths = [];
      for (const n of sizes) {
        const { curve = [] } = (
          await estimate(
            rows.map((cells) => cells.slice(0, n)),
            { methods: ["ICp2"], kmax: 8 },
          )
        ).estimates.ICp2;
        const penalty = ((n + periods) / (n * periods)) * Math.log(Math.min(n, periods));
        paths.push(
          range(500, 1).map((j) =>
            argmin(curve.map((value, k) => value + (j / 100 - 1) * k * penalty)),
          ),
        );
      }
      expectClose(variance, new Matrix(paths).variance("column", { unbiased: false }), 1e-9, 1);
    },
  );

  it("passes over intervals at kmax and single points", () => {
    const fit = (gain) => [0, -2, -2 - gain, -2.1 - gain];
    const found = stability(
      [
        { fit: fit(0.125), penalty: 1 },
        { fit: fit(0.305), penalty: 1 },
      ],
      { points: 300, perUnit: 100 },
      5,
    );
    expect(found.intervals.map(({ k }) => k)).toEqual([3, 2, 1, 0]);
    expect(found.chosen).toEqual({ k: 1, from: 0.31, to: 1.99 });
  });
});

it("gives a rising share inside each long stage that cannot pause", async () => {
  const shares = {};
  const onProgress = (stage, done) => {
    if (done !== undefined) shares[stage] = [...(shares[stage] ?? []), done];
  };
  await estimate(simulate({ series: 900, periods: 1100 }), { methods: ["WE"] }, { onProgress });
  for (const stage of ["Computing eigenvalues", "Counting the factors"]) {
    expect(shares[stage].length).toBeGreaterThan(10);
    expect(shares[stage]).toEqual(shares[stage].toSorted((a, b) => a - b));
    expect([shares[stage][0] < 0.2, shares[stage].at(-1) > 0.8]).toEqual([true, true]);
  }
});

it("gives a share inside each long item of a task", async () => {
  const shares = [];
  const task = { name: "long", item: () => range(4).map(() => spend(5e8)) };
  await withRunner({ threads: 1, onProgress: (_, done) => shares.push(done) }, (runner) =>
    runner.map(task, null, 2, 4e9),
  );
  expectClose(shares, [0.125, 0.25, 0.375, 0.495, 0.5, 0.625, 0.75, 0.875, 0.995, 1], 1e-12);
});
