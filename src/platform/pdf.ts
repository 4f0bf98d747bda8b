// The entry of the bundle pdf.js: a chart's SVG as a PDF of one page, with its text as text.
import { buffer } from "node:stream/consumers";
import { create, type Font } from "fontkit";
import PDFDocument from "pdfkit";
import addSvg from "svg-to-pdfkit";
import { chartFonts } from "./fonts";

const POINTS_A_PIXEL = 0.75;

/** The fonts are embedded, as journals ask. The same chart gives the same bytes. */
export async function svgAsPdf(svg: string): Promise<Uint8Array> {
  const [width, height] = ["width", "height"].map(
    (side) => POINTS_A_PIXEL * Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  const pdf = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: "",
    info: { Creator: "Panel Factors", CreationDate: new Date(0) },
  });
  const { regular, bold } = chartFonts();
  pdf.registerFont("regular", regular).registerFont("bold", bold);
  addSvg(pdf, svg, 0, 0, {
    width,
    height,
    fontCallback: (_family, isBold) => (isBold ? "bold" : "regular"),
    warningCallback(message) {
      throw new Error(message);
    },
  });
  pdf.end();
  return buffer(pdf);
}

/** What to tell the user if the chart has characters that its font lacks. */
export function fontWarning(svg: string): string | null {
  const beyondLatin = new Set(svg.replace(/<title>.*?<\/title>|<[^>]*>/gs, "").match(/[^\0-ſ]/gu));
  if (beyondLatin.size === 0) return null;
  const font = create(chartFonts().regular) as Font;
  const lacking = [...beyondLatin].filter(
    (character) => !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
  return lacking.length
    ? `The chart's font lacks ${lacking.slice(0, 8).join(" ")}${lacking.length > 8 ? " and more" : ""}, so boxes stand in their place. Save it as SVG, which uses your own fonts.`
    : null;
}
