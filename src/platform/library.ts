// A program's options and errors, in its own terms.

import Papa from "papaparse";
import { UserError } from "../core/base/errors";
import { withKeys } from "../core/base/message";
import type { Specs } from "../core/data/options/spec";
import { fromText } from "../core/data/options/spec";
import { OPTIONS } from "../core/data/options/table";

const SPECS: Specs = OPTIONS;

/** A year may be given as a number. */
export function withYearsAsText<T extends object>(options: T): T {
  const asText = (value: unknown): unknown =>
    typeof value === "number" ? String(value) : Array.isArray(value) ? value.map(asText) : value;
  const entries = Object.entries(options).map(([key, value]) => [
    key,
    ["text", "list"].includes(SPECS[key]?.kind) ? asText(value) : value,
  ]);
  return Object.fromEntries(entries);
}

function asCode(option: string, value: string): string {
  const spec = SPECS[option];
  if (spec?.kind === "list")
    return JSON.stringify(Papa.parse(value, { delimiter: "," }).data.flat());
  return JSON.stringify(spec ? fromText(spec, value) : value);
}

/** Throws the error again. If it is the user's, it now names options by their keys, and not as flags. */
export function rethrow(error: unknown): never {
  if (error instanceof UserError) {
    const message = withKeys(error.wording, asCode);
    Object.assign(error, { message, stack: error.stack?.replace(error.message, () => message) });
  }
  throw error;
}

export function inOwnTerms<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    return rethrow(error);
  }
}
