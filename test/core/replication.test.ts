// A quick subset of `npm run replicate`.
import { expect, it } from "vitest";
import { inlineRunner } from "../../src/core/base/tasks";
import * as papers from "../../studies/papers";
import { sharedTable } from "../../studies/reference";
import { stockWatson } from "../../studies/stock-watson";
import { describeWith, REFERENCE } from "../support/needs";

describeWith(REFERENCE, "the papers' tables", () => {
  const rows = (path, keep) => sharedTable(`reference/${path}`).filter(keep);
  const expectAll = (figures, count, field) => {
    expect(figures).toHaveLength(count);
    expect(figures.filter((figure) => !figure[field])).toEqual([]);
  };

  it("Bai and Ng", async () => {
    expectAll(
      await papers.baiNg(
        rows("tables-bai-ng.csv", ({ N, T }) => N === "100" && T === "40"),
        200,
        inlineRunner,
      ),
      36,
      "reproduces",
    );
  });

  it("Alessi, Barigozzi and Capasso", async () => {
    expectAll(
      await papers.abc(
        rows("tables-abc.csv", ({ theta, dgp }) => theta === "15" && dgp === "2"),
        40,
        inlineRunner,
      ),
      2,
      "reproduces",
    );
  });

  it("Stock and Watson's panel: the counts that differ are marked, and ABC's is explained", async () => {
    const section = await stockWatson(inlineRunner);
    expect(section).toContain("131 series over 528 months");
    expect(section).toContain("| PCp1 | `--kmax 20` | 17 | 17 |");
    // The NumPy reference also gives 1 in the file's order.
    expect(section).toContain("| ABC1 | `--kmax 10 --abc-paper` | **1** | 6 |");
    const first = /the first 98 series give (.*?)\./.exec(section)?.[1];
    expect(first).toMatch(/^[^6]+$/);
  });

  it("Ahn and Perez", async () => {
    const cell = rows(
      "ahn-perez/targets.csv",
      ({ table, N, T }) => table === "2A" && N === "10" && T === "250",
    );
    expectAll(await papers.ahnPerez(cell, 100, inlineRunner), 5, "matchesReference");
  });

  it("Kapetanios", async () => {
    const cell = rows(
      "kapetanios/targets.csv",
      ({ design, theta, N }) => design === "B" && theta === "19" && N === "50",
    );
    expectAll(await papers.kapetanios(cell, 200, inlineRunner), 9, "matchesReference");
  });
});

it("DJS ranks above ED, GR and ER when one factor dominates", async () => {
  const [DJS, ED, GR, ER] = (await papers.otter([0.5, 1, 1.5, 2, 3, 4], 40, inlineRunner)).map(
    ({ ours }) => ours,
  );
  expect(DJS).toBeGreaterThan(ED);
  expect(ED).toBeGreaterThan(GR);
  expect(GR).toBeGreaterThanOrEqual(ER);
});

it("the dynamic estimators find q in designs A and B, and 0 in noise", async () => {
  expect((await papers.dynamic(20, inlineRunner)).map(({ reproduces }) => reproduces)).toEqual(
    new Array(9).fill(true),
  );
});
