import type { Chosen } from "../core/analyses/chosen";
import { counted } from "../core/base/words";
import type { Options } from "../core/data/options/types";
import type { RefusalCode } from "../core/data/warning-codes";
import type { Report } from "../core/report";
import { sourceOfK } from "./k";
import type { Prose, Voice } from "./prose/prose";
import type { Figure, Table } from "./table";

/** How one analysis is put into words and tables, for every format and for the page. */
export interface Presentation<Result> {
  question: string;
  /** The code of the warning that says why it did not run. */
  refusal: RefusalCode;
  /** Its row among the page's checks, if it has one. */
  check?: {
    /** The button that runs it. Without one, the row is there only once it has run. */
    offer?: [label: string, changes: Options];
    /** The options that can be changed there. */
    fields?: (keyof Options)[];
    /** Whether it found nothing. */
    isClear?(result: Result): boolean;
  };
  /** The answer, in a line or two. */
  finding(result: Result, report: Report, voice: Voice): string;
  /** Whether the finding should give the reader pause. */
  isDoubt?(result: Result): boolean;
  tables(result: Result, report: Report, voice: Voice): (Table | null)[];
  /** For the methods paragraph, which adds the BibTeX of each paper that it cites. */
  sentence(result: Result, report: Report): Prose;
}

/** "4 factors (as chosen)". */
export function whichFactors({ k, isRecommended }: Chosen, report: Report): string {
  const source = isRecommended ? "as recommended" : sourceOfK(report);
  return `${counted(k, "factor")} (${source})`;
}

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
