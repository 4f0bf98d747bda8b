// What speaks for one reading of a table and against another. Every weight is here, in one unit: two
// readings less than a point apart are too close to choose between.

const CLOSE = 1;

/** How plainly labels are periods: 1990-01; 1990 or 199001; 1, 2, 3 under a name for time; or not at all. */
const PERIODS = { dates: 6, "calendar numbers": 4.5, numbers: 1.5, "row numbers": 1.5, words: 0 };

/** What the series would be called. */
const NAMES = { names: 1.5, text: 1, numbers: 0, "like periods": -1, periods: -3, repeated: -3 };

export type PeriodForm = keyof typeof PERIODS;
export type NameForm = keyof typeof NAMES;

export interface TimeEvidence {
  periods: PeriodForm;
  /** What the name of their column says of them. */
  called?: "time" | "release";
  isEven?: boolean;
  isInOrder?: boolean;
}

export interface LayoutEvidence extends TimeEvidence {
  /** A wide table's periods are seldom uneven, and hardly ever out of order. */
  isWide?: boolean;
  names: NameForm;
  /** Whether each row that is taken for a period has a name of its own, as a list's items do. */
  listsItems?: boolean;
  /** The share of the panel's cells that no row fills. */
  empty?: number;
  /** The share of the rows that fall in a cell that another has filled. */
  clashes?: number;
  /** The share of the columns of numbers that have no part in the reading. */
  unused?: number;
}

export function scoreOf(evidence: LayoutEvidence): number {
  const { periods, called, isEven, isInOrder, isWide, names, listsItems } = evidence;
  const { empty = 0, clashes = 0, unused = 0 } = evidence;
  return (
    PERIODS[periods] +
    (called ? { time: 1, release: -3 }[called] : 0) +
    (isEven ? 1 : 0) +
    (isInOrder ? 1 : 0) +
    NAMES[names] -
    (isWide && isEven === false ? 1 : 0) -
    (isWide && isInOrder === false ? 2 : 0) -
    (listsItems ? 6 : 0) -
    8 * empty -
    (clashes > 0 ? 1 + 20 * clashes : 0) -
    4 * unused
  );
}

/** How some columns would do as the id, in a sample of the periods. */
export interface Id {
  columns: number[];
  /** The share of its columns that hold text, or are called ids. */
  named: number;
  count: number;
  /** The share of ids times periods that no row fills. */
  empty: number;
  /** The share of rows whose id and period an earlier, different row has too. */
  clashes: number;
}

/** Among the ids for one column of periods. A named id may be sparse, where a rank never is. */
export function scoreOfId({ columns, named, empty, clashes }: Id): number {
  return 6 * named - 4 * empty - (clashes > 0 ? 1 + 20 * clashes : 0) - 0.5 * columns.length;
}

/** A table whose reading scores this much has dates for periods, and needs no rival to be judged by. */
export const SOUND = 5.5;

export const isClearlyBetter = (score: number, other: number): boolean => score - other >= CLOSE;

/** The best candidate, then those too close to it that would give another panel. A tie goes to the earlier. */
export function weigh<T>(
  candidates: T[],
  score: (candidate: T) => number,
  agree: (best: T, other: T) => boolean,
): T[] {
  const [best, ...rest] = candidates.toSorted((a, b) => score(b) - score(a));
  const isRival = (one: T): boolean =>
    !isClearlyBetter(score(best), score(one)) && !agree(best, one);
  return best ? [best, ...rest.filter(isRival)] : [];
}
