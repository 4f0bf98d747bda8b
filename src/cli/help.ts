import { flagOf } from "../core/base/message";
import type { Spec } from "../core/data/options/spec";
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

function optionEntry(key: string, spec: Spec): string {
  const placeholders = {
    word: "",
    whole: spec.orName ? "N|NAME" : "N",
    number: "X",
    text: "TEXT",
    list: "LIST",
    switch: "",
    groups: "FILE",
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

export function commandHelp({ name, usage, summary, groups }: Command): string {
  const sections = Object.entries(groups).map(([heading, specs]) =>
    [`${heading}:`, ...Object.entries(specs).map(([key, spec]) => optionEntry(key, spec))].join(
      "\n",
    ),
  );
  if (Object.values(groups).some((specs) => "methods" in specs)) {
    const families = FAMILIES.map(({ id, methods }) =>
      entry(id, methods.map((method) => method.id).join(" ")),
    );
    sections.push(
      ["Families and ids for --methods (static is all but dynamic):", ...families].join("\n"),
    );
  }
  return `${[`Usage: panel-factors ${name} ${usage}`, wrap(summary), ...sections].join("\n\n")}\n`;
}

export function overview(commands: readonly Command[]): string {
  return `${[
    "Usage: panel-factors COMMAND [options]",
    "Counts the common factors in a panel of N series over T periods.",
    [
      "Commands:",
      ...commands.map(({ name, usage, summary }) =>
        entry(`${name} ${usage.replace(" [options]", "").replace("[options]", "")}`, summary),
      ),
    ].join("\n"),
    "Example: panel-factors estimate panel.csv --kmax 8 --methods bai-ng,onatski --json",
    "panel-factors COMMAND --help lists a command's options; --version prints the version.\nExit codes: 0 with a result, 1 for input that can't be used, 2 for a wrong call.",
  ].join("\n\n")}\n`;
}
