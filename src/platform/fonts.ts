import { readFileSync } from "node:fs";
import { join } from "node:path";

/** DejaVu Sans Condensed, which the build puts beside every bundle. */
export function chartFonts(): { regular: Buffer; bold: Buffer } {
  const read = (name: string): Buffer => readFileSync(join(__dirname, `${name}.ttf`));
  return { regular: read("chart-font"), bold: read("chart-font-bold") };
}
