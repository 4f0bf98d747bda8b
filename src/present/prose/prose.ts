// Sentences that keep the papers that they cite, so that BibTeX and \citet need no search.
import { cite, type Paper } from "../../core/methods/papers";

export type Prose = readonly (string | Paper)[];

type Hole = string | number | Paper | Prose;

const partsOf = (part: Hole): Prose =>
  typeof part !== "object" ? [String(part)] : "authors" in part ? [part] : part;

/** A template whose holes may hold papers, or other prose. */
export const prose = (texts: TemplateStringsArray, ...holes: Hole[]): Prose =>
  texts.flatMap((text, i) => [text, ...partsOf(holes[i] ?? "")]);

/** A sentence that does not apply is false, or empty. */
export type Sentences = (string | Prose | false | null | undefined)[];

export const strung = (items: Sentences, separator = " "): Prose =>
  items
    .filter((item): item is string | Prose => !!item && item.length > 0)
    .flatMap((item, i) => [i ? separator : "", ...partsOf(item)]);

export const spoken = (sentences: Sentences): string =>
  strung(sentences)
    .map((part) => (typeof part === "string" ? part : cite(part)))
    .join("");

/** How a table calls the product's own rules. */
export interface Voice {
  our: string;
  ours: string;
  /** A paper's tables have the authors' names, and a note in place of remarks. */
  isPaper?: true;
}

export const OUR_VOICE: Voice = { our: "our", ours: "ours" };

/** In someone's paper, "ours" would be taken for the author's. */
export const PAPER_VOICE: Voice = {
  our: "Panel Factors'",
  ours: "Panel Factors' own",
  isPaper: true,
};

/** The user's text, whole. The quotes keep it from being read as a symbol or a citation. */
export const named = (text: string): string =>
  `"${text.replace(/[\p{Cc}\s]+/gu, " ").replaceAll('"', "'")}"`;
