// The page's entry: in the editor it follows the host's messages; in exported HTML it draws the
// report that the file holds.

import { render } from "preact";
import { sum } from "../src/core/base/numbers";
import type { Report } from "../src/core/report";
import { allCharts } from "../src/present";
import { usualK, withK } from "../src/present/k";
import { App } from "./app";
import type { HostMessage, PageMessage, PanelState, StoredState, ViewState } from "./messages";
import type { Actions } from "./page";
import { exportChart } from "./parts/figure";
import { Peeks } from "./peeks";
import type { State } from "./state";
import { show, toStore, viewFrom } from "./state";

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

const root = document.getElementById("page") ?? document.body;
const actions: Actions = {
  send,
  peek: peeks && ((peek) => peeks.ask(state.shown, peek)),
  reveal(tab, section) {
    wanted = section ? `section-${section}` : "content";
    change({ tab, folds: { ...state.view.folds, ...(section && { [section]: true }) } });
  },
  chooseK(chosen, method) {
    const { report, origin } = state.shown;
    const isByMethod = method && !origin.isSaved;
    // The usual count is no choice of the user's, and goes on following the verdict.
    const k = isByMethod || (!method && report && chosen === usualK(report)) ? null : chosen;
    send?.(isByMethod ? { type: "rerun", options: { k: method } } : { type: "view", k });
    change({ k });
  },
  setFold: (id, isOpen) => change({ folds: { ...state.view.folds, [id]: isOpen } }),
};

function change(view: Partial<ViewState>): void {
  Object.assign(state.view, view);
  draw();
  store();
}

function draw(): void {
  // What the first script has painted stays until the host has spoken.
  if (!state.shown.name && !state.shown.report) return;
  if (!root.querySelector(".top, .broken")) root.replaceChildren();
  render(<App state={state} actions={actions} width={root.clientWidth} />, root);
  followWanted();
}

/** Brings it to just under the tabs. The rows and charts above it arrive over some time, and move it. */
function followWanted(): void {
  const element = wanted && document.getElementById(wanted);
  const covering = [...root.querySelectorAll<HTMLElement>(".top, [role=tablist]")];
  if (element)
    scrollBy(0, element.getBoundingClientRect().top - sum(covering.map((one) => one.offsetHeight)));
}

function store(): void {
  if (state.shown.origin.uri) editor?.setState(toStore(state));
}

function receive(message: HostMessage): void {
  const { report } = state.shown;
  switch (message.type) {
    case "shown":
      show(state, message.shown);
      setTimeout(store);
      break;
    case "changed":
      // A page that has just been rebuilt has nothing to change, and is about to get the whole.
      if (report) show(state, { ...message.shown, report: { ...report, ...message.changes } });
      setTimeout(store);
      break;
    case "status":
      Object.assign(state, { status: message.status, isStale: message.isStale });
      break;
    case "reveal":
      actions.reveal(message.tab, message.section);
      break;
    case "peeked":
      peeks?.receive(message);
      return;
    case "drawChart": {
      const charts = report ? allCharts(withK(report, state.view.k)) : [];
      const chart = charts.find(({ name }) => name === message.name);
      if (chart) void exportChart(chart, message.format, send);
      return;
    }
  }
  draw();
}

let resizing: ReturnType<typeof setTimeout> | undefined;
new ResizeObserver(() => {
  followWanted();
  clearTimeout(resizing);
  resizing = setTimeout(draw, 100);
}).observe(root);

const moveOn = (): void => {
  wanted = undefined;
};
for (const type of ["wheel", "keydown", "pointerdown"]) window.addEventListener(type, moveOn, true);

if (send) {
  window.addEventListener("message", ({ data }: MessageEvent<HostMessage>) => receive(data));
  if (state.view.k !== null) send({ type: "view", k: state.view.k, isRestored: true });
  send({ type: "ready" });
}
draw();
