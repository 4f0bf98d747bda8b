// What only passes for a factor. Each screen takes a cheap look; where it finds something, the panel
// is counted again with the remedy. No remedy is applied unasked.
import { UserError } from "../../base/errors";
import { say, withFlags } from "../../base/message";
import { counted } from "../../base/words";
import { type Warning, warning } from "../../data/warning";
import { recommendFor } from "../../methods/recommend";
import { ScaledPanel } from "../../methods/scaled-panel";
import { type Preparation, prepare } from "../../prepare/prepare";
import type { Analysis, AnalysisArgs } from "../analysis";
import { fewPeriods } from "./few-periods";
import type { Screen, Suspicion } from "./screen";
import { seasonal } from "./seasonal";
import { filled, padded, trending } from "./series";

export interface Screening {
  code: string;
  question: string;
  finding: string;
  /** The count with the remedy; null if nothing was found, or the remedy leaves too little to count. */
  k: number | null;
  /** Null if nothing was found, or the fill makes no difference. It stands among the report's warnings too. */
  warning: Warning | null;
}

const SCREENS = [fewPeriods, seasonal, trending, padded, filled];

export const screens: Analysis<Screening[]> = {
  id: "screens",
  cost: "instant",
  // Trends in many series, or the lack of any noise, leave no count to protect.
  applies: ({ recommended, prepared }) =>
    recommended?.rule === "whitened-edge" &&
    !prepared.warnings.some(({ code }) => code === "non-stationary"),
  dependsOn: ({ kmax, options }) => [kmax, options.weKmax],
  async run(args) {
    const results: Screening[] = [];
    for (const screen of SCREENS) {
      const { code, question } = screen;
      const seen = screen.look(args);
      if (typeof seen === "string")
        results.push({ code, question, finding: seen, k: null, warning: null });
      else if (seen) results.push(await follow(screen, seen, args));
    }
    return results;
  },
  warnings: (results) => results.flatMap((result) => result.warning ?? []),
};

async function follow(
  { code, question }: Screen,
  suspicion: Suspicion,
  args: AnalysisArgs,
): Promise<Screening> {
  const { found, after, fixes, flag, cells } = suspicion;
  const k = await countWith({ ...args.preparation, ...fixes[0].options } as Preparation, args);
  const isSame = k === args.recommended?.k;
  const count =
    k === null
      ? "too little is left to count"
      : k === 0
        ? "no common factor"
        : counted(k, "factor");
  const finding = `${found} ${after}: ${isSame ? "still " : ""}${count}.`;
  // The filling has a note already.
  if (isSame && code === filled.code) return { code, question, finding, k, warning: null };
  const told: Warning = {
    ...warning(code, finding, {
      cells,
      fixes: k === null ? undefined : fixes,
      weight: isSame ? "note" : "doubt",
    }),
    ...(k !== null && {
      message: withFlags(say`${finding} For that, use ${flag}.`),
      plain: finding,
    }),
    ...(k !== null && !isSame && { otherCount: k }),
  };
  return { code, question, finding, k, warning: told };
}

async function countWith(
  preparation: Preparation,
  { panel, requested, runner }: AnalysisArgs,
): Promise<number | null> {
  await runner.pause("Counting again with a remedy");
  try {
    const { x } = await prepare(panel, preparation, runner);
    return recommendFor(new ScaledPanel(x, preparation.scale === "standardize"), requested).k;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}
