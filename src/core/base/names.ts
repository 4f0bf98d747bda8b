import { distance } from "fastest-levenshtein";
import { OptionError } from "./errors";
import { say, type Wording } from "./message";
import { listed, quoted } from "./words";

/**
 * The indices of the wanted names. Letter case matters only where it tells two names apart, and a
 * name that was split at its own commas is put together again.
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
    if (index === undefined) {
      throw new OptionError(
        say`${option}: nothing is named ${quoted(wanted[from])}. The names are ${listed(names.slice(0, 1000).map(quoted))}.`,
      );
    }
    found.push(index);
    from = to;
  }
  return [...new Set(found)];
}

/** The few that take the fewest edits to reach, the nearest first. */
export function nearestNames(names: readonly string[], typed: string): string[] {
  const edits = new Map(
    names.map((name) => [name, distance(name.toLowerCase(), typed.toLowerCase())]),
  );
  return names.toSorted((a, b) => (edits.get(a) ?? 0) - (edits.get(b) ?? 0)).slice(0, 3);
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
