// A quick subset of `npm run replicate`.
import { expect, it } from "vitest";
import { inlineRunner } from "../../src/core/base/tasks";
import { crossCorrelated, isModeRight, otterCounts } from "../../studies/fitted";
import * as papers from "../../studies/papers";
import { sharedTable } from "../../studies/reference";
import { stockWatson } from "../../studies/stock-watson";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { readJson } from "../support/panels";

describeWith(REFERENCE, "the papers' tables", () => {
  const rows = (path, keep) => sharedTable(`reference/${path}`).filter(keep);
  const authors = () => readJson(shared("reference/authors/fixture.json"));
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

  it("Bai and Ng's Table VIII, which only the fitted design gives", async () => {
    const cell = authors().bai_ng_tables.rows.filter(
      ([table, N, T]) => table === "VIII" && N === 100 && T === 60,
    );
    expectAll(await crossCorrelated("fitted", cell, 200, inlineRunner), 6, "reproduces");
    const printed = await crossCorrelated("printed", cell, 10, inlineRunner);
    expect(printed.map(({ ours }) => ours)).toEqual(new Array(6).fill(8));
  });

  it("Stock and Watson's panel: the counts that differ are marked, and ABC's and HL's are explained", async () => {
    const { section, grid } = await stockWatson(inlineRunner);
    expect(section).toContain("131 series over 528 months");
    expect(section).toContain("| The paper's | 7 | 7 | 6 |\n| Ours | **8** | 7 | 6 |");
    expect(section).toMatch(/\| Ours \| 17 \|.*\| \*\*≥ 20\*\* \| 1 \| 1 \|/);
    // The NumPy reference also gives 1 in the file's order.
    expect(section).toContain("(`--abc-paper`) it gives 1.");
    expect(section).toMatch(/gives 6 for c from .* agree at\snone of those/);
    const { IC1, IC2 } = authors().hl_grid;
    const asRecorded = ({ intervals, path }) => ({
      stable: Object.fromEntries(intervals.map(({ k, from, to }) => [k, [from, to]])),
      whole_panel: path,
    });
    expect([grid.HL1, grid.HL].map(asRecorded)).toEqual([IC1, IC2]);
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
  const designs = [];
  for (const dominant of [4, 12]) {
    for (const theta of [0.5, 1, 1.5, 2, 3, 4])
      designs.push(await otterCounts("printed", 100, { theta, dominant }, 40, inlineRunner));
  }
  const [DJS, ED, GR, ER] = ["DJS", "ED", "GR", "ER"].map(
    (id) => designs.filter((counts) => isModeRight(counts(id))).length,
  );
  expect(DJS).toBeGreaterThan(ED);
  expect(ED).toBeGreaterThan(GR);
  expect(GR).toBeGreaterThanOrEqual(ER);
});

it("the dynamic estimators find q in designs A and B, and 0 in noise", async () => {
  expect((await papers.dynamic(20, inlineRunner)).map(({ reproduces }) => reproduces)).toEqual(
    new Array(12).fill(true),
  );
});
