import { join } from "node:path";
import { OptionError } from "../core/base/errors";
import type { Report } from "../core/report";
import type { Command } from "./command";
import { analyse, callOf, OUT, REPORT_GROUPS } from "./input";
import { deliver, say } from "./terminal";

/** What the bundle chart.js offers. It is large, so only this command loads it. */
export interface Drawing {
  draw(
    report: Report,
    name: string,
    format: "svg" | "png",
    k: number | undefined,
  ): Promise<string | Uint8Array>;
}

export const chart: Command = {
  name: "chart",
  usage: "FILE [options]",
  summary: "Draws one of the report's charts as SVG or PNG.",
  groups: {
    Output: {
      name: {
        kind: "text",
        default: "scree",
        help: "Which chart; a wrong name lists those of the report",
      },
      format: {
        kind: "word",
        words: ["svg", "png"],
        help: "Format; by the ending of --out, or svg",
      },
      k: { kind: "whole", min: 1, help: "Factors in the charts of factors and loadings" },
      ...OUT,
    },
    ...REPORT_GROUPS,
  },
  async run(args) {
    const call = await callOf(args);
    const byEnding = /\.png$/i.test(call.out ?? "") ? "png" : "svg";
    const {
      name = "scree",
      format = byEnding,
      k,
    } = args.values as { name?: string; format?: "svg" | "png"; k?: number };
    if (format === "png" && !call.out && process.stdout.isTTY)
      throw new OptionError("A PNG needs --out FILE.");
    const { report } = await analyse(args, call);
    for (const { message } of report.warnings) say(`Warning: ${message}`);
    const { draw }: Drawing = require(join(__dirname, "chart.js"));
    // The other bundle has its own copy of the error classes.
    const image = await draw(report, name, format, k).catch((error: Error) => {
      throw error.name === "OptionError" ? new OptionError(error.message) : error;
    });
    await deliver(image, call.out, call.inputs);
  },
};
