import { parseArgs } from "node:util";
import Papa from "papaparse";
import { OptionError } from "../core/base/errors";
import { flagOf } from "../core/base/message";
import { quoted } from "../core/base/words";
import { checked, fromText, type Specs, takesFile } from "../core/data/options/spec";
import { VARIABLE_OPTIONS } from "../core/data/options/table";
import { rejoined } from "../core/data/terms";
import { kindOf } from "../reader/formats/cells";

export interface Arguments {
  files: string[];
  /** By key. An option that takes a second file holds its path. */
  values: Record<string, unknown>;
}

export function parse(args: string[], specs: Specs): Arguments {
  const keys = new Map(Object.keys(specs).map((key) => [flagOf(key).slice(2), key]));
  const typeOf = (key: string) =>
    ({ type: specs[key].kind === "switch" ? "boolean" : "string" }) as const;
  const options = Object.fromEntries([...keys].map(([name, key]) => [name, typeOf(key)]));
  const { tokens, positionals: files } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const key = keys.get(token.name);
    if (key === undefined) throw new OptionError(`There is no option ${quoted(token.rawName)}.`);
    const spec = specs[key];
    const text = token.value;
    if (spec.kind === "switch") {
      if (text !== undefined) throw new OptionError(`${token.rawName} takes no value.`);
      values[key] = true;
    } else if (text === undefined || (!token.inlineValue && /^--[a-z]/.test(text))) {
      throw new OptionError(`${token.rawName} needs a value.`);
    } else if (spec.kind === "list")
      values[key] = [values[key] ?? [], splitList(text, key in VARIABLE_OPTIONS)].flat();
    else values[key] = takesFile(spec) ? text : fromText(spec, text);
  }
  // As a marker it would fit no cell, and the numbers would pass for data.
  const joined = (values.na as string[] | undefined)?.find((one) =>
    /^-?[\d.]+( -?[\d.]+)+$/.test(one),
  );
  if (joined && kindOf(joined) !== "number")
    throw new OptionError(`--na: ${quoted(joined)} has no commas. In PowerShell, quote the list.`);
  const plain = Object.entries(values).filter(([key]) => !takesFile(specs[key]));
  checked(specs, Object.fromEntries(plain));
  return { files, values };
}

/** As one row of a CSV, so that quotes can protect a comma. */
function splitList(text: string, hasTerms: boolean): string[] {
  const pieces = Papa.parse<string[]>(text, { delimiter: "," }).data.flat();
  return (hasTerms ? rejoined(pieces) : pieces).map((item) => item.trim()).filter(Boolean);
}
