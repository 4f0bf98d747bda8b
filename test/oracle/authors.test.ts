// As oracle.test.ts, for what the papers' authors ran, and for the counts that run on request.
import { describe, expect, it } from "vitest";
import { prepare, read } from "../../src";
import { frequencies, range, sum } from "../../src/core/base/numbers";
import { fromRows, transpose } from "../../src/core/linalg/matrix";
import { scaledCopy } from "../../src/core/linalg/scale";
import { spectrumOf } from "../../src/core/linalg/spectrum";
import { programRun } from "../../src/core/methods/abc/program";
import { subsetTails } from "../../src/core/methods/abc/subsamples";
import { firstAccepted } from "../../src/core/methods/onatski-test";
import { asGiven } from "../analyses/support";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, periodRows, readJson } from "../support/panels";

/** One run of ABCP on given subsets, in the oracle's terms. */
function onSubsets(panel, leaving, kmax) {
  const x = scaledCopy(transpose(fromRows(periodRows(panel))), "standardize");
  const input = { x, gram: spectrumOf(x).gram, count: kmax, sizes: [0] };
  const tails = leaving.map((series) => subsetTails(input, series));
  const { found, run } = programRun(tails, { N: x.rows, T: x.cols, kmax });
  const widths = found.intervals
    .filter(({ k }) => k < kmax)
    .map(({ k, from, to }) => [k, Math.round(500 * (to - from))]);
  return { widths: Object.fromEntries(widths), counts: { large: run.wide.k, small: run.narrow.k } };
}

/** Two samples' shares agree within four standard errors of their difference. */
function expectAlike(counts, shares, theirRuns) {
  const ours = frequencies(counts, shares.length);
  const error = Math.sqrt(1 / counts.length + 1 / theirRuns);
  for (const [k, share] of shares.entries()) {
    const p = (share + ours[k]) / 2;
    expect(Math.abs(ours[k] - share), `${k}`).toBeLessThanOrEqual(
      4 * error * Math.sqrt(p * (1 - p)),
    );
  }
}

describe.each(["long", "wide"])("on the %s panel", (name) => {
  const file = `test/fixtures/oracle/${name}.csv`;
  const { ABCP, hl1Path, LY, ON09, replaced } = readJson("test/fixtures/oracle/values.json")[name]
    .asked;
  const run = (id, more = {}) => asGiven(file, { methods: [id], kmax: 8, ...more });

  it("ABCP has the oracle's intervals on the oracle's subsets", async () => {
    const { widths, counts, leaving } = ABCP;
    expect(onSubsets(await read(file), leaving, 8)).toEqual({ widths, counts });
  });

  it("ABCP's own draws give the oracle's counts as often", async () => {
    const { runs } = (await run("ABCP", { abcpRuns: 200 })).details.ABCP;
    expectAlike(
      runs.map(({ wide }) => wide.k),
      ABCP.sharesOf400,
      400,
    );
  });

  it("HL1 has the oracle's path", async () => {
    expect((await run("HL1", { bandwidth: 0.5 })).details.HL1.path.join("")).toBe(hl1Path);
  });

  it("LY has the oracle's eigenvalues and count", async () => {
    const { estimates, details } = await run("LY");
    expect(estimates.LY.k).toBe(LY.k);
    expectClose(details.LY.eigenvalues, LY.shares, 1e-9);
  });

  it("ON09 has the oracle's eigenvalues, ratios and count at each level", async () => {
    const { estimates, details } = await run("ON09");
    expectClose(details.ON09.eigenvalues, ON09.eigenvalues, 1e-9);
    expectClose(details.ON09.ratios, ON09.ratios, 1e-7);
    expect(range(3).map((level) => firstAccepted(details.ON09.tests, level))).toEqual(ON09.counts);
    expect(estimates.ON09.k).toBe(ON09.counts[1]);
  });

  it("Stock and Watson's rule replaces the oracle's cells by its values", async () => {
    const cubes = periodRows(await read(file)).map((row) => row.map((value: number) => value ** 3));
    const { data, eigenvalues } = await asGiven(cubes, { outliers: "replace" });
    expect([data.outliers, data.filled]).toEqual([replaced.cells, 0]);
    expectClose(eigenvalues.slice(0, 5), replaced.eigenvalues, 1e-10);
  });
});

describeWith(REFERENCE, "on the reference's panels", () => {
  const file = shared("data/clean/sw2005.csv");
  const fixture = () => readJson(shared("reference/authors/fixture.json"));
  const prepared = (outliers) => prepare(file, { asGiven: true, outliers, scale: "none" });

  it("Stock and Watson's rule gives the recorded panel and counts", async () => {
    const { counts, ...e } = fixture().stock_watson.five_before;
    const options = { outliers: "replace", kmax: 20, methods: Object.keys(counts) };
    const { data, eigenvalues, estimates } = await asGiven(file, options);
    expect(data.outliers).toBe(e.cells_changed);
    expectClose([sum((await prepared("replace")).values)], [e.sum], 1e-10);
    expectClose(eigenvalues.slice(0, 8), e.eigenvalues, 1e-8);
    for (const [id, k] of Object.entries(counts)) expect(estimates[id].k, id).toBe(k);
    expect(estimates.ICp1.curve[7] - estimates.ICp1.curve[8]).toBeCloseTo(e.ICp1_at_7_minus_8, 7);
  });

  it("ABCP has the recorded intervals on the recorded subsets", async () => {
    const { outliers_kept, outliers_replaced, kmax } = fixture().abc_program;
    // The subset of size m has the columns (m + 37 j) mod 131 for j below m, and so lacks the later j.
    const leaving = range(14, 118).map((m) => range(131 - m, m).map((j) => (m + 37 * j) % 131));
    expect(onSubsets(await prepared("keep"), leaving, kmax)).toEqual(outliers_kept);
    expect(onSubsets(await prepared("replace"), leaving, kmax)).toEqual(outliers_replaced);
  });

  it("ABCP gives 5 or 6 for each of five seeds, and its runs are spread as the oracle's", async () => {
    const runs = [];
    for (const seed of range(5, 1)) {
      const options = { outliers: "replace", kmax: 10, methods: ["ABCP"], seed };
      const { estimates, details } = await asGiven(file, options);
      expect([5, 6]).toContain(estimates.ABCP.k);
      runs.push(...details.ABCP.runs);
    }
    const { large, small } = fixture().abc_program.counts_in_200_random_runs_outliers_replaced;
    const shares = (seen) => range(11).map((k) => (seen[k] ?? 0) / 200);
    expectAlike(
      runs.map(({ wide }) => wide.k),
      shares(large),
      200,
    );
    expectAlike(
      runs.map(({ narrow }) => narrow.k),
      shares(small),
      200,
    );
  });

  it("LY gives its textbook's one factor for the euro area's GDP", async () => {
    const { estimates } = await asGiven(shared("data/published/emu_gdp_19.csv"), {
      methods: ["LY"],
    });
    expect(estimates.LY.k).toBe(1);
  });
});
