import { OptionError } from "./errors";
import { say, type Wording } from "./message";
import { listed, quoted } from "./words";

/**
 * The indices of the wanted names. Letter case matters only where it tells two names apart, and a
 * name that was split at its own commas is put together again. Names with spaces between them, which
 * is how PowerShell passes a,b, are taken apart if together they name nothing.
 */
export function findNames(
  names: readonly string[],
  wanted: readonly string[],
  option: Wording,
): number[] {
  const loose = (name: string): string =>
    name
      .toLowerCase()
      .replace(/\s*,\s*/g, ",")
      .trim();
  const exact = new Map(wanted.length ? names.map((name, i) => [name, i]) : []);
  const near = new Map(wanted.length ? names.map((name, i) => [loose(name), i]) : []);
  const found: number[] = [];
  for (let from = 0; from < wanted.length; ) {
    let index = exact.get(wanted[from]);
    let to = from + 1;
    for (
      let end = from + 1;
      index === undefined && end <= Math.min(wanted.length, from + 12);
      end++
    ) {
      index = near.get(loose(wanted.slice(from, end).join(",")));
      to = end;
    }
    const parts =
      index === undefined
        ? spaced(wanted[from], (name) => exact.get(name) ?? near.get(loose(name)))
        : [index];
    if (!parts) {
      throw new OptionError(
        say`${option}: nothing is named ${quoted(wanted[from])}. The names are ${listed(names.slice(0, 1000).map(quoted))}.`,
      );
    }
    found.push(...parts);
    from = index === undefined ? from + 1 : to;
  }
  return [...new Set(found)];
}

/**
 * Puts the names that a pattern fits in its place; * stands for any run of characters. What is itself a
 * name is no pattern, and one that fits nothing stays, for `findNames` to report.
 */
export function expandPatterns(names: readonly string[], wanted: readonly string[]): string[] {
  return wanted.flatMap((text) => {
    const pattern = text.trim().toLowerCase();
    if (!pattern.includes("*") || names.some((name) => name.toLowerCase() === pattern)) return text;
    const pieces = pattern.split("*");
    const fitting = names.filter((name) => fits(name.toLowerCase(), pieces));
    return fitting.length ? fitting : text;
  });
}

function fits(name: string, [first, ...rest]: string[]): boolean {
  const last = rest.pop() ?? "";
  let from = name.startsWith(first) ? first.length : Infinity;
  for (const piece of rest) {
    const at = name.indexOf(piece, from);
    from = at < from ? Infinity : at + piece.length;
  }
  return from + last.length <= name.length && name.endsWith(last);
}

const MOST_WORDS = 30;

/** The names that make up `text`, longest first where there is a choice; null if none do. */
function spaced(text: string, find: (name: string) => number | undefined): number[] | null {
  const words = text.trim().split(/\s+/);
  const rest: (number[] | undefined)[] = [];
  rest[words.length] = [];
  for (let from = words.length - 1; from >= 0; from--) {
    for (let to = Math.min(words.length, from + MOST_WORDS); to > from && !rest[from]; to--) {
      const after = rest[to];
      const index = after && find(words.slice(from, to).join(" "));
      if (after && index !== undefined) rest[from] = [index, ...after];
    }
  }
  return rest[0] ?? null;
}
