// Columns whose names are periods, alone or after a variable's name as in Stata's wide form.
//
//     id,gdp1980,gdp1981,pop1980,pop1981
//     1,0.3,0.5,11.2,11.4
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { isMonotone, parsePeriods } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { ID } from "../table/vocabulary";
import type { PeriodForm } from "./evidence";

export interface Heading {
  column: number;
  period: string;
  /** "" where the name is only a period. */
  variable: string;
}

export interface Headings {
  all: Heading[];
  /** "words" for s1, s2, s3, which are more often series. */
  form: PeriodForm;
  /** Whether most columns of numbers are among them. */
  areMost: boolean;
}

type Split = (name: string) => [period: string, variable: string] | null;

const YEAR = String.raw`(?:1[6-9]|2[01])\d\d`;
const AFTER = new RegExp(
  String.raw`^(.*?[^\d\s_.:(-]|.*\d(?=[\s_.:(-]))[\s_.:(-]*(${YEAR}[\w/:. -]*?)\)?$`,
);
const BEFORE = new RegExp(String.raw`^(${YEAR}(?:[-_]?[qmh]?\d\d?){0,2})[\s_.:-]*(\p{L}.*)$`, "iu");

const dated: Split = (name) => {
  if (parseStamp(name)) return [name, ""];
  // SAS and others put an underscore before a name that would start with a digit.
  if (name[0] === "_") return dated(name.replace(/^_+/, ""));
  if (name.length > 200 || !/\d{4}/.test(name)) return null;
  const [after, before] = [AFTER.exec(name), BEFORE.exec(name)];
  if (after && parseStamp(after[2])) return [after[2], after[1]];
  return before && parseStamp(before[1]) ? [before[1], before[2]] : null;
};

const counted: Split = (name) => (Number.isNaN(parseCounter(name)) ? null : [name, ""]);

const numbered: Split = (name) => {
  const match = /^(\D+?)[\s_.]?(\d{1,4})$/.exec(name);
  return match && [match[2], match[1]];
};

export const isNamedLikePeriod = (name: string): boolean => dated(name) !== null;

/** The last names are enough to rule out most tables. */
const TAIL = 40;

export function findHeadings(grid: Grid): Headings | null {
  const { names, numberColumns } = grid.head;
  const named = numberColumns.filter((j) => names[j] !== "");
  const by = (split: Split, columns: number[]): Heading[] =>
    columns.flatMap((column) => {
      const parts = split(names[column]);
      return parts ? [{ column, period: parts[0], variable: parts[1] }] : [];
    });
  const tail = named.slice(-TAIL);
  const formOfDates = (all: Heading[]): PeriodForm =>
    all.every(({ period }) => /^\d+$/.test(period)) ? "calendar numbers" : "dates";
  // s1, s2, s3 can be periods only beside a column that is called an id.
  const hasId = names.slice(0, TAIL).some((name) => ID.test(name));
  for (const split of hasId ? [dated, counted, numbered] : [dated, counted]) {
    if (by(split, tail).length < Math.max(2, 0.6 * tail.length)) continue;
    const all = ofRunningVariables(by(split, named));
    if (all.length < Math.max(2, 0.5 * named.length)) continue;
    const form = split === dated ? formOfDates(all) : split === counted ? "numbers" : "words";
    return { all, form, areMost: true };
  }
  const few = named.length <= TAIL ? ofRunningVariables(by(dated, named)) : [];
  return isRun(few) ? { all: few, form: formOfDates(few), areMost: false } : null;
}

/** A variable has a column for most periods. "Base2010" beside forty years is no variable. */
function ofRunningVariables(headings: Heading[]): Heading[] {
  const sizes = new Map<string, number>();
  for (const { variable } of headings) sizes.set(variable, (sizes.get(variable) ?? 0) + 1);
  const most = [...sizes.values()].reduce((a, b) => Math.max(a, b), 0);
  return headings.filter(({ variable }) => (sizes.get(variable) ?? 0) >= Math.max(2, most / 4));
}

/**
 * Two or more periods running, among other numbers.
 *
 *     Code,Country,2008,2009,2010,Estimates Start After
 *     512,Chile,3.5,-1.6,5.8,2007
 */
function isRun(headings: Heading[]): boolean {
  const parsed = headings.length >= 2 && parsePeriods(headings.map(({ period }) => period));
  return (
    typeof parsed === "object" &&
    isMonotone(parsed.timeline.positions) &&
    headings.every(({ column }, i) => column === headings[0].column + i)
  );
}
