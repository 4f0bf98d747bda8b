// Takes a panel to a lower frequency, before anything else is done to it.

import { InputError } from "../base/errors";
import { type Message, remedy, say } from "../base/message";
import { lowerMedian, mean, range, sum } from "../base/numbers";
import { listed, plural } from "../base/words";
import type { Aggregate, Every, Frequency, Options } from "../data/options/types";
import { nameOf, type Panel } from "../data/panel";
import { areYears, daysApart, frequencyOf, PERIODS } from "../data/periods/frequency";
import { isPartlyCovered, labelOf, startOf, UNITS } from "../data/periods/units";
import { type Warning, warning } from "../data/warning";
import { moments } from "../linalg/summaries";
import { isTrendingPanel } from "./checks";
import { FIXED_CODES, PERIODS_LOST } from "./codes";
import { timelineOf } from "./draft";
import type { Preparation } from "./preparation";
import type { Aggregation } from "./summary";
import { AGGREGATE_WORDS } from "./words";

const COMBINE: Record<Aggregate, (cells: number[]) => number> = {
  last: (cells) => cells[cells.length - 1],
  mean,
  sum,
};

/** A series needs this share of a period's days, which leaves room for its own holidays. */
const LEAST_DAYS = 0.75;

/** The remedy that takes a panel to this frequency, if there is one. */
export function toFrequency(
  frequency: Frequency,
): { remedy: Message; fix: { label: string; options: Options } } | null {
  const every = (Object.keys(UNITS) as Every[]).find((unit) => UNITS[unit] === frequency);
  if (!every) return null;
  return {
    remedy: remedy("every", `${every}s`, every),
    fix: { label: `Use ${every}s`, options: { every } },
  };
}

interface Aggregated {
  panel: Panel;
  /** Null if the panel has that frequency already, or none was asked for. */
  aggregation: Aggregation | null;
  warnings: Warning[];
}

interface Asking {
  /** What messages call the panel, and the option by which the user can say how to aggregate it. */
  name: string;
  option: string;
  /** If not, series that are no levels are averaged. */
  mayAsk: boolean;
}

export function aggregated(
  panel: Panel,
  steps: Preparation,
  asking: Partial<Asking> = {},
): Aggregated {
  const naming = { name: nameOf(panel), option: "aggregate", mayAsk: true, ...asking };
  const { every } = steps;
  const unchanged = { panel, aggregation: null, warnings: [] };
  if (!every) return unchanged;
  const timeline = timelineOf(panel);
  const own = frequencyOf(timeline);
  const isYears = !!timeline && areYears(timeline) && timeline.positions.every(Number.isInteger);
  if (own === UNITS[every] || (isYears && every === "year")) return unchanged;
  if (!timeline || !(daysApart(timeline) < PERIODS[UNITS[every]].days[0])) {
    const cause =
      own || isYears ? `is ${own ?? "annual"}` : "has no dates that are closer than that";
    throw new InputError(
      say`${naming.name} ${cause}, so it cannot be taken to ${every}s. Choose a longer period for ${remedy("every", "the frequency")}, or none.`,
    );
  }
  const { method, averaged } = steps.aggregate
    ? { method: steps.aggregate, averaged: [] }
    : usualMethod(panel, steps, every, naming);
  const groups = new Map<number, number[]>();
  for (const [t, position] of timeline.positions.entries()) {
    const index = PERIODS[UNITS[every]].index(position);
    groups.get(index)?.push(t) ?? groups.set(index, [t]);
  }
  const all = [...groups];
  const usual = lowerMedian(all.map(([, rows]) => rows.length));
  const isWhole = all.map(([, rows], n) => {
    const dates = rows.map((t) => timeline.positions[t]);
    return (
      2 * rows.length >= usual &&
      !isPartlyCovered(dates, own, every, { isFirst: n === 0, isLast: n === all.length - 1 })
    );
  });
  const whole = all.filter((_, n) => isWhole[n]);
  const partial = all.filter((_, n) => !isWhole[n]).map(([index]) => labelOf(index, every));
  const isDaily = !(daysApart(timeline) > PERIODS.daily.days[1]);
  const { values, short } = combined(
    panel,
    whole.map(([, rows]) => rows),
    panel.series.map((name) => (averaged.includes(name) ? "mean" : method)),
    isDaily,
  );
  const sentences = [
    `Took the ${AGGREGATE_WORDS[method]} of each ${every}.`,
    averaged.length > 0 &&
      `Of ${plural(averaged.length, "series")} that are no levels it took the mean: ${listed(averaged, 4)}.`,
    partial.length > 0 &&
      `Left out ${plural(partial.length, every)} that the file covers only in part: ${listed(partial, 4)}.`,
    short > 0 &&
      `Where a series covers only part of a ${every}, it counts as missing: ${plural(short, "cell")}.`,
  ];
  const fixes = [{ label: "Keep the file's frequency", options: { every: null, aggregate: null } }];
  return {
    panel: {
      ...panel,
      values,
      periods: whole.map(([index]) => labelOf(index, every)),
      timeline: { kind: "dates", positions: whole.map(([index]) => startOf(index, every)) },
    },
    aggregation: { every, method, ...(averaged.length > 0 && { averaged: averaged.length }) },
    warnings: [warning("aggregated", sentences.filter(Boolean).join(" "), { fixes })],
  };
}

/**
 * The last value for levels, and the mean for any returns among them. Where all are returns they can be summed
 * or averaged, and only the user knows which.
 */
function usualMethod(
  panel: Panel,
  { transform }: Preparation,
  every: Every,
  { name, option, mayAsk }: Asking,
): { method: Aggregate; averaged: string[] } {
  const { values, series, periods, codes } = panel;
  if (codes || PERIODS_LOST[FIXED_CODES[transform] ?? 0]) return { method: "last", averaged: [] };
  const summaries = series.map((_, i) => {
    const own = Float64Array.from(periods, (_, t) => values[t * series.length + i]);
    return moments(own.filter((value) => !Number.isNaN(value)));
  });
  if (isTrendingPanel(summaries.map((summary) => ({ summary }))))
    return { method: "last", averaged: series.filter((_, i) => summaries[i].vonNeumann >= 1) };
  if (!mayAsk) return { method: "mean", averaged: [] };
  const choice = (method: Aggregate): Message =>
    remedy(option, `the ${AGGREGATE_WORDS[method]}`, method);
  throw new InputError(
    say`${name} seems to hold returns or growth rates, not levels, so say what stands for a ${every}. Choose ${choice("sum")} for returns and flows, ${choice("mean")} for rates, or ${choice("last")}.`,
  );
}

/** `short` counts the cells of series that have some of a period's rows, but too few. */
function combined(
  { values, series }: Panel,
  groups: number[][],
  methods: Aggregate[],
  isDaily: boolean,
): { values: Float64Array; short: number } {
  const N = series.length;
  const cellsOf = (i: number, rows: number[]): number[] =>
    rows.map((t) => values[t * N + i]).filter((value) => !Number.isNaN(value));
  const counts = range(N).map((i) => Int32Array.from(groups, (rows) => cellsOf(i, rows).length));
  // Days that hardly any series has are weekends and holidays.
  const rowsIn = groups.map((rows, g) =>
    isDaily ? lowerMedian(counts.map((own) => own[g]).filter(Boolean)) || 0 : rows.length,
  );
  const share = isDaily ? LEAST_DAYS : 1;
  const result = new Float64Array(N * groups.length).fill(NaN);
  let short = 0;
  for (const [i, own] of counts.entries()) {
    // A series of a lower frequency, such as GDP among monthly ones, has fewer values in every period.
    const most = own.reduce((a, b) => Math.max(a, b), 0);
    for (const [g, rows] of groups.entries()) {
      if (own[g] === 0) continue;
      if (own[g] < share * Math.min(most, rowsIn[g])) short++;
      else result[g * N + i] = COMBINE[methods[i]](cellsOf(i, rows));
    }
  }
  return { values: result, short };
}
