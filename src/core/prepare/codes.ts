import type { Transform } from "../data/options/types";

/** McCracken and Ng's codes, and 8, which is ours. 0 leaves a series out. */
export const CODE_NAMES = [
  "left out",
  "level",
  "difference",
  "second difference",
  "log",
  "log difference",
  "second log difference",
  "difference of the growth rate",
  "simple return",
];

/** How many periods each code loses at the start. */
export const PERIODS_LOST = [0, 0, 1, 2, 0, 1, 2, 2, 1];

export const [LEVEL, DIFFERENCE, LOG, LOG_DIFFERENCE, GROWTH_DIFFERENCE, RETURN] = [
  1, 2, 4, 5, 7, 8,
];

export const hasLogs = (code: number): boolean => code >= LOG && code <= 6;

/** The transformations that are the same for every series. */
export const FIXED_CODES: Partial<Record<Transform, number>> = {
  none: LEVEL,
  diff: DIFFERENCE,
  log: LOG,
  "log-diff": LOG_DIFFERENCE,
  "pct-change": RETURN,
};

/** Whether it divides each value by the one before. */
export const hasRatios = (code: number): boolean => code >= GROWTH_DIFFERENCE;

export const withoutLogs = (code: number): number => (hasLogs(code) ? code - (LOG - LEVEL) : code);
