// The doubts that are left once the panel is prepared. Each screen takes a cheap look; where it finds
// something, the panel is counted again with the remedy, which is only offered.

import { onCommandLine, say } from "../../base/message";
import { listed } from "../../base/words";
import { varied } from "../../counted/input";
import { periodNoun } from "../../data/periods/frequency";
import { costing, type Warning, warning } from "../../data/warning";
import type { Recommendation } from "../../methods/recommend";
import type { CountArgs } from "../args";
import { countInWords } from "../count";
import { namedMethod } from "../k";
import { leadingComponents } from "../leading";
import { movedFactors, movedMethods, namedCount } from "../moves";
import type { Recounts } from "../recount";
import { fewPeriods } from "./few-periods";
import { leadLag } from "./lead-lag";
import { screenMeasures } from "./measures";
import type { Screen, ScreenArgs, Screening, Suspicion } from "./screen";
import { seasonal } from "./seasonal";
import { filled, outliers, padding, trending } from "./series";
import { screenTrends } from "./trends";

const SCREENS = [leadLag, fewPeriods, outliers, seasonal, trending, padding, filled];

/** Null where there is no count to protect. */
export async function screen(
  given: CountArgs,
  recommended: Recommendation | null,
  recounts: Recounts,
): Promise<Screening[] | null> {
  if (given.counted.data.trending) return [await screenTrends(given, recounts)];
  // A panel without noise, or with hardly any series, has nothing to screen.
  if (!recommended?.probabilities) return null;
  const count = { ...given, recommended };
  const args = { ...count, leading: leadingComponents(count) };
  const measures = await screenMeasures(args, recounts);
  const results = measures ? [measures] : [];
  for (const one of SCREENS) {
    const { code, question } = one;
    const seen = one.look(args);
    if (typeof seen === "string")
      results.push({ code, question, finding: seen, k: null, warning: null });
    else if (seen) results.push(await follow(one, seen, args, recounts));
  }
  return results;
}

async function follow(
  { code, question, hasNote }: Screen,
  { found, after, beside, fixes, flag, cells }: Suspicion,
  args: ScreenArgs,
  recounts: Recounts,
): Promise<Screening> {
  const recount = await recounts.of(varied(args.input, fixes[0].options), args);
  const k = recount?.recommended.k ?? null;
  const isSame = k === args.recommended.k;
  const count = k === null ? "too little is left to count" : countInWords(k);
  const moves = recount
    ? [...(await movedMethods(args, recount)), ...movedFactors(args, recount)]
    : [];
  const also = moves.length ? `, ${isSame ? "but" : "and"} ${listed(moves)}` : "";
  const finding = `${found} ${after}: ${isSame ? "still " : ""}${count}${also}.`;
  const matters = !isSame || moves.length > 0;
  if (!matters && hasNote) return { code, question, finding, k, warning: null };
  const [first, ...others] = fixes;
  const priced = !recount
    ? []
    : recount.T < args.T
      ? costing(first, args.T, recount.T, periodNoun(recount.counted.data.timeline))
      : costing(first, args.N, recount.N, "series");
  const wording = priced.length
    ? say`${finding}${onCommandLine(say` For that, use ${flag}.`)}`
    : finding;
  const [method, own] = [namedMethod(args.requested), recount && (await namedCount(recount))];
  const told: Warning = {
    ...warning(code, wording, {
      cells,
      fixes: k === null ? undefined : [...priced, ...others],
      weight: matters ? "doubt" : "note",
    }),
    ...(k !== null && !isSame && { otherCount: k, beside: `${k || "none"} ${beside}` }),
    ...(method && own !== null && { byMethod: { [method]: own } }),
  };
  return { code, question, finding, k, warning: told };
}
