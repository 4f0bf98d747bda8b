// Terms such as lag(log(Price/CPI), 2). They are parsed, and never run as code.
import { OptionError } from "../base/errors";
import { remedy, say, type Wording } from "../base/message";
import { nearestNames } from "../base/names";
import { listed, quoted } from "../base/words";

export type Term =
  | { kind: "name"; name: string }
  | { kind: "log" | "diff"; of: Term }
  | { kind: "lag"; of: Term; periods: number }
  | { kind: "ratio" | "product"; left: Term; right: Term };

const MOST_SIGNS = 24;

export const mayBeTerm = (text: string): boolean => /[/*()]/.test(text);

/** Whether a variable's name says that it is in logs already. */
export const isInLogs = (name: string): boolean => /^(?:log|ln)[_( ]/i.test(name);

/** Whether it says that it is a change already. */
export const isDifferenced = (name: string): boolean => /^diff\s*\(/i.test(name);

/** Puts together again the terms of a list that was split at every comma. */
export function rejoined(pieces: readonly string[]): string[] {
  const isOpen = (text: string): boolean => text.split("(").length > text.split(")").length;
  const terms: string[] = [];
  for (let from = 0; from < pieces.length; ) {
    const upTo = (last: number): string => pieces.slice(from, last + 1).join();
    const last = Math.max(
      from,
      pieces.findIndex((_, at) => at >= from && !isOpen(upTo(at))),
    );
    terms.push(upTo(last));
    from = last + 1;
  }
  return terms;
}

/** A column that has that very name comes first, at every depth. `option` leads a refusal. */
export function parseTerm(
  whole: string,
  columns: readonly string[],
  option: Wording = remedy("value", "The variable"),
): Term {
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
    // From the right, so that a/b*c is (a/b)*c.
    for (let at = text.length - 1; at > 0; at--) {
      if (!"/*".includes(text[at])) continue;
      const [left, right] = [parse(text.slice(0, at)), parse(text.slice(at + 1))];
      if (left && right) return { kind: text[at] === "/" ? "ratio" : "product", left, right };
    }
    const [, word = "", inside = ""] = /^(log|diff|lag|)\s*\((.*)\)$/is.exec(text) ?? [];
    const kind = word.toLowerCase() as "log" | "diff" | "lag" | "";
    const of = inside ? parse(inside) : null;
    if (kind !== "lag") return of && (kind ? { kind, of } : of);
    if (of) return { kind, of, periods: 1 };
    const [, first, periods] = /^(.*),\s*([1-9]\d{0,5})\s*$/s.exec(inside) ?? [];
    const lagged = first ? parse(first) : null;
    return lagged && { kind, of: lagged, periods: +periods };
  };
  const term = whole.replace(/[^/*(]/g, "").length <= MOST_SIGNS && parse(whole);
  if (term) return term;
  throw new OptionError(say`${option}: ${faultIn(whole, columns)}`);
}

function faultIn(text: string, columns: readonly string[]): string {
  const known = new Set(columns.map((name) => name.toLowerCase()));
  // What is left without the functions and the lengths of lags should be names.
  const stranger = text
    .replace(/\w+\s*\(/g, "(")
    .replace(/,[^,()]*\)/g, ")")
    .split(/[/*()]/)
    .map((word) => word.trim())
    .find((word) => word && !known.has(word.toLowerCase()));
  const grammar =
    "A term is a name, a*b, a/b, log(term), diff(term), lag(term) or lag(term, n), where n is a whole number of 1 or more.";
  if (stranger === undefined) return `${quoted(text)} is not a term. ${grammar}`;
  const nearest = nearestNames(columns, stranger).map(quoted);
  const where = stranger === text.trim() ? "" : `, in ${quoted(text)}`;
  const names = `The nearest name${nearest.length > 1 ? "s are" : " is"} ${listed(nearest)}.`;
  return `nothing is named ${quoted(stranger)}${where}. ${names}${/[-+^:]|^[\d.]+$/.test(stranger) ? ` ${grammar}` : ""}`;
}

const partsOf = (term: Term): Term[] =>
  term.kind === "name" ? [] : "of" in term ? [term.of] : [term.left, term.right];

/** Each use of a name, with the functions and operators around it, from the outside in. */
export function usesIn(term: Term): { name: string; within: Term[] }[] {
  if (term.kind === "name") return [{ name: term.name, within: [] }];
  return partsOf(term)
    .flatMap(usesIn)
    .map(({ name, within }) => ({ name, within: [term, ...within] }));
}

export const namesIn = (term: Term): string[] => [...new Set(usesIn(term).map(({ name }) => name))];

export function renamed(term: Term, from: string, to: string): Term {
  if (term.kind === "name") return term.name === from ? { ...term, name: to } : term;
  if ("of" in term) return { ...term, of: renamed(term.of, from, to) };
  return { ...term, left: renamed(term.left, from, to), right: renamed(term.right, from, to) };
}

export function textOf(term: Term): string {
  if (term.kind === "name") return term.name;
  if ("of" in term)
    return `${term.kind}(${textOf(term.of)}${term.kind === "lag" && term.periods > 1 ? `, ${term.periods}` : ""})`;
  const right = "left" in term.right ? `(${textOf(term.right)})` : textOf(term.right);
  return `${textOf(term.left)}${term.kind === "ratio" ? "/" : "*"}${right}`;
}

const lagsIn = (term: Term): number[] =>
  usesIn(term).map(({ within }) =>
    within.reduce((total, one) => total + (one.kind === "lag" ? one.periods : 0), 0),
  );

/** How far back it reads: 0 for the period itself, 1 for the one before, and so on. */
export function reachOf(term: Term): number[] {
  if (term.kind === "name") return [0];
  const inner = partsOf(term).flatMap(reachOf);
  if (term.kind === "lag") return inner.map((back) => back + term.periods);
  return [...new Set(term.kind === "diff" ? [...inner, ...inner.map((back) => back + 1)] : inner)];
}

/** Whether the term is the other of some periods before, wherever it writes its lags. */
export function isLagOf(term: Term, other: Term): boolean {
  const shape = (one: Term): string =>
    one.kind === "lag"
      ? shape(one.of)
      : JSON.stringify(one.kind === "name" ? one.name : [one.kind, ...partsOf(one).map(shape)]);
  const [own, theirs] = [lagsIn(term), lagsIn(other)];
  const by = own[0] - theirs[0];
  return shape(term) === shape(other) && by > 0 && own.every((lag, n) => lag - theirs[n] === by);
}

/** Whether it lags what the outcome is made of. Of a ratio that is the numerator. */
export function lagsOutcome(term: Term, outcome: Term): boolean {
  const [[name], [own], lags] = [namesIn(outcome), lagsIn(outcome), lagsIn(term)];
  return usesIn(term).some((use, n) => use.name === name && lags[n] > own);
}
