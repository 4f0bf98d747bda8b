import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { estimate, simulate } from "../../src";
import { reportAsHtml } from "../../src/present/render/html";
import { upgrade } from "../../src/present/upgrade";
import { BROWSER, launchBrowser, seriousViolations } from "../support/browser";
import { scratch } from "../support/cli";
import { HOSTILE_NAMES, hostileReport } from "../support/hostile";
import { describeWith } from "../support/needs";
import { readJson } from "../support/panels";

const inScratch = scratch();
const TABS = ["Methods", "Checks", "Factors", "Data"];

describeWith(BROWSER, "the HTML report", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(report, settings = {}) {
    const assets = {
      script: readFileSync("dist/webview.js", "utf8"),
      style: readFileSync("dist/webview.css", "utf8"),
    };
    writeFileSync(inScratch("report.html"), reportAsHtml(report, assets));
    const page = await (await browser.newContext({ offline: true, ...settings })).newPage();
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "request",
      (request) => /^(file|data):/.test(request.url()) || complaints.push(request.url()),
    );
    await page.goto(pathToFileURL(inScratch("report.html")).href);
    const show = async (name) => {
      await page.getByRole("tab", { name }).click();
      await page.waitForFunction(() =>
        [...document.querySelectorAll<HTMLElement>(".chart")].every(
          (chart) => !chart.style.minHeight,
        ),
      );
    };
    return { page, complaints, show };
  }

  it.each([
    ["light", 1100],
    ["dark", 400],
  ])("works offline in %s at %i pixels, with names as text", async (colorScheme, width) => {
    const report = await hostileReport();
    const { page, complaints, show } = await open(report, {
      colorScheme,
      viewport: { width, height: 800 },
    });
    expect(await page.locator("#verdict").textContent()).toBe(report.verdict.headline);
    for (const tab of TABS) {
      await show(tab);
      expect(await seriousViolations(page), tab).toEqual([]);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth),
        tab,
      ).toBeLessThanOrEqual(width);
    }
    expect(
      (await page.locator("#table-series tbody th").allTextContents()).slice(
        0,
        HOSTILE_NAMES.length,
      ),
    ).toEqual(HOSTILE_NAMES);
    expect(await page.evaluate("window.hacked")).toBeUndefined();
    expect(complaints).toEqual([]);
  });

  it("works by keyboard, and saves charts", async () => {
    const { page, complaints } = await open(
      upgrade(readJson("test/fixtures/format-1.factors.json")),
    );
    await page.getByRole("tab", { name: "Methods" }).focus();
    for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    // After the verdict's own come 0, 1, 2 and 3.
    for (const k of [0, 1, 2, 3]) {
      await page.locator("#factor-count").press("ArrowDown");
      await page
        .locator("#factor-count .selected-value", { hasText: new RegExp(`^\\s*${k}\\s*$`) })
        .waitFor();
    }
    await page.locator("#table-factors tbody tr").nth(2).waitFor();
    expect(await page.evaluate(() => document.activeElement?.id)).toBe("factor-count");
    for (const [format, start] of [
      ["SVG", "<svg xmlns"],
      ["PNG", "\x89PNG"],
    ]) {
      const download = page.waitForEvent("download");
      await page
        .getByRole("button", { name: `Save The factors over time as ${format}` })
        .press("Enter");
      expect(readFileSync(await (await download).path(), "latin1").slice(0, start.length)).toBe(
        start,
      );
    }
    expect(complaints).toEqual([]);
  });

  it("draws a bounded number of elements for 20,000 series", async () => {
    const { page, complaints, show } = await open(
      await estimate(simulate({ series: 20_000, periods: 30 }), { methods: ["bai-ng"] }),
    );
    for (const tab of TABS) {
      await show(tab);
      expect(await page.evaluate(() => document.querySelectorAll("*").length)).toBeLessThan(10_000);
    }
    await page.getByRole("searchbox").fill("s19999");
    expect(await page.locator("#table-series tbody th").allTextContents()).toEqual(["s19999"]);
    expect(complaints).toEqual([]);
  });
});
