// McCracken and Ng (2016): the share of each group's series that each factor explains by itself.

import { InputError } from "../base/errors";
import { argmax, mean, range } from "../base/numbers";
import { listed, plural, quoted } from "../base/words";
import type { Groups } from "../data/options/types";
import { type Warning, warning } from "../data/warning";
import { explainedBy } from "../linalg/explained";
import type { Analysis } from "./analysis";
import { type Chosen, chosenComponents, chosenCount } from "./chosen";
import { rotated } from "./rotation";

export interface GroupFit extends Chosen {
  rotation: "none" | "varimax";
  /** In the order of the groups' file; only those with a series in the panel. */
  groups: Group[];
  /** For each factor, the group that it explains best. */
  labels: string[];
  /** The panel's series that are in no group. */
  ungrouped: string[];
  /** The listed names that are no series of the input. */
  unknown: string[];
}

export interface Group {
  name: string;
  /** As indices into the series of the report's `factors`. */
  members: number[];
  /** For each factor, the mean of the members' marginal R². */
  rSquared: number[];
}

/** Which group of series does each factor explain? */
export const groups: Analysis<GroupFit> = {
  id: "groups",
  cost: "instant",
  refusal: { code: "no-groups", lead: "The groups were not used" },
  applies: ({ options }) => options.groups !== null,
  uses: "factors",
  dependsOn: ({ options }) => [options.rotate, options.groups],
  async run(args) {
    const { options, scaled } = args;
    const input = args.counted.data.series.map(({ name }) => name);
    const { members, ungrouped, unknown } = matchGroups(
      options.groups?.members ?? [],
      args.counted.names,
      input,
    );
    const fitted = options.rotate === "varimax" ? await rotated(args) : chosenComponents(args);
    const { rSquared: bySeries } = explainedBy(scaled.x, fitted, args.counted.gaps);
    const fits = [...members].map(([name, own]) => ({
      name,
      members: own,
      rSquared: bySeries.map((gains) => mean(own.map((i) => gains[i]))),
    }));
    const best = (j: number): string => fits[argmax(fits.map(({ rSquared }) => rSquared[j]))].name;
    return {
      ...chosenCount(args),
      rotation: options.rotate,
      groups: fits,
      labels: range(bySeries.length).map(best),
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

const loose = (name: string): string => name.normalize().trim().toLowerCase();

/** Letter case matters only where it tells two listed names apart. */
function matchGroups(
  pairs: Groups["members"],
  used: readonly string[],
  input: readonly string[],
): Pick<GroupFit, "ungrouped" | "unknown"> & { members: Map<string, number[]> } {
  const exact = new Map(pairs);
  const near = new Map(pairs.map(([series, group]) => [loose(series), group]));
  const members = new Map(pairs.map(([, group]): [string, number[]] => [group, []]));
  const ungrouped: string[] = [];
  used.forEach((name, i) => {
    const group = exact.get(name) ?? near.get(loose(name));
    if (group === undefined) ungrouped.push(name);
    else members.get(group)?.push(i);
  });
  const known = new Set(input.map(loose));
  const isHeader = ([series, group]: [string, string], line: number): boolean =>
    line === 0 && !known.has(loose(series)) && pairs.filter(([, g]) => g === group).length === 1;
  const listing = pairs.filter((pair, line) => !isHeader(pair, line)).map(([series]) => series);
  if (ungrouped.length === used.length) {
    const some = (names: readonly string[]): string => listed(names.map(quoted), 3) || "nothing";
    throw new InputError(
      `they name no series of the panel. They list ${some(listing)}; the panel has ${some(used)}. Give each series' name in the first column, and its group in the second.`,
    );
  }
  return {
    members: new Map([...members].filter(([, own]) => own.length > 0)),
    ungrouped,
    unknown: listing.filter((series) => !known.has(loose(series))),
  };
}
