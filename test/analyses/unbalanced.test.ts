// The regression on panels with gaps, against unbalanced.py's recorded figures, and its invariances.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { tabled } from "../../src/core/analyses/regression/table";
import { range } from "../../src/core/base/numbers";
import { permutation } from "../../src/core/base/random";
import { Draws } from "../../studies/analyses/draws";
import { withGaps } from "../../studies/analyses/unbalanced";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, readJson, seeded } from "../support/panels";
import { analyse, expectNear } from "./support";

const path = (name) => shared(`reference/meaning/${name}`);

/** The file without the rows that `isGone` names, by the state's number and the years since the first. */
function without(file, [id, time], isGone) {
  const [head, ...rows] = readFileSync(path(file), "utf8").trim().split(/\r?\n/);
  const names = head.replaceAll('"', "").split(",");
  const cell = (row, name) => row.split(",")[names.indexOf(name)].replaceAll('"', "");
  const states = [...new Set(rows.map((row) => cell(row, id)))];
  const kept = rows.filter((row) => {
    const [i, s] = [states.indexOf(cell(row, id)), cell(row, time) - cell(rows[0], time)];
    return (i + 3 * s) % 23 !== 0 && !isGone(i, s);
  });
  return [Buffer.from([head, ...kept].join("\n")), { id: [id], time: [time] }];
}

const produc = (isGone = () => false) => [
  ...without("Produc.csv", ["state", "year"], (i, s) => s < i % 5 || isGone(i, s)),
  ["log(gsp)", "log(pcap)", "log(pc)", "log(emp)", "unemp"],
];
const cigar = (terms, isGone = () => false) => [
  ...without("Cigar.csv", ["State", "Year"], (i, s) => s < 4 * (i % 4) || isGone(i, s)),
  terms,
];

const MODELS = {
  Produc: () => produc(),
  "Produc short": () => produc((i, s) => i < 3 && s > 9),
  Cigar: () => cigar(["diff(log(Sales))", "diff(log(Price/CPI))", "diff(log(NDI/CPI))"]),
  "Cigar lagged": () => cigar(["log(Sales)", "lag(log(Sales))", "log(Price/CPI)", "log(NDI/CPI)"]),
  "Cigar no 80": () =>
    cigar(["log(Sales)", "lag(log(Sales), 2)", "log(Price/CPI)"], (_, s) => s === 17),
};

describeWith(REFERENCE, "a regression with gaps", () => {
  it.each(Object.keys(MODELS))("has the oracle's figures on %s", async (model) => {
    const [file, reading, [value, ...regress]] = MODELS[model]();
    const runs = {};
    const cases = Object.entries(readJson(path("unbalanced.json"))).filter(([name]) =>
      name.startsWith(`${model},`),
    );
    expect(cases.length).toBeGreaterThan(0);
    for (const [name, { ours }] of cases) {
      const [, estimator, effects = "series", r = "r = 0"] = name.split(", ");
      runs[effects] ??= await analyse(file, {
        ...reading,
        value,
        regress,
        effects,
        k: 0,
        regressFactors: 0,
      });
      const found = (id, factors = null) =>
        runs[effects].regression.estimates.find(
          (one) => one.estimator === id && one.factors === factors,
        );
      const expected =
        estimator === "CCE"
          ? [
              [found("CCEP"), ours.pooled, ours.pooled_errors],
              [found("CCEMG"), ours.mean_group, ours.mean_group_errors],
            ]
          : [
              [
                found(estimator === "Bai" ? "IFE" : "FE", +r.slice(4)),
                ours.beta,
                ours.clustered,
                ours.plain,
              ],
            ];
      for (const [one, ...figures] of expected) {
        const own = [one.coefficients, one.standardErrors, one.plainErrors].filter(Boolean);
        expectNear(own.map(Object.values), figures, estimator === "Bai" ? 1e-5 : 1e-6);
        expect([name, one.series, one.cells]).toEqual([name, ours.series, ours.cells]);
      }
    }
  });
});

it.each([0, 0.2])(
  "keeps its slopes in any order of rows and any units, with gaps in %f of the cells",
  async (share) => {
    const [N, T] = [16, 20];
    const unit = fc.integer({ min: -6, max: 6 }).map((power) => 3 * 10 ** power);
    const effects = fc.constantFrom("series", "period", "both", "none");
    const holds = async (seed, units, effects) => {
      const draws = new Draws("invariance", seed);
      const { data } = withGaps(draws, N, T, () => () => draws.uniform() < share);
      const slopes = async (order, sizes) => {
        const rows = Array.from(order, (cell: number) => {
          const values = sizes.map((size, v) => size * data[v * N * T + cell] || "");
          return [`unit ${Math.floor(cell / T)}`, 1990 + (cell % T), ...values].join();
        });
        const file = Buffer.from(["id,year,y,a,b", ...rows].join("\n"));
        const { regression } = await analyse(file, {
          value: "y",
          regress: ["a", "b"],
          effects,
          k: 2,
        });
        return tabled(regression).flatMap(({ coefficients, standardErrors }) =>
          [coefficients, standardErrors].flatMap(({ a, b }) => [
            (a * sizes[1]) / sizes[0],
            (b * sizes[2]) / sizes[0],
          ]),
        );
      };
      const plain = await slopes(range(N * T), [1, 1, 1]);
      expect(plain).toHaveLength(16);
      expectClose(await slopes(permutation(draws.uniform, N * T), units), plain, 1e-6, 1);
    };
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.tuple(unit, unit, unit), effects, holds),
      seeded(5),
    );
  },
);
