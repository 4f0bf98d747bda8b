// McCracken and Ng (2016): the share of each group's series that each factor explains by itself.

import { argmax, mean, range } from "../../base/numbers";
import { listed, plural } from "../../base/words";
import type { Rotate } from "../../data/options/types";
import { type Warning, warning } from "../../data/warning";
import type { Analysis } from "../analysis";
import { type Chosen, chosenCount } from "../chosen";
import { explainedAsShown, rotationOf } from "../rotation";
import { type Membership, membershipOf, namingGroup } from "./members";

export interface GroupFit extends Chosen, Omit<Membership, "members"> {
  rotation: Rotate;
  /** In the order of the groups' file; only those with a series in the panel. */
  groups: Group[];
  /** For each factor, the group that it explains best. */
  labels: string[];
  /** For each factor, the group that may give it its name. Null where the series that it moves are not one group's. */
  names: (string | null)[];
}

export interface Group {
  name: string;
  /** As indices into the series of the report's `factors`. */
  members: number[];
  /** For each factor, the mean of the members' marginal R². */
  rSquared: number[];
}

/** Which group of series does each factor explain? With k = 0 it only sorts the series, for the groups' own counts. */
export const groupFit: Analysis<GroupFit> = {
  id: "groups",
  cost: "instant",
  refusal: { code: "no-groups", lead: "The groups were not used" },
  applies: ({ options }) => options.groups !== null,
  uses: "factors",
  dependsOn: ({ options }) => [options.rotate, options.groups],
  async run(args) {
    const { members, ungrouped, unknown } = membershipOf(args);
    const chosen = chosenCount(args);
    const bySeries = chosen.k > 0 ? (await explainedAsShown(args)).rSquared : [];
    const fits = [...members].map(([name, own]) => ({
      name,
      members: own,
      rSquared: bySeries.map((gains) => mean(own.map((i) => gains[i]))),
    }));
    const best = (j: number): string => fits[argmax(fits.map(({ rSquared }) => rSquared[j]))].name;
    return {
      ...chosen,
      rotation: rotationOf(args),
      groups: fits,
      labels: range(bySeries.length).map(best),
      names: bySeries.map((rSquared) => namingGroup(rSquared, members)),
      ungrouped,
      unknown,
    };
  },
  warnings({ ungrouped, unknown }): Warning[] {
    const sentences = [
      ungrouped.length > 0 &&
        `The groups leave out ${plural(ungrouped.length, "series")} of the panel: ${listed(ungrouped)}.`,
      unknown.length > 0 &&
        `The groups list ${plural(unknown.length, "name")} that the panel does not have: ${listed(unknown)}.`,
    ].filter(Boolean);
    return sentences.length ? [warning("unmatched-groups", sentences.join(" "))] : [];
  },
};
