import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Options } from "../src/core/data/options/types";
import type { Report } from "../src/core/report";
import type { Peek, Peeked } from "../src/engine/peek";
import type { Answer, TabId } from "../src/present/section";
import type { Failed, Send } from "./messages";

/** The means to run again. A saved or exported report has none. */
export interface Live {
  /** The user's choices. */
  options: Options;
  /** What the last run failed with, if it did. */
  failure: Failed | null;
  /** Runs again with these changes, where null takes a choice back. */
  rerun(changes: Options): void;
  /** Some of the data. It rejects with the reason if they cannot be had. */
  peek<P extends Peek>(peek: P): Promise<Peeked[P["kind"]]>;
  send: Send;
}

/** What the page as a whole can do. */
export interface Actions {
  /** Null in the exported HTML, which has no editor behind it. */
  send: Send | null;
  peek: Live["peek"] | null;
  /** Takes this many factors; by that method, if it is named. Null follows the verdict. */
  chooseK(k: number | null, method?: string): void;
  /** Goes to a tab, and opens the row or goes to the section with this id. */
  reveal(tab: TabId, section?: string): void;
  setFold(id: string, isOpen: boolean): void;
}

/** What a part of the page draws from, and how it asks for things. */
export interface Page extends Actions {
  /** Its warnings and reasons are in plain words. */
  report: Report;
  answers: Answer[];
  live: Live | null;
  /** Whether more of this report is on its way. */
  isRunning: boolean;
  /** The number of factors taken, which may be 0. */
  k: number;
  width: number;
}

export const PageContext = createContext<Page | null>(null);

/** Only under a report. */
export const usePage = (): Page => useContext(PageContext) as Page;

/** The rows and folds that the user has opened or closed. */
export const FoldsContext = createContext<Record<string, boolean>>({});
