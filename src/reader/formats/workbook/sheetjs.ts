import { type CellObject, read, utils, type WorkBook } from "@e965/xlsx";
import { messageOf } from "../../../core/base/errors";
import { binaryText, type Decoding } from "../../source";
import { damaged, encrypted } from "../faults";
import { remembered } from "../remembered";
import { decoderOf } from "../text/encoding";
import { cellOfSerial, epochOf, shownBy } from "./dates";
import { Sheet, SheetBuilder } from "./sheet";

export async function decodeWorkbook({ name, bytes }: Decoding): Promise<Sheet[]> {
  const book = await parse(name, bytes);
  const epoch = epochOf(!!book.Workbook?.WBProps?.date1904);
  const shownIn = remembered(shownBy);
  const cellValue = ({ t, v, z }: CellObject): number | string => {
    if (t === "e") return /^#.*/.exec(utils.format_cell({ t, v }))?.[0] ?? "#VALUE!";
    if (typeof v === "boolean") return v ? "TRUE" : "FALSE";
    if (typeof v !== "number") return String(v ?? "");
    return cellOfSerial(v, shownIn(String(z ?? "")), epoch);
  };
  let taken = 0;
  const sheets = book.SheetNames.map((title, i) => {
    const isHidden = !!book.Workbook?.Sheets?.[i]?.Hidden;
    const builder = new SheetBuilder(name, new Sheet(title, isHidden, epoch), taken);
    const sheet = book.Sheets[title];
    if (!sheet) throw damaged(name, "workbook", "one of its sheets is missing");
    // The cells of a chart's sheet are its cache of the points that it draws.
    const isCells = (sheet["!type"] ?? "sheet") === "sheet";
    const rows: (CellObject[] | undefined)[] = (isCells && sheet["!data"]) || [];
    rows.forEach((cells, row) => {
      cells?.forEach((cell, column) => {
        if (cell) builder.add(row + 1, column, cellValue(cell));
      });
    });
    for (const { s, e } of sheet["!merges"] ?? []) builder.merge(s.c, s.r + 1, e.c, e.r + 1);
    taken += builder.sheet.count;
    return builder.sheet;
  });
  if (sheets.length === 0) throw damaged(name, "workbook", "it has no sheet");
  return sheets;
}

async function parse(name: string, bytes: Uint8Array): Promise<WorkBook> {
  const isXml = bytes[0] !== 0xd0;
  // SheetJS would give the rows up to the cut, and say nothing.
  const isWhole = isXml
    ? /Workbook>\s*$/.test(binaryText(bytes.subarray(-200)))
    : hasEverySector(bytes);
  if (!isWhole) throw damaged(name, "workbook", "its end is missing");
  try {
    const text = isXml ? await declaredText(bytes) : null;
    return read(text ?? bytes, {
      type: text === null ? "array" : "string",
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
    });
  } catch (error) {
    if (/password|encrypt/i.test(messageOf(error))) throw encrypted(name, "workbook");
    throw damaged(name, "workbook", `it does not open as one (${messageOf(error).slice(0, 80)})`);
  }
}

/** SheetJS takes all XML for UTF-8. Null if it is. */
async function declaredText(bytes: Uint8Array): Promise<string | null> {
  const declaration = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i;
  const encoding = declaration.exec(binaryText(bytes.subarray(0, 200)))?.[1];
  return encoding ? (await decoderOf(encoding))(bytes) : null;
}

/** Whether a compound file has the sectors that its table of them (the first 109 pages) has in use. */
function hasEverySector(bytes: Uint8Array): boolean {
  if (bytes.length < 512) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = view.getUint16(30, true) === 12 ? 4096 : 512;
  const sectors = Math.ceil(bytes.length / size) - 1;
  for (let page = 0; page < Math.min(109, view.getUint32(44, true)); page++) {
    const start = (view.getUint32(76 + 4 * page, true) + 1) * size;
    if (start + size > bytes.length) return false;
    // An entry is the next sector of its stream, or negative.
    for (let at = start; at < start + size; at += 4)
      if (view.getInt32(at, true) >= sectors) return false;
  }
  return true;
}
