// Risk models and forecasts, against the values that the NumPy references and scikit-learn recorded.

import { expect, it } from "vitest";
import { risk } from "../../src";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, readJson } from "../support/panels";
import { analyse, asGiven, expectNear } from "./support";

const fixture = () => readJson(shared("reference/purpose/fixture.json"));

describeWith(REFERENCE, "which k serves a purpose", () => {
  it("has the reference's forecasts", async () => {
    for (const e of fixture().forecast) {
      const options = { methods: ["ER"], forecast: [e.target], horizon: e.h };
      const report = await (e.code
        ? analyse(shared(`data/${e.file}`), options)
        : asGiven(shared(`data/${e.file}`), {
            ...options,
            cumulate: ["no", "once", "twice"][e.differences],
          }));
      const [found] = report.forecasts;
      const { scored, setAside, tied, evidence, lags, afterExtreme: isAfterExtreme } = e;
      expect(found).toMatchObject({ scored, setAside, tied, evidence, lags, isAfterExtreme });
      expect(found.extreme).toEqual(e.extreme.length ? ["4/1/2020..6/1/2020"] : []);
      expectClose(
        [
          ...found.relative,
          found.mean,
          ...found.halves,
          found.t,
          found.rmse,
          ...found.byK,
          found.forecast,
          found.halfWidth,
        ],
        [...e.relative, ...e.halves, e.t, e.rmse, ...e.last.slice(0, -1), e.forecast, e.halfWidth],
        1e-6,
      );
      if (!e.level) continue;
      expectClose([found.interval[0], found.value, found.interval[1]], e.level, 1e-6);
      expect(found.period).toBe(e.h === 12 ? "2024-11" : "2023-12");
    }
  });

  it("has its risk models, from returns and from prices", async () => {
    for (const e of fixture().risk) {
      const { report, rows, values } = await risk(shared(`data/${e.file}`), { methods: ["ER"] });
      const found = report.risk;
      // The reference has the prices' returns in percent.
      const unit = found.isFromPrices ? 100 : 1;
      const { window, scored, k, calmest, tiedByVolatility, tiedByLikelihood } = e;
      expect(found).toMatchObject({
        window,
        scored,
        k,
        calmest,
        tiedByVolatility,
        tiedByLikelihood,
      });
      expectClose(
        [...found.volatility, found.ledoitWolf, found.equalWeights].map((own) => unit * own),
        [...e.volatility, e.equalWeights],
        1e-6,
      );
      expectNear(
        [
          found.overPromised,
          found.ledoitWolfOverPromised,
          found.likelihoodGain,
          found.ledoitWolfGain,
        ],
        [e.overPromised, e.likelihoodGain],
        1e-6,
      );
      expect(rows.slice(0, 3)).toEqual(e.export.series);
      expectNear(
        values.slice(0, 3).map((row) => row.map((cell, j) => cell * (j < k ? unit : unit * unit))),
        e.export.exposures.map((row, i) => [...row, e.export.specific[i]]),
        1e-6,
      );
    }
  });
});
