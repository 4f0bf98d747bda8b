import type { Options } from "../src/core/data/options/types";
import type { Report } from "../src/core/report";
import type { Send } from "./messages";

/** What a part of the page draws from, and how it asks for things. */
export interface Page {
  report: Report;
  /** The user's choices. Null where nothing can be rerun: a saved or exported report. */
  options: Options | null;
  isRunning: boolean;
  /** The number of factors on show. */
  k: number;
  chooseK(k: number): void;
  /** Null in the exported HTML, which has no editor behind it. */
  send: Send | null;
}
