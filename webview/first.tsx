// The editor's page starts with this alone, in the HTML itself. It paints the verdict as soon as
// there is one, and only then fetches the rest of the page, which takes far longer to start.

import { render } from "preact";
import type { Opening } from "../src/extension/html";
import { Headline, Sureness } from "./top/verdict";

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
  const rest = { id: "rest", src: script.dataset.rest, nonce: script.nonce };
  document.body.append(Object.assign(document.createElement("script"), rest));
}

window.addEventListener("message", ({ data }: MessageEvent<Opening>) => {
  if (data.type !== "opening") return;
  const { name, subtitle, verdict } = data;
  if (verdict && !root.hasChildNodes()) {
    // The rest of the page has its own copy of Preact, which must find the root unclaimed.
    const painted = root.appendChild(document.createElement("div"));
    render(
      <>
        <div class="bar">
          <strong class="name">{name}</strong>
        </div>
        <div class="report">
          <header>
            <p class="subtitle">{subtitle}</p>
            <div class="headline">
              <Headline {...verdict} />
              <Sureness {...verdict} />
            </div>
            <p class="advice">{verdict.advice}</p>
          </header>
        </div>
      </>,
      painted,
    );
  }
  requestAnimationFrame(() => setTimeout(fetchRest));
});
