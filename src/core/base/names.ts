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
