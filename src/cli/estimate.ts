import { extname } from "node:path";
import { QUICK_DIAGNOSTICS_CELLS } from "../core/analyses/registry";
import { OptionError } from "../core/base/errors";
import { pageAssets } from "../platform/assets";
import { checkFormat, engineWarning, FORMATS, render } from "../present/render/format";
import type { Command } from "./command";
import { callOf, REPORT_GROUPS, reportOf, TEXT_OUT } from "./input";
import { deliver, tellWarnings, warn } from "./terminal";

/** The formats that a file's ending would lead one to expect. */
const ENDINGS: Record<string, string> = {
  ".json": "json",
  ".md": "markdown",
  ".tex": "latex",
  ".csv": "csv",
  ".html": "html",
  ".pdf": "latex, and compile that",
};

type Choice = { json?: boolean; full?: boolean; format?: string; part?: string };

export const estimate: Command = {
  name: "estimate",
  usage: "FILE [options]",
  summary: "Counts the factors by every method, and says how far to trust the answer.",
  groups: {
    Output: {
      json: { kind: "switch", help: "The same as --format json" },
      full: { kind: "switch", help: "Every check and table; with --help, every flag" },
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
    const { json, full, format: named, part }: Choice = args.values;
    if (json && (named ?? "json") !== "json")
      throw new OptionError(`--json and --format ${named} conflict. Give one.`);
    const format = checkFormat(named ?? (json ? "json" : "text"), part);
    const call = await callOf(args);
    const expected = ENDINGS[extname(call.out ?? "").toLowerCase()];
    if (expected && !named && !json)
      warn(`${call.out} will hold plain text. For what its name says, use --format ${expected}.`);
    const report = await reportOf(call, (cells) =>
      format === "html" && cells <= QUICK_DIAGNOSTICS_CELLS ? { diagnostics: true } : {},
    );
    // These have no room for the warnings.
    if (part || !["text", "full-text", "json", "markdown", "html"].includes(format))
      tellWarnings(report);
    const isFull = full && format === "text" && !part;
    const text = render(report, isFull ? "full-text" : format, part, pageAssets);
    warn(engineWarning(format, text));
    await deliver(text, call);
  },
};

export const reliability: Command = {
  ...estimate,
  name: "reliability",
  summary:
    "Simulates panels like this one, and shows how often each method is right on them. The same as estimate --reliability.",
  run: ({ files, values }) => estimate.run({ files, values: { ...values, reliability: true } }),
};
