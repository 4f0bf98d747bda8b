// What Arrow notes in a Parquet file, whichever program wrote it: its own schema, as a FlatBuffer in
// base 64. The fields' numbers are those of Arrow's Message.fbs and Schema.fbs.
import type { FileMetaData } from "hyparquet";

export interface ArrowField {
  zone?: string;
  description?: string;
}

const MESSAGE_HEADER = 2;
const SCHEMA_FIELDS = 1;
const FIELD = { name: 0, kind: 2, type: 3, notes: 6 };
const TIMESTAMP = { kind: 10, zone: 1 };
const DESCRIPTION = /^(?:description|label|comment)$/i;
/** Tables can overlap, so a few bytes could otherwise make a great deal of text. */
const MOST_TEXT = 1000;
const MOST_NOTES = 20;

const utf8 = new TextDecoder();

class FlatTable {
  constructor(
    private readonly view: DataView,
    private readonly at: number,
  ) {}

  /** Where a field stands; 0 if it is left out. */
  private find(field: number): number {
    const { view, at } = this;
    const offsets = at - view.getInt32(at, true);
    const slot = 4 + 2 * field;
    const offset = slot < view.getUint16(offsets, true) ? view.getUint16(offsets + slot, true) : 0;
    return offset && at + offset;
  }

  private follow(at: number): number {
    return at && at + this.view.getUint32(at, true);
  }

  byte(field: number): number {
    const at = this.find(field);
    return at && this.view.getUint8(at);
  }

  table(field: number): FlatTable | undefined {
    const at = this.follow(this.find(field));
    return at ? new FlatTable(this.view, at) : undefined;
  }

  tables(field: number, most: number): FlatTable[] {
    const { view } = this;
    const at = this.follow(this.find(field));
    const length = at && Math.min(most, view.getUint32(at, true));
    return Array.from({ length }, (_, i) => new FlatTable(view, this.follow(at + 4 + 4 * i)));
  }

  text(field: number): string | undefined {
    const { view } = this;
    const at = this.follow(this.find(field));
    if (!at) return undefined;
    const length = Math.min(MOST_TEXT, view.getUint32(at, true));
    return utf8.decode(new Uint8Array(view.buffer, at + 4, length));
  }
}

/** By name. Notes that cannot be read are no fault of the table. */
export function arrowFields({
  key_value_metadata: notes = [],
  schema,
}: FileMetaData): Map<string | undefined, ArrowField> {
  try {
    const text = atob(notes.find(({ key }) => key === "ARROW:schema")?.value ?? "");
    const view = new DataView(Uint8Array.from(text, (byte) => byte.charCodeAt(0)).buffer);
    // The message follows its length, which newer writers put after a marker.
    const start = view.getInt32(0) === -1 ? 8 : 4;
    const message = new FlatTable(view, start + view.getUint32(start, true));
    const fields = message.table(MESSAGE_HEADER)?.tables(SCHEMA_FIELDS, schema.length) ?? [];
    return new Map(fields.map((field) => [field.text(FIELD.name), fieldOf(field)]));
  } catch {
    return new Map();
  }
}

function fieldOf(field: FlatTable): ArrowField {
  const isMoment = field.byte(FIELD.kind) === TIMESTAMP.kind;
  const notes = field.tables(FIELD.notes, MOST_NOTES);
  return {
    zone: isMoment ? field.table(FIELD.type)?.text(TIMESTAMP.zone) : undefined,
    description: notes.find((note) => DESCRIPTION.test(note.text(0) ?? ""))?.text(1),
  };
}
