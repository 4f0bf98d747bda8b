// The factors, their loadings and the risk model, as the columns that the CSV files and the library give.

import { CHOOSE_K } from "../../core/analyses/chosen";
import { covarianceRow, exposuresOf } from "../../core/analyses/risk/model";
import { InputError, OptionError } from "../../core/base/errors";
import { remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { grouped, plural } from "../../core/base/words";
import { givenNames } from "../../core/data/factor-names";
import type { Specs } from "../../core/data/options/spec";
import type { Options } from "../../core/data/options/types";
import { MAX_CELLS } from "../../core/data/panel";
import { inOrder } from "../../core/prepare/set-aside";
import type { Report } from "../../core/report";
import { rSquared } from "../facts";
import { isKAtLimit, kOf, methodOfK } from "../k";
import { asShown, isOfChanges, overAllPeriods, summed } from "../views";

/** A table of numbers, whose rows are made one at a time. */
export interface Sheet {
  /** What the rows are, and their labels. */
  heading: "period" | "series";
  labels: string[];
  columns: string[];
  /** NaN is an empty cell. */
  row(index: number): ArrayLike<number>;
}

type Column = [heading: string, cells: number[]];

const sheetOf = (heading: Sheet["heading"], labels: string[], columns: Column[]): Sheet => ({
  heading,
  labels,
  columns: columns.map(([name]) => name),
  row: (index) => columns.map(([, cells]) => cells[index]),
});

const OWN_UNITS = remedy("ownUnits", "The series' own units");

export type FactorsKind = "factors" | "summed" | "loadings" | "own-units";

export const FACTORS_OPTIONS = {
  loadings: { kind: "switch", help: "The loadings, not the factors" },
  ownUnits: {
    kind: "switch",
    help: "The loadings in each series' own units, with its mean and residual variance",
  },
  summed: { kind: "switch", help: "The factors of changes, summed back to levels" },
  fitTo: { kind: "text", help: "Fit on the periods up to this one, and apply that to all" },
} satisfies Specs;

export interface FactorsChoice {
  loadings?: boolean;
  ownUnits?: boolean;
  summed?: boolean;
}

/** It fails if the report has no such table. `k` is the one that was asked for. */
export function chosenSheet(report: Report, choice: FactorsChoice, k: Options["k"]): Sheet {
  const [LOADINGS, SUMMED] = [remedy("loadings", "the loadings"), remedy("summed", "Summing")];
  if (Number(k) > kOf(report))
    throw new OptionError(
      say`${CHOOSE_K} is ${Number(k)}, but the panel has only ${plural(kOf(report), "principal component")}.`,
    );
  if (kOf(report) === 0)
    throw new InputError(
      say`${kInWords(report)}, so there is none to print. Ask for some with ${CHOOSE_K}.`,
    );
  if (choice.summed && (choice.loadings || !isOfChanges(report)))
    throw new OptionError(
      say`${SUMMED} is for the factors of changes: give a ${remedy("transform", "transformation")} that takes differences, and leave out ${LOADINGS}.`,
    );
  if (choice.summed && report.options.bands)
    throw new OptionError(
      say`${SUMMED} does not go with ${remedy("bands", "bands")}, which are those of single periods. Give one.`,
    );
  if (choice.ownUnits && !choice.loadings)
    throw new OptionError(say`${OWN_UNITS} goes with ${LOADINGS}.`);
  const ofSeries = choice.ownUnits ? "own-units" : "loadings";
  return factorsSheet(report, choice.loadings ? ofSeries : choice.summed ? "summed" : "factors");
}

/** Where the k of an export comes from. */
export function kInWords(report: Report): string {
  const method = methodOfK(report);
  const verb = isKAtLimit(report) ? "runs to its limit of" : "counts";
  return method ? `${method} ${verb} ${plural(kOf(report), "factor")}` : report.verdict.headline;
}

/**
 * The first k factors by period, or their loadings by series. Scripts rely on the header, so unless `names` are
 * given it has only those that were asked for. With bands it has those too, or the loadings' errors; a period
 * that was set aside has no band.
 */
export function factorsSheet(
  report: Report,
  kind: FactorsKind,
  names = range(kOf(report), 1).map((j) =>
    `F${j} ${givenNames(report.options.factorNames).get(j) ?? ""}`.trim(),
  ),
): Sheet {
  const { factors, data } = overAllPeriods(asShown(report));
  // Bands that came unasked add no columns.
  const bands = report.options.bands && kind !== "summed" ? report.bands : null;
  if (kind === "factors" || kind === "summed") {
    const { values } = kind === "summed" ? summed(factors) : factors;
    const columns = names.flatMap((name, j): Column[] => {
      if (!bands) return [[name, values[j]]];
      const widths = inOrder(bands.halfWidths[j] ?? [], [], report.data.setAside);
      const edge = (sign: number): number[] =>
        values[j].map((value, t) => value + sign * widths[t]);
      return [
        [name, values[j]],
        [`F${j + 1} lower`, edge(-1)],
        [`F${j + 1} upper`, edge(1)],
      ];
    });
    return sheetOf("period", data.periods, columns);
  }
  const own = kind === "own-units" && ownUnitsOf(report);
  const inUnits = (cells: number[]): number[] =>
    own ? cells.map((cell, i) => cell * own.units[i]) : cells;
  const columns = names.flatMap((name, j): Column[] => [
    [name, inUnits(factors.loadings[j])],
    ...(bands ? [[`F${j + 1} s.e.`, inUnits(bands.loadingErrors[j])] satisfies Column] : []),
  ]);
  if (!own) return sheetOf("series", factors.series, columns);
  const left = own.variances.map(
    (all, i) => all * Math.max(0, 1 - rSquared(report, i, names.length)),
  );
  return sheetOf("series", factors.series, [
    ...columns,
    ["mean", own.means],
    ["residual variance", left],
  ]);
}

function ownUnitsOf(report: Report): NonNullable<Report["factors"]["own"]> {
  if (asShown(report) !== report && report.rotation?.method === "sparse")
    throw new OptionError(
      say`${OWN_UNITS}: sparse factors are correlated, so their loadings do not add up to the series. Use ${remedy("rotate", "varimax", "varimax")}, or no rotation.`,
    );
  if (report.factors.own) return report.factors.own;
  throw new InputError(
    say`${OWN_UNITS}: this report was saved without the series' scales. Give the data file.`,
  );
}

export const RISK_PARTS = ["exposures", "covariance"] as const;
export type RiskPart = (typeof RISK_PARTS)[number];

/** The user's k, or else the likeliest. */
export const riskK = ({ options, risk }: Report): number => options.k ?? risk?.k ?? 0;

/** The last window's model with k factors, a row for each series: per period, and in the returns' own units. */
export function riskSheet(report: Report, part: RiskPart, k = riskK(report)): Sheet {
  if (!report.risk) {
    const refusal = report.warnings.find(({ code }) => code === "no-risk");
    throw new InputError(
      refusal?.message ??
        say`This report has no risk model. Make it with ${remedy("risk", "the risk question")}.`,
    );
  }
  const { model } = report.risk;
  const { series, eigenvalues } = model;
  if (k > eigenvalues.length)
    throw new OptionError(
      say`The risk model has at most ${plural(eigenvalues.length, "factor")}, not ${k}. Lower ${remedy("k", "k")}; or raise ${remedy("kmax", "kmax")}, up to a third of the series and of the window.`,
    );
  const found = exposuresOf(model, k);
  if (part === "exposures") {
    const columns = found.exposures.map((cells, j): Column => [`F${j + 1}`, cells]);
    return sheetOf("series", series, [...columns, ["specific variance", found.specific]]);
  }
  if (series.length ** 2 > MAX_CELLS)
    throw new InputError(
      say`The covariance of ${plural(series.length, "series")} has ${grouped(series.length ** 2)} cells, past the limit of ${grouped(MAX_CELLS)}. Take ${remedy("part", "the exposures", "exposures")}: with those as B and the specific variances as d, it is BB' + diag(d).`,
    );
  return {
    heading: "series",
    labels: series,
    columns: series,
    row: (i) => covarianceRow(found, i),
  };
}
