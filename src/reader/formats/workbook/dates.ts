// A workbook stores a date as a count of days, and only the cell's number format says that it is one.

import { range } from "../../../core/base/numbers";
import { momentLabel } from "../../../core/data/periods/label";
import {
  clockLabel,
  EXCEL_1900,
  EXCEL_1904,
  LEAST_COUNT,
  millisecondsIn,
} from "../../../core/data/periods/serial";

/** What a format shows a number as. A length of time, such as [h]:mm or mm:ss, is a number. */
export type Shown = "number" | "date" | "time of day";

const span = (first: number, last: number): number[] => range(last - first + 1, first);

/** ECMA-376's built-in formats that show a moment, with the East Asian and Thai ones. */
const MOMENTS = [...span(14, 22), ...span(27, 36), ...span(50, 58), ...span(71, 77), 81];
/** Those of them that leave out its date. */
const CLOCKS = [18, 19, 20, 21, 32, 33, 75, 76];

export const shownByBuiltIn = (id: number): Shown =>
  CLOCKS.includes(id) ? "time of day" : MOMENTS.includes(id) ? "date" : "number";

/** Excel's XML of 2003 calls some formats by name. */
const NAMED: [RegExp, Shown][] = [
  [/^(?:general|long|medium|short) date$/i, "date"],
  [/^(?:long|medium|short) time$/i, "time of day"],
  [/^(?:general number|(?:euro )?currency|fixed|standard|percent|scientific|yes\/no)$/i, "number"],
];

/** "m" alone is a month, but beside hours or seconds it is minutes. */
export function shownBy(code: string): Shown {
  const named = NAMED.find(([name]) => name.test(code));
  if (named) return named[1];
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[#?]|^[^.]*0/.test(bare)) return "number";
  if (/[yd]/i.test(bare) || (/m/i.test(bare) && !/[hs]/i.test(bare))) return "date";
  return /h/i.test(bare) && !bare.includes("[") ? "time of day" : "number";
}

export const epochOf = (is1904: boolean): number => (is1904 ? EXCEL_1904 : EXCEL_1900);

/** A number, or the label of the date or time that it stands for. A time's cell may hold a date too. */
export function cellOfSerial(serial: number, shown: Shown, epoch: number): number | string {
  if (shown === "time of day" && serial >= 0 && serial < 1)
    return clockLabel(millisecondsIn(serial));
  if (shown === "number" || (shown === "time of day" && serial < LEAST_COUNT)) return serial;
  // The 1900 system counts a 29 February 1900, so its first two months are a day out.
  const days = epoch === EXCEL_1900 && serial > 0 && serial < 60 ? serial + 1 : serial;
  return momentLabel(epoch + millisecondsIn(days));
}

/** 2020-01-31T00:00:00 as 2020-01-31. */
export const dateOfIso = (text: string): string =>
  text.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, "").replace("T", " ");
