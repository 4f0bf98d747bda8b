import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { quoted } from "../../base/words";

/** One option: what it takes, its default and its line of help. */
export interface Spec {
  kind: "word" | "whole" | "number" | "text" | "list" | "switch" | "groups" | "series";
  help: string;
  /** The words that it takes, alone or in place of a number. */
  words?: readonly string[];
  /** Whether any name will do in place of a whole number, or of groups. */
  orName?: boolean;
  /** Any number or text passes here. Its analysis refuses a wrong one, so that the rest of the report stands. */
  isCheckedLater?: boolean;
  min?: number;
  max?: number;
  default?: string | number | boolean | readonly string[];
}

export type Specs = Readonly<Record<string, Spec>>;

/** What an option takes, in words. */
export function expectation({ kind, words = [], min, max, orName }: Spec): string {
  const bounds = max === undefined ? `of ${min} or more` : `from ${min} to ${max}`;
  const kinds: Record<Spec["kind"], string[]> = {
    word: [],
    whole: [`a whole number ${bounds}`, ...(orName ? ["a name"] : [])],
    number: [`a number ${bounds}`],
    text: ["text"],
    list: ["a list of names"],
    switch: ["true", "false"],
    groups: ["pairs of a series and its group", ...(orName ? ["a column's name"] : [])],
    series: ["series, with a value or null for each of their periods"],
  };
  return [...kinds[kind], ...words.map(quoted)].join(" or ");
}

export function accepts(spec: Spec, value: unknown): boolean {
  if (typeof value === "string" && spec.words?.includes(value)) return true;
  if (typeof value === "string" && spec.orName) return value !== "";
  if (spec.isCheckedLater)
    return (spec.kind === "list" ? [value].flat() : [value]).every(
      (one) => typeof one === "string" || Number.isFinite(one),
    );
  switch (spec.kind) {
    case "word":
      return false;
    case "whole":
    case "number":
      return (
        typeof value === "number" &&
        (spec.kind === "whole" ? Number.isSafeInteger(value) : Number.isFinite(value)) &&
        value >= (spec.min ?? -Infinity) &&
        value <= (spec.max ?? Infinity)
      );
    case "text":
      return typeof value === "string" && value !== "";
    case "list":
      return isTextList(value);
    case "switch":
      return typeof value === "boolean";
    case "groups": {
      const { members } = value as { members?: unknown };
      return Array.isArray(members) && members.every((m) => isTextList(m) && m.length === 2);
    }
    case "series": {
      const { series, periods, values } = value as Record<string, unknown>;
      if (!isTextList(series) || !isTextList(periods) || !Array.isArray(values)) return false;
      const isCell = (cell: unknown): boolean => cell === null || Number.isFinite(cell);
      const isWhole = (one: unknown): boolean =>
        Array.isArray(one) && one.length === periods.length && one.every(isCell);
      return series.length > 0 && values.length === series.length && values.every(isWhole);
    }
  }
}

/** Whether its value is read from a second file, whose path is what the user types. */
export const takesFile = ({ kind }: Spec): boolean => kind === "groups" || kind === "series";

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** A word or a number as typed. What is neither stays text, for `checked` to refuse. */
export function fromText(spec: Spec, text: string): string | number {
  if (spec.kind === "text" || (spec.orName && !/^\d+$/.test(text))) return text;
  const [top, bottom = 1, ...rest] = text.split("/").map((part) => (part.trim() ? +part : NaN));
  const isNumber = spec.kind !== "word" && rest.length === 0 && !Number.isNaN(top / bottom);
  return isNumber ? top / bottom : (spec.words?.find((w) => w === text.toLowerCase()) ?? text);
}

/** Checks every option, and returns those that differ from their default, in the table's order. */
export function checked<T extends object>(specs: Specs, options: T): T {
  const given = new Map<string, unknown>(Object.entries(options));
  for (const [key, value] of given) {
    if (!Object.hasOwn(specs, key)) throw new OptionError(`There is no option ${quoted(key)}.`);
    if (value !== null && value !== undefined && !accepts(specs[key], value)) {
      const wanted = expectation(specs[key]);
      throw new OptionError(
        say`${remedy(key, quoted(specs[key].help))} takes ${wanted}, not ${quoted(String(value))}.`,
      );
    }
  }
  const differs = (key: string): boolean =>
    (given.get(key) ?? null) !== null &&
    JSON.stringify(given.get(key)) !== JSON.stringify(specs[key].default);
  const keys = Object.keys(specs).filter(differs);
  return Object.fromEntries(keys.map((key) => [key, given.get(key)])) as T;
}

/** The entries of `options` that `specs` describes. */
export function pick<T extends object>(specs: Specs, options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([key]) => key in specs)) as T;
}

export function defaults(specs: Specs): Record<string, unknown> {
  return Object.fromEntries(Object.entries(specs).map(([key, s]) => [key, s.default ?? null]));
}
