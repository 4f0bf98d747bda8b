// OpenDocument spreadsheets. A few bytes can repeat a row a million times, so cells are counted as
// they come.
import type { Pause } from "../../source";
import type { Book } from "../content";
import { damaged, encrypted, NoTable, pastLimit } from "../faults";
import type { Archive } from "../packed/archive";
import { dateOfIso } from "./dates";
import { asBookEntry, MOST_COLUMNS, MOST_SHEETS, Sheet, SheetBuilder } from "./sheet";
import { attribute, scanXml, unescaped, type Visitor } from "./xml";

/** Comments, the caches of links, and OpenDocument's shapes. */
const ASIDE = new Set(
  (
    "annotation dde-links tracked-changes shapes frame custom-shape g rect line polyline polygon " +
    "regular-polygon path circle ellipse connector caption measure control scene"
  ).split(" "),
);

/** How many rows or columns an element repeats or spans. */
const countIn = (attributes: string, name: string): number =>
  Math.max(1, Math.floor(Number(attribute(attributes, name))) || 1);

export async function openOds(archive: Archive, pause: Pause): Promise<Book> {
  const { name } = archive;
  const [manifest, content] = [archive.find("META-INF/manifest.xml"), archive.find("content.xml")];
  const refuseEncrypted = (tag: string): void => {
    if (tag === "encryption-data") throw encrypted(name, "workbook");
  };
  if (manifest) await scanXml(archive, manifest, { open: refuseEncrypted }, pause);
  if (!content) throw damaged(name, "workbook", "its content is missing");
  const reader = new TableReader(name);
  await scanXml(archive, content, reader, pause);
  if (reader.sheets.length === 0)
    throw new NoTable(`${name}: this document has no sheet. Save the table as a spreadsheet.`);
  return { kind: "book", parts: reader.sheets.map((sheet) => asBookEntry(name, sheet)) };
}

class TableReader implements Visitor {
  readonly sheets: Sheet[] = [];
  private builder?: SheetBuilder;
  private readonly hiddenStyles = new Set<string>();
  private style = "";
  private line = 1;
  private column = 0;
  private repeats = 1;
  /** The row so far, as runs of equal cells. */
  private runs: { column: number; length: number; cell: number | string }[] = [];
  private cell = "";
  private text = "";
  private isInParagraph = false;
  private hadParagraph = false;
  /** How deep inside a comment or a drawing, whose words and tables are no cell's. */
  private depthAside = 0;

  constructor(private readonly file: string) {}

  open(tag: string, attributes: string, text: string): void {
    if (this.depthAside > 0 || ASIDE.has(tag)) this.depthAside++;
    else if (tag === "table-cell" || tag === "covered-table-cell") {
      this.cell = attributes;
      this.text = "";
      this.hadParagraph = false;
    } else if (tag === "p") {
      this.isInParagraph = this.hadParagraph = true;
      this.text += (this.text && "\n") + text;
    } else if (this.isInParagraph) this.text += /^(?:s|tab|line-break)$/.test(tag) ? " " : text;
    else if (tag === "table-row") {
      this.repeats = countIn(attributes, "number-rows-repeated");
      this.column = 0;
      this.runs = [];
    } else if (tag === "table") this.startSheet(attributes);
    else if (tag === "style") this.style = attribute(attributes, "name");
    else if (tag === "table-properties" && attribute(attributes, "display") === "false")
      this.hiddenStyles.add(this.style);
  }

  close(tag: string, text: string): void {
    if (this.depthAside > 0) this.depthAside--;
    if (this.depthAside > 0) return;
    if (tag === "p") this.isInParagraph = false;
    else if (this.isInParagraph) this.text += text;
    else if (tag === "table-cell" || tag === "covered-table-cell") this.endCell();
    else if (tag === "table-row") this.endRow();
  }

  private startSheet(attributes: string): void {
    if (this.sheets.length === MOST_SHEETS)
      throw pastLimit(this.file, "it is", `${MOST_SHEETS} sheets`);
    const taken = this.sheets.reduce((total, { count }) => total + count, 0);
    const isHidden = this.hiddenStyles.has(attribute(attributes, "style-name"));
    const sheet = new Sheet(attribute(attributes, "name"), isHidden);
    this.builder = new SheetBuilder(this.file, sheet, taken);
    this.sheets.push(sheet);
    this.line = 1;
  }

  private endCell(): void {
    const { line, column, cell: attributes } = this;
    const length = countIn(attributes, "number-columns-repeated");
    const cell = cellValue(attributes, unescaped(this.text).trim());
    if (cell !== "" && column + length > MOST_COLUMNS)
      throw pastLimit(this.file, `row ${line} is`, "16,384 columns");
    const has = (name: string): boolean => attribute(attributes, name) !== "";
    if (cell !== "") this.runs.push({ column, length, cell });
    else if (has("formula") && !has("value-type") && !this.hadParagraph)
      this.builder?.addUncalculated(line, column);
    if (attributes.includes("spanned")) {
      const beyond = (side: string): number => countIn(attributes, `number-${side}-spanned`) - 1;
      this.builder?.merge(column, line, column + beyond("columns"), line + beyond("rows"));
    }
    this.column += length;
  }

  private endRow(): void {
    for (let n = 0; n < this.repeats && this.runs.length; n++) {
      for (const { column, length, cell } of this.runs)
        for (let j = column; j < column + length; j++) this.builder?.add(this.line + n, j, cell);
    }
    this.line += this.repeats;
    this.runs = [];
  }
}

/** A formula that failed may keep a value of 0, and shows its error as the text. */
function cellValue(attributes: string, text: string): number | string {
  if (/^(?:#[A-Z]\S*[!?A]|Err:\d+)$/.test(text)) return text;
  const type = attribute(attributes, "value-type");
  if (type === "date") return dateOfIso(attribute(attributes, "date-value"));
  const value = /^(?:float|percentage|currency)$/.test(type) ? attribute(attributes, "value") : "";
  return Number.isFinite(Number(value || NaN)) ? Number(value) : text;
}
