// The transformation "stationary". The rule is ours, and is not a unit-root test.
import { type Checked, isTrendingPanel, looksLikePrices, looksNonStationary } from "./checks";
import { DIFFERENCE, LEVEL, LOG_DIFFERENCE } from "./codes";

/** The one transformation that would take the trends out of all these series. */
export const changesFor = (series: readonly Checked[]): number =>
  looksLikePrices(series) ? LOG_DIFFERENCE : DIFFERENCE;

/** A code for each series. */
export function stationaryCodes(series: readonly Checked[]): number[] {
  const wandering = series.filter(looksNonStationary);
  const code = isTrendingPanel(wandering.length, series.length) ? changesFor(series) : LEVEL;
  return series.map(() => code);
}
