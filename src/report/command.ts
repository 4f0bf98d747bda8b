import Papa from "papaparse";
import { flagOf } from "../core/base/message";
import type { Groups } from "../core/data/options/types";
import type { Report } from "../core/report";
import { delimiterName } from "./facts";

export type Shell = "posix" | "powershell";

function quote(word: string, shell: Shell): string {
  if ((shell === "posix" ? /^[\w./:=,@+-]+$/ : /^[\w./:=\\-]+$/).test(word)) return word;
  return `'${shell === "posix" ? word.replaceAll("'", "'\\''") : word.replace(/['‘’‚‛]/g, "$&$&")}'`;
}

function argument(key: string, value: unknown): string {
  if (key === "gmmGroups") return (value as Groups).file ?? "groups.csv";
  if (key === "delimiter") return delimiterName(String(value));
  return Array.isArray(value) ? Papa.unparse([value]) : String(value);
}

/** The command line that prints this report's JSON. */
export function commandFor({ requested }: Report, file: string, shell: Shell): string {
  const flags = Object.entries(requested).flatMap(([key, value]) => {
    if (value === true) return [flagOf(key)];
    const text = argument(key, value);
    return text.startsWith("-") || text === "" ? [`${flagOf(key)}=${text}`] : [flagOf(key), text];
  });
  const words = ["estimate", file.startsWith("-") ? `./${file}` : file, ...flags, "--json"];
  return `panel-factors ${words.map((word) => quote(word, shell)).join(" ")}`;
}
