import { mean, range } from "../../src/core/base/numbers";
import { table } from "../markdown";
import { Draws } from "./draws";

/** A column holds the mean of an outcome: as a percentage, as it is, or as its root. */
export interface Column {
  title: string;
  kind: "percent" | "mean" | "root";
  digits?: number;
}

export interface Row {
  title: string;
  /** The references' figure in each column; null where they give none. */
  expected: (number | null)[];
  /** NaN where a column does not apply to the panel. */
  outcomes(draws: Draws): Promise<(number | boolean)[]> | (number | boolean)[];
}

export interface Study {
  /** As in the references' own simulation. */
  replications: number;
  columns: Column[];
  rows: Row[];
}

export interface Figure {
  value: number;
  expected: number | null;
  holds: boolean;
}

export const percents = (...titles: string[]): Column[] =>
  titles.map((title) => ({ title, kind: "percent" }));

/**
 * A figure holds if it is within three standard errors of the references', and half of their last
 * digit. Both are simulated, so the error is that of their difference.
 */
export async function figuresOf(
  study: Study,
  row: Row,
  replications = study.replications,
): Promise<Figure[]> {
  const runs: (number | boolean)[][] = [];
  for (const index of range(replications))
    runs.push(await row.outcomes(new Draws(row.title, index)));
  return study.columns.map(({ kind, digits = 0 }, j) => {
    const all = runs.map((run) => +run[j] * (kind === "percent" ? 100 : 1));
    const values = all.filter((value) => !Number.isNaN(value));
    const middle = mean(values);
    const value = kind === "root" ? Math.sqrt(middle) : middle;
    const expected = row.expected[j];
    if (expected === null) return { value, expected, holds: true };
    const pooled =
      (replications * value + study.replications * expected) / (replications + study.replications);
    const spread = Math.sqrt(mean(values.map((one) => (one - middle) ** 2)));
    const deviation = {
      percent: Math.sqrt(pooled * (100 - pooled)),
      mean: spread,
      root: spread / (2 * value),
    }[kind];
    const applies = values.length / replications;
    const error = deviation * Math.sqrt((1 / replications + 1 / study.replications) / applies);
    const lastDigit = 10 ** -Math.min(digits, String(expected).split(".")[1]?.length ?? 0);
    return { value, expected, holds: Math.abs(value - expected) <= 3 * error + lastDigit / 2 };
  });
}

export async function tableOf(study: Study): Promise<string> {
  const lines: string[][] = [];
  for (const row of study.rows) {
    const cells = (await figuresOf(study, row)).map(({ value, expected, holds }, j) => {
      if (Number.isNaN(value)) return "";
      const text =
        value.toFixed(study.columns[j].digits ?? 0) + (expected === null ? "" : ` (${expected})`);
      return holds ? text : `**${text}**`;
    });
    lines.push([row.title, ...cells]);
  }
  return table(
    [`${study.replications} panels each`, ...study.columns.map(({ title }) => title)],
    lines,
  );
}
