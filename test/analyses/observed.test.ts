// What a second file's series add: their correlations with the factors, and Ahn and Perez's instruments.
import { correlation, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { formatReport, read } from "../../src";
import { periodRows } from "../support/panels";
import { analyse, expectNear, own, panelOf } from "./support";

it.each(["none", "varimax"])(
  "gives each one's correlation with each factor, with the rotation %s",
  async (rotate) => {
    const known = await read(own("known.csv"));
    const report = await analyse(own("local.csv"), { k: 4, rotate, observed: known });
    const T = known.periods.length;
    const factors = new Matrix(
      (report.rotation ?? report.factors).values.slice(0, 4).map((values) => values.slice(0, T)),
    );
    expectNear(
      report.observed.series.map(({ correlations }) => correlations),
      correlation(new Matrix(periodRows(known)), factors.transpose()).to2DArray(),
      1e-10,
    );
  },
);

it("explains an R² that is above its ceiling", async () => {
  const rows = periodRows(await read(own("local.csv")));
  const { factors } = await analyse(panelOf(rows), { k: 4 });
  const observed = panelOf(
    factors.values[0].map((value) => [value]),
    undefined,
    ["index"],
  );
  const report = await analyse(panelOf(rows), { k: 4, observed });
  expect(formatReport(report, "markdown", "observed")).toContain(
    "The R² of index is above its ceiling",
  );
});

it("takes instruments from the second file as it would from the panel", async () => {
  const rows = periodRows(await read(own("local.csv")));
  const options = { methods: ["ahn-perez"], gmmPartitions: 10 };
  const names = ["a", "b", "c"];
  const split = (from, to?) => rows.map((cells) => cells.slice(from, to));
  const together = panelOf(split(0, 13));
  together.series.splice(10, 3, ...names);
  const [inside, outside] = await Promise.all([
    analyse(together, { ...options, gmmInstruments: names }),
    analyse(panelOf(split(0, 10)), {
      ...options,
      gmmInstruments: names,
      observed: panelOf(split(10, 13), undefined, names),
    }),
  ]);
  expect(outside.details.GMM.settings.variant).toBe("instruments");
  expect(outside.estimates).toEqual(inside.estimates);
});
