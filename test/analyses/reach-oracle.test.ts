// Reach, global and group factors, and bands, against the values that the NumPy references recorded.

import { expect, it } from "vitest";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { readJson } from "../support/panels";
import { analyse, asGiven, expectNear } from "./support";

function pathOf(input) {
  if (input.includes("/")) return shared(input);
  return shared(`${input.startsWith("uk_") ? "data/published" : "reference/count"}/${input}`);
}

describeWith(REFERENCE, "what the factors are", () => {
  const fixture = () => readJson(shared("reference/count/reach-groups.json"));

  it("has the reference's broad and local factors", async () => {
    for (const { input, k, reach: expected } of fixture().reach) {
      const { reach } = await asGiven(pathOf(input), { k, methods: ["ER"] });
      expect(reach && [reach.broad, reach.broadMoves], input).toEqual(
        expected && [expected.broad, expected.broad_moves],
      );
      if (!expected) continue;
      expect(reach.local.map(({ members }) => members)).toEqual(
        expected.local.map(({ members }) => members),
      );
      expectNear(
        [reach.broadShare, reach.localShare, reach.local.map(({ breadth }) => breadth)],
        [expected.broad_share, expected.local_share, expected.local.map(({ breadth }) => breadth)],
        1e-5,
      );
    }
  });

  it("has its global factors, and each group's own", async () => {
    for (const { input, groups: file, split } of fixture().groups) {
      const { groups } = await asGiven(pathOf(input), { groups: pathOf(file), methods: ["ER"] });
      expect(groups.global, input).toBe(split.global);
      expectNear(groups.distances, split.distances, 1e-5);
      expect(groups.counts).toHaveLength(Object.keys(split.groups).length);
      for (const one of groups.counts) {
        const { series, k, global_share, own_share } = split.groups[one.group];
        const near = (share) => (share === null ? null : expect.closeTo(share, 5));
        const shares = { globalShare: near(global_share), ownShare: near(own_share) };
        expect(one).toEqual({ group: one.group, series, k, ...shares });
      }
    }
  });

  it("names FRED-MD's factors only after groups that they move", async () => {
    const groups = shared("reference/meaning/fredmd-groups.csv");
    const report = await analyse(shared("data/raw/fredmd_2019-10.csv"), { k: 7, groups });
    expect([report.groups.labels[2], report.groups.names[2]]).toEqual(["Housing", null]);
    expect(report.reach.local.slice(0, 5).map(({ group }) => group)).toEqual([
      "Labor Market",
      "Output and Income",
      "Interest and Exchange Rates",
      "Prices",
      "Housing",
    ]);
  });

  it("has its precision, bands and errors", async () => {
    for (const expected of readJson(shared("reference/purpose/fixture.json")).bands) {
      const { file, k, varimax, firstAndLastPeriod, firstTwoSeries } = expected;
      const options = { k, methods: ["ER"], bands: true, rotate: varimax ? "varimax" : "none" };
      const { bands } = await asGiven(shared(`data/${file}`), options);
      expect([bands.halfWidths.map(Boolean), bands.clearLoadings]).toEqual([
        expected.shown,
        expected.clear,
      ]);
      expectNear(
        [bands.precision, bands.shares, bands.shareErrors],
        [expected.precision, expected.shares, expected.shareErrors],
        1e-6,
      );
      expectNear(
        [0, -1].map((t) => bands.halfWidths.filter(Boolean).map((band) => band.at(t))),
        firstAndLastPeriod.halfWidth.map((all) => all.filter((_, j) => expected.shown[j])),
        1e-6,
      );
      expectNear(
        [0, 1].map((i) => bands.loadingErrors.map((errors) => errors[i])),
        firstTwoSeries.errors,
        1e-6,
      );
    }
  });
});
