import { inWords, say, type Wording, withFlags } from "../base/message";
import { plural } from "../base/words";
import type { Cell } from "./cell";
import type { Options } from "./options/types";
import type { Notice, Refusal } from "./warning-codes";
import { type WarningCode, warningKind } from "./warning-codes";

export interface Fix {
  label: string;
  options: Options;
  /** What is left with it, as "22 quarters", where it costs periods or series. */
  leaves?: string;
}

export interface Warning extends Notice {
  /** The count that its first fix gives, where that was tried and casts doubt on the verdict's. */
  otherCount?: number;
  /** What the method named for k counts with that fix, by its id. */
  byMethod?: Record<string, number>;
  /** What the verdict says beside its count, as "1 in weekly data". */
  beside?: string;
  /** The series or cells concerned; at most the first 200. */
  cells?: Cell[];
  /** Options that would deal with it. */
  fixes?: Fix[];
}

export type { Cell };

export function warning(
  code: WarningCode,
  wording: Wording,
  { cells, fixes, weight }: Pick<Warning, "cells" | "fixes" | "weight"> = {},
): Warning {
  const [message, plain] = [withFlags(wording), inWords(wording)];
  return {
    code,
    message,
    ...(plain !== message && { plain }),
    ...(weight && { weight }),
    ...(cells && { cells }),
    ...(fixes && { fixes }),
  };
}

/** Under this many series or periods, the eigenvalue methods are unreliable. */
export const SMALL_SIDE = 20;

/** Whether a remedy that leaves so many of the periods or the series is worth offering. */
export const isEnough = (before: number, left: number): boolean =>
  left >= Math.min(SMALL_SIDE, before / 2);

/** The fix, with what it leaves of the periods or the series. None where it would leave too few. */
export function costing(fix: Fix, before: number, left: number, noun: string): Fix[] {
  if (left >= before) return [fix];
  return isEnough(before, left) ? [{ ...fix, leaves: plural(left, noun) }] : [];
}

/** Says that an analysis could not be done. The rest of the report stays. */
export function refused(
  { code, lead }: Refusal,
  cause: Wording,
  fixes?: Warning["fixes"],
): Warning {
  return warning(code, say`${lead}: ${cause}`, { fixes });
}

export const isDoubt = ({ code, weight }: Warning): boolean =>
  (weight ?? warningKind(code).weight) === "doubt";

/** A warning about another panel than the report's, which `lead` names. Its remedies would not fit. */
export function ledBy(lead: string, { code, message, plain, weight }: Notice): Warning {
  const words = { message: `${lead}: ${message}`, ...(plain && { plain: `${lead}: ${plain}` }) };
  return { code, ...words, ...(weight && { weight }) };
}
