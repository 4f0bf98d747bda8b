// What only passes for a factor. Each screen takes a cheap look; where it finds something, the panel
// is counted again with the remedy. No remedy is applied unasked.

import { onCommandLine, remedy, say } from "../../base/message";
import { counted, listed } from "../../base/words";
import { varied } from "../../counted/input";
import type { Transform } from "../../data/options/types";
import { type Warning, warning } from "../../data/warning";
import { components } from "../../linalg/components";
import { rowsOf } from "../../linalg/matrix";
import { icp2Count } from "../../methods/bai-ng";
import type { Recommendation } from "../../methods/recommend";
import type { CountArgs, Recount, Recounted, Recounts } from "../recount";
import { fewPeriods } from "./few-periods";
import { movedFactors, movedMethods } from "./moves";
import type { Screen, ScreenArgs, Screening, Suspicion } from "./screen";
import { seasonal } from "./seasonal";
import { filled, outliers, padded, trending } from "./series";
import { detrending, screenTrends } from "./trends";

const SCREENS = [fewPeriods, outliers, seasonal, trending, padded, filled];

export interface Screened {
  /** Null where there is no count to protect. */
  screens: Screening[] | null;
  /** Of a trending panel, if they can be counted. */
  changes: Recounted | null;
}

/** On a trending panel the other screens look at the changes, since the verdict counts those. */
export async function screen(
  args: CountArgs,
  recommended: Recommendation | null,
  recounts: Recounts,
): Promise<Screened> {
  if (!args.counted.data.trending) {
    const screens = recommended && (await screenRest({ ...args, recommended }, recounts));
    return { screens, changes: null };
  }
  const { screening, changes } = await screenTrends(args, recounts);
  const rest = changes && (await screenRest(changes, recounts, detrending(args.input.preparation)));
  return { screens: [screening, ...(rest ?? [])], changes };
}

/** `transform` is one that the user has yet to apply, and so belongs to every remedy. */
async function screenRest(
  given: Recount,
  recounts: Recounts,
  transform?: Transform,
): Promise<Screening[] | null> {
  // A panel without noise, or with hardly any series, has nothing to screen.
  if (!given.recommended.probabilities) return null;
  const args = { ...given, leading: leadingComponents(given) };
  const results: Screening[] = [];
  for (const one of SCREENS) {
    const { code, question } = one;
    const seen = one.look(args);
    if (typeof seen === "string")
      results.push({ code, question, finding: seen, k: null, warning: null });
    else if (seen)
      results.push(
        await follow(one, transform ? inChanges(seen, transform) : seen, args, recounts),
      );
  }
  return results;
}

/** Those counted, and the next if ICp2 counts it. */
function leadingComponents({
  scaled,
  N,
  T,
  kmax,
  recommended: { k },
}: Recount): ScreenArgs["leading"] {
  const { x, spectrum } = scaled.standardized;
  const next = Math.min(k + 1, icp2Count(spectrum, N, T, kmax));
  return rowsOf(components(x, spectrum, Math.max(k, next)).factors).map((values, j) => ({
    name: `${j < k ? "factor" : "component"} ${j + 1}`,
    values,
  }));
}

const inChanges = (suspicion: Suspicion, transform: Transform): Suspicion => ({
  ...suspicion,
  found: `In the changes: ${suspicion.found}`,
  fixes: suspicion.fixes.map((fix) => ({ ...fix, options: { transform, ...fix.options } })),
  flag: say`${remedy("transform", "", transform)} ${suspicion.flag}`,
});

async function follow(
  { code, question, hasNote }: Screen,
  { found, after, fixes, flag, cells }: Suspicion,
  args: ScreenArgs,
  recounts: Recounts,
): Promise<Screening> {
  const recount = await recounts.of(varied(args.input, fixes[0].options), args);
  const k = recount?.recommended.k ?? null;
  const isSame = k === args.recommended.k;
  const count =
    k === null
      ? "too little is left to count"
      : k === 0
        ? "no common factor"
        : counted(k, "factor");
  const moves = recount
    ? [...(await movedMethods(args, recount)), ...movedFactors(args, recount)]
    : [];
  const also = moves.length ? `, ${isSame ? "but" : "and"} ${listed(moves)}` : "";
  const finding = `${found} ${after}: ${isSame ? "still " : ""}${count}${also}.`;
  const matters = !isSame || moves.length > 0;
  if (!matters && hasNote) return { code, question, finding, k, warning: null };
  const wording =
    k === null ? finding : say`${finding}${onCommandLine(say` For that, use ${flag}.`)}`;
  const told: Warning = {
    ...warning(code, wording, {
      cells,
      fixes: k === null ? undefined : fixes,
      weight: matters ? "doubt" : "note",
    }),
    ...(k !== null && !isSame && { otherCount: k }),
  };
  return { code, question, finding, k, warning: told };
}
