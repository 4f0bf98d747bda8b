import type { AnalysisOptions } from "./analyses";
import type { MethodOptions } from "./methods";
import type { PrepareOptions } from "./preparation";
import type { ReadOptions } from "./reading";

export type { Scale } from "../../linalg/scale";
export type * from "./analyses";
export type * from "./methods";
export type * from "./preparation";
export type * from "./reading";

/** Leaving an option out, or giving null, asks for its default. */
export interface Options extends ReadOptions, PrepareOptions, MethodOptions, AnalysisOptions {}

/** Options that stay null where they do not apply, or where a method works them out itself. */
type Open =
  | keyof ReadOptions
  | "every"
  | "aggregate"
  | "observedAggregate"
  | "from"
  | "to"
  | "k"
  | "breakAt"
  | "riskWindow"
  | "cumulate"
  | "groups"
  | "observed"
  | "observedTable"
  | "regressFactors"
  | "medBlock"
  | "gmmSeries"
  | "gmmGroups"
  | "staticFactors";

/** A table or a k that was asked for by name is resolved to its number. */
export type Resolved<T = Options> = {
  [K in keyof T]-?: Exclude<
    T[K],
    undefined | (K extends Open ? never : null) | (K extends "table" | "k" ? string : never)
  >;
};
