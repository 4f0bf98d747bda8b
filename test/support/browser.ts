import { readFileSync } from "node:fs";
import type { AxeResults } from "axe-core";
import { chromium, type Frame, type Page } from "playwright-core";
import { onPath } from "./path";

const executablePath =
  process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");

export const BROWSER = { "Chromium (on the PATH, or in CHROMIUM)": executablePath };

/** A browser that can reach only this machine. */
export function launchBrowser() {
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
    (what) => `--disable-${what}`,
  );
  return chromium.launch({
    executablePath,
    args: [...quiet, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** axe-core's serious and critical findings in a page or frame. */
export async function seriousViolations(frame: Frame | Page) {
  await frame.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const { violations } = await frame.evaluate<AxeResults>("axe.run(document, { preload: false })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(
      ({ id, nodes }) =>
        `${id}: ${nodes
          .slice(0, 3)
          .map(({ html, any }) => `${html.slice(0, 120)} ${any[0]?.message ?? ""}`)
          .join(" | ")}`,
    );
}
