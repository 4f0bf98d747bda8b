// The editor's page in plain Chromium, with the test in the place of the extension host.
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import type { HostMessage, PageMessage } from "../../webview/messages";

export const TABS = ["Methods", "Checks", "Factors", "Uses", "Data", "Export"];

const STAMP = { size: 1, mtime: 1, hash: "1" };

export const chartsDrawn = (page: Pick<Page, "waitForFunction">) =>
  page.waitForFunction(() =>
    [...document.querySelectorAll<HTMLElement>(".chart")].every((chart) => !chart.style.minHeight),
  );

/** `stored` is the state that an earlier page left. */
export async function openPage(browser: Browser, stored?: unknown) {
  const page = await browser.newPage({ viewport: { width: 540, height: 800 } });
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  const style = readFileSync("dist/webview.css", "utf8");
  await page.setContent(
    `<!doctype html><html lang="en"><title>Report</title><style>${style}</style><body class="standalone"><main id="page"></main>`,
  );
  await page.evaluate((state) => {
    const host = { sent: [] as unknown[], state };
    const api = {
      postMessage: (message: unknown) => host.sent.push(message),
      getState: () => host.state,
      setState: (next: unknown) => Object.assign(host, { state: next }),
    };
    Object.assign(window, { host, acquireVsCodeApi: () => api });
  }, stored);
  await page.addScriptTag({ path: "dist/webview.js" });

  /** The page has taken the message by the time this returns. */
  const post = (message: HostMessage) =>
    page.evaluate((json) => {
      dispatchEvent(new MessageEvent("message", { data: JSON.parse(json) }));
    }, JSON.stringify(message));
  return {
    page,
    complaints,
    post,
    async show(report, { options = {}, isSaved = false, isComplete = true } = {}) {
      const origin = { uri: "file:///panel.csv", isSaved, options, stamp: isSaved ? null : STAMP };
      await post({
        type: "shown",
        shown: { id: "1", name: "panel.csv", origin, report, isComplete },
      });
    },
    status: (status, more = {}) => post({ type: "status", status, isStale: false, ...more }),
    sent: async (type: PageMessage["type"]) =>
      (await page.evaluate<PageMessage[]>("host.sent")).filter((one) => one.type === type),
    stored: () => page.evaluate<unknown>("host.state"),
    /** All the text of every tab, with every row and fold open. */
    allText: () =>
      page.evaluate(async () => {
        const texts: string[] = [];
        const ids = [...document.querySelectorAll("[role=tab]")].map(({ id }) => id);
        for (const id of ids.length ? ids : [""]) {
          document.getElementById(id)?.click();
          for (let closed = true; closed; await new Promise((drawn) => setTimeout(drawn, 5))) {
            const folds = document.querySelectorAll<HTMLDetailsElement>("details:not([open])");
            const opening = [...folds].map((fold) => {
              fold.open = true;
              return new Promise((opened) => fold.addEventListener("toggle", opened));
            });
            await Promise.all(opening);
            closed = folds.length > 0;
          }
          const walker = document.createTreeWalker(document.querySelector("main") as Node);
          while (walker.nextNode()) {
            const node = walker.currentNode;
            if (node instanceof Element)
              texts.push(
                ...["title", "placeholder", "aria-label"].flatMap(
                  (name) => node.getAttribute(name) ?? [],
                ),
              );
            else if (node instanceof Text) texts.push(node.data);
          }
        }
        return [...new Set(texts)];
      }),
  };
}
