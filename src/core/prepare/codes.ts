import type { Transform } from "../data/options/types";

/** McCracken and Ng's codes. 0 leaves a series out. */
export const CODE_NAMES = [
  "left out",
  "level",
  "difference",
  "second difference",
  "log",
  "log difference",
  "second log difference",
  "difference of the growth rate",
];

/** How many periods each code loses at the start. */
export const PERIODS_LOST = [0, 0, 1, 2, 0, 1, 2, 2];

const CODES: Record<Transform, number> = { auto: 1, none: 1, diff: 2, log: 4, "log-diff": 5 };

export const TRANSFORMS = Object.keys(CODES) as Transform[];

export function codeFor(transform: Transform, fileCode: number | undefined): number {
  return transform === "auto" ? (fileCode ?? 1) : CODES[transform];
}
