// Global factors by Lin and Shin's GCC, and each group's own by our rule on what those leave.

import { InputError } from "../../base/errors";
import { range, sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { listed, plural, quoted } from "../../base/words";
import { type Warning, warning } from "../../data/warning";
import { components } from "../../linalg/components";
import { copy, type Matrix, selectRows } from "../../linalg/matrix";
import { addProduct, innerProducts } from "../../linalg/product";
import { scaledCopy } from "../../linalg/scale";
import { spectrumOf } from "../../linalg/spectrum";
import { meanSquaresOfRows } from "../../linalg/summaries";
import { ScaledPanel } from "../../methods/scaled-panel";
import type { Analysis } from "../analysis";
import { chosenIfAny } from "../chosen";
import { usualCount } from "../counts";
import { globalFactors } from "./gcc";
import { membershipIfAny } from "./members";

export interface GroupCounts {
  /** The factors that move every group. */
  global: number;
  /** How far the first, second, ... candidate is from lying among the components of every group. */
  distances: number[];
  /** In the order of `groups`. */
  counts: GroupCount[];
}

/** The shares are of the group's standardised series. What they leave is unexplained. */
export interface GroupCount {
  group: string;
  series: number;
  /** Its own factors. Null, as their share is, for a group that is too small to count. */
  k: number | null;
  globalShare: number;
  ownShare: number | null;
}

/** A smaller group has no say in the global factors, and no count. */
const LEAST_SERIES = 6;
/** The global factors are sought among so many of each group's components, or its count if that is higher. */
const DEPTH = 5;
/** The search decomposes a matrix with a row for each of those components. */
const MOST_GROUPS = 300;
/** A series with less of its variance left is explained exactly, and the rest is rounding error. */
const EXACT = 1e-12;

const STAGE = "Counting in each group";

/** Which factors move every group, and how many has each of its own? */
export const groupCounts: Analysis<GroupCounts> = {
  id: "group-counts",
  cost: "seconds",
  refusal: { code: "no-group-counts", lead: "Global and group factors were not counted" },
  applies: ({ options }) => options.groups !== null,
  dependsOn: (args) => [args.options.groups, !chosenIfAny(args)],
  run(args) {
    // Without these, the groups were refused as a whole.
    const membership = chosenIfAny(args) && membershipIfAny(args);
    return membership && split(args.scaled.standardized.x, membership.members, args.runner);
  },
  warnings({ counts }): Warning[] {
    const small = counts.flatMap(({ group, series, k }) =>
      k === null ? sized(group, series) : [],
    );
    const message = `A group of under ${LEAST_SERIES} series gets a global share, but no count of its own: ${listed(small)}. Join it to another to count it.`;
    return small.length ? [warning("small-groups", message)] : [];
  },
};

const sized = (group: string, series: number): string => `${quoted(group)} (${series})`;

/** x is standardised. */
export async function split(
  x: Matrix,
  members: ReadonlyMap<string, readonly number[]>,
  runner: Runner,
): Promise<GroupCounts> {
  const large = [...members.values()].filter(({ length }) => length >= LEAST_SERIES);
  if (large.length < 2) {
    const sizes = [...members].map(([group, { length }]) => sized(group, length));
    throw new InputError(
      `that takes two groups of ${LEAST_SERIES} series or more, and the groups are ${listed(sizes)}. ${members.size > 2 ? "Join the small ones" : "Sort the series into other groups"}.`,
    );
  }
  if (large.length > MOST_GROUPS)
    throw new InputError(
      `there are ${plural(large.length, "group")} of ${LEAST_SERIES} series or more, and the limit is ${MOST_GROUPS}. Join some of them.`,
    );
  const steps = large.length + members.size;
  const spans: Matrix[] = [];
  for (const own of large) {
    await runner.pause(STAGE, spans.length / steps);
    spans.push(leadingSpan(new ScaledPanel(selectRows(x, own), true), runner));
  }
  const fewest = Math.min(...large.map(({ length }) => length));
  const { factors, distances } = globalFactors(spans, fewest);
  const counts: GroupCount[] = [];
  for (const [group, own] of members) {
    await runner.pause(STAGE, (large.length + counts.length) / steps);
    counts.push({ group, series: own.length, ...sharesOf(selectRows(x, own), factors, runner) });
  }
  return { global: factors.rows, distances, counts };
}

function leadingSpan(group: ScaledPanel, runner: Runner): Matrix {
  const { x, spectrum } = group;
  const most = Math.min(Math.floor(Math.min(x.rows, x.cols) / 2), spectrum.rank);
  const depth = most <= DEPTH ? most : Math.min(most, Math.max(DEPTH, usualCount(group, runner)));
  return components(x, spectrum, depth).factors;
}

function sharesOf(
  group: Matrix,
  global: Matrix,
  runner: Runner,
): Pick<GroupCount, "k" | "globalShare" | "ownShare"> {
  const wholes = meanSquaresOfRows(group);
  const left = copy(group);
  if (global.rows > 0)
    addProduct(left, innerProducts(group, "rows", global, "rows"), global, -1 / group.cols);
  const rests = meanSquaresOfRows(left);
  const globalShare = Math.max(0, 1 - sum(rests) / sum(wholes));
  if (group.rows < LEAST_SERIES) return { k: null, globalShare, ownShare: null };
  const moving = range(group.rows).filter((i) => rests[i] > EXACT * wholes[i]);
  // A lone series shares nothing with another.
  if (moving.length < 2) return { k: 0, globalShare, ownShare: 0 };
  const rest = scaledCopy(selectRows(left, moving), "standardize");
  const k = usualCount(new ScaledPanel(rest, true), runner);
  const explained = k > 0 ? sum(spectrumOf(left).leading(k).values.subarray(0, k)) : 0;
  return { k, globalShare, ownShare: explained / sum(wholes) };
}
