// The groups that a file itself gives its series.

import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { listed, quoted } from "../base/words";
import type { Groups } from "./options/types";

/** A column of the file, a row of its header, or the starts of its descriptions. */
export interface Grouping {
  name: string;
  /** Empty if there is a fault. */
  members: Groups["members"];
  /** Where a series changes its group. */
  fault?: string;
}

/** A grouping that would serve. Its name is the value of the option `groups`. */
export interface GroupColumn {
  name: string;
  groups: number;
  /** Its largest few groups. */
  examples: string[];
}

const MOST_OFFERED = 8;
const EXAMPLES = 3;

/** Those with two groups or more, of two series or more on average. */
export function offeredColumns(groupings: readonly Grouping[] = []): GroupColumn[] {
  const serving = groupings.flatMap(({ name, members }) => {
    const sizes = new Map<string, number>();
    for (const [, group] of members) sizes.set(group, (sizes.get(group) ?? 0) + 1);
    const groups = [...sizes].sort((a, b) => b[1] - a[1]).map(([group]) => group);
    if (groups.length < 2 || 2 * groups.length > members.length) return [];
    return { name, groups: groups.length, examples: groups.slice(0, EXAMPLES) };
  });
  return serving.slice(0, MOST_OFFERED);
}

export function membersIn(column: string, groupings: readonly Grouping[] = []): Groups["members"] {
  const found =
    groupings.find(({ name }) => name === column) ??
    groupings.find(({ name }) => name.toLowerCase() === column.toLowerCase());
  if (found?.fault) throw new InputError(found.fault);
  if (found) return found.members;
  const offered = offeredColumns(groupings).map(({ name }) => quoted(name));
  const others = offered.length ? `${listed(offered, MOST_OFFERED, "or")}, or ` : "";
  throw new InputError(
    say`no file, and no column that sorts the series, is named ${quoted(column)}. For ${remedy("groups", "the groups")}, give ${others}a file with each series and its group.`,
  );
}
