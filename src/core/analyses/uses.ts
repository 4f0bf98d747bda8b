// What a risk model and a forecast both start from.

import { InputError } from "../base/errors";
import { type Message, remedy, say } from "../base/message";
import { quoted } from "../base/words";
import type { CountArgs } from "../count/args";
import { outcomeOf } from "../counted/counted";
import type { WarningCode } from "../data/warning-codes";
import type { Draft } from "../prepare/draft";
import { withFittingCodes } from "../prepare/file-codes";
import { unscreened } from "../prepare/transformed";

/**
 * The counted series under these transformation codes, with their outliers, wild periods, seasons and gaps: to mend
 * those, one must look at the whole sample. The repairs of the values as they were read stay.
 */
export function unscreenedUnder({ input, counted }: CountArgs, codes: number[]): Draft {
  if (counted.regression)
    throw new InputError(
      say`the regression's coefficients were fitted on the whole sample, so nothing in its residuals is out of sample. Leave out ${remedy("regress", "the regressors")}.`,
    );
  return unscreened(withFittingCodes(outcomeOf(input)).panel, { ...counted.steps, codes }).draft;
}

/** The warnings about steps that such a panel does not take. */
export const SCREENING: readonly WarningCode[] = [
  "filled-cells",
  "outliers",
  "seasonal-means",
  "wild-cells",
  "wild-periods",
];

/** A number of periods, as it was typed. */
export function periodsIn(typed: string | number, option: Message): number {
  const periods = /^\s*\d+\s*$/.test(`${typed}`) ? Number(typed) : 0;
  if (periods > 0 && Number.isSafeInteger(periods)) return periods;
  throw new InputError(
    say`${quoted(`${typed}`)} is not a positive whole number. For ${option}, give a number of periods.`,
  );
}
