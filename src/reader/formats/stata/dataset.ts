// The structure of a .dta file, formats 103 to 119, after Stata's `help dta`. From 117 on, its parts
// stand between tags. Text stays one character a byte here.
import { InputError } from "../../../core/base/errors";
import type { StataBytes } from "./bytes";

export type StorageType = "byte" | "int" | "long" | "float" | "double" | "str" | "strL";

export interface Variable {
  name: string;
  type: StorageType;
  /** Where it lies in an observation. */
  offset: number;
  size: number;
  /** Its display format, such as %tq. */
  format: string;
  /** Its variable label. */
  description: string;
  labels: Map<number, string> | undefined;
}

export interface Header {
  release: number;
  width: number;
  rows: number;
}

export interface Dataset extends Header {
  variables: Variable[];
  dataStart: number;
  rowBytes: number;
  /** The data set's own characteristics, where `xtset` leaves its variables. */
  characteristics: Map<string, string>;
  /** The long strings, by "variable observation". */
  strLs: Map<string, string>;
}

const NUMERIC: [StorageType, size: number][] = [
  ["byte", 1],
  ["int", 2],
  ["long", 4],
  ["float", 4],
  ["double", 8],
];
/** A label or a long string is a name at most, so no more of it is kept. */
const MOST_TEXT = 2045;

export function readHeader(file: StataBytes): Header {
  const isTagged = file.takes("<stata_dta><header><release>");
  const release = isTagged ? Number(file.text(3)) : file.whole(1);
  if (!isTagged && file.bytes[0] === 60) throw file.fault();
  if (
    !(isTagged ? [117, 118, 119] : [103, 104, 105, 108, 110, 111, 113, 114, 115]).includes(release)
  ) {
    if (!(release > 100 && release < 200)) throw file.fault();
    throw new InputError(
      `${file.name}: this is a Stata file of format ${release}, and formats 103 to 119 can be read. Save it again in Stata with \`saveold new, version(14)\`, or export it as CSV.`,
    );
  }
  if (!isTagged) {
    file.isLittleEndian = file.whole(1) === 2;
    file.skip(2);
    return { release, width: file.whole(2), rows: file.whole(4) };
  }
  file.expect("</release><byteorder>");
  file.isLittleEndian = file.takes("LSF");
  file.expect(`${file.isLittleEndian ? "" : "MSF"}</byteorder><K>`);
  const width = file.whole(release === 119 ? 4 : 2);
  file.expect("</K><N>");
  return { release, width, rows: file.whole(release === 117 ? 4 : 8) };
}

/** Goes on from the end of `readHeader`. */
export function readDataset(file: StataBytes, header: Header): Dataset {
  const { release, width, rows } = header;
  const isTagged = release >= 117;
  const isUnicode = release >= 118;
  const labelBytes = isUnicode ? 321 : release < 108 ? 32 : 81;
  const nameBytes = isUnicode ? 129 : release <= 108 ? 9 : 33;
  const section = <T>(tag: string, part: string, read: () => T): T => {
    file.part = part;
    if (isTagged) file.expect(`<${tag}>`);
    const result = read();
    if (isTagged) file.expect(`</${tag}>`);
    return result;
  };
  const list = (tag: string, length: number): string[] =>
    section(tag, "list of variables", () => file.texts(width, length));

  if (isTagged) file.expect("</N>");
  section("label", "header", () =>
    file.skip(isTagged ? file.whole(isUnicode ? 2 : 1) : labelBytes),
  );
  section("timestamp", "header", () =>
    file.skip(isTagged ? file.whole(1) : release < 105 ? 0 : 18),
  );
  if (isTagged) file.expect("</header>");
  section("map", "header", () => file.skip(isTagged ? 14 * 8 : 0));
  const types = section("variable_types", "list of variables", () => {
    const size = isTagged ? 2 : 1;
    const start = file.skip(width * size);
    return Array.from({ length: width }, (_, j) =>
      storageOf(file.wholeAt(start + j * size, size), release, file),
    );
  });
  const names = list("varnames", nameBytes);
  section("sortlist", "list of variables", () =>
    file.skip((width + 1) * (release === 119 ? 4 : 2)),
  );
  const formats = list("formats", release < 105 ? 7 : release <= 113 ? 12 : isUnicode ? 57 : 49);
  const labelNames = list("value_label_names", nameBytes);
  const descriptions = list("variable_labels", labelBytes);
  const characteristics = section("characteristics", "characteristics", () =>
    readCharacteristics(file, release, nameBytes),
  );
  const rowBytes = types.reduce((total, [, size]) => total + size, 0);
  const dataStart = section("data", "data", () => file.skip(rows * rowBytes));
  const strLs = section("strls", "long strings", () =>
    isTagged ? readStrLs(file, release) : new Map(),
  );
  const labels = section("value_labels", "value labels", () =>
    release < 108 ? readShortLabels(file) : readValueLabels(file, isTagged, nameBytes),
  );
  if (isTagged) file.expect("</stata_dta>");

  let end = 0;
  const variables = types.map(([type, size], j): Variable => {
    end += size;
    return {
      name: names[j],
      type,
      offset: end - size,
      size,
      format: formats[j],
      description: descriptions[j],
      labels: labels.get(labelNames[j]),
    };
  });
  return { ...header, variables, dataStart, rowBytes, characteristics, strLs };
}

/** Up to format 110, a type of number is its first letter, and a string's length comes after 127. */
function storageOf(code: number, release: number, file: StataBytes): [StorageType, number] {
  const [isTagged, isLettered] = [release >= 117, release <= 110];
  const length = isLettered ? code - 127 : code;
  if (length >= 1 && length <= (isTagged ? 2045 : 244)) return ["str", length];
  if (isTagged && code === 32768) return ["strL", 8];
  const numeric = isLettered
    ? NUMERIC.find(([type]) => type.charCodeAt(0) === code)
    : NUMERIC[isTagged ? 65530 - code : code - 251];
  if (!numeric) throw file.fault(`a variable has the unknown type ${code}`);
  return numeric;
}

function readCharacteristics(
  file: StataBytes,
  release: number,
  nameBytes: number,
): Map<string, string> {
  const isTagged = release >= 117;
  const lengthBytes = release <= 108 ? 2 : 4;
  const found = new Map<string, string>();
  if (release < 105) return found;
  while (isTagged ? file.takes("<ch>") : file.whole(1) !== 0) {
    const length = file.whole(lengthBytes);
    const start = file.skip(length);
    if (length > 2 * nameBytes && file.textAt(start, nameBytes) === "_dta") {
      const content = file.textAt(
        start + 2 * nameBytes,
        Math.min(nameBytes, length - 2 * nameBytes),
      );
      found.set(file.textAt(start + nameBytes, nameBytes), content);
    }
    if (isTagged) file.expect("</ch>");
  }
  if (!isTagged) file.skip(lengthBytes);
  return found;
}

function readStrLs(file: StataBytes, release: number): Map<string, string> {
  const found = new Map<string, string>();
  while (file.takes("GSO")) {
    const key = `${file.whole(4)} ${file.whole(release === 117 ? 4 : 8)}`;
    file.skip(1);
    const length = file.whole(4);
    found.set(key, file.textAt(file.skip(length), Math.min(length, MOST_TEXT)));
  }
  return found;
}

/** Before format 108, a code has two bytes and its label eight. */
function readShortLabels(file: StataBytes): Map<string, Map<number, string>> {
  const tables = new Map<string, Map<number, string>>();
  while (file.left > 0) {
    const [count, name, codes] = [file.whole(2), file.text(10), file.at];
    file.skip(2 * count);
    const codeAt = (i: number): number => file.view.getInt16(codes + 2 * i, file.isLittleEndian);
    tables.set(name, new Map(file.texts(count, 8).map((label, i) => [codeAt(i), label])));
  }
  return tables;
}

function readValueLabels(
  file: StataBytes,
  isTagged: boolean,
  nameBytes: number,
): Map<string, Map<number, string>> {
  const tables = new Map<string, Map<number, string>>();
  while (isTagged ? file.takes("<lbl>") : file.left > 0) {
    file.skip(4);
    const name = file.text(nameBytes);
    file.skip(3);
    const [count, textBytes] = [file.whole(4), file.whole(4)];
    const [offsets, values, texts] = [
      file.skip(4 * count),
      file.skip(4 * count),
      file.skip(textBytes),
    ];
    const table = new Map<number, string>();
    // Labels that overlap could otherwise make far more text than the file has.
    let budget = textBytes + 80 * count;
    for (let i = 0; i < count; i++) {
      const offset = file.wholeAt(offsets + 4 * i, 4);
      const label = file.textAt(texts + offset, Math.min(MOST_TEXT, textBytes - offset));
      budget -= label.length;
      if (offset > textBytes || budget < 0) throw file.fault();
      table.set(file.wholeAt(values + 4 * i, 4) | 0, label);
    }
    tables.set(name, table);
    if (isTagged) file.expect("</lbl>");
  }
  return tables;
}
