// Takes a panel to a lower frequency, once it is cut at its last period and before any term or transformation.

import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { lowerMedian, mean, range, sum } from "../base/numbers";
import { listed, plural } from "../base/words";
import { AGGREGATES } from "../data/options/preparation";
import type { Aggregate, Every, Frequency } from "../data/options/types";
import { nameOf, type Panel } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import { areYears, daysApart, frequencyOf, PERIODS } from "../data/periods/frequency";
import { isPartlyCovered, labelOf, startOf, UNITS } from "../data/periods/units";
import { type Warning, warning } from "../data/warning";
import { timelineOf } from "./draft";
import { type Asking, methodsOf } from "./kinds";
import type { Preparation } from "./preparation";
import type { Aggregation } from "./summary";
import { aggregationInWords } from "./words";

const COMBINE: Record<Aggregate, (cells: number[]) => number> = {
  last: (cells) => cells[cells.length - 1],
  mean,
  sum,
};

/** A series needs this share of a period's days, which leaves room for its own holidays. */
const LEAST_DAYS = 0.75;

/** What takes a panel to this frequency, if anything does. */
export const everyOf = (frequency?: Frequency | null): Every | undefined =>
  (Object.keys(UNITS) as Every[]).find((unit) => UNITS[unit] === frequency);

export interface Aggregated {
  panel: Panel;
  /** Null if the panel has that frequency already, or none was asked for. */
  aggregation: Aggregation | null;
  warnings: Warning[];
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
  const [, past] = periodRange(panel.periods, timeline, steps);
  const within = { ...panel, periods: panel.periods.slice(0, past) };
  const chosen = methodsOf(past ? within : panel, steps, every, naming);
  const size = panel.series.length / chosen.length;
  const methods = panel.series.map((_, i) => chosen[Math.floor(i / size)]);
  const groups = new Map<number, number[]>();
  for (const [t, position] of timeline.positions.slice(0, past).entries()) {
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
    methods,
    isDaily,
  );
  if (whole.length === 0)
    throw new InputError(
      say`${naming.name} has no whole ${every}${past < panel.periods.length ? say` up to ${remedy("to", "the last period")}` : ""}. Choose a shorter period for ${remedy("every", "the frequency")}, or none.`,
    );
  const names = naming.columns?.map(({ name }) => name) ?? panel.series;
  const [first, ...others] = AGGREGATES.map((method) => ({
    method,
    names: names.filter((_, n) => chosen[n] === method),
  }))
    .filter((one) => one.names.length > 0)
    .sort((a, b) => b.names.length - a.names.length);
  const aggregation: Aggregation = {
    every,
    method: first.method,
    ...(others.length > 0 && { others }),
    ...(naming.columns && { columns: names }),
  };
  const covering = past < panel.periods.length ? "the file or the range" : "the file";
  const sentences = [
    `Took ${aggregationInWords(aggregation)}.`,
    partial.length > 0 &&
      `Left out ${plural(partial.length, every)} that ${covering} covers only in part: ${listed(partial, 4)}.`,
    short > 0 &&
      `Where a series covers only part of a ${every}, it counts as missing: ${plural(short, "cell")}.`,
  ];
  const fixes = [
    {
      label: "Keep the file's frequency",
      options: { every: null, aggregate: null, aggregateSeries: null },
    },
  ];
  return {
    panel: {
      ...panel,
      values,
      periods: whole.map(([index]) => labelOf(index, every)),
      timeline: { kind: "dates", positions: whole.map(([index]) => startOf(index, every)) },
    },
    aggregation,
    warnings: [warning("aggregated", sentences.filter(Boolean).join(" "), { fixes })],
  };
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
