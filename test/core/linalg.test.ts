import fc from "fast-check";
import {
  CholeskyDecomposition,
  EigenvalueDecomposition,
  Matrix,
  QrDecomposition,
  solve,
} from "ml-matrix";
import { describe, expect, it } from "vitest";
import { range } from "../../src/core/base/numbers";
import { cholesky, whiten, whitenRows } from "../../src/core/linalg/cholesky";
import { densityEigenvalues } from "../../src/core/linalg/density";
import { leadingEigenvalues, symmetricEigen } from "../../src/core/linalg/eigen";
import { block, copy, row, scaleBy, transpose } from "../../src/core/linalg/matrix";
import { productMoments } from "../../src/core/linalg/moments";
import { addProduct, gram, multiply } from "../../src/core/linalg/product";
import { expectClose, fromOracle, noise, seeded, toOracle } from "../support/panels";

const oracleValues = (a) =>
  new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues.sort((x, y) => y - x);

function withEigenvalues(values) {
  const Q = new QrDecomposition(toOracle(noise(values.length, values.length))).orthogonalMatrix;
  return fromOracle(Q.mmul(Matrix.diag(values)).mmul(Q.transpose()));
}

function expectDecomposition(a, count) {
  const { values, vectors } = symmetricEigen(a);
  const unit = values[0];
  const A = toOracle(a).div(unit);
  expectClose(
    values.map((value) => value / unit),
    oracleValues(A),
    1e-12,
    1,
  );
  const V = toOracle(vectors(count));
  expectClose(V.mmul(V.transpose()).to1DArray(), Matrix.eye(count).to1DArray(), 1e-10, 1);
  const scaled = Matrix.diag(Array.from(values.subarray(0, count), (value) => value / unit));
  expectClose(V.mmul(A).to1DArray(), scaled.mmul(V).to1DArray(), 1e-11, 1);
}

describe("products, against ml-matrix", () => {
  const size = fc.integer({ min: 1, max: 37 });

  it("gives the Gram matrix of either side at any size", () => {
    fc.assert(
      fc.property(size, fc.integer({ min: 1, max: 600 }), (n, t) => {
        const x = noise(n, t, n + t);
        const expected = toOracle(x).mmul(toOracle(x).transpose()).to1DArray();
        expectClose(gram(x, "rows").data, expected, 1e-13, t);
        expectClose(gram(transpose(x), "columns").data, expected, 1e-13, t);
        expectClose(gram(x, "rows", 1, { isRough: true }).data, expected, 2e-6, t);
        expectClose(gram(transpose(x), "columns", 1, { isRough: true }).data, expected, 2e-6, t);
      }),
      seeded(40),
    );
  });

  it("multiplies views, and adds products in place", () => {
    fc.assert(
      fc.property(size, size, size, (m, k, n) => {
        const a = block(noise(m + 2, k + 3), 1, 2, m, k);
        const b = noise(k, n, 2);
        const expected = toOracle(a).mmul(toOracle(b));
        expectClose(multiply(a, b).data, expected.to1DArray(), 1e-13, k);
        const sum = noise(m, n, 3);
        expectClose(
          addProduct(copy(sum), a, b, -2).data,
          toOracle(sum).sub(expected.mul(2)).to1DArray(),
          1e-13,
          k,
        );
      }),
      seeded(40),
    );
  });

  it("covers more rows than one cache block", () => {
    const x = toOracle(noise(141, 9));
    expectClose(gram(fromOracle(x), "rows").data, x.mmul(x.transpose()).to1DArray(), 1e-13, 9);
  });

  it.each([0, 3])("gives the Bartlett moments of products with %i lags", (lags) => {
    const x = noise(3, 531);
    const pairs = [
      [0, 1],
      [2, 2],
      [1, 2],
    ] as const;
    const products = new Matrix(
      pairs.map(([i, j]) => Array.from(row(x, i), (value, t) => value * row(x, j)[t])),
    );
    const window = new Matrix(
      range(531).map((s) => range(531).map((t) => Math.max(0, 1 - Math.abs(s - t) / (lags + 1)))),
    );
    expectClose(
      productMoments(x, { steps: [], left: pairs, right: pairs }, lags).data,
      products.mmul(window).mmul(products.transpose()).div(531).to1DArray(),
      1e-13,
      1,
    );
  });
});

describe("eigenvalues, against ml-matrix", () => {
  it.each([1, 2, 3, 4, 5, 17, 64, 101])("decomposes a matrix of size %i", (n) => {
    expectDecomposition(gram(noise(n, n + 7, n), "rows"), Math.min(n, 9));
  });

  it.each([
    ["all tied", new Array(23).fill(2)],
    ["tied in groups", [9, 9, 9, 4, 4, ...new Array(14).fill(1)]],
    ["rank 3 of 21", [5, 3, 3, ...new Array(18).fill(0)]],
    ["graded over 15 digits", range(16).map((j) => 10 ** -j)],
  ])("handles eigenvalues that are %s", (_, values) => {
    expectDecomposition(withEigenvalues(values), 8);
    expectDecomposition(fromOracle(Matrix.diag(values)), 8);
  });

  it("converges for any mix of ties", () => {
    const values = fc.array(fc.constantFrom(0, 1e-17, 1, 1, 1 + 1e-15, 2, 1e6), {
      minLength: 1,
      maxLength: 40,
      size: "max",
    });
    fc.assert(
      fc.property(values, (some) =>
        expectDecomposition(withEigenvalues([1, ...some]), Math.min(some.length, 12)),
      ),
      seeded(400),
    );
  });

  it.each([1e-130, 1e130])("handles series of scale %d", (scale) => {
    const x = noise(13, 40);
    scaleBy(x.data, scale);
    expectDecomposition(gram(x, "rows"), 5);
  });

  it.each([
    ["noise", () => gram(noise(231, 300), "rows")],
    ["rank 4", () => gram(noise(231, 4), "rows")],
    ["ties", () => withEigenvalues([...new Array(6).fill(7), 3, 3, ...new Array(183).fill(1)])],
    ["the identity", () => fromOracle(Matrix.eye(190))],
  ])("finds the leading ones by Lanczos's iteration for %s", (_, make) => {
    const a = make();
    const expected = oracleValues(toOracle(a)).slice(0, 10);
    expectClose(leadingEigenvalues(a, 10, 1e-10), expected, 1e-10, expected[0]);
  });

  it.each([
    [7, 50],
    [45, 31],
  ])("finds those of the spectral density of %i series over %i periods", (n, T) => {
    const z = toOracle(noise(n, T));
    const m = 4;
    densityEigenvalues(fromOracle(z), m, 3, 1e-12).forEach((values, l) => {
      const part = (wave) => {
        const weight = (u) =>
          Math.max(0, 1 - Math.abs(u) / m) * wave((-2 * Math.PI * l * u) / (2 * m + 1));
        return z
          .mmul(new Matrix(range(T).map((s) => range(T).map((t) => weight(s - t)))))
          .mmul(z.transpose())
          .div(2 * Math.PI * T);
      };
      // A Hermitian A + iB has the eigenvalues of [A, -B; B, A], where each stands twice.
      const [A, B] = [part(Math.cos), part(Math.sin)];
      const real = new Matrix(2 * n, 2 * n)
        .setSubMatrix(A, 0, 0)
        .setSubMatrix(A, n, n)
        .setSubMatrix(B, n, 0)
        .setSubMatrix(B.clone().neg(), 0, n);
      expectClose(
        values,
        oracleValues(real)
          .filter((_, j) => j % 2 === 0)
          .slice(0, 3),
        1e-10,
      );
    });
  });
});

describe("Cholesky, against ml-matrix", () => {
  it("gives the quadratic form of the inverse", () => {
    const a = gram(noise(9, 30), "rows");
    const x = noise(1, 9, 2);
    const expected = toOracle(x)
      .mmul(new CholeskyDecomposition(toOracle(a)).solve(toOracle(x).transpose()))
      .get(0, 0);
    expect(cholesky(a)).toBe(true);
    expect(Math.hypot(...whiten(a, x.data)) ** 2).toBeCloseTo(expected, 12);
  });

  it.each([1, 4, 7])("whitens %i rows as the oracle's triangular solve does", (count) => {
    const [a, x] = [gram(noise(6, 30), "rows"), noise(count, 6)];
    const root = new CholeskyDecomposition(toOracle(a)).lowerTriangularMatrix;
    const expected = solve(root, toOracle(x).transpose()).transpose().to1DArray();
    cholesky(a);
    expect([...whitenRows(a, x).data]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  it("refuses a singular matrix", () => {
    expect(cholesky(gram(noise(9, 5), "rows"))).toBe(false);
  });
});
