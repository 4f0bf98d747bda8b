import { extname } from "node:path";
import { QUICK_DIAGNOSTICS_CELLS } from "../core/analyses/registry";
import { OptionError } from "../core/base/errors";
import { pageAssets } from "../platform/assets";
import { checkFormat, engineWarning, FORMATS, render } from "../present/render/format";
import type { Command } from "./command";
import { analyse, callOf, REPORT_GROUPS, TEXT_OUT } from "./input";
import { deliver, marked, say } from "./terminal";
import { sayWarnings } from "./warnings";

/** The formats that a file's ending would lead one to expect. */
const ENDINGS: Record<string, string> = {
  ".json": "json",
  ".md": "markdown",
  ".tex": "latex",
  ".csv": "csv",
  ".html": "html",
  ".pdf": "latex, and compile that",
};

export const estimate: Command = {
  name: "estimate",
  usage: "FILE [options]",
  summary: "Counts the factors by every method, and says how far to trust the answer.",
  groups: {
    Output: {
      json: { kind: "switch", help: "The same as --format json" },
      format: { kind: "word", words: FORMATS, default: "text", help: "Format" },
      part: {
        kind: "text",
        help: "Only the table with this id, such as criteria; of a paragraph, text or bibtex",
      },
      ...TEXT_OUT,
    },
    ...REPORT_GROUPS,
  },
  async run(args) {
    const {
      json,
      format: named,
      part,
    } = args.values as { json?: boolean; format?: string; part?: string };
    if (json && (named ?? "json") !== "json")
      throw new OptionError(`--json and --format ${named} conflict. Give one.`);
    const format = checkFormat(named ?? (json ? "json" : "text"), part);
    const call = await callOf(args);
    const expected = ENDINGS[extname(call.out ?? "").toLowerCase()];
    if (expected && !named && !json)
      say(
        `Warning: ${call.out} will hold plain text. For what its name says, use --format ${expected}.`,
      );
    const { report } = await analyse(args, call, (cells) =>
      format === "html" && cells <= QUICK_DIAGNOSTICS_CELLS ? { diagnostics: true } : {},
    );
    // These have no room for the warnings.
    if (part || !["text", "json", "markdown", "html"].includes(format)) sayWarnings(report);
    const text = render(report, format, part, pageAssets);
    const warning = engineWarning(format, text);
    if (warning) say(`Warning: ${warning}`);
    await deliver(marked(text, args.values.bom), call.out, call.inputs);
  },
};

export const reliability: Command = {
  ...estimate,
  name: "reliability",
  summary:
    "Simulates panels like this one, and shows how often each method is right on them. The same as estimate --reliability.",
  run: ({ files, values }) => estimate.run({ files, values: { ...values, reliability: true } }),
};
