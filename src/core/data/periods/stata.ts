// Stata counts its periods from the start of 1960. The display format says in what unit.
import { DAY_MS, momentLabel } from "./label";
import { clockLabel, type Labeller, partLabel, STATA_EPOCH } from "./serial";

/** Every year has 52 weeks, and the first starts on 1 January. */
const week: Labeller = (count) => {
  const years = Math.floor(count / 52);
  return momentLabel(Date.UTC(1960 + years, 0, 1 + 7 * (count - 52 * years)));
};

const part =
  (perYear: 2 | 4 | 12): Labeller =>
  (count) =>
    partLabel(1960 * perYear + Math.floor(count), perYear);

/** The years in which a leap second ended June, and those in which one ended December. */
const LEAP_YEARS = [
  [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015],
  [1972, 1973, 1974, 1975, 1976, 1977, 1978, 1979, 1987, 1989, 1990, 1995, 1998, 2005, 2008, 2016],
];

/** The midnight after each, on a clock that counts them. */
const LEAPS = LEAP_YEARS.flatMap((years, half) => years.map((year) => Date.UTC(year, 6 + 6 * half)))
  .sort((a, b) => a - b)
  .map((midnight, before) => midnight - STATA_EPOCH + 1000 * (before + 1));

const moment: Labeller = (count) => momentLabel(STATA_EPOCH + count);

const UNITS: Record<string, Labeller> = {
  c: moment,
  C: (count) => moment(count - 1000 * LEAPS.filter((leap) => leap <= count).length),
  d: (count) => momentLabel(STATA_EPOCH + Math.floor(count) * DAY_MS),
  w: week,
  m: part(12),
  q: part(4),
  h: part(2),
};

/** Such as %tcHH:MM, which shows no date. A time of day is a moment of the first day. */
const CLOCK = /^%-?t[cC]_?[Hh][Hh][^CcYyNnDdJj]*$/;

export const isPeriodFormat = (format: string): boolean =>
  /^%-?(?:t[cCdwmqhy]|d)/.test(format) && !CLOCK.test(format);

/** Undefined for years, which are their own numbers, and for what is no period. */
export function periodLabeller(format: string): Labeller | undefined {
  const match = /^%-?(?:t([cCdwmqh])|(d))/.exec(format);
  const label = match ? UNITS[match[1] ?? match[2]] : undefined;
  if (!label || !CLOCK.test(format)) return label;
  return (count) => (count >= 0 && count < DAY_MS ? clockLabel(count) : label(count));
}
