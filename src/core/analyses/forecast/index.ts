// Do the factors help to forecast a series? Revisions and publication delays are ignored.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { nearestNames } from "../../base/names";
import { range } from "../../base/numbers";
import type { Span } from "../../base/tasks";
import { listed, plural, quoted } from "../../base/words";
import { CUMULATIONS } from "../../data/options/analyses";
import { frequencyOf } from "../../data/periods/frequency";
import { type Warning, warning } from "../../data/warning";
import { leadingEigenvaluesWork } from "../../linalg/eigen";
import { block, type Matrix, row, sharedZeros } from "../../linalg/matrix";
import { gramWork } from "../../linalg/spectrum";
import { calendarOf } from "../../prepare/absent";
import { asRanges } from "../../prepare/choices";
import {
  GROWTH_DIFFERENCE,
  LEVEL,
  LOG_DIFFERENCE,
  PERIODS_LOST,
  RETURN,
} from "../../prepare/codes";
import type { Draft } from "../../prepare/draft";
import type { Analysis, AnalysisArgs } from "../analysis";
import { periodsIn, unscreenedUnder } from "../uses";
import { firstOrigin, forecastRefit, refitOrigins, type Target } from "./replay";
import { HORIZON, requireScored, type Score, scoreOf } from "./score";
import { aheadOf, levelOf, periodAfter } from "./units";

export interface Forecast extends Score {
  series: string;
  horizon: number;
  /** The transformation under which it was forecast, as in `data.series`. Simple returns are forecast as log differences. */
  code: number;
  /** The last period with a value of the series, and the first origin that was scored. */
  origin: string;
  firstScored: string;
  /** The period forecast. Where the calendar is not known, as for trading days, it is "ORIGIN + H". */
  period: string;
  /** In the file's own units, with its 80% interval. */
  value: number;
  interval: [number, number];
  /** What those are: the series in that period; its sum up to then, as `cumulate` asked; or under code 7, its mean growth rate. */
  measure: "level" | "sum" | "growth";
  /** The extreme periods, near which nothing was fitted or scored, as ranges "FROM..TO". */
  extreme: string[];
}

const MOST_FACTORS = 8;
const [MONTHLY_LAGS, OTHER_LAGS] = [12, 4];

const SERIES = remedy("forecast", "the series to forecast");

/** The transformed panel on its calendar, where a period that is absent or left out is missing in every series. */
interface Calendar {
  draft: Draft;
  x: Matrix;
  /** Each kept period's place in x. */
  places: number[];
  mostLags: number;
}

interface Job extends Target {
  /** Its place among the draft's series. */
  index: number;
  code: number;
  measure: Forecast["measure"];
}

export const forecasts: Analysis<Forecast[]> = {
  id: "forecasts",
  cost: "seconds",
  refusal: { code: "no-forecast", lead: "There is no forecast" },
  option: "forecast",
  applies: ({ options }) => options.forecast.length > 0,
  dependsOn: ({ options, requested }) => [
    options.forecast,
    options.horizon,
    options.cumulate,
    requested.kmax,
  ],
  async run(args, _, attempt) {
    const { options, counted, runner } = args;
    await runner.pause("Trying forecasts");
    const calendar = calendarFor(args);
    const horizons = [options.horizon]
      .flat()
      .flatMap((typed) => attempt(() => periodsIn(typed, HORIZON)));
    const indices = options.forecast.flatMap((name) =>
      attempt(() => indexOf(name, calendar.draft, args)),
    );
    const about = (index: number, horizon: number): string =>
      `for ${quoted(calendar.draft.series[index].record.name)}, ${plural(horizon, "period")} ahead, `;
    const jobs = [...new Set(indices)].flatMap((index) =>
      [...new Set(horizons)].flatMap((h) =>
        attempt(() => jobOf(calendar, index, h, args), about(index, h)),
      ),
    );
    const kmax = Math.min(
      args.requested.kmax ?? MOST_FACTORS,
      Math.floor(counted.names.length / 3),
    );
    const { mostLags } = calendar;
    const found = new Map<Job, Forecast[]>();
    // The targets that end in one period share their refits.
    const ends = [...new Set(jobs.map(({ y }) => y.length))];
    for (const [n, T] of ends.entries()) {
      const targets = jobs.filter(({ y }) => y.length === T);
      const x = block(calendar.x, 0, 0, calendar.x.rows, T);
      const count = refitOrigins(T).length;
      const each = gramWork(x.rows, T) + leadingEigenvaluesWork(Math.min(x.rows, T), kmax);
      const span: Span = [n / ends.length, (n + 1) / ends.length];
      const refits = await runner.map(
        forecastRefit,
        { x, targets, kmax, mostLags },
        count,
        count * each,
        span,
      );
      const { extreme } = refits[count - 1];
      for (const [j, job] of targets.entries()) {
        const made = refits.flatMap((refit) => refit.made[j]);
        const told = (): Forecast =>
          forecastOf(job, scoreOf(job, made, extreme, mostLags), extreme, calendar);
        found.set(job, attempt(told, about(job.index, job.horizon)));
      }
    }
    const all = jobs.flatMap((job) => found.get(job) ?? []);
    return all.length ? all : null;
  },
  warnings(all, { options, counted }): Warning[] {
    const named = (some: Forecast[]): string =>
      listed([...new Set(some.map(({ series }) => quoted(series)))], 4);
    const shaken = all.filter(({ isAfterExtreme }) => isAfterExtreme);
    const plain = all.filter(({ code, horizon }) => code === LEVEL && horizon > 1);
    const isOpen = plain.length > 0 && options.cumulate === null && !counted.data.hasCodes;
    const extreme = `The next forecast of ${named(shaken)} starts from an extreme period, unlike any that it was fitted or scored on. Do not rely on it or its interval.`;
    const sum = remedy("cumulate", "the sum", "once");
    const open = say`Nothing says whether ${named(plain)} is a change already, so its value in the last period of the horizon is forecast. For the total up to then, use ${sum}.`;
    const fixes = [
      { label: "Forecast the sum", options: { cumulate: "once" as const } },
      { label: "Keep the single period", options: { cumulate: "no" as const } },
    ];
    return [
      ...(shaken.length ? [warning("forecast-after-extreme", extreme)] : []),
      ...(isOpen ? [warning("forecast-not-summed", open, { fixes })] : []),
    ];
  },
};

function calendarFor(args: AnalysisArgs): Calendar {
  const { data } = args.counted;
  const draft = unscreenedUnder(
    args,
    data.series.map(({ code }) => code),
  );
  if (data.trending)
    throw new InputError(
      say`the series look non-stationary, so their factors would be trends. Use ${remedy("transform", "their changes", "stationary")}, or ${remedy("transform", "differences", "diff")}.`,
    );
  const timeline = draft.keptTimeline();
  const places = timeline
    ? calendarOf(timeline, draft.periods.length)
    : draft.periods.map((period) => period - draft.periods[0]);
  const x = sharedZeros(draft.series.length, places[places.length - 1] + 1);
  x.data.fill(NaN);
  for (const [i, { values }] of draft.series.entries()) {
    const series = row(x, i);
    for (let t = 0; t < values.length; t++) series[places[t]] = values[t];
  }
  return {
    draft,
    x,
    places,
    mostLags: frequencyOf(timeline) === "monthly" ? MONTHLY_LAGS : OTHER_LAGS,
  };
}

/** By its name, or else by its description. */
function indexOf(typed: string, draft: Draft, { input: { panel } }: AnalysisArgs): number {
  const names = draft.records.map(({ name }) => name);
  const isTyped = (text: string): boolean =>
    text.trim().toLowerCase() === typed.trim().toLowerCase();
  const described = panel.series.filter((_, i) => isTyped(panel.descriptions?.[i] ?? ""));
  const name = names.includes(typed)
    ? typed
    : (names.find(isTyped) ?? (described.length === 1 ? described[0] : null));
  if (name === null) {
    const nearest = described.length ? described : nearestNames(names, typed);
    throw new InputError(
      say`no series is named ${quoted(typed)}. The nearest are ${listed(nearest.map(quoted), 3)}. Correct ${SERIES}.`,
    );
  }
  const { dropped } = draft.records[names.indexOf(name)];
  if (dropped)
    throw new InputError(
      `${quoted(name)} is not in the panel (${dropped}). Keep it in, or choose another series.`,
    );
  return draft.series.findIndex(({ record }) => record.name === name);
}

function jobOf(
  { draft, x, mostLags }: Calendar,
  index: number,
  horizon: number,
  { options }: AnalysisArgs,
): Job {
  const all = row(x, index);
  const T = all.findLastIndex((value) => !Number.isNaN(value)) + 1;
  const own = draft.series[index].record.code;
  // Simple returns do not add up over a horizon, and their logarithms do.
  const [y, code] =
    own === RETURN ? [all.slice(0, T).map(logReturn), LOG_DIFFERENCE] : [all.slice(0, T), own];
  requireScored(T - firstOrigin(T) - horizon, horizon, "at most ");
  if (y.subarray(-mostLags).some(Number.isNaN))
    throw new InputError(
      say`the series has gaps in its last ${plural(mostLags, "period")}, which the forecast starts from. Fill them in the file, or choose an earlier ${remedy("to", "last period")}.`,
    );
  const sums = code === LEVEL ? CUMULATIONS.indexOf(options.cumulate ?? "no") : 0;
  const measure = code === GROWTH_DIFFERENCE ? "growth" : sums ? "sum" : "level";
  return {
    index,
    horizon,
    code,
    measure,
    y,
    ahead: aheadOf(y, sums || PERIODS_LOST[code], horizon),
  };
}

const logReturn = (simple: number): number => (simple > -1 ? Math.log1p(simple) : NaN);

function forecastOf(
  { index, horizon, code, measure, y }: Job,
  { firstScored, ...score }: ReturnType<typeof scoreOf>,
  extreme: readonly number[],
  { draft, places }: Calendar,
): Forecast {
  const { record } = draft.series[index];
  const { values, series } = draft.panel;
  const periods = range(places.length).map((t) => draft.label(t));
  const [last, column] = [places.indexOf(y.length - 1), draft.records.indexOf(record)];
  const asRead = (t: number): number => values[draft.periods[t] * series.length + column];
  const [low, value, high] = [-1, 0, 1].map((side) =>
    levelOf(score.forecast + side * score.halfWidth, code, horizon, asRead(last - 1), asRead(last)),
  );
  if (![low, high].every(Number.isFinite))
    throw new InputError(
      "it is too large to write in the file's units. Check the series' last values.",
    );
  return {
    series: record.name,
    horizon,
    code,
    ...score,
    origin: periods[last],
    firstScored: periods[places.indexOf(firstScored)],
    period: periodAfter({ periods, timeline: draft.keptTimeline() }, last, horizon),
    value,
    interval: [Math.min(low, high), Math.max(low, high)],
    measure,
    extreme: asRanges(
      extreme.map((t) => places.indexOf(t)),
      periods,
    ),
  };
}
