// From the first click in a new window to the painted verdict.
import { basename } from "node:path";
import { median } from "../src/core/base/numbers";
import { startEditor } from "../test/support/editor";
import { workbench } from "../test/support/workbench";

export const WINDOWS = 5;

/** Runs in every frame. The one that hosts a page says when it has painted that page's verdict. */
function watch(): void {
  addEventListener("mouseup", () => console.debug("clicked", Date.now()), true);
  if (!location.pathname.endsWith("/pre/index.html")) return;
  const timer = setInterval(() => {
    const page = document.querySelector<HTMLIFrameElement>("#active-frame")?.contentDocument;
    if (!page?.getElementById("verdict")) return;
    clearInterval(timer);
    requestAnimationFrame(() => setTimeout(() => console.debug("painted", Date.now())));
  }, 10);
}

async function secondsToVerdict(file: string): Promise<number> {
  const editor = await startEditor({ files: [file] });
  try {
    const { page } = editor;
    const timeOf = async (what: string): Promise<number> => {
      const message = await page.waitForEvent("console", (one) => one.text().startsWith(what));
      return Number(message.text().split(" ")[1]);
    };
    await page.addInitScript(watch);
    await page.goto(editor.address);
    // The window finishes starting.
    await page.waitForTimeout(10_000);
    const item = await workbench(page).openMenu(basename(file));
    const [clicked, painted] = await Promise.all([
      timeOf("clicked"),
      timeOf("painted"),
      item.click(),
    ]);
    return (painted - clicked) / 1000;
  } finally {
    await editor.stop();
  }
}

/** The median over new windows. */
export async function firstClick(file: string): Promise<number> {
  const times: number[] = [];
  while (times.length < WINDOWS) times.push(await secondsToVerdict(file));
  return median(times);
}
