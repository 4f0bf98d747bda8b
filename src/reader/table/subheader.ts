// The rows between a table's header and its data: transformation codes, units and flags.
import { range } from "../../core/base/numbers";
import { isTransformCode } from "../../core/data/panel";
import { resembles } from "../../core/data/periods/label";
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import type { Shape } from "./kinds";
import { census, isBlank, isDated } from "./rows";
import { CODES, isTimeName } from "./vocabulary";

const MOST_EXTRA_ROWS = 12;

export function splitUnderHeader(
  rows: Row[],
  shape: Shape,
  names: string[],
): { extra: Row[]; body: Row[] } {
  const hasHeader = names.some(Boolean);
  const dated = rows.slice(0, 2 * MOST_EXTRA_ROWS).find((row) => isDated(row, shape.period));
  const isExtra = (row: Row, i: number): boolean =>
    isLabelledCodes(row, shape) ||
    (hasHeader && isRemark(row, shape, names)) ||
    (hasHeader &&
      (shape.period ? lacksPeriod(row, shape, dated) : i === 0 && isBareCodes(row, rows[1])));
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
function isRemark(row: Row, { numeric, period, width }: Shape, names: string[]): boolean {
  if (period) return false;
  const { numbers, words } = census(row, numeric);
  if (numbers > 0) return false;
  const isNumeric = new Set(numeric);
  const labels = range(width).filter((j) => !isNumeric.has(j) || isTimeName(names[j] ?? ""));
  const lacksLabels =
    labels.length > 0 && labels.every((j) => kindOf(row.cells[j] ?? "") === "missing");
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
  const codes = codesIn(
    row,
    numeric.filter((j) => j !== period?.index),
  );
  const label = row.cells[period?.index ?? 0] || row.cells[0];
  if (/^(?:transf|t.?code)/i.test(label)) return codes.some(Number.isInteger);
  const isUnlabelled = kindOf(label) !== "text" && codes.some((code) => code > 1);
  return (CODES.test(label) || isUnlabelled) && codes.length > 0 && codes.every(isTransformCode);
}
