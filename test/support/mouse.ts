// The menus, pickers and file dialog of the workbench, without the keyboard.
import type { Page } from "playwright-core";
import { workbench } from "./workbench";

export function byMouse(page: Page) {
  const ui = workbench(page);
  const widget = page.locator(".quick-input-widget");
  const row = (name: string) =>
    widget
      .locator(".monaco-list-row:visible", { has: page.getByText(name, { exact: true }) })
      .first();
  /** A menu ignores clicks until a 100 ms timer has fired. */
  const settle = () => page.evaluate(() => new Promise((done) => setTimeout(done, 200)));

  return {
    ...ui,
    choose: (name: string) => row(name).click(),
    async fromMenu(file: string, title: string) {
      await ui.openMenu(file);
      await page.getByRole("menuitem", { name: "Panel Factors" }).hover();
      const item = page.getByRole("menuitem", { name: title });
      await item.waitFor();
      await settle();
      await item.click();
    },
    /** Turns over these ticks, in the picker with this prompt. */
    async tick(prompt: string, ...names: string[]) {
      await widget.getByPlaceholder(prompt).waitFor();
      for (const name of names) await row(name).locator(".monaco-checkbox, input").first().click();
      await widget.getByRole("button", { name: "OK" }).click();
    },
    async chooseFile(name: string) {
      await row(name).click();
    },
    /** Fills in the regression's form. Each term is its variable, and then its transformation, divisor, lag and multiplier. */
    async regress(terms: string[][], effects?: string) {
      await ui.finished();
      await ui.tab("Uses");
      await ui.report.locator("#fold-regression-form").click();
      for (const [n, [top, steps, bottom, lag, times]] of terms.entries()) {
        if (n > 1) await ui.report.getByRole("button", { name: "Add a regressor" }).click();
        for (const [part, value] of Object.entries({ top, steps, bottom, lag, times })) {
          const list = ui.report.locator(`#term-${n}-${part}`);
          if (value || (await list.count())) await list.selectOption(value ?? "");
        }
      }
      if (effects) await ui.report.locator("#term-effects").selectOption(effects);
      await ui.report.getByRole("button", { name: "Run the regression" }).click();
    },
    async rotate(method: string) {
      await ui.report.locator("#option-rotate").click();
      await ui.report.locator(`#option-rotate vscode-option[value="${method}"]`).click();
    },
    async setK(k: number) {
      await ui.report.locator("#factor-count").click();
      await ui.report.locator(`#factor-count vscode-option[value="${k}"]`).click();
    },
  };
}
