// The page's entry: in the editor it follows the host's messages; in exported HTML it draws the
// report that the file holds.

import type { Report } from "../src/core/report";
import { allCharts } from "../src/present/charts";
import type { HostMessage, PageMessage, PanelState, StoredState, TabId } from "./messages";
import { saveChart } from "./parts/figure";
import { keepFoldsIn, setFold } from "./parts/folds";
import { Peeks } from "./peeks";
import { type State, show, toStore, viewFrom } from "./state";
import { View } from "./view";

declare const acquireVsCodeApi:
  | (() => {
      postMessage(message: PageMessage): void;
      getState(): StoredState | undefined;
      setState(state: PanelState): void;
    })
  | undefined;

const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : null;
const send =
  editor &&
  ((message: PageMessage): void => {
    if (message.type === "reset") state.view.k = null;
    editor.postMessage(message);
  });
const peeks = send && new Peeks(send);
const embedded = document.getElementById("report")?.textContent;
const report: Report | null = embedded ? JSON.parse(embedded) : null;

const state: State = {
  shown: {
    name: report?.source?.name ?? "",
    origin: { uri: "", isSaved: true, options: {}, stamp: null },
    report,
    isComplete: true,
  },
  status: { kind: "idle" },
  isStale: false,
  view: viewFrom(editor?.getState()),
  was: null,
};
/** The part that a command or a link asked for. It is kept in view until the user moves on. */
let wanted: string | undefined;
/** Runs out by itself, since a scroll bar or a native list can keep the release from the page. */
let pressed: ReturnType<typeof setTimeout> | undefined;

const LONGEST_PRESS_MS = 1000;

const root = document.getElementById("page") ?? document.body;
const view = new View(root, {
  send,
  peeks,
  reveal(tab, section) {
    reveal(tab, section);
    draw();
    store();
  },
  chooseK(k, method) {
    const isByMethod = method && !state.shown.origin.isSaved;
    state.view.k = isByMethod ? null : k;
    send?.(isByMethod ? { type: "rerun", options: { k: method } } : { type: "view", k });
    draw();
    store();
  },
});
keepFoldsIn(state.view.folds, store);

function draw(): void {
  try {
    view.draw(state);
  } catch (error) {
    root.textContent = `This report cannot be shown: ${String(error)}. If it is a saved file, it may have been edited or cut short.`;
  }
  followWanted();
}

/** A redraw would take a button from under the pointer, or close an open list, so it waits. */
function drawWhenFree(): void {
  if (!pressed && !root.querySelector("vscode-dropdown[open]")) draw();
}

function reveal(tab: TabId, section?: string): void {
  state.view.tab = tab;
  wanted = section ? `section-${section}` : "content";
  if (section) setFold(section, true);
}

/** The rows and charts above the wanted part arrive over some time, and move it. */
function followWanted(): void {
  if (wanted) view.scrollTo(document.getElementById(wanted));
}

function store(): void {
  if (state.shown.origin.uri) editor?.setState(toStore(state));
}

function receive(message: HostMessage): void {
  const page = view.pageOf(state);
  const charts = (): ReturnType<typeof allCharts> => (page ? allCharts(page.report) : []);
  switch (message.type) {
    case "shown":
      show(state, message.shown);
      setTimeout(store);
      break;
    case "changed": {
      // A page that has just been rebuilt has nothing to change, and is about to get the whole.
      const before = state.shown.report;
      if (before) show(state, { ...message.shown, report: { ...before, ...message.changes } });
      setTimeout(store);
      break;
    }
    case "status":
      Object.assign(state, { status: message.status, isStale: message.isStale });
      break;
    case "reveal":
      reveal(message.tab, message.section);
      break;
    case "peeked":
      peeks?.receive(message);
      return;
    case "chooseChart":
      send?.({
        type: "charts",
        format: message.format,
        charts: charts().map(({ name, title }) => ({ name, title })),
      });
      return;
    case "drawChart": {
      const chart = charts().find(({ name }) => name === message.name);
      if (chart && page) void saveChart(chart, message.format, page);
      return;
    }
  }
  drawWhenFree();
}

let resizing: ReturnType<typeof setTimeout> | undefined;
new ResizeObserver(() => {
  followWanted();
  clearTimeout(resizing);
  resizing = setTimeout(drawWhenFree, 100);
}).observe(root);

function on(types: string[], listener: (event: Event) => void): void {
  for (const type of types) window.addEventListener(type, listener, true);
}
on(["wheel", "keydown", "pointerdown"], () => {
  wanted = undefined;
});
function release(): void {
  clearTimeout(pressed);
  pressed = undefined;
  setTimeout(drawWhenFree);
}
on(["pointerdown"], () => {
  clearTimeout(pressed);
  pressed = setTimeout(release, LONGEST_PRESS_MS);
});
on(["pointerup", "pointercancel", "keyup", "change"], release);
on(["focusout"], () => setTimeout(drawWhenFree));

if (send) {
  window.addEventListener("message", ({ data }: MessageEvent<HostMessage>) => receive(data));
  if (state.view.k !== null) send({ type: "view", k: state.view.k, isRestored: true });
  send({ type: "ready" });
}
draw();
