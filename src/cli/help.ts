import { flagOf } from "../core/base/message";
import { sum } from "../core/base/numbers";
import type { Spec } from "../core/data/options/spec";
import { OPTIONS } from "../core/data/options/table";
import { FAMILIES } from "../core/methods/registry";
import { wrap } from "../present/render/text";
import type { Command } from "./command";

const COLUMN = 28;

function entry(term: string, text: string): string {
  const lead = `  ${term}  `;
  const indent = " ".repeat(COLUMN);
  return lead.length > COLUMN
    ? `  ${term}\n${wrap(text, indent)}`
    : wrap(text, indent, lead.padEnd(COLUMN));
}

const section = (heading: string, entries: string[]): string => [heading, ...entries].join("\n");

const page = (parts: string[]): string => `${parts.join("\n\n")}\n`;

function optionEntry([key, spec]: [string, Spec]): string {
  const placeholders = {
    word: "",
    whole: spec.orName ? "N|NAME" : "N",
    number: "X",
    text: "TEXT",
    list: "LIST",
    switch: "",
    groups: spec.orName ? "FILE|COLUMN" : "FILE",
    series: "FILE",
  };
  const value = [placeholders[spec.kind], ...(spec.words ?? [])].filter(Boolean).join("|");
  const usual =
    typeof spec.default === "number"
      ? +spec.default.toFixed(3)
      : spec.kind === "switch"
        ? ""
        : (spec.default ?? "");
  return entry(
    `${flagOf(key)} ${value}`.trim(),
    String(usual) ? `${spec.help} (${usual})` : spec.help,
  );
}

/** The flags that most people need, beside a command's own. */
const COMMON =
  "kmax methods value table na transform asGiven keep from to omit exclude every missing scale regress effects k rotate groups observed breaks forecast robustness reliability".split(
    " ",
  );

export function commandHelp({ name, usage, summary, groups }: Command, isFull: boolean): string {
  // The first group is the command's own.
  const all = Object.entries(groups).map(([heading, specs], n) => {
    const shown = Object.entries(specs).filter(
      ([key]) => isFull || n === 0 || !(key in OPTIONS) || COMMON.includes(key),
    );
    return { heading, shown, left: Object.keys(specs).length - shown.length };
  });
  const sections = all.flatMap(({ heading, shown }) =>
    shown.length ? section(`${heading}:`, shown.map(optionEntry)) : [],
  );
  if (isFull && Object.values(groups).some((specs) => "methods" in specs)) {
    const families = FAMILIES.map(({ id, methods, isOnRequest }) => {
      const ids = methods.map((method) => method.id).join(" ");
      return entry(id, isOnRequest ? `${ids} (on request)` : ids);
    });
    const heading =
      "Families and ids for --methods (static is all but dynamic and those on request):";
    sections.push(section(heading, families));
  }
  const left = sum(all.map((group) => group.left));
  if (left) sections.push(`For ${left} more flags: panel-factors ${name} --help --full`);
  return page([`Usage: panel-factors ${name} ${usage}`, wrap(summary), ...sections]);
}

export function overview(commands: readonly Command[]): string {
  const entries = commands.map(({ name, usage, summary }) =>
    entry(`${name} ${usage.replace(/ ?\[options\]/, "")}`, summary),
  );
  return page([
    "Usage: panel-factors COMMAND [options]",
    "Counts the common factors in a panel of N series over T periods.",
    section("Commands:", entries),
    "Example: panel-factors estimate panel.csv --kmax 8 --methods bai-ng,onatski --json",
    "panel-factors COMMAND --help lists a command's options; --version prints the version.\nExit codes: 0 with a result, 1 for input that can't be used, 2 for a wrong call.",
  ]);
}
