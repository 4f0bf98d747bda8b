// Products and passes over matrices that stay in the kernels' memory, against ml-matrix.

import { Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { quadraticForms } from "../../src/core/linalg/cholesky";
import { centreGram, hold, viewOf } from "../../src/core/linalg/held";
import { copy, dot, plainRows, row, rowsOf, selectRows } from "../../src/core/linalg/matrix";
import { gram, innerProducts } from "../../src/core/linalg/product";
import { scaledCopy } from "../../src/core/linalg/scale";
import { autocorrelationsOfRows, holdStandardised } from "../../src/core/linalg/summaries";
import { weightedProducts } from "../../src/core/linalg/weighted";
import { withWorkspace } from "../../src/core/linalg/workspace";
import { expectClose, fromOracle, noise, toOracle } from "../support/panels";

it.each([
  [3, 5],
  [331, 18],
  [18, 331],
])("gives a held %i by %i matrix the products of a plain one", (N, T) => {
  const x = noise(N + 1, T);
  const rows = Array.from({ length: N }, (_, i) => i + 1);
  const plain = scaledCopy(selectRows(x, rows), "standardize");
  const other = noise(2, N, 3);
  withWorkspace((space) => {
    const { z } = holdStandardised(space, x, rows);
    expect(copy(viewOf(space, z))).toEqual(plain);
    for (const side of ["rows", "columns"] as const)
      expect(gram(z, side)).toEqual(gram(plain, side));
    expect(innerProducts(other, "rows", z, "columns")).toEqual(
      innerProducts(other, "rows", plain, "columns"),
    );
  });
});

it("centres a Gram matrix", () => {
  const x = noise(9, 7);
  withWorkspace((space) => {
    const held = hold(space, gram(x, "columns"));
    centreGram(held);
    expectClose(
      copy(viewOf(space, held)).data,
      gram(scaledCopy(x, "demean"), "columns").data,
      1e-13,
      1,
    );
  });
});

it("takes quadratic forms under a weighted matrix with a ridge", () => {
  const [a, sides] = [gram(noise(7, 4), "rows"), noise(3, 7, 2)];
  const expected = quadraticForms(
    fromOracle(
      toOracle(a)
        .mul(0.3)
        .add(Matrix.eye(7, 7, 2)),
    ),
    sides,
  );
  expect(quadraticForms(a, sides, 0.3, 2)).toEqual(expected);
  withWorkspace((space) => expect(quadraticForms(hold(space, a), sides, 0.3, 2)).toEqual(expected));
});

it("takes a corner of the products under each weighting", () => {
  const [a, b, weights] = [noise(9, 13), noise(6, 13, 2), noise(7, 13, 3)];
  for (const [k, product] of weightedProducts(a, b, weights, (k) => [3 + k, k]).entries()) {
    const whole = toOracle(a).mulRowVector(plainRows(weights)[k]).mmul(toOracle(b).transpose());
    const corner = whole
      .to2DArray()
      .slice(0, 3 + k)
      .flatMap((cells) => cells.slice(0, k));
    expectClose(product.data, corner, 1e-13, 1);
  }
});

it("gives first autocorrelations, and none for a constant", () => {
  const x = noise(5, 31);
  row(x, 4).fill(0.1);
  const expected = rowsOf(scaledCopy(x, "demean")).map(
    (own) => dot(own.subarray(1), own) / dot(own, own),
  );
  const found = autocorrelationsOfRows(x);
  expectClose(found.slice(0, 4), expected.slice(0, 4), 1e-13, 1);
  expect(found[4]).toBeNaN();
});
