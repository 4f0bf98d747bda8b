import type { PrepareOptions, Resolved } from "../data/options/types";
import type { Panel } from "../data/panel";
import type { RepairId } from "../data/repairs";

/** The options that preparation follows, and what an earlier pass over the same panel has settled. */
export type Preparation = Omit<Resolved<PrepareOptions>, "emKmax"> & {
  emKmax: number | null;
  dateOrder: Resolved["dateOrder"];
  /** Each series' transformation, in place of what the options would choose. */
  codes?: number[];
  /** The periods of a wild episode, by their index in the panel. */
  wild?: number[];
};

/** A file with codes has its authors' recipe for its series, transformations and outliers. */
const IN_RECIPE: RepairId[] = ["bad-prices", "derived-series", "wild-cells"];

/** Whether this repair is made, where there is something to repair. An option that the user sets always wins. */
export function isInForce(id: RepairId, steps: Preparation, { codes }: Panel): boolean {
  const settled: Partial<Record<RepairId, boolean>> = {
    ...(steps.padded !== "auto" && { padding: steps.padded === "missing" }),
    ...(steps.every && { "carried-values": false }),
    ...(steps.from !== null && { "early-periods": false }),
    ...(steps.outliers !== "auto" && { "wild-cells": false }),
    ...(steps.seasonal !== "auto" && { seasons: false }),
  };
  const isOff = steps.asGiven || steps.keep.includes(id) || (codes && IN_RECIPE.includes(id));
  return settled[id] ?? !isOff;
}
