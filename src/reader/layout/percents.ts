// Percent signs, and the cells that lack one among those that have it.
import { mean, range } from "../../core/base/numbers";
import { listed } from "../../core/base/words";
import type { Assembled, Reading } from "./layout";

/** The cells this near a change of form show the units, even of a series that trends. */
const STEPS = [-6, -1, 1, 6];

/** In series where only some cells have a percent sign: 0.05 in the early rows, and 5% in the late ones. */
export async function alignPercents(panel: Assembled, { grid, log }: Reading): Promise<void> {
  const { values, series, order, columns, locate } = panel;
  if (!columns.some((j) => grid.percents[j])) return;
  log.note("Percent signs were dropped: 5% is read as 5.");
  const [N, periods] = [series.length, range(order.periods.length)];
  /** `digits` are the powers of ten by which the cells with a sign exceed the `bare` ones. */
  const mixed: { name: string; bare: number[]; digits: number }[] = [];
  for (const [i, name] of series.entries()) {
    await grid.pause();
    const seen = periods.filter((t) => values[t * N + i]);
    const places = seen.map((t) => locate(i, t));
    const signs = places.map((at) => !!at && !!grid.percents[at.field - 1]?.[at.line]);
    const isNear = (n: number): boolean => STEPS.some((step) => signs[n + step] === !signs[n]);
    const sizes = (sign: boolean): number[] =>
      seen
        .filter((_, n) => signs[n] === sign && isNear(n))
        .map((t) => Math.log10(Math.abs(values[t * N + i])));
    const digits = mean(sizes(true)) - mean(sizes(false));
    const bare = seen.filter((_, n) => !signs[n]).map((t) => t * N + i);
    if (!Number.isNaN(digits)) mixed.push({ name, bare, digits });
  }
  // One small cell that lost its sign proves nothing, and each series alone is noisy.
  const isProven = mixed.flatMap(({ bare }) => bare).length > 2;
  const areShares = isProven && Math.abs(mean(mixed.map(({ digits }) => digits)) - 2) < 0.6;
  const [scaled, others]: string[][] = [[], []];
  for (const { name, bare, digits } of mixed) {
    const isShare = areShares && digits > 0.7;
    (isShare ? scaled : others).push(name);
    for (const at of isShare ? bare : []) values[at] = +(100 * values[at]).toPrecision(15);
  }
  if (scaled.length)
    log.note(
      `In ${listed(scaled, 4)}, the cells without a percent sign are a hundredth of their neighbours, so 0.05 was read as 5.`,
    );
  if (others.length)
    log.warn(
      "mixed-units",
      `Only some cells of ${listed(others, 4)} have a percent sign. 5% is read as 5, so check that the others are in percent too.`,
    );
}
