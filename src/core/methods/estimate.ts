export interface Estimate {
  /** Null if the method does not apply; `reason` then says why. */
  k: number | null;
  reason?: string;
  /** The reason for the editor, where it differs: without flags. */
  plain?: string;
  /** The criterion at 0, 1, 2, ... factors. */
  curve?: number[];
  /** k is the upper limit of the search: a lower bound, not a finding. */
  atLimit?: boolean;
  /** The share of random partitions that voted for k. */
  share?: number;
  note?: string;
  /** It would take too long, and runs only when asked for by id or family. */
  deferred?: boolean;
}

export interface MethodInfo {
  id: string;
  family: string;
  title: string;
  /** Where the title calls it ours: the same without that, for a table that names its source. */
  name?: string;
  /** What it does, and when it fails. */
  about: string;
  citation: string;
  /** Static factors (r) or dynamic shocks (q). */
  counts: "factors" | "shocks";
  /** Whether the best value of its curve is the least or the greatest. */
  optimum?: "min" | "max";
  /** Our own, and not from a paper. */
  ours?: boolean;
  /** Known to be inconsistent, and shown only on request. */
  folded?: boolean;
}

export interface MethodCount {
  k: number | null;
  atLimit: boolean;
}
