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
  const types = [...keys].map(([name, key]) => [
    name,
    { type: specs[key].kind === "switch" ? "boolean" : "string" },
  ]);
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const files: string[] = [];
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind === "positional") files.push(token.value);
    if (token.kind !== "option") continue;
    const key = keys.get(token.name);
    if (key === undefined) throw new OptionError(`There is no option ${quoted(token.rawName)}.`);
    const spec = specs[key];
    const text = token.value as string | undefined;
    if (spec.kind === "switch") {
      if (text !== undefined) throw new OptionError(`${token.rawName} takes no value.`);
      values[key] = true;
    } else if (text === undefined || (!token.inlineValue && /^--[a-z]/.test(text))) {
      throw new OptionError(`${token.rawName} needs a value.`);
    } else if (spec.kind === "list")
      values[key] = [
        ...((values[key] as string[] | undefined) ?? []),
        ...splitList(text, key in VARIABLE_OPTIONS),
      ];
    else values[key] = takesFile(spec) ? text : fromText(spec, text);
  }
  // As a marker it would fit no cell, and the numbers would pass for data.
  const joined = (values.na as string[] | undefined)?.find((one) =>
    /^-?[\d.]+( -?[\d.]+)+$/.test(one),
  );
  if (joined && kindOf(joined) !== "number")
    throw new OptionError(`--na: ${quoted(joined)} has no commas. In PowerShell, quote the list.`);
  checked(
    specs,
    Object.fromEntries(Object.entries(values).filter(([key]) => !takesFile(specs[key]))),
  );
  return { files, values };
}

/** As one row of a CSV, so that quotes can protect a comma. */
function splitList(text: string, hasTerms: boolean): string[] {
  const pieces = Papa.parse<string[]>(text, { delimiter: "," }).data.flat();
  return (hasTerms ? rejoined(pieces) : pieces).map((item) => item.trim()).filter(Boolean);
}
