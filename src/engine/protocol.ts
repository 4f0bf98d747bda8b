// Every call between the extension host and its child process.

import type { Costly } from "../core/analyses/run";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import type { Design } from "../core/simulate/design";
import type { Receiver } from "../platform/pieces";
import type { Peek, Peeked } from "./peek";

/** The results that took minutes, and whether those that are not among them are left out. */
export interface Known {
  costly: Costly;
  isSparing: boolean;
}

export interface Child extends Receiver {
  /** Its values come before it, in pieces: sending them at once would stall the editor. */
  take(panel: Omit<Panel, "values">): void;
  /** Replaces the run before it. A run's first report is whole, and each later one holds the fields that have changed. */
  run(id: number, options: Options, known: Known): Promise<[Partial<Report>, Costly]>;
  /** Answered beside a run, with the panel prepared as these options say. */
  peek(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]>;
  simulate(design: Design, seed: number): string;
}

export interface Host {
  progress(id: number, stage: string, done?: number): void;
  partial(id: number, changes: Partial<Report>): void;
}
