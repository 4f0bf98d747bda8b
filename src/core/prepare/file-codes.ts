// Other toolboxes put a row of codes in their files too, with other meanings.

import { remedy, say } from "../base/message";
import { range } from "../base/numbers";
import { listed, plural } from "../base/words";
import type { Panel } from "../data/panel";
import { type Warning, warning } from "../data/warning";
import { moments } from "../linalg/summaries";
import { areMany, looksNonStationary } from "./checks";
import { hasLogs, LEVEL } from "./codes";

/** Why the panel's codes cannot be McCracken and Ng's; null if they can. */
function misfit({ values, series, periods, codes = [] }: Panel): string | null {
  const N = series.length;
  const summaryOf = (i: number) => moments(Float64Array.from(periods, (_, t) => values[t * N + i]));
  const coded = range(N).filter((i) => codes[i] > 0);
  const levels = coded.filter((i) => codes[i] === LEVEL);
  const some = (found: number[]): string =>
    `${plural(found.length, "series")} (${listed(
      found.map((i) => series[i]),
      3,
    )})`;
  if (areMany(levels.length, coded.length)) {
    const trending = levels.filter((i) => looksNonStationary({ summary: summaryOf(i) }));
    if (2 * trending.length > levels.length && areMany(trending.length, coded.length))
      return `they would leave ${some(trending)} in levels, which trend`;
  }
  const logged = coded.filter((i) => hasLogs(codes[i]));
  const negative = logged.filter(
    (i) => periods.filter((_, t) => values[t * N + i] < 0).length > periods.length / 10,
  );
  return negative.length > 1 && 2 * negative.length > logged.length
    ? `they would take logs of ${some(negative)}, which are often negative`
    : null;
}

const checked = new WeakMap<Panel, { panel: Panel; warnings: Warning[] }>();

/** The panel without its codes, if they do not fit its data. */
export function withFittingCodes(given: Panel): { panel: Panel; warnings: Warning[] } {
  let found = checked.get(given);
  if (!found) {
    const cause = given.codes && misfit(given);
    const { codes: _, ...panel } = given;
    const message = say`The file's row of codes was not applied. Read as McCracken and Ng's (1 level, 2 difference, 5 log difference), ${cause ?? ""}. They may be another program's. To set each series yourself, use ${remedy("transformSeries", "the list of series on the Data tab")}.`;
    found = cause
      ? { panel, warnings: [warning("unfit-codes", message)] }
      : { panel: given, warnings: [] };
    checked.set(given, found);
  }
  return found;
}
