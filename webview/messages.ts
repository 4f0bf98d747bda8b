// Every message between the extension host and the page.

import type { Question } from "../src/core/base/errors";
import type { Remedy } from "../src/core/base/message";
import type { Part } from "../src/core/counted/parts";
import type { Options } from "../src/core/data/options/types";
import type { Report } from "../src/core/report";
import type { Peek, Peeked } from "../src/engine/peek";
import type { Offer, TabId } from "../src/present/section";
import type { FirstFormat } from "../src/present/upgrade";

export type ImageFormat = "svg" | "png" | "pdf";
export type ExportKind =
  | "html"
  | "json"
  | "markdown"
  | "latex"
  | "csv"
  | "factors"
  | "summed"
  | "loadings"
  | "bands"
  | "own-units"
  | "exposures"
  | "covariance"
  | Part;

export interface Running {
  kind: "running";
  stage: string;
  done?: number;
  secondsLeft?: number;
  /** The changes of this run that the report on show does not have yet. */
  changes: Options;
}

export interface Failed {
  kind: "failed";
  message: string;
  question?: Question;
  remedies: Remedy[];
  /** The editor's setting that is at fault. */
  setting?: string;
  hasPlace: boolean;
  /** The sheets or files to try, where the fault is in one of several. */
  tables?: string[];
  /** The changes that were not taken. The report on show is the one from before them. */
  refused: Options;
}

/** `rest` are the changes that would run what was cancelled. */
export type Status = { kind: "idle" } | { kind: "cancelled"; rest: Options } | Running | Failed;

/** All that the page says beside the report. */
export interface Standing {
  status: Status;
  isStale: boolean;
  /** What Undo would take back. */
  lastChange?: string;
  /** The settings that have changed, and that the report has not taken. */
  settings?: string;
  /** What the last change cost the user. */
  notices?: string[];
}

/** What a report was computed from: a hash of the content and, for a saved file, its size and time. Stored ones may lack the hash. */
export interface Stamp {
  hash?: string;
  size?: number;
  mtime?: number;
}

/** What the report on show was made from. */
export interface Origin {
  uri: string;
  /** True for a report opened from JSON, which has no file to rerun. */
  isSaved: boolean;
  /** The user's choices for this report, without the defaults from the settings. */
  options: Options;
  stamp: Stamp | null;
}

export interface Shown {
  /** Of the host's record. */
  id: string;
  name: string;
  origin: Origin;
  report: Report | null;
  /** False while slower stages are still to come, or if they were cancelled. */
  isComplete: boolean;
}

export type HostMessage =
  | { type: "shown"; shown: Shown }
  /** The same, with only the fields of the report that differ from the last one sent. */
  | { type: "changed"; shown: Omit<Shown, "report">; changes: Partial<Report> }
  | ({ type: "status" } & Standing)
  /** Goes to a tab, and opens the row or goes to the section with this id. */
  | { type: "reveal"; tab: TabId; section?: string }
  /** The data asked for, or why they cannot be had. */
  | { type: "peeked"; id: number; result: Peeked[Peek["kind"]] | string }
  | { type: "drawChart"; name: string; format: ImageFormat };

export type PageMessage =
  | {
      type: "ready" | "cancel" | "reset" | "undo" | "dismiss" | "showProblem" | "copyCommand";
    }
  | { type: "rerun"; options: Options }
  /** The same, in full, and with the settings as they are now. */
  | { type: "refresh"; options: Options }
  | { type: "openSetting"; key: string }
  /** Asks for a file of groups, and runs with it and these other changes. */
  | { type: "chooseGroups"; options?: Options }
  /** Puts the analysis's questions to the user, and runs it. */
  | { type: "ask"; offer: Offer }
  | { type: "copyParagraph"; format: "paragraph" | "latex-paragraph" }
  | { type: "goTo"; series: string }
  | { type: "peek"; id: number; peek: Peek }
  | { type: "export"; kind: ExportKind; part?: string }
  | { type: "copyTable"; format: "markdown" | "latex"; part: string }
  /** The SVG, from which the host makes a PDF; or a PNG in base64. */
  | { type: "saveChart"; name: string; format: ImageFormat; data: string };

export type Send = (message: PageMessage) => void;

export interface ViewState {
  tab: TabId;
  /** The rows and folds that the user has opened or closed. */
  folds: Record<string, boolean>;
  /** How far down the page is, in pixels. */
  scrolled: number;
}

/** What the page keeps with setState. A later format must still read this one, and the two before it. */
export interface PanelState {
  formatVersion: 3;
  id: string;
  view: ViewState;
}

export interface OlderPanelState {
  formatVersion: 1 | 2;
  origin: Origin;
  /** Null if it was incomplete or too large to keep. */
  report: Report | FirstFormat | null;
  view: { tab: string; k: number | null; folds?: Record<string, boolean> };
}

export type StoredState = PanelState | OlderPanelState;
