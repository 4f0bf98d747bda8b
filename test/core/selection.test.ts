import fc from "fast-check";
import { CholeskyDecomposition, determinant } from "ml-matrix";
import { expect, it } from "vitest";
import { quantile, range } from "../../src/core/base/numbers";
import { quadraticForms } from "../../src/core/linalg/cholesky";
import { gram } from "../../src/core/linalg/product";
import { moments } from "../../src/core/linalg/summaries";
import { quartilesOf } from "../../src/core/prepare/outliers";
import { expectClose, noise, seeded, toOracle } from "../support/panels";

it("finds the quartiles that a sort does, among ties, runs and gaps", () => {
  const cell = fc.oneof(fc.integer({ min: -999, max: 999 }), fc.nat(2), fc.constant(NaN));
  const drawn = fc.array(cell, { minLength: 1, maxLength: 400, size: "max" });
  const runs = fc.constantFrom(range(300), range(300).reverse(), range(300).fill(7));
  const property = fc.property(fc.oneof(drawn, runs), (cells) => {
    const x = Float64Array.of(1, ...cells);
    const sorted = x.filter((value) => !Number.isNaN(value)).sort();
    const [low, median, high] = [0.25, 0.5, 0.75].map((p) => quantile(sorted, p));
    expect(quartilesOf(x, moments(x))).toEqual({ median, spread: high - low });
  });
  fc.assert(property, seeded(200));
});

it.each([1, 2, 5, 8, 23])("has ml-matrix's quadratic forms under a matrix of side %i", (n) => {
  const [a, sides] = [gram(noise(n, n + 9), "rows"), noise(6, n, 2)];
  const forms = toOracle(sides).mmul(
    new CholeskyDecomposition(toOracle(a)).solve(toOracle(sides).transpose()),
  );
  const { withFirst, withItself, logDeterminant } = quadraticForms(a, sides);
  expectClose(
    [...withFirst, ...withItself, logDeterminant],
    [...forms.getRow(0), ...forms.diag(), Math.log(determinant(toOracle(a)))],
    1e-9,
  );
  expect(quadraticForms(gram(noise(n + 1, n), "rows"), noise(1, n + 1))).toBeNull();
});
