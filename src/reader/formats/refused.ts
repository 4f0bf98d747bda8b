// Files that are known by their first bytes or their names, and cannot be read.
import { NoTable } from "./faults";

export const startsWith =
  (...signatures: string[]) =>
  (head: string): boolean =>
    signatures.some((signature) => head.startsWith(signature));

const EXPORT = "Export it as CSV, Parquet or a Stata file.";
export const UNPACK = "Unpack it first.";

const REFUSED: [matches: (head: string) => boolean, kind: string, remedy: string][] = [
  [startsWith("%PDF"), "a PDF", "Get the data as CSV or a workbook."],
  [
    (head) => /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table)/i.test(head),
    "a web page",
    "If the download failed, get the raw file. If Excel opens it, save it from there as .xlsx.",
  ],
  [startsWith("\xff\xfe\0\0"), "UTF-32", "Save it as UTF-8."],
  [startsWith("7z\xbc\xaf", "Rar!\x1a"), "a 7-Zip or RAR archive", UNPACK],
  [startsWith("\xfd7zXZ", "\x28\xb5\x2f\xfd"), "compressed with xz or Zstandard", UNPACK],
  [(head) => /^BZh\d1AY&SY/.test(head), "compressed with bzip2", UNPACK],
  [(head) => head.startsWith("ustar", 257) && head.includes("\0"), "a tar archive", UNPACK],
  [startsWith("$FL2", "$FL3"), "an SPSS file", EXPORT],
  [(head) => head.startsWith("\xc2\xea\x81\x60", 12), "a SAS file", EXPORT],
  [startsWith("ARROW1\0", "\x89HDF"), "an Arrow or HDF5 file", EXPORT],
];

interface Program {
  kind: string;
  signature: RegExp;
  ending: RegExp;
  /** The line that saves a file's table as CSV. */
  exporting(file: string): string;
}

const PROGRAMS: Program[] = [
  {
    kind: "an R data file",
    signature: /^RD[XAB][23]\r?\n/,
    ending: /\.(?:rda|rdata)$/i,
    exporting: (file) => `R with: write.csv(get(load(${file})[1]), "panel.csv")`,
  },
  {
    kind: "an R data file",
    signature: /^(?:X\n\0\0|A\r?\n[23]\r?\n\d{6}\r?\n)/,
    ending: /\.rds$/i,
    exporting: (file) => `R with: write.csv(readRDS(${file}), "panel.csv")`,
  },
  {
    kind: "a MATLAB file",
    signature: /^MATLAB \d\.\d MAT/,
    ending: /\.mat$/i,
    exporting: (file) =>
      `MATLAB, with its matrix's name for X: load(${file}); writematrix(X, "panel.csv")`,
  },
];

const isCompressed = startsWith("\x1f\x8b", "BZh", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "\x89HDF");

/** R compresses its files, and MATLAB's oldest have no signature. There the name tells, before any unpacking. */
export function refuseProgramFiles(name: string, head: string): void {
  const file = /, file "([^"]*)"$/.exec(name)?.[1] ?? name;
  const isOpaque = isCompressed(head) || head.slice(0, 5).includes("\0\0");
  const program =
    PROGRAMS.find(({ signature }) => signature.test(head)) ??
    PROGRAMS.find(({ ending }) => isOpaque && ending.test(file));
  if (program)
    throw new NoTable(
      `${name}: this is ${program.kind}, which cannot be read. Export it in ${program.exporting(JSON.stringify(file))}`,
    );
}

export function refuseOtherFormats(name: string, head: string): void {
  const other = REFUSED.find(([matches]) => matches(head));
  if (other) throw new NoTable(`${name}: this is ${other[1]}, which cannot be read. ${other[2]}`);
}
