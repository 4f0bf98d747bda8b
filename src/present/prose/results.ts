// What a paper says of the number of factors: how many it uses, by which rule, and what others give. The table has the rest.

import { listed, percent, plural } from "../../core/base/words";
import { followedMethod } from "../../core/count/followed";
import { rangesInWords } from "../../core/data/period-words";
import { isDoubt } from "../../core/data/warning";
import { warningKind } from "../../core/data/warning-codes";
import { type Paper, paperOf } from "../../core/methods/papers";
import { FITTED } from "../../core/methods/recommend";
import { WELL_KNOWN } from "../../core/methods/well-known";
import type { MethodInfo, Recommendation, Report } from "../../core/report";
import { gmmNote, mainMethods, shareOf } from "../facts";
import { isKAtLimit, kOf, methodOfK } from "../k";
import { type Prose, prose, type Sentences, strung } from "./prose";

interface Found {
  id: string;
  k: number;
  atLimit: boolean;
  paper: Paper;
}

/** The counts of those of these methods that are published, and gave one. */
export function published({ estimates }: Report, methods: readonly MethodInfo[]): Found[] {
  return methods.flatMap(({ id, citation }) => {
    const { k = null, atLimit = false } = estimates[id] ?? {};
    const paper = paperOf(citation);
    return k === null || !paper ? [] : [{ id, k, atLimit, paper }];
  });
}

export const amount = ({ k, atLimit }: { k: number; atLimit: boolean }): string =>
  `${atLimit ? "at least " : ""}${k}`;

const byName = ({ id, paper }: Found): Prose => prose`the ${id} of ${paper}`;

/** Nothing if the report lacks the eigenvalues for it. */
function explaining(report: Report, k: number): string {
  const isCounted = k === report.count?.k;
  const share = isCounted ? report.count?.share : shareOf(report, k);
  if (!share) return "";
  const whose =
    isCounted && report.options.scale !== "standardize" ? " of the standardised series" : "";
  return `, which ${k === 1 ? "explains" : "explain"} ${percent(share)} of the variance${whose}`;
}

const factorsIn = ({ k, atLimit }: Recommendation): string =>
  `${atLimit && k ? "at least " : ""}${plural(k, "factor")}`;

const OWN = "Panel Factors' own rule, not a published test,";

function ruleOf({ rule, from }: Recommendation): string {
  return {
    "whitened-edge": `${OWN} which looks for a gap in the eigenvalues once the noise is evened out`,
    "held-out": `${OWN} which keeps the factors that predict held-out cells`,
    median: `${OWN} which takes the median of ${listed(from)}`,
    "growth-ratio": "the GR estimate",
    gmm: `the ${from[0]} estimate, which suits few series`,
    fitted: `${OWN} which stops at the factors that explain ${percent(FITTED)} of the variance`,
    changes: `${OWN} applied to the changes of the series`,
    "exact-rank": "the panel's exact rank",
  }[rule];
}

/** The count in one sentence, for the note under a table. */
export function ruleSentence(report: Report): string {
  const { recommended, count } = report;
  if (!count || !recommended) return "";
  const [low, high] = count.range;
  const range = low < high ? `, in a plausible range of ${low} to ${high}` : "";
  return `By ${ruleOf(recommended)}, the count is ${factorsIn(recommended)}${range}.`;
}

/** So many criteria are named one by one, and so many papers. */
const FEW = 4;

export const inTurn = (items: Sentences): Prose =>
  strung([strung(items.slice(0, -1), ", "), items.at(-1)], " and ");

/** One criterion by name, and the span of the others. `taken` has been named already. */
function criteriaSentence(report: Report, taken: string | null): Prose | null {
  const all = published(report, mainMethods(report));
  const rest = all.filter(({ id }) => id !== taken);
  const lead = `With kmax = ${report.options.kmax}`;
  const gives = (one: Found): Prose => prose`${byName(one)} gives ${amount(one)}`;
  if (rest.length === 0) return null;
  if (rest.length <= FEW) return prose`${lead}, ${inTurn(rest.map(gives))}.`;
  const known = WELL_KNOWN.map((id) => rest.find((one) => one.id === id)).find(Boolean);
  const named = all.length === rest.length ? known : undefined;
  const others = rest.filter((one) => one !== named);
  const top = others.reduce((a, b) => (b.k > a.k || (b.k === a.k && b.atLimit) ? b : a));
  const low = Math.min(...others.map(({ k }) => k));
  const papers = [...new Set(others.map(({ paper }) => paper))].map((paper) => [paper]);
  const other = others.length < all.length ? "other " : "";
  const which =
    papers.length > FEW
      ? `${other}published criteria`
      : prose`${other}criteria of ${inTurn(papers)}`;
  const span = prose`${others.length} ${which} give ${low < top.k ? `from ${low} to ` : ""}${amount(top)}`;
  return prose`${lead}, ${strung([named && gives(named), span], ", and ")}.`;
}

export function countSentences(report: Report): Sentences {
  const { recommended, methods, options, data } = report;
  const isChosen = options.k !== null || (!data.trending && methodOfK(report));
  const k = isChosen ? kOf(report) : null;
  const method = k === null ? null : methodOfK(report);
  const [source] = published(
    report,
    methods.filter(({ id }) => id === method),
  );
  const counter = source ? byName(source) : `Panel Factors' own ${method}`;
  const by = !method
    ? ""
    : isKAtLimit(report)
      ? prose`That number is the most that ${counter} was allowed to count, and so only a lower bound.`
      : prose`That number is given by ${counter}.`;
  const use =
    k === null ? null : strung([`We use ${plural(k, "factor")}${explaining(report, k)}.`, by]);
  const criteria = strung([criteriaSentence(report, method), gmmNote(report)]);
  if (!recommended) return [use, criteria];
  if (use)
    return [use, criteria, `By ${ruleOf(recommended)}, the count is ${factorsIn(recommended)}.`];
  const count = recommended.k;
  return [
    count
      ? `We use ${plural(count, "factor")}${explaining(report, count)}.`
      : "We find no common factor.",
    `The count is by ${ruleOf(recommended)}.`,
    count > 0 &&
      recommended.atLimit &&
      "It is at the limit of the search, and so only a lower bound.",
    criteria,
  ];
}

/** A finding that would leave the count as it is does not need saying. */
export function caveats(report: Report): string[] {
  return report.warnings.filter(isDoubt).flatMap(({ code, otherCount, byMethod, fixes }) => {
    const method = followedMethod(report);
    const recount = method ? byMethod?.[method] : otherCount;
    const { paper, remedied } = warningKind(code);
    const periods = fixes?.[0]?.options.omit?.filter((one) => !report.options.omit?.includes(one));
    const sentences = [
      periods?.length
        ? `${paper?.slice(0, -1)}: ${listed(rangesInWords(report, periods), periods.length)}.`
        : paper,
      remedied &&
        recount !== undefined &&
        `${remedied}, ${method ? `${method} gives` : "the count is"} ${plural(recount, "factor")}.`,
    ];
    return paper ? sentences.filter(Boolean).join(" ") : [];
  });
}
