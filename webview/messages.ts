// Every message between the extension host and the page.
import type { Question } from "../src/core/base/errors";
import type { Options } from "../src/core/data/options/types";
import type { Report } from "../src/core/report";

export type TabId = "estimates" | "trust" | "factors" | "dynamic" | "data" | "export";
export type ImageFormat = "svg" | "png";
export type ExportKind = "html" | "json" | "markdown" | "latex" | "csv" | "factors" | "loadings";

export type Status =
  | { kind: "idle" | "cancelled" }
  | { kind: "running"; stage: string; done?: number }
  | { kind: "failed"; message: string; question?: Question; hasPlace: boolean };

/** What a report was computed from: the saved file's size and time, or a hash of the edited text. */
export type Stamp = { size: number; mtime: number } | { length: number; hash: string };

/** What the host needs to bring a report back after a window reload. */
export interface Origin {
  uri: string;
  /** True for a report opened from JSON, which has no file to rerun. */
  isSaved: boolean;
  /** The user's choices for this report, without the defaults from the settings. */
  options: Options;
  stamp: Stamp | null;
}

export interface Shown {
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
  | { type: "status"; status: Status; isStale: boolean }
  | { type: "reveal"; tab: TabId; section?: string }
  | { type: "chooseChart"; format: ImageFormat }
  | { type: "drawChart"; name: string; format: ImageFormat };

export type PageMessage =
  | {
      type:
        | "ready"
        | "cancel"
        | "reset"
        | "showProblem"
        | "chooseGroups"
        | "copyParagraph"
        | "copyCommand";
    }
  | { type: "rerun"; options: Options }
  | { type: "view"; k: number | null }
  | { type: "goTo"; series: string }
  | { type: "export"; kind: ExportKind; part?: string }
  | { type: "copyTable"; format: "markdown" | "latex"; part: string }
  | { type: "charts"; format: ImageFormat; charts: { name: string; title: string }[] }
  /** A PNG is in base64. */
  | { type: "saveChart"; name: string; format: ImageFormat; data: string };

export type Send = (message: PageMessage) => void;

/** What the page keeps with setState. A later format must still read this one. */
export interface PanelState {
  formatVersion: 1;
  origin: Origin;
  /** Null if it was incomplete or too large to keep; it is then computed again. */
  report: Report | null;
  view: { tab: TabId; k: number | null };
}
