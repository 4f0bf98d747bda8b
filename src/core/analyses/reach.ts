// Reach: which factors are broad, and which series each local one moves. The method is ours.

import { argmax, mean, range } from "../base/numbers";
import { cholesky, whitenRows } from "../linalg/cholesky";
import { MOVED } from "../linalg/explained";
import { block, dot, plainRows, rowsOf, transpose } from "../linalg/matrix";
import { gram } from "../linalg/product";
import type { Analysis } from "./analysis";
import { type Chosen, chosenCount, chosenIfAny } from "./chosen";
import { membershipIfAny, movedSeries, namingGroup } from "./groups/members";
import { sparseTurnOf } from "./rotation";
import { LEAST_SERIES, type SparseTurn } from "./rotation/sparse";

/** Of the standardised, filled panel. Its k factors are those of the sparse rotation: the broad ones, and then the local. */
export interface Reach extends Chosen {
  /** How many are broad, which only means that no group was found for them. */
  broad: number;
  /** The series of which the broad factors explain a tenth, beyond what the local ones do. */
  broadMoves: number;
  /** What the local factors explain together, and the rest of what all k explain. */
  localShare: number;
  broadShare: number;
  /** By falling number of members. local[j] is factor broad + j. */
  local: LocalFactor[];
  /** correlations[j][i], of factor j with series i of the report's `factors`. */
  correlations: number[][];
  /** Those series' indices, sorted so that the local factors' members stand in blocks. */
  order: number[];
  /** False if the rotation stopped at its limit of sweeps, so that others fit about as well. */
  converged: boolean;
}

export interface LocalFactor {
  /** The series that it moves, the strongest first. There may be none. */
  members: string[];
  /** Its correlation with each member. */
  correlations: number[];
  /** 2/π for normal loadings, and m/N if only m series load, all alike. */
  breadth: number;
  /** Of the panel's variance, by itself. */
  share: number;
  /** The user's group that may give it its name. */
  group: string | null;
}

/** The rotation's work grows with k², and nobody asked for it. */
const MOST_FACTORS = 50;

/** How far does each factor reach? */
export const reach: Analysis<Reach> = {
  id: "reach",
  cost: "instant",
  unasked(args) {
    const k = chosenIfAny(args)?.k ?? 0;
    if (args.N < LEAST_SERIES || k === 0 || k > MOST_FACTORS) return false;
    return k <= args.scaled.standardized.spectrum.rank;
  },
  uses: "factors",
  dependsOn: ({ options }) => options.groups,
  async run(args) {
    const chosen = chosenCount(args);
    const sparse = await sparseTurnOf(args.scaled, chosen.k);
    const { broad, breadths, converged } = sparse;
    const correlations = plainRows(sparse.correlations);
    const fits = correlations.map((own) => own.map((value) => value * value));
    const groups = membershipIfAny(args)?.members;
    const local = range(chosen.k - broad, broad).map((j) => {
      const members = movedSeries(fits[j]);
      return {
        members: members.map((i) => args.counted.names[i]),
        correlations: members.map((i) => correlations[j][i]),
        breadth: breadths[j],
        share: mean(fits[j]),
        group: groups ? namingGroup(fits[j], groups) : null,
      };
    });
    const byLocal = fitByLast(sparse, local.length);
    const byAll = fitByLast(sparse, chosen.k);
    if (!byLocal || !byAll) return null;
    const byBroad = byAll.map((all, i) => Math.max(0, all - byLocal[i]));
    return {
      ...chosen,
      broad,
      broadMoves: byBroad.filter((share) => share >= MOVED).length,
      broadShare: mean(byBroad),
      localShare: mean(byLocal),
      local,
      correlations,
      order: inBlocks(fits, broad),
      converged,
    };
  },
};

/**
 * Each series' R² on the last so many factors together: c' S^-1 c, where S has their correlations with each other.
 * Null if they are collinear, as they are where some component is little more than rounding error.
 */
function fitByLast({ turn, correlations }: SparseTurn, count: number): number[] | null {
  const [top, N] = [turn.rows - count, correlations.cols];
  if (count === 0) return new Array<number>(N).fill(0);
  const root = gram(block(turn, top, 0, count, turn.cols), "rows");
  if (!cholesky(root)) return null;
  const bySeries = whitenRows(root, transpose(block(correlations, top, 0, count, N)));
  return rowsOf(bySeries).map((own) => dot(own, own));
}

/** Each series goes with the local factor that moves it most. The others follow, by the factor that explains most of them. */
function inBlocks(fits: number[][], broad: number): number[] {
  const places = fits[0].map((_, i) => {
    const own = fits.map((fit) => fit[i]);
    const local = broad + argmax(own.slice(broad));
    const j = own[local] >= MOVED ? local : argmax(own);
    return { i, block: own[local] >= MOVED ? j : fits.length + j, fit: own[j] };
  });
  return places.sort((a, b) => a.block - b.block || b.fit - a.fit).map(({ i }) => i);
}
