// Every message between the extension host and its child process.
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import type { Design } from "../core/simulate/design";
import type { Failure } from "../platform/failure";
import type { Peek, Peeked } from "./peek";

export type Request =
  /** The values follow in pieces: sending them at once would stall the editor. */
  | { type: "panel"; panel: Omit<Panel, "values"> }
  | { type: "values"; offset: number; values: Float64Array }
  /** Either of these replaces the one before it. */
  | { type: "run"; id: number; options: Options }
  | { type: "simulate"; id: number; design: Design; seed: number }
  /** Answered beside a run, with the panel prepared as these options say. */
  | { type: "peek"; id: number; peek: Peek; options: Options };

/** A request's first report is whole, and each later one holds the fields that have changed. */
export type Reply = { id: number } & (
  | { type: "progress"; stage: string; done: number | undefined }
  | { type: "partial"; changes: Partial<Report> }
  | { type: "done"; result: Partial<Report> | string }
  | { type: "peeked"; result: Peeked[Peek["kind"]] }
  | { type: "failed"; failure: Failure }
);
