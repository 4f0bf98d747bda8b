// What the default repairs, in order. Each is found and made by a file in prepare/repairs or count/repairs.
import type { Cell } from "./cell";
import type { WarningCode } from "./warning-codes";

type Undoing =
  | { padded: "keep" }
  | { transform: "none" }
  | { seasonal: "none" }
  | { keep: string[] };

interface Kind {
  /** Of the note that tells of it. */
  code: WarningCode;
  /** What the link that undoes it says. */
  undo: string;
  /** An option of its own that undoes it. It also overrides the user's own asking for it. */
  by?: Undoing;
}

export const REPAIRS = {
  "missing-codes": { code: "missing-code", undo: "Keep them as numbers" },
  "bad-prices": { code: "bad-prices", undo: "Keep those prices" },
  padding: { code: "padding-removed", undo: "Keep the padding", by: { padded: "keep" } },
  "carried-values": { code: "carried-values", undo: "Keep every period" },
  "derived-series": { code: "derived-series", undo: "Keep those series" },
  "early-periods": { code: "started-later", undo: "Keep the early periods" },
  trends: { code: "made-stationary", undo: "Use the levels", by: { transform: "none" } },
  "wild-cells": { code: "wild-cells", undo: "Keep those cells" },
  "wild-periods": { code: "wild-periods", undo: "Count those periods too" },
  seasons: { code: "seasonal-means", undo: "Keep the seasons", by: { seasonal: "none" } },
} satisfies Record<string, Kind>;

export type RepairId = keyof typeof REPAIRS;

export const REPAIR_IDS = Object.keys(REPAIRS) as RepairId[];

/** One repair that was made. */
export interface Repair {
  id: RepairId;
  /** How many cells, series or periods it touched. */
  count: number;
  /** The codes that it found, or the series or ranges of periods that it touched. */
  items: string[];
}

export interface Made extends Repair {
  /** What was found and done, as whole sentences. */
  message: string;
  cells?: Cell[];
}

/** The change of options that undoes this repair alone. `keep` are those undone already. */
export function undoing(id: RepairId, keep: readonly string[]): Undoing {
  const { by }: Kind = REPAIRS[id];
  return by ?? { keep: [...keep, id] };
}

export const isRepair = ({ code }: { code: WarningCode }): boolean =>
  REPAIR_IDS.some((id) => REPAIRS[id].code === code);
