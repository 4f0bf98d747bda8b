// The panel that is counted. The last repairs need a count to tell whether they matter. That count is our rule's
// with every option at its default, so that the panel depends on the preparation alone.
import { UserError } from "../../base/errors";
import type { Runner } from "../../base/tasks";
import { type Counted, countedOf } from "../../counted/counted";
import { type Input, varied } from "../../counted/input";
import { REPAIRS } from "../../data/repairs";
import { recommend } from "../../methods/recommend";
import { isInForce } from "../../prepare/preparation";
import { countArgs, type Recount } from "../args";
import { firstFactors, leadingComponents } from "../leading";
import { movedFactors } from "../moves";
import { seasonalMeans } from "./seasons";
import type { Trial } from "./trial";
import { wildEpisode } from "./wild-periods";

export async function repaired(input: Input, runner: Runner): Promise<Counted> {
  let counted = await countedOf(input, runner);
  let settled = input;
  for (const trial of [wildEpisode, seasonalMeans]) {
    if (counted.data.trending || !isInForce(trial.id, input.preparation, input.panel)) continue;
    const outcome = await tried(trial, settled, counted, runner);
    if (outcome) ({ counted, input: settled } = outcome);
  }
  return counted;
}

/** Null if there is nothing to repair, or the repair would change nothing. */
async function tried(
  trial: Trial,
  input: Input,
  counted: Counted,
  runner: Runner,
): Promise<{ input: Input; counted: Counted } | null> {
  const count = (own: Input, panel: Counted): Recount => {
    const args = countArgs(own, panel, {}, runner);
    return { ...args, recommended: recommend(args) };
  };
  const shows = trial.test(counted);
  const args = countArgs(input, counted, {}, runner);
  if (!shows || !firstFactors(args, args.kmax).some(shows)) return null;
  const before = count(input, counted);
  // A panel without noise, or with hardly any series, has no count to protect.
  if (["exact-rank", "growth-ratio"].includes(before.recommended.rule)) return null;
  const found = leadingComponents(before).filter(({ values }) => shows(values));
  if (found.length === 0) return null;
  const { steps, made } = trial.repair(counted, found);
  const next = varied(input, steps);
  let after: Recount;
  try {
    after = count(next, await countedOf(next, runner));
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
  const isSame =
    after.recommended.k === before.recommended.k && movedFactors(before, after).length === 0;
  if (isSame) return null;
  const earlier = counted.repairs.filter(({ id }) => id === wildEpisode.id);
  return {
    input: next,
    counted: {
      ...after.counted,
      repairs: [...after.counted.repairs, ...earlier, made],
      warnings: after.counted.warnings.filter(({ code }) => code !== REPAIRS[trial.id].code),
    },
  };
}
