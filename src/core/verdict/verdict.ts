// The recommendation in words, and the warnings about the estimates.
import { sum } from "../base/numbers";
import { counted, listed, percent } from "../base/words";
import type { Options, Resolved } from "../data/options/types";
import type { Warning } from "../data/warning";
import { largestKmax } from "../linalg/spectrum";
import type { Estimate, MethodInfo } from "../methods/estimate";
import {
  MEDIAN_OF,
  medianCount,
  RANGE_OF,
  type Recommendation,
  suitsGmm,
} from "../methods/recommend";

export interface Verdict {
  headline: string;
  advice: string;
  confidence: "high" | "medium" | "low" | null;
}

/** The parts of a report that the verdict is drawn from. */
interface Findings {
  panel: { series: number; periods: number };
  options: Resolved;
  requested: Options;
  estimates: Record<string, Estimate>;
  methods: MethodInfo[];
  recommended: Recommendation | null;
  eigenvalues: number[];
  totalVariance: number;
}

const SMALL_SIDE = 20;

export function estimateWarnings(findings: Findings, rank: number | null): Warning[] {
  const { panel, options, requested, estimates, methods, recommended } = findings;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string, fixes?: Warning["fixes"]): void => {
    warnings.push({ code, message, ...(fixes && { fixes }) });
  };
  if (rank !== null) {
    warn(
      "exact-rank",
      `The panel has exact rank ${rank}: every series is a combination of ${rank} of them, with no ` +
        "noise. Check whether the series were computed from one another.",
    );
  }
  if ((requested.kmax ?? 0) > options.kmax) {
    warn(
      "kmax-lowered",
      `kmax was lowered from ${requested.kmax} to ${options.kmax}, the most that this panel allows.`,
    );
  }
  if (Math.min(panel.series, panel.periods) < SMALL_SIDE) {
    warn(
      "small-panel",
      `The panel has ${counted(panel.series, "series")} and ${counted(panel.periods, "period")}. The ` +
        `eigenvalue methods assume many of both, and are unreliable with under ${SMALL_SIDE}.`,
    );
  }
  if (recommended && recommended.range[0] < recommended.range[1]) {
    const ids = [...new Set([...recommended.from, ...RANGE_OF])].filter(
      (id) => estimates[id]?.k != null,
    );
    const said = ids.map(
      (id) => `${id} ${estimates[id].k}${estimates[id].atLimit ? " or more" : ""}`,
    );
    warn("disagreement", `The methods disagree (${said.join(", ")}): the scree has no single gap.`);
  }
  const capped = methods
    .filter(({ id, folded }) => !folded && estimates[id]?.atLimit)
    .map(({ id }) => id);
  if (capped.length) {
    const higher = Math.min(
      2 * options.kmax,
      largestKmax(panel.series, panel.periods, options.scale),
    );
    const matters = higher > options.kmax && RANGE_OF.some((id) => capped.includes(id));
    warn(
      "at-kmax",
      `${listed(capped, 12)} reached kmax or a limit of ${capped.length > 1 ? "their" : "its"} own. ` +
        "A count at the limit is not a finding.",
      matters ? [{ label: `Raise kmax to ${higher}`, options: { kmax: higher } }] : undefined,
    );
  }
  const deferred = methods.filter(({ id }) => estimates[id]?.deferred);
  for (const family of new Set(deferred.map((method) => method.family))) {
    const ids = deferred.filter((method) => method.family === family).map(({ id }) => id);
    const fix = { label: "Run it now", options: { methods: [...options.methods, family] } };
    warn("not-run", `${listed(ids)}. ${estimates[ids[0]].reason}`, [fix]);
  }
  return warnings;
}

export function verdictOf(
  findings: Findings,
  warnings: readonly Warning[],
  isFinal: boolean,
): Verdict {
  const { recommended, panel } = findings;
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  if (has("non-stationary")) {
    const count = recommended
      ? `On the series as they stand the methods suggest ${recommended.k}, but that`
      : "Any count";
    return {
      headline: "No reliable count: the series look non-stationary",
      advice: `${count} mostly reflects trends. Transform the series first.`,
      confidence: "low",
    };
  }
  if (!recommended) {
    if (!isFinal) return { headline: "Counting factors…", advice: "", confidence: null };
    const needed = suitsGmm(panel.series, panel.periods) ? [...RANGE_OF, "GMM"] : RANGE_OF;
    return {
      headline: "No recommendation",
      advice: `It needs ${listed(needed)}.`,
      confidence: null,
    };
  }
  return {
    headline: headlineOf(recommended),
    advice: adviceOf(findings, recommended),
    confidence: confidenceOf(findings, recommended, has("small-panel")),
  };
}

function headlineOf({ k, range: [low, high], rule, atLimit }: Recommendation): string {
  const factors = counted(k, "factor");
  const weaker = `up to ${high} counting weaker ones`;
  if (rule === "exact-rank") return `Exactly ${factors}`;
  if (atLimit) return `${k} or more factors: the search reached its limit`;
  if (low === high) return k === 0 ? "No common factor" : factors;
  if (k === 0) return `No strong factor; ${weaker}`;
  if (k === low) return `${counted(k, "dominant factor")}; ${weaker}`;
  const lead =
    low === 0 ? `${factors}, none of them strong` : `${factors}, ${low} of them dominant`;
  return k === high ? lead : `${lead}; ${weaker}`;
}

function adviceOf(
  findings: Findings,
  { k, range: [low, high], rule, atLimit }: Recommendation,
): string {
  const { eigenvalues, totalVariance, estimates } = findings;
  const share = (n: number): string => percent(sum(eigenvalues.slice(0, n)) / totalVariance);
  const explains = (n: number): string =>
    `${counted(n, "factor")} explain${n === 1 ? "s" : ""} ${share(n)}`;
  const sentences: string[] = [];
  if (high === 0) sentences.push("The series share no more movement than noise would give them.");
  else if (low === high) sentences.push(`${explains(k)} of the variance.`);
  else {
    const [first, ...others] = [...new Set([low, k, high])].filter((n) => n > 0);
    sentences.push(
      `${[`${explains(first)} of the variance`, ...others.map(explains)].join("; ")}.`,
    );
    sentences.push(
      low === 0
        ? `No factor stands clear of the noise, so use up to ${high} only for forecasting or as controls.`
        : `Use ${low} to describe the main co-movement, and ${high} for forecasting or as controls, ` +
            "where a missed factor costs more than a spare one.",
    );
  }
  if (rule === "gmm")
    sentences.push("With so few series, the count is Ahn and Perez's GMM estimate.");
  if (atLimit)
    sentences.push(
      rule === "gmm"
        ? `Correlated errors also send it to its limit; ${listed(MEDIAN_OF)} have a median of ${medianCount(estimates)}.`
        : "Raise kmax to search further.",
    );
  else if (estimates.ICp2.atLimit)
    sentences.push("ICp2 reached kmax, and is left out of the range.");
  return sentences.join(" ");
}

/** High if every method behind the recommendation agrees; low if none backs another. */
function confidenceOf(
  { estimates }: Findings,
  found: Recommendation,
  isSmall: boolean,
): Verdict["confidence"] {
  const { k, rule, from, atLimit } = found;
  if (rule === "exact-rank") return "high";
  const backing = RANGE_OF.filter((id) => estimates[id].k === k && !estimates[id].atLimit);
  const isUnanimous = backing.length === RANGE_OF.length;
  if (atLimit) return "low";
  if (rule === "gmm") return backing.length === 0 ? "low" : isUnanimous ? "high" : "medium";
  if (isSmall) return isUnanimous ? "medium" : "low";
  return isUnanimous
    ? "high"
    : from.filter((id) => backing.includes(id)).length >= 2
      ? "medium"
      : "low";
}
