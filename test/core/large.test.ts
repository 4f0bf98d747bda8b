// The short cuts that large panels take, each against the long way.
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { QrDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { estimate, read, simulate } from "../../src";
import { forEachTile, pairsInRow } from "../../src/core/analyses/dependence/pairs";
import { range, spread } from "../../src/core/base/numbers";
import { randomStream } from "../../src/core/base/random";
import { inlineRunner } from "../../src/core/base/tasks";
import { momentsOf } from "../../src/core/counted/regression/problem";
import { squaresOf } from "../../src/core/counted/regression/squares";
import { leadingEigenvalues, ROUGH, symmetricEigen } from "../../src/core/linalg/eigen";
import {
  addScaled,
  block,
  copy,
  dot,
  row,
  rowsOf,
  scaleBy,
  transpose,
} from "../../src/core/linalg/matrix";
import { addProduct, gram, multiply } from "../../src/core/linalg/product";
import { scaledCopy } from "../../src/core/linalg/scale";
import { allowsRough, shortGram, spectrumOf } from "../../src/core/linalg/spectrum";
import { methodArgs } from "../../src/core/methods/args";
import { heldOutFit } from "../../src/core/methods/held-out/fit";
import { blockEigenvalues, blockShape } from "../../src/core/methods/kapetanios/blocks";
import { recommend } from "../../src/core/methods/recommend";
import { selectMethods } from "../../src/core/methods/registry";
import { resolveOptions } from "../../src/core/methods/resolve";
import { runMethods } from "../../src/core/methods/run";
import { ScaledPanel } from "../../src/core/methods/scaled-panel";
import { Session } from "../../src/core/session";
import { panelOf } from "../../studies/faults";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, fromOracle, noise, seeded, toOracle } from "../support/panels";

/** As if the panel were large. */
const iterated = (x) => spectrumOf(x, 0);
const isIterated = (spectrum) => spectrum.leading(1).values.length < spectrum.gram.rows;

function expectLeading(found, expected, tolerance) {
  for (const j of range(Math.min(found.length, 36)))
    expect(Math.abs(found[j] - expected[j])).toBeLessThanOrEqual(tolerance * expected[j]);
}

const withFactors = (N, T, k = 3) =>
  scaledCopy(addProduct(noise(N, T), noise(N, k, 2), noise(k, T, 3), 0.5), "standardize");

describe("the leading eigenvalues alone", () => {
  const n = 300;
  const Q = fromOracle(new QrDecomposition(toOracle(noise(n, n))).orthogonalMatrix);
  function panelWith(values) {
    const x = copy(Q);
    for (const [j, vector] of rowsOf(x).entries()) scaleBy(vector, Math.sqrt(n * values[j]));
    return transpose(x);
  }
  const scree = (factors) => [...factors, ...range(n - factors.length).map((j) => 2 - j / 200)];
  const factors = fc.array(fc.double({ min: 2.1, max: 300, noNaN: true }), { maxLength: 6 });
  const gap = fc.constantFrom(0, 1e-14, 1e-11, 1e-9, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3);

  it("are all there, however they are tied or clustered", () => {
    const ways = new Set();
    const cluster = fc.record({ at: fc.nat(45), more: fc.integer({ min: 1, max: 3 }), gap });
    fc.assert(
      fc.property(factors, fc.array(cluster, { maxLength: 2 }), (factors, clusters) => {
        const values = scree(factors).sort((a, b) => b - a);
        for (const { at, more, gap } of clusters)
          for (const j of range(more, 1)) values[at + j] = values[at] * (1 - j * gap);
        const spectrum = iterated(panelWith(values));
        ways.add(isIterated(spectrum));
        const sorted = values.toSorted((a, b) => b - a);
        expectLeading(spectrum.leading(36).values, sorted, 1e-8);
        expect(spectrum.rank).toBe(n);
      }),
      seeded(60),
    );
    expect(ways.size).toBe(2);
  });

  it("leave no doubt of an exact rank", () => {
    const rank = fc.oneof(fc.integer({ min: 1, max: n }), fc.integer({ min: n - 3, max: n }));
    fc.assert(
      fc.property(factors, rank, (factors, rank) => {
        const values = scree(factors).map((value, j) => (j < rank ? value : 0));
        const spectrum = iterated(panelWith(values));
        expect(spectrum.rank).toBe(rank);
        expectLeading(
          spectrum.leading(36).values,
          values.sort((a, b) => b - a),
          1e-8,
        );
      }),
      seeded(40),
    );
  });

  it.each([
    [300, 600, 300],
    [600, 300, 299],
  ])("of %i series by %i periods have the vectors, tails and rank of all", (N, T, rank) => {
    const spectrum = iterated(withFactors(N, T));
    const [first, all] = [spectrum.leading(15), spectrum.all()];
    expect([isIterated(spectrum), spectrum.rank]).toEqual([true, rank]);
    expect(spectrum.leading(37)).toBe(all);
    expectLeading(first.tails, all.tails, 1e-10);
    const exact = rowsOf(all.vectors(15));
    for (const [j, vector] of rowsOf(first.vectors(15)).entries())
      expect(Math.abs(dot(vector, exact[j]))).toBeCloseTo(1, 12);
  });

  it.each([
    ["factors and noise", scree([300, 40, 9])],
    ["tied factors", scree([50, 50, 50, 9, 9])],
    ["tied noise", [9, 5, ...new Array(n - 2).fill(1)]],
    ["hardly any noise", scree([1e9, 1e8]).map((value) => value / 1e8)],
    ["little noise", scree([3e5, 1e5])],
    ["rank 4", [9, 5, 3, 2, ...new Array(n - 4).fill(0)]],
  ])("are right where single precision is tried, for %s", (_, values) => {
    const found = leadingEigenvalues(shortGram(panelWith(values)), 10, ROUGH);
    for (const j of range(10))
      expect(Math.abs(found[j] - values[j])).toBeLessThan(1e-5 * values[j] + 1e-12);
  });
});

describeWith(REFERENCE, "the leading eigenvalues of real panels", () => {
  const files = ["clean", "published"]
    .flatMap((folder) =>
      readdirSync(shared(`data/${folder}`)).map((file) => `data/${folder}/${file}`),
    )
    .filter((path) => !/counts|groups/.test(path));

  it("give the counts and the eigenvalues of the full decomposition", async () => {
    const entries = selectMethods(["bai-ng", "onatski", "ahn-horenstein", "djs", "gos-rr"]);
    const ways = new Set();
    for (const path of [...files, "data/raw/sp500_prices_2024-2025.csv"]) {
      const { x, gaps } = await new Session(await read(shared(path))).counted({}, inlineRunner);
      const [short, long] = [iterated(x), spectrumOf(x)];
      ways.add(isIterated(short));
      expectLeading(short.leading(1).values, long.all().values, 1e-8);
      const counts = async (spectrum) => {
        const scaled = new ScaledPanel(x, true, [], gaps, spectrum);
        const args = methodArgs(scaled, resolveOptions({}, x.rows, x.cols), inlineRunner);
        const { estimates } = await runMethods(entries, args);
        return [spectrum.rank, recommend(args).k, ...Object.values(estimates).map(({ k }) => k)];
      };
      expect(await counts(short), path).toEqual(await counts(long));
    }
    expect(ways.size).toBe(2);
  });
});

describe("single precision", () => {
  const halfSteady = (x, size) => {
    for (const i of range(100)) scaleBy(row(x, i).subarray(x.cols >> 2), size);
    return scaledCopy(x, "standardize");
  };

  it.each([
    ["a long panel", () => withFactors(440, 500)],
    ["a wide panel", () => withFactors(500, 440)],
    ["series that stop moving", () => halfSteady(withFactors(440, 500), 0)],
    ["series that hardly move", () => halfSteady(withFactors(440, 500), 1e-4)],
  ])("gives MED's blocks of %s their eigenvalues", async (_, make) => {
    const panel = new ScaledPanel(make(), true);
    const { x } = panel;
    expect(allowsRough(panel, 9)).toBe(true);
    const { b, h } = blockShape(x.rows, x.cols, null);
    const found = await blockEigenvalues(panel, { b, h }, 9, inlineRunner);
    const [offsets, windows] = [spread(x.rows - b, 15), spread(x.cols - h, 15)];
    for (const at of [0, 14, 100, 210, 224]) {
      const own = copy(block(x, offsets[at % 15], windows[Math.floor(at / 15)], b, h));
      for (const cells of rowsOf(own)) if (cells.every((one) => one === cells[0])) cells.fill(0);
      const { values } = symmetricEigen(gram(scaledCopy(own, "standardize"), "rows", 1 / (h - 1)));
      expectLeading(found[at], values, 1e-5);
    }
  });

  it.each([
    [400, 500],
    [500, 400],
  ])("gives the held-out fit of %i series by %i periods", (N, T) => {
    const x = withFactors(N, T);
    const fit = (isRough) => heldOutFit({ x, gaps: [], gram: shortGram(x), isRough }, 10);
    expectClose(fit(true), fit(false), 1e-5, 1);
  });

  it("gives every pair of a wide panel its product", async () => {
    const x = withFactors(1013, 21);
    const exact = multiply(x, transpose(x));
    let [pairs, worst] = [0, 0];
    await forEachTile(x, inlineRunner, "", true, (tile) => {
      const { products, top, left } = tile;
      for (const a of range(products.rows))
        for (const b of range(pairsInRow(tile, a))) {
          worst = Math.max(worst, Math.abs(row(products, a)[b] - row(exact, top + a)[left + b]));
          pairs++;
        }
    });
    expect(pairs).toBe((1013 * 1012) / 2);
    expect(worst).toBeGreaterThan(0);
    expect(worst).toBeLessThan(1e-6 * x.cols);
  });
});

it.each([
  [1, 1e-13],
  [1e-3, 1e-9],
])("interpolates the Gram matrix of y - X b, with regressors %d apart", (apart, tolerance) => {
  const [y, ...regressors] = range(4, 1).map((seed) => noise(17, 29, seed));
  scaleBy(regressors[1].data, apart);
  addScaled(regressors[1].data, regressors[0].data, 1);
  const residualAt = (beta) => {
    const rest = copy(y);
    for (const p of range(3)) addScaled(rest.data, regressors[p].data, -beta[p]);
    return rest;
  };
  const squares = squaresOf(momentsOf(regressors), Float64Array.of(0.1, 0, -0.2), residualAt);
  const beta = Float64Array.of(0.7 / apart, 0.3 - 0.7 / apart, 2);
  expectClose(squares(beta).data, shortGram(residualAt(beta)).data, tolerance, 1);
});

it("fills a large panel whose series enter in a wave from its true factors alone", async () => {
  const panel = simulate({ series: 260, periods: 340, factors: 4 });
  const uniform = randomStream(1, "late");
  for (const i of range(260).filter(() => uniform() < 0.3))
    for (const t of range(150)) panel.values[t * 260 + i] = NaN;
  const { count, data } = await estimate(panel, { methods: ["WE"] });
  expect([count.k, data.fill.factors]).toEqual([4, 4]);
});

it.each([
  [320, 60],
  [1500, 30],
])(
  "invents no factor in %i series, where half of the %i that have one start late",
  async (N, some) => {
    const T = 340;
    const x = noise(N, T);
    for (const i of range(some)) {
      addScaled(row(x, i), noise(1, T, 2).data, 2);
      if (i % 2) row(x, i).fill(NaN, 0, 150);
    }
    const { count, data } = await estimate(panelOf(x), { methods: ["WE"] });
    expect([count.k, data.fill.factors]).toEqual([1, 1]);
  },
);
