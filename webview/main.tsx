// The page's entry: in the editor it follows the host's messages; in exported HTML it draws the
// report that the file holds.

import { options as preact, render } from "preact";
import { sum } from "../src/core/base/numbers";
import type { Report } from "../src/core/report";
import { allCharts } from "../src/present";
import { withK } from "../src/present/retaken";
import { App } from "./app";
import { isTypingIn, keepingFocus } from "./focus";
import type { HostMessage, PageMessage, PanelState, StoredState, ViewState } from "./messages";
import type { Actions } from "./page";
import { exportChart } from "./parts/figure";
import { Peeks } from "./peeks";
import type { State } from "./state";
import { show, viewFrom } from "./state";

declare const acquireVsCodeApi:
  | (() => {
      postMessage(message: PageMessage): void;
      getState(): StoredState | undefined;
      setState(state: PanelState): void;
    })
  | undefined;

const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : null;

const send = editor && ((message: PageMessage): void => editor.postMessage(message));

const peeks = send && new Peeks(send);

const embedded = document.getElementById("report")?.textContent;

const report: Report | null = embedded ? JSON.parse(embedded) : null;

const state: State = {
  shown: {
    id: "",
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

/** Where the page was before a reload. It goes back there as it grows, until the user moves on. */
let returning = state.view.scrolled;

preact.debounceRendering = (redraw) => queueMicrotask(() => keepingFocus(redraw));

const root = document.getElementById("page") ?? document.body;
const actions: Actions = {
  send,
  peek: peeks && ((peek) => peeks.ask(state.shown, peek)),
  reveal(tab, section) {
    returning = 0;
    wanted = section ? `section-${section}` : "content";
    change({ tab, folds: { ...state.view.folds, ...(section && { [section]: true }) } });
  },
  chooseK(k, method) {
    const isByMethod = method && !state.shown.origin.isSaved;
    if (send) return send({ type: "rerun", options: { k: isByMethod ? method : k } });
    const { origin } = state.shown;
    state.shown = {
      ...state.shown,
      origin: { ...origin, options: { k } },
      report: report && withK(report, k),
    };
    draw();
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
  keepingFocus(() =>
    render(<App state={state} actions={actions} width={root.clientWidth} />, root),
  );
  followWanted();
}

/** Brings it to just under the tabs. The rows and charts above it arrive over some time, and move it. */
function followWanted(): void {
  if (returning && state.shown.report) scrollTo(0, returning);
  const element = wanted && document.getElementById(wanted);
  const covering = [...root.querySelectorAll<HTMLElement>(".top, [role=tablist]")];
  if (!element) return;
  scrollBy(0, element.getBoundingClientRect().top - sum(covering.map((one) => one.offsetHeight)));
  // The link that asked for it may be gone, and the keyboard goes on from here.
  if (document.hasFocus() && document.activeElement?.matches("body, #undo"))
    element.querySelector<HTMLElement>(":scope > summary")?.focus({ preventScroll: true });
}

function store(): void {
  const { shown, view } = state;
  if (shown.id) editor?.setState({ formatVersion: 3, id: shown.id, view });
}

function receive(message: HostMessage): void {
  const { report } = state.shown;
  switch (message.type) {
    case "shown":
      show(state, message.shown);
      store();
      break;
    case "changed":
      // A page that has just been rebuilt has nothing to change, and is about to get the whole.
      if (report) show(state, { ...message.shown, report: { ...report, ...message.changes } });
      break;
    case "status":
      Object.assign(state, { lastChange: undefined, settings: undefined, notices: [] }, message);
      break;
    case "reveal":
      actions.reveal(message.tab, message.section);
      break;
    case "peeked":
      peeks?.receive(message);
      return;
    case "drawChart": {
      const charts = report ? allCharts(report) : [];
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
  [wanted, returning] = [undefined, 0];
};
for (const type of ["wheel", "keydown", "pointerdown", "input"])
  window.addEventListener(type, moveOn, true);

if (send) {
  window.addEventListener("message", ({ data }: MessageEvent<HostMessage>) => receive(data));
  window.addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey }) => {
    if (key === "z" && (ctrlKey || metaKey) && !shiftKey && !isTypingIn("main"))
      send({ type: "undo" });
  });
  window.addEventListener("scrollend", () => {
    state.view.scrolled = returning || scrollY;
    store();
  });
  window.addEventListener("focus", followWanted);
  // The tabs catch up with what they held back for a field.
  root.addEventListener("focusout", () => setTimeout(draw));
  send({ type: "ready" });
}
draw();
