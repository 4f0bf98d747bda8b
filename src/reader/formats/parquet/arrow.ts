// What Arrow notes in a Parquet file, whichever program wrote it: its own schema, in base 64.
import { type Field, tableFromIPC } from "@uwdata/flechette";
import type { FileMetaData } from "hyparquet";

export interface ArrowField {
  zone?: string;
  description?: string;
}

const DESCRIPTION = /^(?:description|label|comment)$/i;
const MOST_TEXT = 1000;

/** By name. Notes that cannot be read are no fault of the table. */
export function arrowFields({
  key_value_metadata: notes = [],
}: FileMetaData): Map<string, ArrowField> {
  try {
    const text = atob(notes.find(({ key }) => key === "ARROW:schema")?.value ?? "");
    const { fields } = tableFromIPC(Uint8Array.from(text, (byte) => byte.charCodeAt(0))).schema;
    return new Map(fields.map((field) => [field.name, fieldOf(field)]));
  } catch {
    return new Map();
  }
}

const fieldOf = ({ type, metadata }: Field): ArrowField => ({
  zone: ("timezone" in type && type.timezone) || undefined,
  description: [...(metadata ?? [])]
    .find(([key]) => DESCRIPTION.test(key))?.[1]
    .slice(0, MOST_TEXT),
});
