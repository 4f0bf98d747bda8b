import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { chartFonts } from "../platform/fonts";

/** At 384 dots an inch. */
export async function svgAsPng(svg: string): Promise<Uint8Array> {
  await initWasm(readFileSync(join(__dirname, "resvg.wasm")));
  const font = { fontBuffers: Object.values(chartFonts()) };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 4 } }).render().asPng();
}
