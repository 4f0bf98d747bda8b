import type { Chosen } from "../../core/analyses/chosen";
import { counted } from "../../core/base/words";
import type { Report } from "../../core/report";
import type { Figure, Table } from "../tables/table";

/** How one analysis is put into words and tables, for every format and for the page. */
export interface Presentation<Result> {
  question: string;
  /** The answer, in a line or two. */
  finding(result: Result, report: Report): string;
  /** Whether the finding should give the reader pause. */
  isDoubt?(result: Result): boolean;
  tables(result: Result, report: Report): (Table | null)[];
  /** For the methods paragraph, which adds the BibTeX of each paper that it cites. */
  sentence(result: Result, report: Report): string;
}

/** "4 factors (as chosen)". */
export const whichFactors = ({ k, isRecommended }: Chosen): string =>
  `${counted(k, "factor")} (${isRecommended ? "as recommended" : "as chosen"})`;

export const pInWords = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);

export const pFigure = (value: number): Figure => ({
  value,
  text: value < 0.001 ? "<0.001" : value.toFixed(3),
});

/** For figures of a known size, such as an R², where a small one should read as 0.00. */
export const decimals = (value: number, digits: number, marked = false): Figure => ({
  value,
  text: (+value.toFixed(digits) || 0).toFixed(digits),
  marked,
});
