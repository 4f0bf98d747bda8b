import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { fromRows, transpose } from "../../src/core/linalg/matrix";
import { scaledCopy } from "../../src/core/linalg/scale";
import { shortGram } from "../../src/core/linalg/spectrum";
import { heldOutFit } from "../../src/core/methods/held-out/fit";
import { expectClose, periodRows, readJson } from "../support/panels";

const values = readJson("test/fixtures/oracle/values.json");

describe.each(["long", "wide"])("the oracle of the count, on the %s panel", (name) => {
  const expected = values[name].count;
  const load = async () => periodRows(await read(`test/fixtures/oracle/${name}.csv`));

  it("gives WE's first look, ACT, GOS, RR and held-out fit", async () => {
    const rows = await load();
    const { details, estimates } = await estimate(rows, {
      methods: ["WE", "ACT", "gos-rr"],
      kmax: 8,
    });
    expectClose(details.WE.firstLook ?? details.WE.probabilities, expected.probabilities, 1e-7, 1);
    for (const id of ["ACT", "GOS", "RR"]) expect(estimates[id].k, id).toBe(expected[id]);
    const x = scaledCopy(transpose(fromRows(rows)), "standardize");
    const fit = (gaps) => heldOutFit({ x, gaps, gram: shortGram(x) }, 8);
    expectClose(fit([]), expected.heldOut, 1e-8, 1);
    const late = range(x.rows).map((i) =>
      Int32Array.from(range(i % 3 ? 0 : Math.floor(x.cols / 3))),
    );
    expectClose(fit(late), expected.heldOutWithGaps, 1e-8, 1);
  });

  it("gives the grown fill, when every third series enters late", async () => {
    const rows = await load();
    const start = Math.floor(rows.length / 3);
    const late = rows.map((cells, t) =>
      cells.map((value, i) => (i % 3 === 0 && t < start ? NaN : value)),
    );
    const { data, eigenvalues } = await estimate(late, { methods: ["ACT"] });
    expect(data.fill.factors).toBe(expected.grown.factors);
    expectClose(eigenvalues.slice(0, 5), expected.grown.eigenvalues, 1e-2);
  });
});
