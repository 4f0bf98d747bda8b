// The editor's page starts with this alone, in the HTML itself. It paints the verdict as soon as
// there is one, and only then fetches the rest of the page, which takes far longer to start.
import type { Opening } from "../src/extension/html";
import { fill, h } from "./parts/dom";
import { adviceOf, confidenceOf, headlineOf } from "./top/verdict";

declare const acquireVsCodeApi: () => { getState(): unknown };

/** A run that takes longer than this needs its progress and its Cancel link. */
const PATIENCE_MS = 1000;

const script = document.currentScript as HTMLScriptElement;
const root = document.getElementById("page") ?? document.body;
// The editor hands this over only once.
const editor = acquireVsCodeApi();
Object.assign(window, { acquireVsCodeApi: () => editor });
// A page that comes back has a report waiting for it.
const timer = setTimeout(fetchRest, editor.getState() ? 0 : PATIENCE_MS);

function fetchRest(): void {
  clearTimeout(timer);
  if (document.getElementById("rest")) return;
  const rest = h("script", { id: "rest", src: script.dataset.rest });
  rest.nonce = script.nonce;
  document.body.append(rest);
}

window.addEventListener("message", ({ data }: MessageEvent<Opening>) => {
  if (data.type !== "opening") return;
  const { name, subtitle, verdict } = data;
  if (verdict && !root.hasChildNodes()) {
    const header = h(
      "header",
      {},
      h("p", { class: "subtitle" }, subtitle),
      h("div", { class: "headline" }, headlineOf(verdict), confidenceOf(verdict)),
      adviceOf(verdict),
    );
    fill(root, [
      h("div", { class: "bar" }, h("strong", { class: "name" }, name)),
      h("div", { class: "report" }, header),
    ]);
  }
  requestAnimationFrame(() => setTimeout(fetchRest));
});
