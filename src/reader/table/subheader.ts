// The rows between a table's header and its data: transformation codes, units and flags.

import { range } from "../../core/base/numbers";
import { isTransformCode } from "../../core/data/panel";
import { resembles } from "../../core/data/periods/label";
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import { isDated, type Shape } from "./kinds";
import { census, isBlank, kindAt } from "./rows";
import { CODES, TIME } from "./vocabulary";

const MOST_EXTRA_ROWS = 12;

/** The rows that are no data, and the rest. */
export function splitUnderHeader(rows: Row[], shape: Shape, names: string[]) {
  const hasHeader = names.some(Boolean);
  const dated = rows.slice(0, 2 * MOST_EXTRA_ROWS).find((row) => isDated(row, shape.period));
  const isExtra = (row: Row, i: number): boolean => {
    if (isLabelledCodes(row, shape)) return true;
    if (!hasHeader) return false;
    if (shape.period) return lacksPeriod(row, shape, dated);
    return isRemark(row, shape, names) || (i === 0 && isBareCodes(row, rows[1]));
  };
  const extra: Row[] = [];
  let start = 0;
  for (; start < rows.length && extra.length < MOST_EXTRA_ROWS; start++) {
    if (isBlank(rows[start])) continue;
    if (!isExtra(rows[start], start)) break;
    extra.push(rows[start]);
  }
  return { extra, body: rows.slice(start) };
}

/**
 * No number, and words or no label, where the rows have no periods to show that it is data.
 *
 *     Name,1990,1991,1992
 *     Unit,%,%,%
 */
function isRemark(row: Row, { numeric, width }: Shape, names: string[]): boolean {
  const { numbers, words } = census(row, numeric);
  if (numbers > 0) return false;
  const isNumeric = new Set(numeric);
  const labels = range(width).filter((j) => !isNumeric.has(j) || TIME.test(names[j] ?? ""));
  const lacksLabels = labels.length > 0 && labels.every((j) => kindAt(row, j) === "missing");
  return words > 0 || lacksLabels;
}

/**
 *     sasdate,RPI,INDPRO
 *     Transform:,5,5
 */
const isLabelledCodes = (row: Row, shape: Shape): boolean =>
  CODES.test(row.cells[0]) && isCodeRow(row, shape);

/**
 * A row of units, flags or weights. Data may have lost its period, or have a slip in it.
 *
 *     date,GDP,CPI
 *     unit,bn,index
 */
function lacksPeriod(row: Row, { numeric, period }: Shape, dated?: Row): boolean {
  const { cells } = row;
  const label = cells[period?.index ?? 0] ?? "0";
  if (isDated(row, period)) return false;
  const isData = label === "" && numeric.some((j) => /^-?\d*[.,]\d+$/.test(cells[j] ?? ""));
  const isSlip = resembles(label, dated?.cells[period?.index ?? 0] ?? label);
  return /^\p{L}{3}|^\D*$/u.test(label) && !isSlip && !isData;
}

/**
 * In a file without periods: eight or more codes, above a row that is mostly fractions.
 *
 *     a,b,c,d,e,f,g,h
 *     5,5,2,1,5,6,2,5
 */
function isBareCodes(row: Row, next: Row | undefined): boolean {
  const all = range(row.cells.length);
  const codes = codesIn(row, all);
  if (!next || codes.length < 8 || !codes.some((code) => code > 1)) return false;
  const isAboveFractions = codesIn(next, all).filter(Number.isInteger).length < codes.length / 2;
  return isAboveFractions && codes.every((code) => code > 0 && isTransformCode(code));
}

function codesIn({ cells }: Row, columns: number[]): number[] {
  return columns.filter((j) => cells[j]).map((j) => Number(cells[j].replace(",", ".")));
}

/** A row that calls itself transformations may hold a bad code, which is reported later. */
export function isCodeRow(row: Row, { numeric, period }: Shape): boolean {
  const values = numeric.filter((j) => j !== period?.index);
  const codes = codesIn(row, values);
  const label = row.cells[period?.index ?? 0] || row.cells[0];
  if (/^(?:transf|t.?code)/i.test(label)) return codes.some(Number.isInteger);
  const isUnlabelled = kindOf(label) !== "text" && codes.some((code) => code > 1);
  return (CODES.test(label) || isUnlabelled) && codes.length > 0 && codes.every(isTransformCode);
}
