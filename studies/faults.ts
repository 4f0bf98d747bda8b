// Faults as files have them, one for each repair, to plant in a clean panel.
import { mean, range, sum } from "../src/core/base/numbers";
import { normals, permutation, type Uniform } from "../src/core/base/random";
import type { Panel } from "../src/core/data/panel";
import type { RepairId } from "../src/core/data/repairs";
import { fromRows, type Matrix, rowsOf, transpose } from "../src/core/linalg/matrix";
import { scaledCopy } from "../src/core/linalg/scale";
import { between, logUniform, oneOf, wholeBetween } from "./draws";

/** With months for periods, so that seasons can be sought. */
export function panelOf(x: Matrix, periods?: string[]): Panel {
  const month = (t: number): string =>
    `${1700 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}`;
  return {
    values: transpose(x).data,
    series: range(x.rows, 1).map((i) => `s${i}`),
    periods: periods ?? range(x.cols).map(month),
  };
}

/** It is given the standardised series, and may write over them. */
type Fault = (series: Float64Array[], uniform: Uniform) => Panel;

const asPanel = (series: ArrayLike<number>[], periods?: string[]): Panel =>
  panelOf(fromRows(series), periods);

/** So large a share of the series, and three at least. */
const some = (
  series: Float64Array[],
  uniform: Uniform,
  low: number,
  high: number,
): Float64Array[] =>
  Array.from(
    permutation(
      uniform,
      series.length,
      Math.max(3, Math.round(between(uniform, low, high) * series.length)),
    ),
    (i) => series[i],
  );

/** In place: the series is taken for returns. */
function toPrices(x: Float64Array, uniform: Uniform): Float64Array {
  const volatility = between(uniform, 0.01, 0.04);
  let price = logUniform(uniform, 20, 500);
  for (let t = 0; t < x.length; t++) x[t] = price *= Math.exp(volatility * x[t]);
  return x;
}

const anyPeriod = (uniform: Uniform, T: number): number => wholeBetween(uniform, 2, T - 4);

export const FAULTS: Record<RepairId, { about: string; plant: Fault }> = {
  "missing-codes": {
    about: "A code such as -99.99 or 9999 fills a stretch of 10% to 40% of the series",
    plant(series, uniform) {
      const code = oneOf(uniform, [-99.99, -999, 9999, -77, 1e6]);
      for (const x of some(series, uniform, 0.1, 0.4)) {
        const start = oneOf(uniform, [0, Math.floor(x.length / 2)]);
        x.fill(code, start, start + Math.ceil(between(uniform, 0.03, 0.3) * x.length));
      }
      return asPanel(series);
    },
  },
  "bad-prices": {
    about: "Prices, of which 20% to all have a zero, or a value that is 10 or 100 times off",
    plant(series, uniform) {
      const [T, times] = [series[0].length, oneOf(uniform, [0, 0.1, 100])];
      for (const x of series) toPrices(x, uniform);
      const shared = oneOf(uniform, [anyPeriod(uniform, T), null]);
      for (const x of some(series, uniform, 0.2, 1)) x[shared ?? anyPeriod(uniform, T)] *= times;
      return asPanel(series);
    },
  },
  padding: {
    about: "20% to 40% of the series end in zeros",
    plant(series, uniform) {
      const end = between(uniform, 0.5, 0.8);
      for (const x of some(series, uniform, 0.2, 0.4)) x.fill(0, Math.floor(end * x.length));
      return asPanel(series);
    },
  },
  "carried-values": {
    about: "Daily prices, of which 30% to 70% keep Friday's over the weekend",
    plant(series, uniform) {
      for (const x of series) toPrices(x, uniform);
      for (const x of some(series, uniform, 0.3, 0.7))
        for (let t = 0; t < x.length; t++) if (t % 7 > 4) x[t] = x[t - 1];
      const day = (t: number): string =>
        new Date(Date.UTC(2021, 0, 4 + t)).toISOString().slice(0, 10);
      return asPanel(series, range(series[0].length).map(day));
    },
  },
  "derived-series": {
    about: "With a total, a mean, or copies of three series in other units",
    plant(series, uniform) {
      const across = (combine: typeof sum): number[][] => [
        range(series[0].length).map((t) => combine(series.map((x) => x[t]))),
      ];
      const copies = some(series, uniform, 0, 0).map((x) => x.map((value) => 5 + 100 * value));
      return asPanel([
        ...series,
        ...oneOf<ArrayLike<number>[]>(uniform, [across(sum), across(mean), copies]),
      ]);
    },
  },
  "early-periods": {
    about: "A tenth of the series go back five times as far",
    plant(series, uniform) {
      const [normal, old] = [normals(uniform), some(series, uniform, 0.1, 0.1)];
      const before = range(4 * series[0].length);
      return asPanel(
        series.map((x) => [...before.map(() => (old.includes(x) ? normal() : NaN)), ...x]),
      );
    },
  },
  trends: {
    about: "All the series are prices, or 10% to 15% of them are",
    plant(series, uniform) {
      const levels = oneOf(uniform, [series, some(series, uniform, 0.1, 0.15)]);
      for (const x of levels) toPrices(x, uniform);
      return asPanel(series);
    },
  },
  "wild-cells": {
    about: "10% to 30% of the series have one cell that is 100 to 1,000 deviations out",
    plant(series, uniform) {
      for (const x of some(series, uniform, 0.1, 0.3))
        x[anyPeriod(uniform, x.length)] = oneOf(uniform, [-1, 1]) * logUniform(uniform, 100, 1000);
      return asPanel(series);
    },
  },
  "wild-periods": {
    about: "One to three periods in a row in which all the series move 8 to 20 times as much",
    plant(series, uniform) {
      const [normal, start] = [normals(uniform), anyPeriod(uniform, series[0].length)];
      const size = between(uniform, 8, 20);
      for (const t of range(wholeBetween(uniform, 1, 3), start))
        for (const x of series) x[t] += size * normal();
      return asPanel(series);
    },
  },
  seasons: {
    about: "Each series has its own means by month, of 0.5 to 2 deviations",
    plant(series, uniform) {
      const [normal, size] = [normals(uniform), between(uniform, 0.5, 2)];
      for (const x of series) {
        const means = range(12).map(() => size * normal());
        for (let t = 0; t < x.length; t++) x[t] += means[t % 12];
      }
      return asPanel(series);
    },
  },
};

export const withFault = (id: RepairId, clean: Matrix, uniform: Uniform): Panel =>
  FAULTS[id].plant(rowsOf(scaledCopy(clean, "standardize")), uniform);
