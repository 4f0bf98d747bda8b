// The transformation "stationary". The rule is ours, and is not a unit-root test.

import { mean, median, sum } from "../base/numbers";
import { type Moments, moments } from "../linalg/summaries";
import { areMany, type Checked, findTrending, isTrendingPanel, looksNonStationary } from "./checks";
import { DIFFERENCE, LEVEL, LOG_DIFFERENCE } from "./codes";
import { transform } from "./transform";

/** A positive series that stays under this is taken for a rate in percent, unless it grows steadily. */
const HIGHEST_RATE = 30;
/** The t ratio of its mean growth from which a series grows steadily. */
const STEADY = 3;
/** Under this von Neumann ratio a quantity, such as housing starts, swings too slowly to be left among changes. */
const PERSISTENT = 0.25;
/** With more zeros than this, logs would lose too much. */
const MOST_ZEROS = 0.1;
/**
 * Series are of one kind if these shares of them are persistent, and have changes within a factor of the
 * usual size. A long file, or one with its series in rows, mostly holds one variable, and so needs less.
 */
const NEARLY_ALL = 0.9;
const IN_WIDE = { persistent: NEARLY_ALL, alike: NEARLY_ALL };
const IN_LONG = { persistent: 0.6, alike: 0.75 };
const FACTOR = 5;
/** In logs, from the median series. */
const SHARED_LEVEL = 0.2;
/** In fewer periods, second differences would leave little but noise. */
const LEAST_TWICE = 20;

interface Judged {
  level: Moments;
  wanders: boolean;
  changes: Moments;
  /** Null if it is ever negative. */
  growth: Moments | null;
  zeros: number;
  /** The mean of its logs. */
  logLevel: number;
}

function judged(series: Checked): Judged {
  const { values, summary } = series;
  const under = (code: number): Moments => {
    const own = values.slice();
    transform(own, code);
    return moments(own);
  };
  const zeros =
    summary.min === 0 ? values.filter((value) => value === 0).length / summary.count : 0;
  const growth = summary.min >= 0 ? under(LOG_DIFFERENCE) : null;
  // A stray zero among prices would hide that they wander.
  const level =
    zeros > 0 && zeros <= MOST_ZEROS ? moments(values.map((value) => value || NaN)) : summary;
  return {
    level,
    wanders: looksNonStationary({ summary: level }),
    changes: under(DIFFERENCE),
    growth,
    zeros,
    logLevel: growth ? mean(values.filter((value) => value > 0).map(Math.log)) : NaN,
  };
}

/** A price or a quantity, and not a yield, a rate or a balance. */
function isQuantity(one: Judged): boolean {
  const { level, growth, zeros } = one;
  if (!growth || zeros > MOST_ZEROS) return false;
  return level.mean > HIGHEST_RATE || growsSteadily(one);
}

const growsSteadily = ({ growth }: Judged): boolean =>
  !!growth && growth.mean * Math.sqrt(growth.count) > STEADY * growth.sd;

/**
 * Series that move about one shared level, such as 100, may be prices or survey scores. They are scores
 * if their changes are likelier as they are than in logs, by Box and Cox's likelihood.
 */
function areScores(all: readonly Judged[]): boolean {
  const isShared = median(distances(all.map(({ level }) => level.mean))) <= SHARED_LEVEL;
  const forLogs = all.map(
    ({ changes, growth, logLevel }) => Math.log(changes.sd / (growth?.sd ?? NaN)) - logLevel,
  );
  return (
    all.length > 1 &&
    all.every(({ growth }) => growth) &&
    isShared &&
    shareOf(all, growsSteadily) <= 0.5 &&
    sum(forLogs.filter(Number.isFinite)) < 0
  );
}

function ownCode(one: Judged): number {
  if (!isQuantity(one)) return one.wanders ? DIFFERENCE : LEVEL;
  return one.wanders || one.level.vonNeumann < PERSISTENT ? LOG_DIFFERENCE : LEVEL;
}

/** How far these sizes lie from the usual one, in logs. */
function distances(sizes: number[]): number[] {
  const logs = sizes.filter((size) => size > 0).map(Math.log);
  const usual = median(logs);
  return logs.map((size) => Math.abs(size - usual));
}

const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;

const allowLogs = (all: readonly Judged[]): boolean =>
  all.every(({ growth }) => growth) && !(median(all.map(({ zeros }) => zeros)) > MOST_ZEROS);

/** The one transformation that suits these series best. */
function commonCode(all: readonly Judged[]): number {
  if (!allowLogs(all)) return DIFFERENCE;
  if (shareOf(all, isQuantity) > 0.5) return areScores(all) ? DIFFERENCE : LOG_DIFFERENCE;
  // Small prices, such as exchange rates, are far more alike in logs. Yields are not.
  const [inLogs, asTheyAre] = [LOG_DIFFERENCE, DIFFERENCE].map((code) =>
    median(distances(sizesOf(all, code))),
  );
  return asTheyAre > Math.max(2 * inLogs, 0.4) ? LOG_DIFFERENCE : DIFFERENCE;
}

const changesUnder = (one: Judged, code: number): Moments =>
  (code === LOG_DIFFERENCE && one.growth) || one.changes;

const sizesOf = (all: readonly Judged[], code: number): number[] =>
  all.map((one) => changesUnder(one, code).sd);

/** The transformation for all the series, if they are one variable. */
function sharedCode(all: readonly Judged[], isWide: boolean): number | undefined {
  const { persistent, alike } = isWide ? IN_WIDE : IN_LONG;
  const isPersistent = ({ level }: Judged): boolean =>
    !(level.vonNeumann >= Math.max(1, 30 / level.count));
  if (shareOf(all, isPersistent) < persistent) return undefined;
  return [commonCode(all), ...(allowLogs(all) ? [LOG_DIFFERENCE] : [])].find(
    (code) =>
      shareOf(distances(sizesOf(all, code)), (distance) => distance < Math.log(FACTOR)) >= alike &&
      // Quantities beside a few balances are no panel of rates.
      (!isWide ||
        code === LOG_DIFFERENCE ||
        shareOf(all, isQuantity) <= 1 - NEARLY_ALL ||
        areScores(all)),
  );
}

/** The one transformation that would take the trends out of all these series. */
export const changesFor = (series: readonly Checked[]): number =>
  commonCode(series.filter(({ summary }) => summary.count > 0).map(judged));

/** A code for each series. Where few wander, only those that plainly do are changed. */
export function stationaryCodes(series: readonly Checked[], isWide: boolean): number[] {
  if (!isTrendingPanel(series)) {
    const few = new Set(findTrending(series));
    return series.map((one) => (few.has(one) ? changesFor([one]) : LEVEL));
  }
  const all = series.map(judged);
  const shared = sharedCode(all, isWide);
  const codes = all.map((one) => shared ?? ownCode(one));
  // The growth of prices or of populations can wander too. The next code has one more difference.
  const stillWanders = all.map(
    (one, i) => codes[i] !== LEVEL && looksNonStationary({ summary: changesUnder(one, codes[i]) }),
  );
  if (median(all.map(({ level }) => level.count)) < LEAST_TWICE) return codes;
  if (!areMany(stillWanders.filter(Boolean).length, all.length)) return codes;
  return codes.map((code, i) => (shared || stillWanders[i] ? code + 1 : code));
}
