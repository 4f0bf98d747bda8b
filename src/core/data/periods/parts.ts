// A date in several cells: a year, and its quarter or its month and day.
import { ROMAN, WHOLE_YEAR } from "./label";
import { withoutMarks } from "./marks";
import { monthNumber } from "./months";

export const ANNUAL = new RegExp(`^(?:${WHOLE_YEAR})$`, "i");

const QUARTER_WORD = /[.°º]? ?(?:q(?:uart|tr)|trim|k[vw]|кв)[^\s\d]* ?/i;

/** 3 for March, Q3, K3, III, "3. Quartal" or 3; NaN for other words. */
export function partNumber(text: string): number {
  const bare = withoutMarks(text).replace(QUARTER_WORD, "");
  const roman = ROMAN.indexOf(bare.toLowerCase()) + 1;
  return monthNumber(bare) || roman || Number(bare.replace(/^[mqthsk]/i, ""));
}

export function labelOfParts([year, ...parts]: string[], isQuarter: boolean): string {
  const numbers = parts.map(partNumber);
  if (!numbers.every((n) => n >= 1) || ANNUAL.test(parts[0]))
    return [year, ...parts].join(" ").trim();
  // A part's own letter says what it counts. Without one, the column does.
  const letter = /^([mqhs])\d/i.exec(parts[0])?.[1].toUpperCase() ?? (isQuarter ? "Q" : "M");
  if (parts.length === 1 && (letter !== "M" || numbers[0] === 13))
    return `${year}${letter}${numbers[0]}`;
  return [year, ...numbers.map((n) => String(n).padStart(2, "0"))].join("-");
}
