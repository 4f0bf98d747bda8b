import { powerOfTen } from "./numbers";
/** 12345 as "12,345". */
export function grouped(n: number): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 factor", "2 factors", "3 series". */
export function plural(n: number, noun: string): string {
  return `${grouped(n)} ${noun}${n === 1 || noun.endsWith("s") ? "" : "s"}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most`. Items that have commas of their own are parted by semicolons. */
export function listed(items: readonly string[], most = 8, conjunction = "and"): string {
  const shown = items.slice(0, most);
  if (items.length > most) shown.push(`${grouped(items.length - most)} more`);
  if (shown.length < 2) return shown.join("");
  const hasCommas = shown.some((item) => /,(?!\d{3}\b)/.test(item) && !item.startsWith('"'));
  return `${shown.slice(0, -1).join(hasCommas ? "; " : ", ")}${hasCommas ? ";" : ""} ${conjunction} ${shown.at(-1)}`;
}

/** `under` leads a share that would round to nothing. */
export function percent(share: number, digits = 1, under = "<"): string {
  const least = powerOfTen(-digits);
  return share > 0 && 100 * share < least / 2
    ? `${under}${least}%`
    : `${(+(100 * share).toFixed(digits) || 0).toFixed(digits)}%`;
}

/** The user's text inside a message: quoted, on one line and of bounded length. */
export function quoted(text: string): string {
  const line = text.slice(0, 61).replace(/\p{Cc}+/gu, " ");
  return `"${text.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Rising whole numbers, as "2, 4 to 9 or 12". */
export function runsInWords(numbers: readonly number[]): string {
  const starts = numbers.filter((n) => !numbers.includes(n - 1));
  const ends = numbers.filter((n) => !numbers.includes(n + 1));
  const runs = starts.flatMap((from, i) =>
    ends[i] > from + 1 ? `${from} to ${ends[i]}` : [...new Set([`${from}`, `${ends[i]}`])],
  );
  return listed(runs, runs.length, "or");
}
