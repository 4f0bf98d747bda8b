// Office Open XML workbooks (ECMA-376), one sheet at a time. SheetJS would hold a sheet's whole text
// and an object for each cell, and could not pause; bench/formats.ts measures the two.
import { quoted } from "../../../core/base/words";
import type { Pause } from "../../source";
import type { Book, BookEntry } from "../content";
import { damaged, pastLimit } from "../faults";
import type { Archive, Entry } from "../packed/archive";
import { cellOfSerial, dateOfIso, epochOf, type Shown, shownBy, shownByBuiltIn } from "./dates";
import {
  asBookEntry,
  contentOf,
  MAX_SHEET_CELLS,
  MOST_SHEETS,
  SHEET_LIMIT,
  Sheet,
  SheetBuilder,
} from "./sheet";
import { attribute, scanXml, unescaped, type Visitor } from "./xml";

/** Each of the parts that every sheet needs: its list of sheets, styles and shared strings. */
const MOST_SHARED_BYTES = 2 ** 27;
/** A sheet this small is read at once, to see whether it is only a cover or empty. */
const SMALL_SHEET_BYTES = 2 ** 14;

const isTrue = (value: string): boolean => /^(?:1|true)$/.test(value);

/** What every sheet needs. */
class Workbook {
  epoch = epochOf(false);
  /** Whether it asks for its formulas to be calculated when it is opened. */
  isStale = false;
  strings: string[] = [];
  /** By style. */
  shown: Shown[] = [];

  constructor(
    readonly archive: Archive,
    readonly pause: Pause,
  ) {}
}

type Listed = Pick<Sheet, "title" | "isHidden"> & { entry: Entry };

export async function openXlsx(archive: Archive, pause: Pause): Promise<Book> {
  const book = new Workbook(archive, pause);
  const { name } = archive;
  const relations = new Map<string, { type: string; path: string }>();
  await scanPart(book, "xl/_rels/workbook.xml.rels", {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const path = attribute(attributes, "Target").replace(/^(?:\/|\.\.\/)|^(?:\.\/)?/, (start) =>
        /^(?:\/|\.\.)/.test(start) ? "" : "xl/",
      );
      const type = attribute(attributes, "Type").replace(/.*\//, "");
      relations.set(attribute(attributes, "Id"), { type, path });
    },
  });
  const listed: Listed[] = [];
  await scanPart(book, "xl/workbook.xml", {
    open(tag, attributes) {
      if (tag === "workbookPr" && isTrue(attribute(attributes, "date1904")))
        book.epoch = epochOf(true);
      if (tag === "calcPr") book.isStale = isTrue(attribute(attributes, "fullCalcOnLoad"));
      const relation = tag === "sheet" ? relations.get(attribute(attributes, "id")) : undefined;
      if (relation?.type !== "worksheet") return;
      if (listed.length === MOST_SHEETS) throw pastLimit(name, "it is", `${MOST_SHEETS} sheets`);
      const isHidden = /hidden/i.test(attribute(attributes, "state"));
      const entry = entryOf(archive, relation.path);
      listed.push({ title: attribute(attributes, "name"), isHidden, entry });
    },
  });
  if (listed.length === 0) throw damaged(name, "workbook", "it lists no sheet");
  const pathOf = (type: string): string | undefined =>
    [...relations.values()].find((one) => one.type === type)?.path;
  const [styles, strings] = [pathOf("styles"), pathOf("sharedStrings")];
  if (styles) await scanPart(book, styles, numberFormats(book.shown));
  if (strings && archive.find(strings)) await scanPart(book, strings, sharedStrings(book.strings));
  const parts: BookEntry[] = [];
  for (const one of listed) {
    const open = async () => contentOf(name, await readSheet(book, one));
    parts.push(
      one.entry.size > SMALL_SHEET_BYTES || parts.length >= 20
        ? { title: one.title, isAside: one.isHidden, isHidden: one.isHidden, open }
        : asBookEntry(name, await readSheet(book, one)),
    );
  }
  return { kind: "book", parts };
}

function entryOf(archive: Archive, path: string): Entry {
  const entry = archive.find(path);
  if (!entry) throw damaged(archive.name, "workbook", `its part ${quoted(path)} is missing`);
  return entry;
}

function scanPart({ archive, pause }: Workbook, path: string, visitor: Visitor): Promise<void> {
  const entry = entryOf(archive, path);
  if (entry.size > MOST_SHARED_BYTES)
    throw pastLimit(archive.name, `its part ${quoted(path)} unpacks`, "128 MiB");
  return scanXml(archive, entry, visitor, () => pause());
}

function numberFormats(shown: Shown[]): Visitor {
  const custom = new Map<number, Shown>();
  let section = "";
  return {
    open(tag, attributes) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(tag)) section = tag;
      const id = Number(attribute(attributes, "numFmtId"));
      if (tag === "numFmt" && section === "numFmts")
        custom.set(id, shownBy(attribute(attributes, "formatCode")));
      if (tag === "xf" && section === "cellXfs") shown.push(custom.get(id) ?? shownByBuiltIn(id));
    },
  };
}

/** Excel writes a character that XML forbids as _x000D_. */
const textOf = (raw: string): string =>
  unescaped(raw).replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );

/** A string is the text of its runs, without the phonetic guides. */
function sharedStrings(strings: string[]): Visitor {
  let raw = "";
  let isPhonetic = false;
  return {
    open(tag, _, text) {
      if (tag === "si") raw = "";
      if (tag === "si" || tag === "rPh") isPhonetic = tag === "rPh";
      if (tag === "t" && !isPhonetic) raw += text;
    },
    close(tag) {
      if (tag === "si") strings.push(textOf(raw));
    },
  };
}

/** AB3 as column 27. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++)
    column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** The shortest XML of a filled cell is "<c><v>1</v></c>". */
const LEAST_CELL_BYTES = 15;

/** Counts the ends of cells in a sheet that could have too many, which is far quicker than reading them. */
async function refuseIfTooLarge(
  { archive, pause }: Workbook,
  { title, entry }: Listed,
): Promise<void> {
  if (entry.size < LEAST_CELL_BYTES * MAX_SHEET_CELLS) return;
  const [slash, c, bracket] = new TextEncoder().encode("/c>");
  let cells = 0;
  for await (const chunk of archive.chunks(entry)) {
    for (let at = 2; at < chunk.length; at++)
      if (chunk[at] === bracket && chunk[at - 1] === c && chunk[at - 2] === slash) cells++;
    if (cells > MAX_SHEET_CELLS)
      throw pastLimit(archive.name, `the sheet ${quoted(title)} is`, SHEET_LIMIT);
    await pause();
  }
}

async function readSheet(book: Workbook, listed: Listed): Promise<Sheet> {
  const { archive, pause } = book;
  await refuseIfTooLarge(book, listed);
  const sheet = new Sheet(listed.title, listed.isHidden, book.epoch);
  const builder = new SheetBuilder(archive.name, sheet);
  let line = 0;
  let column = -1;
  let cell = "";
  let raw = "";
  let hasFormula = false;
  let isPhonetic = false;
  // A program that cannot calculate writes 0 for every formula. A column with other results was calculated.
  const zeros: number[] = [];
  const calculated = new Set<number>();
  const visitor: Visitor = {
    open(tag, attributes, text) {
      if (tag === "c") {
        const own = columnOf(attribute(attributes, "r"));
        column = own < 0 ? column + 1 : own;
        cell = attributes;
        raw = "";
        hasFormula = isPhonetic = false;
      } else if (tag === "v") raw ||= text;
      else if (tag === "is") raw = "";
      else if (tag === "t" && !isPhonetic) raw += text;
      else if (tag === "f") hasFormula = true;
      else if (tag === "rPh") isPhonetic = true;
      else if (tag === "row") {
        line = Number(attribute(attributes, "r")) || line + 1;
        column = -1;
      } else if (tag === "mergeCell") {
        const [from, to = from] = attribute(attributes, "ref").split(":");
        const lineOf = (reference: string): number => Number(reference.replace(/^\D+/, ""));
        builder.merge(columnOf(from), lineOf(from), columnOf(to), lineOf(to));
      }
    },
    close(tag) {
      if (tag !== "c") return;
      if (hasFormula && book.isStale && raw !== "") {
        const isZero = raw === "0" && (attribute(cell, "t") || "n") === "n";
        if (isZero) zeros.push(sheet.count);
        else calculated.add(column);
        builder.add(line, column, isZero ? 0 : cellValue(raw, cell, book));
      } else if (raw !== "") builder.add(line, column, cellValue(raw, cell, book));
      else if (hasFormula && attribute(cell, "t") !== "str") builder.addUncalculated(line, column);
    },
  };
  await scanXml(archive, listed.entry, visitor, pause);
  builder.uncalculate(zeros.filter((at) => !calculated.has(sheet.columns[at])));
  return sheet;
}

function cellValue(raw: string, attributes: string, book: Workbook): number | string {
  const { strings, shown, epoch, archive } = book;
  const kind = attribute(attributes, "t") || "n";
  if (kind === "n") {
    const value = raw.trim() ? Number(raw) : NaN;
    if (Number.isNaN(value)) return textOf(raw);
    return cellOfSerial(value, shown[Number(attribute(attributes, "s"))] ?? "number", epoch);
  }
  if (kind === "b") return /1|true/.test(raw) ? "TRUE" : "FALSE";
  if (kind === "d") return dateOfIso(raw);
  if (kind !== "s") return textOf(raw);
  const text = strings[Number(raw)];
  if (text === undefined)
    throw damaged(archive.name, "workbook", "the text of some cells is missing");
  return text;
}
