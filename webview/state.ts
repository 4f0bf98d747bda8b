// All that the page draws from, and the part of it that outlives the page.

import { pick } from "../src/core/data/options/spec";
import {
  PREPARE_OPTIONS,
  READ_OPTIONS,
  SEARCH_OPTIONS,
  VARIABLE_OPTIONS,
} from "../src/core/data/options/table";
import type { TabId } from "../src/present/section";
import type { PanelState, Shown, Status, StoredState, ViewState } from "./messages";

export interface State {
  shown: Shown;
  status: Status;
  isStale: boolean;
  view: ViewState;
  /** The count before the last change to the data or the search. */
  was: number | null;
}

/** A report with more numbers than this is computed again after a reload, not stored. */
const MOST_STORED_NUMBERS = 100_000;

/** The tabs of earlier releases. */
const RENAMED: Record<string, TabId> = {
  estimates: "methods",
  trust: "checks",
  dynamic: "methods",
  dynamics: "methods",
};

export function viewFrom(stored: StoredState | undefined): ViewState {
  if (!stored) return { tab: "methods", k: null, folds: {} };
  const { tab, k } = stored.view;
  const folds = stored.formatVersion === 2 ? stored.view.folds : {};
  const opened = tab.startsWith("dynamic") && { dynamic: true };
  return { tab: RENAMED[tab] ?? (tab as TabId), k, folds: { ...folds, ...opened } };
}

export function toStore({ shown: { origin, report, isComplete }, view }: State): PanelState {
  const size = report
    ? (report.panel.series + report.panel.periods) * (report.factors.values.length + 5)
    : 0;
  const isKept = isComplete && !origin.isSaved && size <= MOST_STORED_NUMBERS;
  return { formatVersion: 2, origin, report: isKept ? report : null, view };
}

export const countShown = ({ shown: { report } }: State): number | null => report?.count?.k ?? null;

/** Equal for two reports of the same data, read and prepared alike. */
export function dataKey({ origin }: Shown, more = {}): string {
  const options = pick(
    { ...READ_OPTIONS, ...VARIABLE_OPTIONS, ...PREPARE_OPTIONS, ...more },
    origin.options,
  );
  return JSON.stringify([origin.stamp, Object.entries(options).sort()]);
}

export function show(state: State, shown: Shown): void {
  const key = (one: Shown): string => dataKey(one, { kmax: SEARCH_OPTIONS.kmax });
  if (key(shown) !== key(state.shown)) state.was = countShown(state);
  if (!shown.origin.isSaved && shown.isComplete && shown.origin.options.k === state.view.k)
    state.view.k = null;
  state.shown = shown;
}
