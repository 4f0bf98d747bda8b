import { resolve } from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { simulate } from "../../src";
import { range, sum } from "../../src/core/base/numbers";
import { Engine, Stopped } from "../../src/engine/client";
import { paceKeeper } from "../../src/engine/pace";
import { gapsOf, type Peeked, sketchOf } from "../../src/engine/peek";
import { rSquared } from "../../src/present/facts";

const engine = new Engine(resolve("dist/engine.js"));
afterEach(() => engine.stop());

const small = {
  series: ["a", "b"],
  periods: ["1", "2", "3"],
  values: Float64Array.of(2, 7, NaN, 7, 6, 7),
};

describe("views of the data", () => {
  it("sketch a series between its extremes, with its gaps", () => {
    expect(sketchOf(small, 0)).toEqual([[0, 0], null, [1, 1]]);
    expect(sketchOf(small, 1)).toEqual(range(3).map(() => [0.5, 0.5]));
  });

  it("map every missing cell, in a bounded grid", () => {
    expect(gapsOf(small)).toMatchObject({
      missing: 1,
      shares: [
        [0, 1, 0],
        [0, 0, 0],
      ],
    });
    const large = simulate({ series: 333, periods: 777 });
    large.values[large.values.length - 1] = NaN;
    const { missing, shares, rows } = gapsOf(large);
    expect([missing, shares.length, shares[0].length, rows[159][1]]).toEqual([1, 160, 240, "s333"]);
    expect(shares[159][239]).toBeGreaterThan(0);
  });

  it("give the very values that the factors were fitted to, with or without a run", async () => {
    const panel = simulate({ series: 20, periods: 50 });
    const options = { transform: "diff" as const, exclude: ["s1"], methods: ["ER"] };
    const peek = () =>
      engine.peek({ kind: "values", series: "s3" }, options) as Promise<Peeked["values"]>;
    await engine.load(panel);
    const cold = await peek();
    const report = await engine.run(options);
    expect(await peek()).toEqual(cold);
    const { loadings, values } = report.factors;
    const errors = cold.periods.map((t, n) => cold.values[n] - loadings[0][1] * values[0][t]);
    const squares = (list) => sum(list.map((value) => value ** 2));
    expect(1 - squares(errors) / squares(cold.values)).toBeCloseTo(rSquared(report, 1, 1), 10);
  });

  it("come during a run, and are rejected with it", async () => {
    await engine.load(simulate({ series: 20, periods: 50 }));
    const run = engine.run({ reliability: true, replications: 100_000 });
    expect(await engine.peek({ kind: "gaps" }, {})).toMatchObject({ missing: 0 });
    const late = engine.peek({ kind: "gaps" }, {});
    engine.stop();
    for (const request of [run, late]) await expect(request).rejects.toBeInstanceOf(Stopped);
  });
});

it("the time left follows the pace of one stage", () => {
  let now = 0;
  const secondsLeft = paceKeeper(() => now);
  const at = (time, stage, done) => {
    now = time;
    return secondsLeft(stage, done);
  };
  expect([at(0, "a", 0), at(500, "a", 0.1), at(4000, "a", 0.25), at(9000, "b", 0.5)]).toEqual([
    undefined,
    undefined,
    12,
    undefined,
  ]);
});
