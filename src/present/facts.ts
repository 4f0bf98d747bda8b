// Small readings of a report that several views share.

import { range, sum } from "../core/base/numbers";
import { listed, percent, quoted } from "../core/base/words";
import type { GroupColumn } from "../core/data/groupings";
import type { ReadOptions, Resolved } from "../core/data/options/types";
import { isRepair } from "../core/data/repairs";
import { isDoubt } from "../core/data/warning";
import { FIXED_CODES, LEVEL } from "../core/prepare/codes";
import { byCode, transformationOf } from "../core/prepare/words";
import type { Estimate, MethodInfo, Report, Warning } from "../core/report";

/** The static methods that are shown unless more is asked for. */
export function mainMethods({ methods }: Report): MethodInfo[] {
  const statics = methods.filter(({ counts }) => counts === "factors");
  return statics.every(({ folded }) => folded) ? statics : statics.filter(({ folded }) => !folded);
}

/** The methods whose finding is k. A count at a limit is not one. */
function stoppingAt(report: Report, k: number): string[] {
  return mainMethods(report)
    .map(({ id }) => id)
    .filter((id) => report.estimates[id]?.k === k && !report.estimates[id].atLimit);
}

export interface ScreePoint {
  k: number;
  eigenvalue: number;
  share: number;
  cumulative: number;
  methods: string[];
}

export function scree(report: Report): ScreePoint[] {
  const { eigenvalues, totalVariance, factors } = report;
  const shares = eigenvalues.map(
    (value, j) => factors.observed?.shares[j] ?? value / totalVariance,
  );
  return eigenvalues.map((eigenvalue, i) => ({
    k: i + 1,
    eigenvalue,
    share: shares[i],
    cumulative: sum(shares.slice(0, i + 1)),
    methods: stoppingAt(report, i + 1),
  }));
}

/** What the first k factors explain of the panel's variance. */
export const shareOf = (report: Report, k: number): number => scree(report)[k - 1]?.cumulative ?? 0;

export function eigenvalueNote({ options, factors }: Report): string {
  const scaled =
    options.scale === "standardize" ? ": (T - 1)/T times those of the correlation matrix" : "";
  return `Eigenvalues of X'X/T${scaled}.${factors.observed ? " The shares are over the cells that were observed." : ""}`;
}

/** The share of series i that factor j explains, both counted from 0. */
export function explained({ factors }: Report, i: number, j: number): number {
  return (
    factors.observed?.rSquared[j][i] ?? (factors.loadings[j][i] ** 2 / factors.meanSquares[i] || 0)
  );
}

/** A loading in units of the series' own size, so that it reads as a correlation. */
export const correlation = (report: Report, i: number, j: number): number =>
  Math.sign(report.factors.loadings[j][i]) * Math.sqrt(Math.max(0, explained(report, i, j)));

export function rSquared(report: Report, i: number, k: number): number {
  return sum(range(k).map((j) => explained(report, i, j)));
}

export function remark({ reason, note, atLimit, share }: Estimate): string {
  const votes = share === undefined ? "" : `${percent(share, 0)} of the votes.`;
  return [reason, atLimit && "Upper limit reached.", votes, note].filter(Boolean).join(" ");
}

const SCALINGS = {
  standardize: "standardised",
  demean: "demeaned",
  "double-demean": "demeaned by series and by period",
  none: "not scaled",
};

export const scalingOf = ({ options }: Report): string => SCALINGS[options.scale];

/** What was done to the series, in a few words; nothing if they stand as they were read. */
export function transformedBy({ data, options, regression }: Report, lead = ""): string {
  if (data.hasCodes && !FIXED_CODES[options.transform]) return "transformed by the file's codes";
  const [{ code }, ...others] = byCode(data);
  if (others.length > 0) return "transformed series by series";
  const isAsRead = [code, ...(regression?.codes ?? [])].every((one) => one === LEVEL);
  return isAsRead ? "" : lead + transformationOf(data, regression);
}

const DELIMITERS: Record<string, string> = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "pipe",
  " ": "space",
};

export const delimiterName = (delimiter: string): string => DELIMITERS[delimiter] ?? delimiter;

/** Every guess of the reader, in one line. */
export function readingLine({
  options,
  source,
}: {
  options: Resolved<ReadOptions>;
  source: Report["source"];
}): string {
  if (!source) return "";
  const { layout, id, time, value, table, delimiter, decimal, encoding, dateOrder } = options;
  const parts = [
    `${layout} layout`,
    source.tables.length > 1 && `table ${table} of ${source.tables.length}`,
    id && `series from ${id.join(", ")}`,
    time && time[0] !== "none" && `periods from ${time.join(", ")}`,
    value && `values from ${value}`,
    dateOrder && `dates ${dateOrder}`,
    options.frequency && `${options.frequency} periods`,
    delimiter && `${delimiterName(delimiter)}-separated`,
    (delimiter || decimal === ",") && `decimal ${decimal === "," ? "comma" : "point"}`,
    encoding,
  ];
  return `Read as: ${parts.filter(Boolean).join("; ")}.`;
}

/** The variables that the file holds for each series; none if it has only one. */
export const variablesIn = ({ source }: Report): { name: string; description?: string }[] =>
  source?.variables ?? source?.measures?.map((name) => ({ name })) ?? [];

/** For each factor, the series that it explains best, as indices. */
export function bestExplained(report: Report, k: number, count: number): number[][] {
  return range(k).map((j) => {
    const shares = report.factors.series.map((_, i) => explained(report, i, j));
    return range(shares.length)
      .sort((a, b) => shares[b] - shares[a])
      .slice(0, count);
  });
}

/** Under these variants GMM counts something other than the panel's own factors, or counts it otherwise. */
export function gmmNote({ details: { GMM }, options }: Report): string {
  if (!GMM) return "";
  const { variant, transposed, Q } = GMM.settings;
  if (variant === "group-means") return "The GMM counts are for the means of groups of series.";
  if (variant === "instruments")
    return `The GMM counts are of the factors correlated with the observed ${Q > 1 ? "instruments" : "instrument"} ${listed(options.gmmInstruments.map(quoted), 20)}.`;
  return transposed ? "The GMM counts are for the transposed panel." : "";
}

/** Those that could change the count, the repairs, and the rest, where there are such. */
export function byHeading(warnings: readonly Warning[]): [heading: string, Warning[]][] {
  const headingOf = (one: Warning): string =>
    isRepair(one) ? "Repairs" : isDoubt(one) ? "Doubts" : "Notes";
  return ["Doubts", "Repairs", "Notes"]
    .map((heading): [string, Warning[]] => [
      heading,
      warnings.filter((one) => headingOf(one) === heading),
    ])
    .filter(([, some]) => some.length > 0);
}

/** "10 groups, such as London and Wales". */
export const groupsInWords = ({ groups, examples }: GroupColumn): string =>
  `${groups} groups, such as ${listed(examples)}`;
