// Validation, the command line's flags and help, and the report's forms all come from these tables.
import { ANALYSIS_OPTIONS } from "./analyses";
import { METHOD_OPTIONS } from "./methods";
import { PREPARE_OPTIONS } from "./preparation";
import { READ_OPTIONS } from "./reading";
import type { Spec } from "./spec";
import type { Options } from "./types";

export * from "./analyses";
export * from "./methods";
export * from "./preparation";
export * from "./reading";

/** All that shapes a run on a panel that has been read. */
export const RUN_OPTIONS = { ...PREPARE_OPTIONS, ...METHOD_OPTIONS, ...ANALYSIS_OPTIONS };

export const OPTIONS: Record<keyof Options, Spec> = { ...READ_OPTIONS, ...RUN_OPTIONS };
