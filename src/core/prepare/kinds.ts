// What stands for a longer period: a level's last value, the sum of returns, and the mean of anything else.
// The rule is ours.
import { InputError } from "../base/errors";
import { type Message, remedy, say } from "../base/message";
import { range } from "../base/numbers";
import { AGGREGATES } from "../data/options/preparation";
import type { Aggregate, Every } from "../data/options/types";
import type { Panel } from "../data/panel";
import { type Moments, moments } from "../linalg/summaries";
import { isTrendingPanel } from "./checks";
import { chosenFor, codesOf } from "./choices";
import { LEVEL, PERIODS_LOST } from "./codes";
import type { Preparation } from "./preparation";
import { AGGREGATE_WORDS } from "./words";

/** From this von Neumann ratio on, a series has too little memory to be a level. */
const NO_LEVEL = 1;
/** The mean of returns lies within this share of their deviation from zero. */
const NEAR_ZERO = 0.5;

export interface Asking {
  /** What messages call the panel, and the option by which the user can say how to aggregate it. */
  name: string;
  option: string;
  /** If not, a panel without levels is averaged. */
  mayAsk: boolean;
  /** The variables that it holds side by side. All the series of one are aggregated alike. */
  columns?: { name: string; isDummy?: boolean; isDifferenced: boolean }[];
}

const isMost = <T>(all: readonly T[], test: (one: T) => boolean): boolean =>
  2 * all.filter(test).length > all.length;

const areReturns = (all: readonly Moments[]): boolean =>
  isMost(
    all,
    ({ vonNeumann, mean, sd, min }) =>
      vonNeumann >= NO_LEVEL && min < 0 && Math.abs(mean) < NEAR_ZERO * sd,
  );

/** For each of the `columns`; without those, for each series. Where none is a level, only the user knows what they are. */
export function methodsOf(
  panel: Panel,
  steps: Preparation,
  every: Every,
  asking: Asking,
): Aggregate[] {
  const { values, series, periods } = panel;
  const { columns } = asking;
  const names = columns?.map(({ name }) => name) ?? series;
  const option = remedy("aggregateSeries", "Each period's value, for single series");
  const chosen = chosenFor(names, steps.aggregateSeries, AGGREGATES, option);
  const differenced =
    columns?.map(({ isDifferenced }) => isDifferenced) ??
    codesOf(panel, steps, () => series.map(() => LEVEL)).map(
      (code) => !!panel.codes || PERIODS_LOST[code] > 0,
    );
  const settled = names.map(
    (_, n) =>
      chosen.get(n) ??
      (columns?.[n].isDummy ? "last" : (steps.aggregate ?? (differenced[n] ? "last" : null))),
  );
  if (settled.every((method) => method !== null)) return settled;

  const size = series.length / names.length;
  const summaries = names.map((_, n) =>
    range(size, n * size)
      .map((i) =>
        moments(
          Float64Array.from(periods, (_, t) => values[t * series.length + i]).filter(
            (value) => !Number.isNaN(value),
          ),
        ),
      )
      .filter(({ count }) => count > 0),
  );
  const trend = (own: Moments[]): boolean => isTrendingPanel(own.map((summary) => ({ summary })));
  const isLevel = summaries.map((own) =>
    columns ? trend(own) : !(own[0]?.vonNeumann >= NO_LEVEL),
  );
  const hasLevels = columns
    ? isLevel.some((is, n) => is && !columns[n].isDummy)
    : trend(summaries.flat());
  if (hasLevels || differenced.includes(true))
    return settled.map(
      (method, n) => method ?? (isLevel[n] ? "last" : areReturns(summaries[n]) ? "sum" : "mean"),
    );
  if (!asking.mayAsk) return settled.map((method) => method ?? "mean");
  const choice = (method: Aggregate): Message =>
    remedy(asking.option, `the ${AGGREGATE_WORDS[method]}`, method);
  throw new InputError(
    say`${asking.name} seems to hold returns or growth rates, not levels, so say what stands for a ${every}. Choose ${choice("sum")} for returns and flows, ${choice("mean")} for rates, or ${choice("last")}.`,
  );
}
