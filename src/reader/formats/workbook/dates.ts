// A workbook stores a date as a count of days, and only the cell's number format says that it is one.
import { DAY_MS } from "../../../core/data/periods/label";
import { EXCEL_1900, EXCEL_1904, momentLabel } from "../../../core/data/periods/serial";

/** ECMA-376's built-in formats for dates, with the East Asian and Thai ones. */
export const isBuiltInDate = (id: number): boolean =>
  [
    [14, 17],
    [22, 22],
    [27, 31],
    [34, 36],
    [50, 58],
    [71, 74],
  ].some(([low, high]) => id >= low && id <= high);

/** "m" alone is a month, but beside hours or seconds it is minutes. */
export function isDateFormat(code: string): boolean {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  return (
    !/[#?]|^[^.]*0/.test(bare) && (/[yd]/i.test(bare) || (/m/i.test(bare) && !/[hs]/i.test(bare)))
  );
}

/** The 1900 system counts a 29 February 1900, so its first two months are a day out. */
export function dateOfSerial(serial: number, is1904: boolean): string {
  const days = !is1904 && serial > 0 && serial < 60 ? serial + 1 : serial;
  return momentLabel(
    (is1904 ? EXCEL_1904 : EXCEL_1900) + 1000 * Math.round((days * DAY_MS) / 1000),
  );
}

/** 2020-01-31T00:00:00 as 2020-01-31. */
export const dateOfIso = (text: string): string =>
  text.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, "").replace("T", " ");
