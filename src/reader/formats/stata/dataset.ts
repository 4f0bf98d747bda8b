// The structure of a .dta file, formats 103 to 119, after Stata's `help dta`.
// Text stays one character a byte here.

import { InputError } from "../../../core/base/errors";
import { range, sum } from "../../../core/base/numbers";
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

export interface Dataset {
  release: number;
  width: number;
  rows: number;
  variables: Variable[];
  dataStart: number;
  rowBytes: number;
  /** The data set's own characteristics, where `xtset` leaves its variables. */
  characteristics: Map<string, string>;
  /** The long strings, by "variable observation". */
  strLs: Map<string, string>;
}

const UNTAGGED = [103, 104, 105, 108, 110, 111, 113, 114, 115];
const TAGGED = [117, 118, 119];
const NUMERIC: [StorageType, size: number][] = [
  ["byte", 1],
  ["int", 2],
  ["long", 4],
  ["float", 4],
  ["double", 8],
];
/** A label or a long string is a name at most, so no more of it is kept. */
const MOST_TEXT = 2045;

export function readHeader(file: StataBytes): Pick<Dataset, "release" | "width" | "rows"> {
  file.isTagged = file.takes("<stata_dta><header><release>");
  const { isTagged } = file;
  const release = isTagged ? Number(file.text(3)) : file.whole(1);
  if (!(isTagged ? TAGGED : UNTAGGED).includes(release)) {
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

export function readDataset(file: StataBytes): Dataset {
  const { release, width, rows } = readHeader(file);
  const { isTagged } = file;
  const isUnicode = release >= 118;
  const labelBytes = isUnicode ? 321 : release < 108 ? 32 : 81;
  const nameBytes = isUnicode ? 129 : release <= 108 ? 9 : 33;
  const section = <T>(tag: string, read: () => T, part = file.part): T => {
    file.part = part;
    file.expect(`<${tag}>`);
    const result = read();
    file.expect(`</${tag}>`);
    return result;
  };
  const list = (tag: string, length: number) => section(tag, () => file.texts(width, length));

  file.expect("</N>");
  section("label", () => file.skip(isTagged ? file.whole(isUnicode ? 2 : 1) : labelBytes));
  section("timestamp", () => file.skip(isTagged ? file.whole(1) : release < 105 ? 0 : 18));
  file.expect("</header>");
  section("map", () => file.skip(isTagged ? 14 * 8 : 0));
  const types = section(
    "variable_types",
    () => readTypes(file, width, release),
    "list of variables",
  );
  const names = list("varnames", nameBytes);
  section("sortlist", () => file.skip((width + 1) * (release === 119 ? 4 : 2)));
  const formats = list("formats", release < 105 ? 7 : release <= 113 ? 12 : isUnicode ? 57 : 49);
  const labelNames = list("value_label_names", nameBytes);
  const descriptions = list("variable_labels", labelBytes);
  const readNotes = () => readCharacteristics(file, release, nameBytes);
  const characteristics = section("characteristics", readNotes, "characteristics");
  const rowBytes = sum(types.map(({ size }) => size));
  const dataStart = section("data", () => file.skip(rows * rowBytes), "data");
  const strLs = section("strls", () => readStrLs(file, release), "long strings");
  const readLabels = () =>
    release < 108 ? readShortLabels(file) : readLongLabels(file, nameBytes);
  const labels = section("value_labels", readLabels, "value labels");
  file.expect("</stata_dta>");

  const variables = types.map((storage, j) => ({
    ...storage,
    name: names[j],
    format: formats[j],
    description: descriptions[j],
    labels: labels.get(labelNames[j]),
  }));
  return { release, width, rows, variables, dataStart, rowBytes, characteristics, strLs };
}

function readTypes(file: StataBytes, width: number, release: number) {
  const codeBytes = file.isTagged ? 2 : 1;
  const start = file.skip(width * codeBytes);
  let end = 0;
  return range(width).map((j) => {
    const [type, size] = storageOf(file.wholeAt(start + j * codeBytes, codeBytes), release, file);
    end += size;
    return { type, size, offset: end - size };
  });
}

/** Up to format 110, a type of number is its first letter, and a string's length comes after 127. */
function storageOf(code: number, release: number, file: StataBytes): [StorageType, number] {
  const [{ isTagged }, isLettered] = [file, release <= 110];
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
  const lengthBytes = release <= 108 ? 2 : 4;
  const found = new Map<string, string>();
  if (release < 105) return found;
  while (file.isTagged ? file.takes("<ch>") : file.whole(1) !== 0) {
    const length = file.whole(lengthBytes);
    const start = file.skip(length);
    // Its variable, its name and its content, which matters only if it is a name too.
    const field = (n: number): string =>
      file.textAt(start + n * nameBytes, Math.min(nameBytes, length - n * nameBytes));
    if (length > 2 * nameBytes && field(0) === "_dta") found.set(field(1), field(2));
    file.expect("</ch>");
  }
  if (!file.isTagged) file.skip(lengthBytes);
  return found;
}

function readStrLs(file: StataBytes, release: number): Map<string, string> {
  const found = new Map<string, string>();
  while (file.isTagged && file.takes("GSO")) {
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

function readLongLabels(file: StataBytes, nameBytes: number): Map<string, Map<number, string>> {
  const tables = new Map<string, Map<number, string>>();
  while (file.isTagged ? file.takes("<lbl>") : file.left > 0) {
    file.skip(4);
    const name = file.text(nameBytes);
    file.skip(3);
    const [count, textBytes] = [file.whole(4), file.whole(4)];
    const [offsets, values, texts] = [4 * count, 4 * count, textBytes].map((n) => file.skip(n));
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
    file.expect("</lbl>");
  }
  return tables;
}
