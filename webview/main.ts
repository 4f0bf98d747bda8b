// The page's entry: in the editor it follows the host's messages; in exported HTML it draws the
// report that the file holds.

import { allCharts } from "../src/charts";
import type { Report } from "../src/core/report";
import type { HostMessage, PageMessage, PanelState, Shown } from "./messages";
import { saveChart } from "./parts/figure";
import { type State, View } from "./view";

declare const acquireVsCodeApi:
  | (() => {
      postMessage(message: PageMessage): void;
      getState(): PanelState | undefined;
      setState(state: PanelState): void;
    })
  | undefined;

/** A report with more numbers than this is computed again after a reload, not stored. */
const MOST_STORED_NUMBERS = 100_000;

const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : null;
const send = editor && ((message: PageMessage) => editor.postMessage(message));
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
  view: editor?.getState()?.view ?? { tab: "estimates", k: null },
};
/** The section that a command asked for. It is kept in view until the user moves on. */
let wanted: string | undefined;

const root = document.getElementById("page") ?? document.body;
const view = new View(root, send, (change) => {
  Object.assign(state.view, change);
  send?.({ type: "view", k: state.view.k });
  draw();
  store();
});

function draw(): void {
  try {
    view.draw(state);
  } catch (error) {
    root.textContent = `This report cannot be shown: ${String(error)}. If it is a saved file, it may have been edited or cut short.`;
  }
}

/** The sections and charts above the wanted one arrive over some time, and move it. */
function followWanted(): void {
  document.getElementById(`section-${wanted}`)?.scrollIntoView();
}

function store(): void {
  const { origin, report, isComplete } = state.shown;
  if (!origin.uri) return;
  const size = report
    ? (report.panel.series + report.panel.periods) * (report.factors.values.length + 5)
    : 0;
  const isKept = isComplete && !origin.isSaved && size <= MOST_STORED_NUMBERS;
  editor?.setState({ formatVersion: 1, origin, report: isKept ? report : null, view: state.view });
}

function show(shown: Shown): void {
  state.shown = shown;
  setTimeout(store);
  setTimeout(followWanted);
}

function receive(message: HostMessage): void {
  const page = view.pageOf(state);
  const charts = (): ReturnType<typeof allCharts> => (page ? allCharts(page.report, page.k) : []);
  switch (message.type) {
    case "shown":
      show(message.shown);
      break;
    case "changed": {
      // A page that has just been rebuilt has nothing to change, and is about to get the whole.
      const before = state.shown.report;
      if (before) show({ ...message.shown, report: { ...before, ...message.changes } });
      break;
    }
    case "status":
      if (state.status.kind !== "running" && message.status.kind === "running") wanted = undefined;
      Object.assign(state, { status: message.status, isStale: message.isStale });
      break;
    case "reveal":
      state.view.tab = message.tab;
      wanted = message.section;
      setTimeout(followWanted);
      break;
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
  draw();
}

let resizing: ReturnType<typeof setTimeout> | undefined;
new ResizeObserver(() => {
  followWanted();
  clearTimeout(resizing);
  resizing = setTimeout(draw, 100);
}).observe(root);

for (const type of ["wheel", "keydown", "pointerdown"]) {
  window.addEventListener(type, () => {
    wanted = undefined;
  });
}

if (send) {
  window.addEventListener("message", ({ data }: MessageEvent<HostMessage>) => receive(data));
  send({ type: "view", k: state.view.k });
  send({ type: "ready" });
}
draw();
