// Describes the first table in a sample of rows: its header, the rows of codes or units under that,
// and which columns hold numbers. The rules for each step are in the file that it comes from.

import { range } from "../../core/base/numbers";
import type { ReadOptions } from "../../core/data/options/types";
import type { Declared } from "../formats/content";
import type { Row } from "../formats/records";
import { crspReturns } from "./crsp";
import { bodySample, findHeader, type Start } from "./header";
import { holdsTruths, namedPeriodColumn, needsItsSpelling, type Shape, shapeOf } from "./kinds";
import { chooseDescriptions, chooseNames, columnNames, isColumn, type Naming } from "./names";
import { isBlank, isComment, textOf } from "./rows";
import { isCodeRow, splitUnderHeader } from "./subheader";
import { TIME } from "./vocabulary";

export interface Head extends Naming, Pick<Shape, "period"> {
  title: string;
  /** The rows above the table. */
  preamble: Row[];
  header: Row | null;
  /** The rows that the names' parts came from. */
  nameRows: Row[];
  /** By column, from the format or from a row of the header. Empty if neither has any. */
  descriptions: string[];
  /** That row. */
  described: Row | undefined;
  declared: Declared;
  codes: Row | null;
  /** Further header rows: units, sources, flags. */
  passedOver: Row[];
  /** The sample from the first row of data on. */
  body: Row[];
  isText: Uint8Array;
  numberColumns: number[];
}

export interface HeadOptions extends ReadOptions {
  /** Columns that begin with numbers, which an earlier reading found to hold text. */
  textColumns?: number[];
  declared?: Declared;
}

export function describeHead(start: Start, options: HeadOptions): Head {
  const { rows, run } = start;
  const sample = bodySample(start);
  const seen = shapeOf(sample, options.na ?? []);
  const { top, end } = findHeader(start, seen, options.header);
  const block = rows.slice(top, end);
  const header = end === run + 1 ? rows[run] : chooseNames(block, seen.numeric);
  const naming = columnNames(header, block, sample, seen);
  const { names, shift, levels } = naming;

  const period = seen.period ?? namedPeriodColumn(names, sample);
  const returns = crspReturns(names);
  // A few columns of True and False remark on the rows, unless the user picks among the columns.
  const truths = seen.numeric.filter((j) => holdsTruths(sample, j));
  const readsTruth =
    2 * truths.length >= seen.numeric.length + +(seen.numeric.length > 1) ||
    isColumn({ names }, options.value);
  const holdsText = (name: string, j: number): boolean =>
    (seen.wordy[j] && !returns.includes(j)) ||
    options.textColumns?.includes(j) ||
    (!readsTruth && truths.includes(j)) ||
    needsItsSpelling(name, j, sample);
  const isText = Uint8Array.from(names, (name, j) => +holdsText(name, j));
  const numberColumns = range(names.length).filter((j) => !isText[j]);
  const shape = { width: names.length, numeric: numberColumns, period };
  const { extra, body } = splitUnderHeader(rows.slice(end), shape, names);
  const others = [...block.filter((row) => row !== header), ...extra];
  const codes = others.find((row) => isCodeRow(row, shape)) ?? null;
  if (period && header)
    names[period.index] ||=
      extra.map((row) => row.cells[period.index]).find((cell) => TIME.test(cell)) ?? "";
  const isInNames = ({ cells }: Row): boolean =>
    !!levels && cells.some((cell, j) => j > 0 && cell !== "" && levels[j]?.includes(cell));
  const spare = others.filter((row) => row !== codes && !isInNames(row));
  const described = shift ? undefined : chooseDescriptions(spare, names, numberColumns);
  const { declared = {} } = options;
  const descriptions = declared.columns?.map((one) => one.description) ?? described?.cells ?? [];
  const preamble = rows.slice(0, top).filter((row) => !isBlank(row));
  const title = preamble.findLast((row) => !isComment(row));
  return {
    title: title && !isSentence(textOf(title)) ? textOf(title).slice(0, 120) : "",
    preamble,
    header,
    ...naming,
    nameRows: block.filter(isInNames),
    descriptions: descriptions.map((text = "", j) => (text === names[j] ? "" : text)),
    described,
    declared,
    codes,
    passedOver: spare.filter((row) => row !== described),
    body,
    isText,
    numberColumns,
    period,
  };
}

/** The last line of a file's notes is no title of the table under it. */
const isSentence = (text: string): boolean => /\.\s*$/.test(text) && text.split(/\s+/).length > 6;
