import { isDifferenced } from "../core/data/terms";
// The factors of changes, summed back to levels.
import { PERIODS_LOST } from "../core/prepare/codes";
import { byCode } from "../core/prepare/words";
import type { Factors, Report } from "../core/report";

/** Whether most series were differenced, so that sums of the factors mean something. */
export function isOfChanges({ data, panel, options }: Report): boolean {
  if (isDifferenced(options.value ?? "")) return true;
  const differenced = byCode(data).filter(({ code }) => PERIODS_LOST[code] > 0);
  return 2 * differenced.flatMap(({ names }) => names).length > panel.series;
}

export function summed(factors: Factors): Factors {
  const values = factors.values.map((changes) => {
    let level = 0;
    return changes.map((change) => {
      level += change;
      return level;
    });
  });
  return { ...factors, values };
}
