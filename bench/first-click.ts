// From the first click in a new window to the painted verdict, beside the first release.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { VSIX } from "../scripts/tools.mjs";
import { median } from "../src/core/base/numbers";
import { startEditor } from "../test/support/editor";
import { workbench } from "../test/support/workbench";

export const FIRST_RELEASE = "98c44f7";
export const WINDOWS = 5;

/** Builds that commit from git, with the packages installed here, and returns its .vsix. */
function packageOf(commit: string, folder: string): string {
  const archive = join(folder, "source.tar");
  execFileSync("git", ["archive", "--output", archive, commit]);
  execFileSync("tar", ["-xf", archive, "-C", folder]);
  rmSync(archive);
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, ["scripts/package.mjs"], { cwd: folder, stdio: "pipe" });
  return join(folder, readdirSync(folder).find((name) => name.endsWith(".vsix")) ?? VSIX);
}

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

export async function secondsToVerdict(vsix: string, file: string): Promise<number> {
  const editor = await startEditor({ files: [file], vsix });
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

/** The median over new windows, which the two versions take in turn. */
export async function firstClick(file: string): Promise<{ before: number; now: number }> {
  const folder = mkdtempSync(join(tmpdir(), "first-release-"));
  try {
    const released = packageOf(FIRST_RELEASE, folder);
    const [before, now]: number[][] = [[], []];
    while (now.length < WINDOWS) {
      before.push(await secondsToVerdict(released, file));
      now.push(await secondsToVerdict(VSIX, file));
    }
    return { before: median(before), now: median(now) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
