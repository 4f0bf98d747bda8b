// All that the page draws from, and the part of it that outlives the page.

import { pick } from "../src/core/data/options/spec";
import {
  PREPARE_OPTIONS,
  READ_OPTIONS,
  SEARCH_OPTIONS,
  VARIABLE_OPTIONS,
} from "../src/core/data/options/table";
import type { TabId } from "../src/present/section";
import type { Shown, Standing, StoredState, ViewState } from "./messages";

export interface State extends Standing {
  shown: Shown;
  view: ViewState;
  /** The count before the last change to the data or the search. */
  was: number | null;
}

/** The tabs that a state of version 1 or 2 may name. */
const RENAMED: Record<string, TabId> = {
  estimates: "methods",
  trust: "checks",
  dynamic: "methods",
  dynamics: "methods",
};

export function viewFrom(stored: StoredState | undefined): ViewState {
  const {
    tab = "methods",
    folds = {},
    scrolled = 0,
  }: Partial<Omit<ViewState, "tab">> & { tab?: string } = stored?.view ?? {};
  const opened = tab.startsWith("dynamic") && { dynamic: true };
  return { tab: RENAMED[tab] ?? (tab as TabId), folds: { ...folds, ...opened }, scrolled };
}

export const countShown = ({ shown: { report } }: State): number | null => report?.count?.k ?? null;

/** Equal for two reports of the same data, read and prepared alike. */
export function dataKey({ origin }: Shown, more = {}): string {
  const options = pick(
    { ...READ_OPTIONS, ...VARIABLE_OPTIONS, ...PREPARE_OPTIONS, ...more },
    origin.options,
  );
  return JSON.stringify([origin.stamp?.hash, Object.entries(options).sort()]);
}

export function show(state: State, shown: Shown): void {
  const key = (one: Shown): string => dataKey(one, { kmax: SEARCH_OPTIONS.kmax });
  if (key(shown) !== key(state.shown)) state.was = countShown(state);
  state.shown = shown;
}
