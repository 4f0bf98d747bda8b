// Writes small workbooks, archives and Stata files, whole or spoilt.
import { strToU8, zipSync } from "fflate";

export const zip = (files, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, content]) => [
          path,
          typeof content === "string" ? strToU8(content) : (content as Uint8Array),
        ]),
      ),
      { level },
    ),
  );

/** Cells are numbers, text, null, or { xml } for a whole <c> element. */
export const rowsXml = (rows) =>
  rows
    .map(
      (cells) =>
        `<row>${cells.map((cell) => cell?.xml ?? (cell === null ? "<c/>" : typeof cell === "number" ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join("")}</row>`,
    )
    .join("");

/** Each sheet is its rows, or the XML of them. */
export function workbook(sheets) {
  const each = (write) => Object.keys(sheets).map(write).join("");
  return zip({
    "xl/workbook.xml": `<workbook><sheets>${each((title, i) => `<sheet name="${title}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="x/worksheet" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export const openDocument = (rows, manifest = "") =>
  zip({
    "META-INF/manifest.xml": `<manifest:manifest>${manifest}</manifest:manifest>`,
    "content.xml": `<office:spreadsheet><table:table table:name="One">${rows}</table:table></office:spreadsheet>`,
  });

/** Changes a field of the last entry in a zip's directory. */
export function restated(bytes, offset, value) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(value, copy.lastIndexOf("PK\x01\x02") + offset);
  return copy;
}

const STORAGE = {
  byte: [251, "Int8", 1],
  int: [252, "Int16", 2],
  long: [253, "Int32", 4],
  float: [254, "Float32", 4],
  double: [255, "Float64", 8],
};

/** Formats 113 to 115, which pandas writes only in part, and never with characteristics. */
export function oldStata({
  release = 115,
  isLittleEndian = true,
  variables,
  characteristics = {},
}) {
  const text = (content, length) => Buffer.concat([Buffer.from(content, "latin1")], length);
  const number = (type, value) => {
    const [, name, size] = STORAGE[type];
    const view = new DataView(new ArrayBuffer(size));
    view[`set${name}`](0, value, isLittleEndian);
    return Buffer.from(view.buffer);
  };
  const rows = variables[0].values.length;
  const labelTable = ({ name, labels }) => {
    const texts = Object.values(labels).map((label) => text(label, 20));
    return [
      [
        number("long", 8 + 28 * texts.length),
        text(name, 36),
        number("long", texts.length),
        number("long", 20 * texts.length),
      ],
      texts.map((_, i) => number("long", 20 * i)),
      Object.keys(labels).map((code) => number("long", +code)),
      texts,
    ];
  };
  return Buffer.concat(
    [
      Buffer.of(release, isLittleEndian ? 2 : 1, 1, 0),
      [number("int", variables.length), number("long", rows), text("", 99)],
      Buffer.from(variables.map(({ type }) => STORAGE[type]?.[0] ?? 24)),
      variables.map(({ name }) => text(name, 33)),
      text("", 2 * variables.length + 2),
      variables.map(({ format = "%9.0g" }) => text(format, release === 113 ? 12 : 49)),
      variables.map(({ name, labels }) => text(labels ? name : "", 33)),
      variables.map(({ description = "" }) => text(description, 81)),
      Object.entries(characteristics).map(([key, value]) => [
        Buffer.of(1),
        number("long", 99),
        text("_dta", 33),
        text(key, 33),
        text(value, 33),
      ]),
      text("", 5),
      Array.from({ length: rows }, (_, row) =>
        variables.map(({ type, values }) =>
          type === "str" ? text(values[row], 24) : number(type, values[row]),
        ),
      ),
      variables.filter(({ labels }) => labels).map(labelTable),
    ].flat(4),
  );
}
