export interface Timeline {
  kind: "dates" | "numbers";
  /** For dates, the start of each period in milliseconds since 1970, UTC. */
  positions: number[];
}

/** A panel's periods. */
export interface Periods {
  periods: readonly string[];
  timeline: Timeline | null;
}
