import type { ByteSource } from "../../source";
import { decodeWith } from "../apart";
import type { Book, Opening } from "../content";
import { pastLimit } from "../faults";
import { asBookEntry } from "./sheet";

/** SheetJS takes about twenty times a file's size in memory. */
const MOST_BYTES = 2 ** 27;

/** Excel's binary workbooks up to 2003, and its XML of that year. An encrypted .xlsx starts as they do. */
export async function openXls(source: ByteSource, { pause }: Opening): Promise<Book> {
  const { name } = source;
  if (source.size > MOST_BYTES) throw pastLimit(name, "the workbook is", "128 MiB for .xls");
  const sheets = await decodeWith("sheetjs", source, pause);
  return { kind: "book", parts: sheets.map((sheet) => asBookEntry(name, sheet)) };
}
