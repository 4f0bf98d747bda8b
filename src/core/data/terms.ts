// Terms such as log(Price/CPI). They are parsed, and never run as code.
import { OptionError } from "../base/errors";
import { quoted } from "../base/words";

export type Term =
  | { kind: "name"; name: string }
  | { kind: "log" | "diff"; of: Term }
  | { kind: "ratio"; top: Term; bottom: Term };

const MOST_SIGNS = 24;

export const mayBeTerm = (text: string): boolean => /[/()]/.test(text);

/** Whether a variable's name says that it is in logs already. */
export const isInLogs = (name: string): boolean => /^(?:log|ln)[_( ]/i.test(name);

/** Whether it says that it is a change already. */
export const isDifferenced = (name: string): boolean => /^diff\s*\(/i.test(name);

/** A column that has that very name comes first, at every depth. */
export function parseTerm(whole: string, columns: readonly string[]): Term {
  const known = new Map(columns.map((name) => [name.toLowerCase(), name]));
  const parsed = new Map<string, Term | null>();
  const parse = (given: string): Term | null => {
    const text = given.trim();
    if (!parsed.has(text)) parsed.set(text, parseNew(text));
    return parsed.get(text) ?? null;
  };
  const parseNew = (text: string): Term | null => {
    const name = columns.includes(text) ? text : known.get(text.toLowerCase());
    if (name !== undefined) return { kind: "name", name };
    if (!mayBeTerm(text)) return null;
    // From the right, so that a/b/c is (a/b)/c.
    for (let at = text.lastIndexOf("/"); at > 0; at = text.lastIndexOf("/", at - 1)) {
      const [top, bottom] = [parse(text.slice(0, at)), parse(text.slice(at + 1))];
      if (top && bottom) return { kind: "ratio", top, bottom };
    }
    const [, word, inside] = /^(log|diff|)\s*\((.*)\)$/is.exec(text) ?? [];
    const of = inside === undefined ? null : parse(inside);
    return of && (word ? { kind: word.toLowerCase() as "log" | "diff", of } : of);
  };
  const term = whole.replace(/[^/(]/g, "").length <= MOST_SIGNS && parse(whole);
  if (term) return term;
  const words = whole.replace(/\b(?:log|diff)\s*\(/gi, "(").split(/[/()]/);
  const stranger = words
    .map((word) => word.trim())
    .find((word) => word && !known.has(word.toLowerCase()));
  throw new OptionError(
    `${quoted(whole)} is not a column, nor a term${stranger ? `: there is no column ${quoted(stranger)}` : ""}. A term is a name, a/b, log(term) or diff(term).`,
  );
}

export function namesIn(term: Term): string[] {
  if (term.kind === "name") return [term.name];
  return term.kind === "ratio" ? [...namesIn(term.top), ...namesIn(term.bottom)] : namesIn(term.of);
}

/** How many periods it loses at the start. */
export function lagOf(term: Term): number {
  if (term.kind === "name") return 0;
  if (term.kind === "ratio") return Math.max(lagOf(term.top), lagOf(term.bottom));
  return lagOf(term.of) + +(term.kind === "diff");
}

/**
 * Its values, laid out as a panel's are, with N series. `onUndefined` hears of each cell in which a
 * logarithm or a ratio does not exist; the cell is then missing.
 */
export function evaluate(
  term: Term,
  N: number,
  valuesOf: (name: string) => Float64Array,
  onUndefined: (cell: number) => void,
): Float64Array {
  const inner = (one: Term): Float64Array => evaluate(one, N, valuesOf, onUndefined);
  const missing = (cell: number): number => {
    onUndefined(cell);
    return NaN;
  };
  switch (term.kind) {
    case "name":
      return valuesOf(term.name);
    case "log":
      return inner(term.of).map((value, cell) => (value <= 0 ? missing(cell) : Math.log(value)));
    case "diff":
      return inner(term.of).map((value, cell, all) => (cell < N ? NaN : value - all[cell - N]));
    case "ratio": {
      const bottom = inner(term.bottom);
      return inner(term.top).map((value, cell) =>
        Math.abs(value / bottom[cell]) === Infinity || bottom[cell] === 0
          ? missing(cell)
          : value / bottom[cell],
      );
    }
  }
}
