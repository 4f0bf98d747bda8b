// Every message between the extension host and its child process.
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import type { Design } from "../core/simulate/design";
import type { Failure } from "../platform/failure";

export type Request =
  /** The values follow in pieces: sending them at once would stall the editor. */
  | { type: "panel"; panel: Omit<Panel, "values"> }
  | { type: "values"; offset: number; values: Float64Array }
  /** Either of these replaces the one before it. */
  | { type: "run"; id: number; options: Options }
  | { type: "simulate"; id: number; design: Design; seed: number };

/** A request's first report is whole, and each later one holds the fields that have changed. */
export type Reply = { id: number } & (
  | { type: "progress"; stage: string; done: number | undefined }
  | { type: "partial"; changes: Partial<Report> }
  | { type: "done"; result: Partial<Report> | string }
  | { type: "failed"; failure: Failure }
);
