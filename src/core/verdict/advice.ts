// What the factors explain, why the count is what it is, and why other methods give another.
import { percent, plural } from "../base/words";
import { SMALL_SIDE } from "../data/warning";
import { type Evidence, FITTED, type Recommendation } from "../methods/recommend";
import { GAP_METHODS } from "../methods/well-known";
import type { Counts } from "./counts";

type Behind = Pick<Counts, "count" | "panel" | "estimates">;

/** Among few series, a count of 0 misses a factor too often to rule one out. */
export const isNothing = ({ evidence }: Recommendation, { panel }: Behind): boolean =>
  !evidence?.edge && !evidence?.useful && panel.series >= SMALL_SIDE;

export function adviceOn(recommended: Recommendation, behind: Behind): string[] {
  const { rule, evidence } = recommended;
  const sentences = [
    explained(recommended, behind),
    rule !== "exact-rank" && others(recommended, behind),
    evidence && reason(recommended, evidence),
    limit(recommended),
    recommended.isFitted &&
      `The series look fitted, so no factor is counted after those that explain ${percent(FITTED)}.`,
    rule === "growth-ratio" &&
      "The panel is too small for our rule, so the count is Ahn and Horenstein's GR.",
  ];
  return sentences.flatMap((one) => one || []);
}

function explained(recommended: Recommendation, behind: Behind): string {
  const [{ k, evidence }, share] = [recommended, behind.count?.share];
  if (!share) {
    const isNoise = evidence && isNothing(recommended, behind);
    return isNoise ? "The series share no more movement than noise would give them." : "";
  }
  const shown = percent(share, share > 0.99 && share < 1 - 1e-9 ? 2 : 0);
  return `${k === 1 ? "It explains" : "Together they explain"} ${shown} of the variance.`;
}

/** "Methods that look for a gap stop at 1; Bai and Ng's ICp2 says 7." */
function others(recommended: Recommendation, behind: Behind): string {
  const published = GAP_METHODS.flatMap((id) => {
    const { k = null, atLimit } = behind.estimates[id] ?? {};
    return k === null || atLimit ? [] : [k];
  });
  const [low, high] = [Math.min(...published), Math.max(...published)];
  const stop =
    high === 0
      ? "find none"
      : low < high
        ? `stop at ${low} ${high === low + 1 ? "or" : "to"} ${high}`
        : low === recommended.k
          ? "agree"
          : `stop at ${low}`;
  const gaps = published.length > 1 ? `Methods that look for a gap ${stop}` : "";
  const both = [gaps, referee(recommended, behind)].filter(Boolean).join("; ");
  return both && `${both}.`;
}

function referee({ k }: Recommendation, { estimates: { ICp2 } }: Behind): string {
  if (!ICp2) return "";
  if (ICp2.atLimit) return `Bai and Ng's ICp2 runs to its limit of ${ICp2.k}`;
  return `Bai and Ng's ICp2 ${ICp2.k === k ? "also says" : "says"} ${ICp2.k}`;
}

/** It says that the rule is ours. */
function reason(
  { k, uncapped }: Recommendation,
  { edge, isSharp, useful, fit, pastCliff }: Evidence,
): string {
  const count = uncapped ?? k;
  const more = `${useful}${fit && useful === fit.length - 1 ? " or more" : ""}`;
  if (pastCliff)
    return `Our rule stops at ${count}: the next ${pastCliff} add far less in unseen cells, as errors shared among neighbours would.`;
  if (count > edge) return "Our rule adds the weaker factors that help to predict unseen cells.";
  if (count < edge)
    return `Our rule stops at ${count}, since ${count ? "later factors do not help" : "no factor helps"} to predict unseen cells.`;
  if (count === 0)
    return useful
      ? `Our rule finds no gap, though ${useful === 1 ? "a weak factor helps" : `${more} weak factors help`} to predict unseen cells.`
      : "Our rule finds no gap, and no factor that predicts unseen cells.";
  const lead = `Our rule takes the ${isSharp ? "" : "likeliest "}gap after ${plural(count, "factor")}`;
  if (useful === count) return `${lead}, where the fit to unseen cells levels off too.`;
  if (useful === null || useful < count) return `${lead}.`;
  return `${lead}, though weaker ones help to predict unseen cells, up to ${more}.`;
}

function limit({ k, atLimit, uncapped, evidence }: Recommendation): string {
  if (uncapped) return `kmax stops the count, which would be ${uncapped}.`;
  return atLimit && evidence ? `The search can go no higher than ${k} on this panel.` : "";
}
