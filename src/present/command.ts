import Papa from "papaparse";
import { flagOf } from "../core/base/message";
import type { Spec } from "../core/data/options/spec";
import { OPTIONS } from "../core/data/options/table";
import type { Report } from "../core/report";
import { delimiterName } from "./facts";
import { pathFor, programFor, quoteFor, type Shell } from "./shell";

/** A word that starts so is taken for a flag, or by PowerShell for the home folder, even in quotes. */
const MISTAKEN = /^[-~]/;

function argument(key: string, value: unknown, shell: Shell): string {
  if (key === "delimiter") return delimiterName(String(value));
  if (Array.isArray(value)) return Papa.unparse([value]);
  if (typeof value !== "object") return String(value);
  // The option holds what was read from a second file.
  const { kind }: Spec = OPTIONS[key as keyof typeof OPTIONS];
  return pathFor(shell, (value as { file?: string }).file ?? `${kind}.csv`);
}

/** The command line that prints this report's JSON. */
export function commandFor({ requested }: Report, file: string, shell: Shell): string {
  const flags = Object.entries(requested).flatMap(([key, value]) => {
    if (value === true) return [flagOf(key)];
    const text = argument(key, value, shell);
    return MISTAKEN.test(text) || text === "" ? [`${flagOf(key)}=${text}`] : [flagOf(key), text];
  });
  const path = MISTAKEN.test(file) ? `./${file}` : pathFor(shell, file);
  const words = ["estimate", path, ...flags, "--json"];
  return `${programFor(shell)} ${words.map((word) => quoteFor(shell, word)).join(" ")}`;
}
