import { parseArgs } from "node:util";
import Papa from "papaparse";
import { OptionError } from "../core/base/errors";
import { flagOf } from "../core/base/message";
import { quoted } from "../core/base/words";
import { checked, fromText, type Specs, takesFile } from "../core/data/options/spec";
import { TRANSFORMS } from "../core/data/options/table";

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
    const isPath = key === "out" || takesFile(spec);
    const given = token.value as string | undefined;
    const text = !isPath && !token.inlineValue && isHomeFolder(given) ? "~" : given;
    if (spec.kind === "switch") {
      if (text !== undefined) throw new OptionError(`${token.rawName} takes no value.`);
      values[key] = true;
    } else if (text === undefined || (!token.inlineValue && /^--[a-z]/.test(text))) {
      throw new OptionError(`${token.rawName} needs a value.`);
    } else if (spec.kind === "list")
      values[key] = [...((values[key] as string[] | undefined) ?? []), ...splitList(text, key)];
    else values[key] = takesFile(spec) ? text : fromText(spec, text);
  }
  checked(
    specs,
    Object.fromEntries(Object.entries(values).filter(([key]) => !takesFile(specs[key]))),
  );
  return { files, values };
}

/**
 * Shells put the home folder in place of ~, and PowerShell does so through npm's launcher even if it was
 * quoted. As a series, a marker or a delimiter, it was a ~. A lone / may be meant as it stands.
 */
const isHomeFolder = (text = ""): boolean =>
  text.length > 1 && [process.env.HOME, process.env.USERPROFILE].includes(text);

/** An item's words, if every one of them could be an item by itself. */
const wordsLike =
  (pattern: RegExp) =>
  (item: string): string[] => {
    const words = item.split(/\s+/);
    return words.every((word) => pattern.test(word)) ? words : [item];
  };

/**
 * PowerShell turns a,b into "a b", so in these lists a space parts items too. Names may hold spaces,
 * and are parted only once none is found to fit.
 */
const AT_SPACES: Record<string, (item: string) => string[]> = {
  methods: wordsLike(/./),
  na: wordsLike(/^[-+]?[\d.]+$/),
  // Not "2020 Q1" or "Mar 2020..Aug 2020".
  omit: wordsLike(/^\S*\d{4}|^\d+(\.\.\d+)?$/),
  transformSeries: (item) => item.split(new RegExp(`(?<==(?:${TRANSFORMS.join("|")}))\\s+`, "i")),
};

/** As one row of a CSV, so that quotes can protect a comma. */
function splitList(text: string, key: string): string[] {
  return Papa.parse<string[]>(text, { delimiter: "," })
    .data.flat()
    .map((item) => item.trim())
    .flatMap((item) => AT_SPACES[key]?.(item) ?? item)
    .filter(Boolean);
}
