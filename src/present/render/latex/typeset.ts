// Our own words as LaTeX, with their symbols set as mathematics.

import { bibKey } from "../../../core/methods/papers";
import type { Prose } from "../../prose/prose";
import { escapeLatex } from "./escape";

type Rule = [pattern: RegExp, write: (...groups: string[]) => string];

const SYMBOLS: Rule[] = [
  // What stands in quotes is the user's, and stays as it is.
  [/"[^"]*"/, escapeLatex],
  [/\b(I?PC|IC|AIC|BIC|ABC)(p?\d)\b/, (_, name, low) => `${name}$_{${low}}$`],
  [/\b([DFq])(\d{1,2})\b/, (_, letter, low) => `$${letter}_{${low}}$`],
  [/\b([kq])max\b(?: = (\d+))?/, (_, k, n) => `$${k}_{\\max}${n ? ` = ${n}` : ""}$`],
  [/X'X\/T|\by - Xb\b|\(T - 1\)\/T|\bR²/, (formula) => `$${formula.replace("²", "^2")}$`],
  [
    /(?<![\w'’&.-])[ckpqrtJLNPT](?: = \d+(?:\.\d+)?)?(?![\w'’&]|\.\w|\P{ASCII})/u,
    (one) => `$${one}$`,
  ],
  [/(?<=^|[ (])-(?=\d)/, () => "$-$"],
];

function applying(rules: readonly Rule[], text: string): string {
  if (rules.length === 0) return escapeLatex(text);
  const [[pattern, write], ...rest] = rules;
  let [latex, from] = ["", 0];
  for (const match of text.matchAll(new RegExp(pattern, `g${pattern.flags}`))) {
    latex += applying(rest, text.slice(from, match.index)) + write(...match);
    from = match.index + match[0].length;
  }
  return latex + applying(rest, text.slice(from));
}

export const typeset = (text: string): string => applying(SYMBOLS, text);

/** The same, with each paper as natbib's \citet. */
export function typesetCiting(parts: Prose): string {
  let [latex, text] = ["", ""];
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else [latex, text] = [`${latex}${typeset(text)}\\citet{${bibKey(part)}}`, ""];
  }
  return latex + typeset(text);
}
