// Holds the methods to NumPy programs written apart from ours. record.py says how their values were made.
import { beforeAll, describe, expect, it } from "vitest";
import { estimate, type Report, read } from "../../src";
import { fromRows, transpose } from "../../src/core/linalg/matrix";
import { scaledCopy } from "../../src/core/linalg/scale";
import { choose } from "../../src/core/methods/ahn-perez/rules";
import { jPath } from "../../src/core/methods/ahn-perez/statistic";
import { expectClose, periodRows, readJson } from "../support/panels";

const FOLDER = "test/fixtures/oracle";
const ORACLE = readJson(`${FOLDER}/values.json`);

describe.each(["long", "wide"])("on the %s panel", (name) => {
  const oracle = ORACLE[name];
  let report: Report;
  beforeAll(async () => {
    const settings = { kmax: 8, abcPaper: true, medKmax: 5, staticFactors: 5 };
    const methods = Object.keys(oracle.counts);
    report = await estimate(`${FOLDER}/${name}.csv`, { methods, ...settings });
  });

  it("each method gives the oracle's count", () => {
    const counts = Object.entries(report.estimates).map(([id, { k }]) => [id, k]);
    expect(Object.fromEntries(counts)).toEqual(oracle.counts);
  });

  it("so are the eigenvalues and every criterion's curve", () => {
    expectClose(report.eigenvalues, oracle.eigenvalues, 1e-10);
    for (const [id, curve] of Object.entries(oracle.curves))
      expectClose(report.estimates[id].curve, curve, 1e-10, 1);
  });

  it.each(["ABC1", "ABC2"])("%s has the oracle's stability intervals", (id) => {
    expect(report.details[id].intervals.map(({ k, from, to }) => [k, from, to])).toEqual(
      oracle.intervals[id],
    );
  });

  it("MED has the oracle's tests, and ME its bound", () => {
    for (const [field, values] of Object.entries(oracle.med))
      expectClose(
        report.details.MED.tests.map((test) => test[field]),
        values,
        1e-7,
        1,
      );
    expect(report.details.ME.bound).toBeCloseTo(oracle.bound, 12);
  });

  it("the dynamic methods have the oracle's path and second versions", () => {
    const { HL, BN07, AW } = report.details;
    expect([HL.path.join(""), BN07.q4, AW.qA]).toEqual([oracle.hlPath, oracle.q4, oracle.qA]);
  });
});

describe("GMM", () => {
  const file = `${FOLDER}/few.csv`;

  it.each(ORACLE.few.firstFour)(
    "has the oracle's J and choices, with $lags lags and block $block",
    async ({ J, chosen, ...weight }) => {
      const x = scaledCopy(transpose(fromRows(periodRows(await read(file)))), "standardize");
      const path = jPath(x, 4, weight);
      expectClose(path, J, 1e-8);
      for (const [rule, L] of Object.entries(chosen))
        expect(choose(rule, path, { P: 4, Q: 3, rows: x.cols, start: 0 }), rule).toBe(L);
    },
  );

  it("votes as the oracle does over every partition, within four standard errors", async () => {
    const gmmPartitions = 6400;
    const { details } = await estimate(file, { methods: ["ahn-perez"], gmmPartitions });
    for (const [rule, shares] of Object.entries<number[]>(ORACLE.few.votesOfEveryPartition)) {
      const ours = shares.map((_, L) => details.GMM.votes[rule][L] ?? 0);
      expectClose(ours, shares, 4 * Math.sqrt(0.25 / gmmPartitions), 1);
    }
  });
});
