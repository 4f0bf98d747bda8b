// What a user does in the workbench.
import type { Page } from "playwright-core";

export function workbench(page: Page) {
  const input = page.locator(".quick-input-widget input:visible").last();
  const report = page
    .frameLocator("iframe.webview.ready:visible")
    .frameLocator("iframe#active-frame");

  async function pick(text: string) {
    await page
      .locator(".quick-input-list .monaco-list-row:visible", { hasText: text })
      .first()
      .click();
  }

  async function command(title: string) {
    // Keys pressed in a webview reach the workbench late, so the focus leaves it first.
    await page.locator(".part.statusbar").click({ position: { x: 600, y: 10 } });
    await page.keyboard.press("F1");
    await input.fill(`>${title}`);
    await pick(title);
  }

  /** The menu has no extension items until the host is up, so it is opened until it has. */
  async function openMenu(file: string) {
    const item = page.getByRole("menuitem", { name: "Estimate Factors" });
    for (let attempt = 0; attempt < 40; attempt++) {
      await page
        .locator(".explorer-folders-view")
        .getByRole("treeitem", { name: file })
        .first()
        .click({ button: "right" });
      if (
        await item.waitFor({ timeout: 1500 }).then(
          () => true,
          () => false,
        )
      )
        break;
      await page.keyboard.press("Escape");
    }
    // A menu ignores clicks until a 100 ms timer has fired. A longer one in the same page fires later.
    await page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
    return item;
  }

  return {
    input,
    report,
    pick,
    command,
    openMenu,
    estimate: async (file: string) => (await openMenu(file)).click(),
    async answer(text: string) {
      await input.fill(text);
      await page.keyboard.press("Enter");
    },
    async finished() {
      await report.locator("#verdict").waitFor();
      await report.locator("#progress[hidden]").waitFor({ state: "attached" });
    },
    /** A page's state and its keys go to the workbench in one queue, so a key's effect is proof that the state is stored. */
    async reload(isOnShow = true) {
      if (isOnShow) {
        await report.locator(".bar .name").evaluate(() => new Promise((done) => setTimeout(done)));
        await report.locator("#verdict").click();
        await page.keyboard.press("F1");
        await input.press("Escape");
        await input.waitFor({ state: "hidden" });
      }
      const reloaded = page.waitForEvent("load");
      await command("Developer: Reload Window");
      await reloaded;
    },
    tab: (name: string) => report.getByRole("tab", { name }).click(),
    async frame() {
      const frame = await (await report.locator("body").elementHandle())?.ownerFrame();
      if (!frame) throw new Error("No report is on show.");
      return frame;
    },
    async theme(name: string) {
      await command("Preferences: Color Theme");
      await page
        .locator(".quick-input-list .monaco-list-row", { hasText: "Dark Modern" })
        .first()
        .waitFor();
      await input.fill(name);
      await pick(name);
    },
    /** Hovers over the start of a line, this many characters in. */
    async hover(line: string, characters: number) {
      await page.mouse.move(0, 0);
      await page
        .locator(".view-line", { hasText: line })
        .first()
        .hover({ position: { x: 8.4 * characters, y: 8 } });
      return page.locator(".monaco-hover:visible");
    },
  };
}
