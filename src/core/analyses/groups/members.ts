// Which series are in which of the user's groups, and when a group's name may go on a factor.

import { InputError } from "../../base/errors";
import { range } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import type { CountArgs } from "../../count/args";
import { membersIn } from "../../data/groupings";
import type { Groups } from "../../data/options/types";
import { MOVED } from "../../linalg/explained";

export interface Membership {
  /** By the group's name, the indices of its series. Only groups with a series in the panel are there. */
  members: Map<string, number[]>;
  /** The panel's series that are in no group. */
  ungrouped: string[];
  /** The listed names that are no series of the input. */
  unknown: string[];
}

/** It fails if the groups cannot be used at all. */
export function membershipOf({ options: { groups }, input, counted }: CountArgs): Membership {
  const all = counted.data.series.map(({ name }) => name);
  if (typeof groups !== "string") return matchGroups(groups?.members ?? [], counted.names, all);
  return matchGroups(membersIn(groups, input.panel.source?.groupings), counted.names, all);
}

/** For the analyses that leave it to another to say why there are no groups. */
export function membershipIfAny(args: CountArgs): Membership | null {
  try {
    return args.options.groups === null ? null : membershipOf(args);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** So many of a factor's series are shown beside its name. */
const LEADERS = 3;

/**
 * The group that may give a factor its name, from the factor's R² with each series. The group must have most of the
 * series that the factor moves, and most of its leading ones; and the factor must leave most other series alone.
 */
export function namingGroup(
  rSquared: readonly number[],
  members: ReadonlyMap<string, readonly number[]>,
): string | null {
  const moved = movedSeries(rSquared);
  const leaders = moved.slice(0, LEADERS);
  for (const [name, own] of members) {
    const isOwn = new Set(own);
    const within = (series: number[]): number => series.filter((i) => isOwn.has(i)).length;
    const holdsMost = [moved, leaders].every((series) => 2 * within(series) > series.length);
    if (holdsMost && 2 * (moved.length - within(moved)) < rSquared.length - own.length) return name;
  }
  return null;
}

/** The series that a factor moves, the strongest first. */
export const movedSeries = (rSquared: readonly number[]): number[] =>
  range(rSquared.length)
    .filter((i) => rSquared[i] >= MOVED)
    .sort((a, b) => rSquared[b] - rSquared[a]);

const loose = (name: string): string => name.normalize().trim().toLowerCase();

/** Letter case matters only where it tells two listed names apart. */
function matchGroups(
  pairs: Groups["members"],
  used: readonly string[],
  input: readonly string[],
): Membership {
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
