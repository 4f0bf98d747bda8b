// The package has no types. These are the parts of it that we call.
declare module "svg-to-pdfkit" {
  interface Options {
    width: number;
    height: number;
    fontCallback(family: string, isBold: boolean): string;
    warningCallback(message: string): void;
  }
  export default function addSvg(
    document: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: Options,
  ): void;
}
