import { extname } from "node:path";
import { OptionError } from "../core/base/errors";
import { quoted } from "../core/base/words";
import { chartOf } from "../present";
import type { Command } from "./command";
import { callOf, OUT, REPORT_GROUPS, reportOf } from "./input";
import { deliver, tell, tellWarnings, warn } from "./terminal";

const FORMATS = ["svg", "png", "pdf"];
/** Kinds of picture that a journal may ask for, and that we do not write. */
const OTHER_PICTURE = /^(eps|ps|jpe?g|tiff?|gif|bmp|webp|emf|wmf)$/;

/** A file must not get one format under the name of another. */
function formatOf(named: string | undefined, out = ""): string {
  const ending = extname(out).slice(1).toLowerCase();
  if (FORMATS.includes(ending)) {
    if (named && named !== ending)
      warn(`${quoted(out)} will hold ${named.toUpperCase()}, as --format says.`);
    return named ?? ending;
  }
  if (!named && OTHER_PICTURE.test(ending))
    throw new OptionError(`--out: a chart is saved as .svg, .png or .pdf, not as .${ending}.`);
  if (!named && ending) tell(`${quoted(out)} will hold SVG. Choose another format with --format.`);
  return named ?? "svg";
}

export const chart: Command = {
  name: "chart",
  usage: "FILE [options]",
  summary: "Draws one of the report's charts as SVG, PNG or PDF.",
  groups: {
    Output: {
      name: {
        kind: "text",
        default: "scree",
        help: "Which chart; a wrong name lists those of the report",
      },
      format: {
        kind: "word",
        words: FORMATS,
        help: "Format; by the ending of --out, or svg",
      },
      noFlags: { kind: "switch", help: "The scree plot without the methods' flags" },
      ...OUT,
    },
    ...REPORT_GROUPS,
  },
  async run(args) {
    const call = await callOf(args);
    const { name = "scree", noFlags } = args.values as { name?: string; noFlags?: boolean };
    if (noFlags && name !== "scree") throw new OptionError("--no-flags goes with the scree plot.");
    const format = formatOf(args.values.format as string | undefined, call.out);
    if (format !== "svg" && !call.out && process.stdout.isTTY)
      throw new OptionError(`A ${format.toUpperCase()} needs --out FILE.`);
    const report = await reportOf(call);
    tellWarnings(report);
    const drawing = chartOf(report, name, !noFlags);
    const svg = (await import("../platform/svg")).chartAsSvg(drawing);
    if (format === "svg") return deliver(svg, call);
    const { fontWarning, svgAsPdf } = await import("../platform/pdf");
    warn(fontWarning(svg));
    const convert = format === "pdf" ? svgAsPdf : (await import("./png")).svgAsPng;
    await deliver(await convert(svg), call);
  },
};
