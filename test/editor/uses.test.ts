// Whole pieces of work on real files, at laptop size: by mouse, and by keyboard alone.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER, seriousViolations } from "../support/browser";
import { cli } from "../support/cli";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { chartsDrawn } from "../support/page";

const [FRED, PRICES, HOUSES] = ["fredmd_2023-12.csv", "sp500_prices_2024-2025.csv", "uk_house.csv"];

describeWith({ ...BROWSER, ...CODE_SERVER, ...REFERENCE }, "a piece of work", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof byMouse>;
  const see = (selector, hasText?) => ui.report.locator(selector, { hasText }).first().waitFor();
  const click = (name) => ui.report.getByRole("button", { name }).first().click();

  async function shoot(name) {
    await ui.finished();
    await chartsDrawn(await ui.frame());
    await editor.shoot(`work ${name}`);
    expect(await seriousViolations(await ui.frame())).toEqual([]);
  }

  async function saved(name) {
    const file = join(editor.workspace, name);
    await expect.poll(() => existsSync(file)).toBe(true);
    return readFileSync(file, "utf8").slice(1);
  }

  beforeAll(async () => {
    const files = [
      `raw/${FRED}`,
      `raw/${PRICES}`,
      `published/${HOUSES}`,
      "published/uk_house-groups.csv",
    ];
    editor = await startEditor({ files: files.map((file) => shared(`data/${file}`)) });
    ui = byMouse(editor.page);
    await editor.page.setViewportSize({ width: 1440, height: 900 });
    await editor.page.goto(editor.address);
    // The extension is there once its menu is.
    await ui.openMenu(PRICES);
    await editor.page.keyboard.press("Escape");
  });
  afterEach(async ({ task }) => {
    await editor.shootIfFailed(task);
    await ui.command("View: Close All Editors");
  });
  afterAll(() => editor?.stop());

  it("finds the k for a risk model of the S&P 500, and saves its exposures", async () => {
    await ui.estimate(PRICES);
    await see(".meaning", "rise and fall together");
    await shoot("prices");
    await ui.tab("Uses");
    await click("Try each k out of sample");
    await see("#section-risk", "Use 10 factors for risk. With 4 to 15");
    await shoot("risk");
    await click("Use this k");
    await see(".meaning", "10 factors (as chosen)");
    await ui.finished();
    await click("Save the exposures");
    await editor.page.getByRole("button", { name: "OK", exact: true }).click();
    expect(await saved(PRICES.replace(".csv", ".exposures-k10.csv"))).toBe(
      cli("risk", join(editor.workspace, PRICES)).stdout,
    );
  });

  it("forecasts unemployment, and tests for a break in 1984", async () => {
    await ui.estimate(FRED);
    await see(".meaning", "Each of the 7 factors moves a group");
    await shoot("macro");
    await ui.report.locator(".chip").first().click();
    await see("#chart-reach svg");
    await shoot("reach");
    await ui.tab("Uses");
    await click("Choose a series");
    await ui.input.fill("UNRATE");
    await ui.tick("Which series should be forecast?", "UNRATE");
    await editor.page.locator(".quick-input-message", { hasText: "months ahead" }).waitFor();
    await ui.answer("12");
    await see(
      "#section-forecasts",
      /cut the squared error by 23%. For 2024-11: 3.7 \(80%: 2.7 to 4.6\)/,
    );
    await shoot("forecast");
    await ui.tab("Checks");
    await ui.report.locator("#fold-breakAt").click();
    await ui.report.locator("#option-breakAt input").fill("1984");
    await editor.page.keyboard.press("Enter");
    await see("#chart-break-at svg");
    await ui.report.locator("#chart-break-at").scrollIntoViewIfNeeded();
    await shoot("break");
  });

  it("counts the global factors of house prices, by keyboard alone", async () => {
    const { keyboard } = editor.page;
    const press = async (...keys) => {
      for (const key of keys) await keyboard.press(key);
    };
    const rows = editor.page.locator(".quick-input-list .monaco-list-row.focused:visible");
    const pick = async (text) => {
      await editor.page.locator(".quick-input-widget input:focus").waitFor();
      await keyboard.type(text);
      await rows.filter({ hasText: text }).waitFor();
      await press("Enter");
    };
    const command = async (title) => {
      await press("F1");
      await pick(title);
    };
    const file = async (name) => {
      await editor.page
        .locator(".quick-input-list .monaco-list-row", { hasText: name })
        .first()
        .waitFor();
      await keyboard.insertText(name);
      await rows.filter({ hasText: name }).waitFor();
      await press("Enter");
    };
    async function tabTo(wanted, key = "Tab") {
      const frame = await ui.frame();
      const focused = () =>
        frame.evaluate(
          () => `${document.activeElement.id} ${document.activeElement.textContent.slice(0, 60)}`,
        );
      for (let stops = 0; !wanted.test(await focused()); stops++) {
        expect(stops, `${wanted}`).toBeLessThan(40);
        await press(key);
      }
    }
    await command("Estimate Factors of a File");
    await file(HOUSES);
    await see(".meaning", "rise and fall together");
    await editor.page.locator(".view-line").first().waitFor();
    await shoot("houses");
    await tabTo(/^tab-methods/);
    await press("ArrowRight", "ArrowRight");
    await tabTo(/^name-1/);
    await keyboard.type("National");
    await tabTo(/Sort the series into groups/);
    await press("Enter");
    await file("uk_house-groups.csv");
    await see("#section-group-counts", "1 factor moves all 10 groups");
    await ui.report.locator("#chart-group-counts").scrollIntoViewIfNeeded();
    await shoot("groups");
    await tabTo(/^tab-factors/, "Shift+Tab");
    await press("End");
    await tabTo(/^button-Factors /);
    await press("Enter");
    await editor.page.locator(".quick-input-widget input:focus").waitFor();
    await press("Enter");
    expect(await saved("uk_house.factors.csv")).toMatch(/^period,F1 National,F2/);
  });
});
