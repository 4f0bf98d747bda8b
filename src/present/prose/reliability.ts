// What a paper says of the reliability check.
import { RELIABLE } from "../../core/analyses/reliability/stopping";
import { counted, listed, percent } from "../../core/base/words";
import type { Report } from "../../core/report";
import { panelsTried } from "../tables/trust";
import type { Sentences } from "./prose";

/** A true count is not ruled out if it leads the rule to the count found this often. */
const NOT_RULED_OUT = 0.05;

/** Every true count that was tried, however badly the rule did on it. */
export function reliabilitySentences({ reliability, recommended }: Report): Sentences {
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
    `To check Panel Factors' rule, we drew ${panelsTried(reliability)} resembling ours for each true number of factors.`,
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
