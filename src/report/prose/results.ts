// What a paper says of the counts: the published criteria first, and then the rules that are ours.

import { sum } from "../../core/base/numbers";
import { counted, listed, percent } from "../../core/base/words";
import { paperOf } from "../../core/methods/papers";
import type { MethodInfo, Recommendation, Report } from "../../core/report";
import { behindCount, countOf, isTrending, kOf, methodOfK, ofLevels } from "../count";
import { mainMethods } from "../facts";
import { RELIABLE } from "../tables/trust";
import { fillSentence, transformSentence } from "./data";
import { type Prose, prose, type Sentences, strung } from "./prose";

function grouping<T, Key>(items: readonly T[], keyOf: (item: T) => Key): [Key, T[]][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups];
}

/** "7 (ICp2) and 11 (PCp1, PCp2) by Bai and Ng (2002); ...". */
function byPaper({ estimates }: Report, methods: readonly MethodInfo[]): Prose | null {
  const found = methods.flatMap(({ id, citation }) => {
    const { k = null, atLimit, share } = estimates[id] ?? {};
    const paper = paperOf(citation);
    if (k === null || !paper) return [];
    const votes = share === undefined ? "" : `, with ${percent(share, 0)} of the votes`;
    return [{ k, count: `${atLimit ? "at least " : ""}${k}`, id: id + votes, source: paper }];
  });
  const clauses = grouping(found, ({ source }) => source).map(([source, all]) => {
    const counts = grouping(
      all.sort((a, b) => a.k - b.k),
      ({ count }) => count,
    ).map(([count, some]) => `${count} (${listed(some.map(({ id }) => id))})`);
    return prose`${listed(counts, 12)} by ${source}`;
  });
  if (clauses.length === 0) return null;
  return clauses.length > 2
    ? strung([strung(clauses.slice(0, -1), "; "), clauses.at(-1)], "; and ")
    : strung(clauses, ", and ");
}

function publishedSentences(report: Report): Sentences {
  const methods = mainMethods(report);
  const counts = byPaper(report, methods);
  return [
    counts &&
      prose`With kmax = ${report.options.kmax}, the number of static factors under the published criteria is ${counts}.`,
    methods.some(({ id, ours }) => !ours && report.estimates[id]?.atLimit) &&
      `A count given as "at least" is at the upper limit of its search.`,
    gmmSentence(report),
  ];
}

/** Under these variants GMM counts something other than the panel's own factors, or counts it otherwise. */
function gmmSentence({ details: { GMM } }: Report): string {
  if (!GMM) return "";
  const { variant, transposed, Q } = GMM.settings;
  if (variant === "group-means") return "The GMM counts are for the means of groups of series.";
  if (variant === "instruments")
    return `The GMM counts are of the factors correlated with ${counted(Q, "observed instrument")}.`;
  return transposed ? "The GMM counts are for the transposed panel." : "";
}

/** Nothing if the report lacks the eigenvalues for it. */
function explaining({ eigenvalues, totalVariance }: Report, k: number): string {
  if (k === 0 || k > eigenvalues.length) return "";
  const share = percent(sum(eigenvalues.slice(0, k)) / totalVariance);
  return `, which ${k === 1 ? "explains" : "explain"} ${share} of the variance`;
}

function basisOf({ rule, from }: Recommendation): string {
  return {
    "whitened-edge": "the whitened edge (WE)",
    "growth-ratio": "the GR estimate",
    median: `the median of ${listed(from)}`,
    gmm: `the ${from[0]} estimate, which suits few series`,
    "exact-rank": "the panel's exact rank",
  }[rule];
}

function factorsIn({ k, atLimit }: Recommendation): string {
  return k === 0 ? "no common factor" : `${atLimit ? "at least " : ""}${counted(k, "factor")}`;
}

/** The count in one sentence. */
export function ruleSentence(report: Report): string {
  const { recommended } = behindCount(report);
  const count = countOf(report);
  if (!count || !recommended) return "";
  const where = count.of === "changes" ? " in the changes of the series" : "";
  const [low, high] = recommended.range;
  const range = low < high ? `, in a plausible range of ${low} to ${high}` : "";
  return `By ${basisOf(recommended)}, the count${where} is ${factorsIn(recommended)}${range}.`;
}

const WHITENED_EDGE =
  "the whitened edge (WE), which evens out the noise across series and periods before it looks for a gap in " +
  "the eigenvalues. It is Panel Factors' own rule, calibrated on simulated panels, and not a published test.";

function recommendationSentences(report: Report): Sentences {
  const { recommended, verdict } = report;
  if (!recommended) return [];
  const { k, rule, range, probabilities, atLimit } = recommended;
  const [low, high] = range;
  const found = factorsIn(recommended) + explaining(report, k);
  if (rule !== "whitened-edge") {
    return [
      `We take ${basisOf(recommended)}: ${found}.`,
      rule === "median" && "That rule is Panel Factors' own, and not a published test.",
      low < high && `The plausible range is ${low} to ${high}.`,
    ];
  }
  const probability = atLimit ? undefined : probabilities?.[k];
  const sureness = [
    ...(probability === undefined
      ? []
      : [
          `its probability, as calibrated on those panels, is ${probability > 0.99 ? "over 0.99" : probability.toFixed(2)}`,
        ]),
    ...(low < high ? [`the plausible range is ${low} to ${high}`] : []),
    ...(verdict.confidence ? [`the confidence in it is ${verdict.confidence}`] : []),
  ];
  const also = byPaper(report, mainMethods(report)) ? "We also use" : "We use";
  return [
    `${also} ${WHITENED_EDGE}`,
    `It finds ${found}${sureness.length ? `; ${listed(sureness)}` : ""}.`,
  ];
}

function heldOutSentence({ estimates: { CV } }: Report): string {
  if (!CV?.curve || CV.k === null) return "";
  const last = CV.curve.length - 1;
  const isRising = CV.curve[last] === Math.max(...CV.curve);
  return (
    `The fit to held-out cells comes within one percentage point of its best with ${counted(CV.k, "factor")}` +
    `${isRising ? `, and is still rising at ${last}` : ""} (CV, a rule that is Panel Factors' own).`
  );
}

/** Our rules that have no sentence of their own. */
function otherOwnSentences({ methods, estimates }: Report): Sentences {
  return methods.map(({ id, ours }) => {
    const { k = null, atLimit } = estimates[id] ?? {};
    if (!ours || k === null || id === "WE" || id === "CV") return null;
    return `${id}, which is Panel Factors' own, gives ${atLimit ? "at least " : ""}${k}.`;
  });
}

/** A true count is not ruled out if it leads the rule to the count found this often. */
const NOT_RULED_OUT = 0.05;

/** Every true count that was tried, however badly the rule did on it. */
function reliabilitySentences({ reliability, recommended }: Report): Sentences {
  const tried = reliability?.scenarios.filter(({ methods }) => methods.recommended) ?? [];
  if (!reliability || !recommended || tried.length === 0) return [];
  const rates = tried.map(({ k, methods }, i) => {
    const rate = percent(methods.recommended.hitRate, 0, "under ");
    return i ? `${rate} with ${k}` : `${rate} of the panels with ${counted(k, "factor")}`;
  });
  const counts = (some: typeof tried): string =>
    listed(
      some.map(({ k }) => String(k)),
      40,
      "or",
    );
  const rivals = tried.filter(
    ({ k, methods }) =>
      k !== recommended.k && methods.recommended.shares[recommended.k] >= NOT_RULED_OUT,
  );
  const unfound = tried.filter(({ methods }) =>
    Object.values(methods).every(({ hitRate }) => hitRate < RELIABLE),
  );
  return [
    `To check this rule, we simulated ${counted(reliability.replications, "panel")} resembling ours for each true number of factors.`,
    `It found the true number in ${listed(rates, 40)}.`,
    reliability.pending &&
      `The check was stopped before it tried ${listed(reliability.pending.map(String), 40)}.`,
    rivals.length > 0 &&
      `It also gave ${recommended.k} in at least ${percent(NOT_RULED_OUT, 0)} of the panels whose true number was ${counts(rivals)}, ` +
        `so we cannot rule out ${rivals.length > 1 ? "these counts" : "that count"}.`,
    unfound.length > 0 &&
      `No method tried was right in ${percent(RELIABLE, 0)} of the panels when the true number was ${counts(unfound)}.`,
  ];
}

function changesSentences(report: Report): Sentences {
  if (!report.changes) return [];
  const changes = behindCount(report);
  return [
    `Since the series appear non-stationary, we count the factors in their changes.`,
    transformSentence(changes),
    fillSentence(changes),
    ...recommendationSentences(changes),
  ];
}

/** Only a k of the user's own needs saying. */
function kSentence(report: Report): string {
  if (report.options.k === null || report.options.k === undefined) return "";
  const [k, method] = [kOf(report), methodOfK(report)];
  return `In what follows we take ${counted(k, "factor")}${ofLevels(report)}${method ? `, as counted by ${method}` : ""}${explaining(report, k)}.`;
}

export function resultSentences(report: Report): Sentences {
  const shocks = byPaper(
    report,
    report.methods.filter(({ counts }) => counts === "shocks"),
  );
  const published = [
    ...publishedSentences(report),
    shocks && prose`The estimated number of dynamic factors is ${shocks}.`,
  ];
  if (isTrending(report)) return [...published, ...changesSentences(report), kSentence(report)];
  return [
    ...published,
    ...recommendationSentences(report),
    ...reliabilitySentences(report),
    heldOutSentence(report),
    ...otherOwnSentences(report),
    kSentence(report),
  ];
}
