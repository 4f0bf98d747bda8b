// No label of a chart, and no count on the methods' axis, overlaps another or is cut off.
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { BROWSER, launchBrowser, seriousViolations } from "../support/browser";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { chartsDrawn, openPage, TABS } from "../support/page";

/** Runs in the page. */
function faults(): string[] {
  const found = [];
  const name = (element) => `${element.closest("[id]").id} "${element.textContent}"`;
  for (const frame of document.querySelectorAll(".chart svg, .strip")) {
    const isChart = frame instanceof SVGElement;
    const bounds = (isChart ? frame : frame.parentElement).getBoundingClientRect();
    const labels = [...frame.querySelectorAll("text, .dot, .tick")]
      .filter((label) => label.textContent.trim() && !label.closest(".tip"))
      .map((label) => ({ label, box: label.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    for (const [n, { label, box }] of labels.entries()) {
      // A text's box is taller than its letters.
      const slack = isChart ? 2.5 : 0.5;
      const isInside =
        box.left > bounds.left - 1 &&
        box.right < bounds.right + 1 &&
        box.top > bounds.top - slack &&
        box.bottom < bounds.bottom + slack;
      if (!isInside) found.push(`${name(label)} is cut`);
      for (const { label: other, box: next } of labels.slice(n + 1)) {
        const across = Math.min(box.right, next.right) - Math.max(box.left, next.left);
        const down = Math.min(box.bottom, next.bottom) - Math.max(box.top, next.top);
        if (across > 0.5 && down > slack)
          found.push(`${name(label)} overlaps "${other.textContent}"`);
      }
    }
  }
  return found;
}

describeWith({ ...BROWSER, ...REFERENCE }, "the labels", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it.each(["fredmd_2023-12.csv", "sp500_prices_2024-2025.csv", "treasury_h15_cmt.csv"])(
    "stand clear of each other on %s, narrow and wide",
    async (file) => {
      const panel = await read(shared(`data/raw/${file}`));
      const report = await estimate(panel, {
        transform: "stationary",
        methods: ["all"],
        gmmPartitions: 10,
        abcpRuns: 1,
        breakAt: panel.periods[panel.periods.length >> 1],
        forecast: [panel.series[0]],
        risk: true,
        diagnostics: true,
        breaks: true,
        dependence: true,
        levels: true,
        robustness: true,
        reliability: true,
        reliabilityMethods: "fast",
        replications: 2,
        groups: {
          members: panel.series.map((name, i) => [name, `Interest and exchange rates ${i % 4}`]),
        },
        observedSeries: [panel.series[2]],
      });
      const { page, show, complaints } = await openPage(browser);
      let charts = 0;
      for (const width of [360, 540, 1300]) {
        await page.setViewportSize({ width, height: 800 });
        await show(report);
        for (const tab of TABS) {
          await page.getByRole("tab", { name: tab }).click();
          while (await page.$("details:not([open])"))
            await page.$$eval("details", (folds) => {
              for (const fold of folds) fold.open = true;
            });
          await chartsDrawn(page);
          charts += await page.locator(".chart svg").count();
          expect.soft(await page.evaluate(faults), `${tab} at ${width}`).toEqual([]);
          if (width === 540) expect.soft(await seriousViolations(page), tab).toEqual([]);
        }
      }
      expect(charts).toBeGreaterThan(60);
      expect(complaints).toEqual([]);
    },
  );
});
