// Drives the installed .vsix in a clean profile, in Restricted Mode. The tests follow one another,
// and leave screenshots in build/screenshots.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER, seriousViolations } from "../support/browser";
import { cli } from "../support/cli";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { chartsDrawn, TABS } from "../support/page";
import { workbench } from "../support/workbench";

const FILES = [
  "clean/fredmd.csv",
  "raw/fredmd_2019-10.csv",
  "raw/sp500_prices_2024-2025.csv",
  "raw/long_gapminder.tsv",
  "raw/french_49_Industry_Portfolios_201512.CSV",
];

describeWith({ ...BROWSER, ...CODE_SERVER, ...REFERENCE }, "in the workbench", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof workbench>;
  const complaints = [];
  const shoot = (name) => editor.shoot(name);
  const see = (selector, hasText?) => ui.report.locator(selector, { hasText }).first().waitFor();
  const family = (id) => ui.report.locator(`#fold-${id}`);
  /** The dot of a family's row that stands for this count. */
  const seeCount = (id, said) => family(id).getByRole("img", { name: said }).waitFor();
  const click = (name) => ui.report.getByRole("button", { name }).first().click();
  const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());
  /** Whether all of it, or with `pixels` that much of its top, is on the screen. */
  const isOnScreen = (selector, pixels?) =>
    ui.report
      .locator(selector)
      .first()
      .evaluate((element, least) => {
        const { top, bottom } = element.getBoundingClientRect();
        return top >= 0 && (least ? top + least : bottom) <= innerHeight;
      }, pixels);
  const reportTabs = () => editor.page.getByRole("tab", { name: /^Factors: / });
  const toast = (hasText) => editor.page.locator(".notification-toast", { hasText });

  async function startReliability() {
    await ui.command("Check Reliability");
    await see("#progress", "Simulating");
  }

  async function setKmax(kmax) {
    await ui.report.locator("#kmax input").fill(String(kmax));
    await editor.page.keyboard.press("Enter");
    await see(`#table-criteria-bai-ng tbody tr:nth-child(${kmax + 1}):last-child`);
  }

  async function closeAll() {
    await ui.command("View: Close All Editors");
    await expect.poll(editor.engines).toEqual([]);
  }

  beforeAll(async () => {
    editor = await startEditor({
      files: FILES.map((file) => shared(`data/${file}`)),
      // So many that a reliability check never ends before a test interrupts it.
      settings: { "panelFactors.replications": 100_000 },
    });
    ui = workbench(editor.page);
    await editor.page.setViewportSize({ width: 1440, height: 900 });
    editor.page.on("console", (message) => {
      const isOurs =
        message.location().url.includes("webview.js") ||
        /Content Security Policy.*nonce-/.test(message.text());
      if (isOurs) complaints.push(message.text());
    });
    await editor.page.goto(editor.address);
  });
  afterEach(async ({ task }) => {
    await editor.shootIfFailed(task);
    expect(complaints.splice(0)).toEqual([]);
  });
  afterAll(() => editor?.stop());

  it("a right-click gives the verdict", async () => {
    await ui.estimate("fredmd.csv");
    await ui.finished();
    await ui.report.locator("#fold-repairs", { hasText: "2 wild cells as missing" }).click();
    await click("Use the data as given");
    await see("header", "The data are as given.");
    await ui.finished();
    expect(await ui.report.locator("#verdict").textContent()).toBe("7 factors: 1 clear, 6 weaker");
    await seeCount("bai-ng", /ICp3.*: 11$/);
    await seeCount("onatski", "ED: 1");
    expect(await editor.page.locator(".statusbar").textContent()).toContain("Restricted Mode");
    await shoot("verdict");
  });

  it("the scree and the header have hovers", async () => {
    await ui.report.locator("#chart-scree .points circle").nth(1).hover({ force: true });
    await see("#chart-scree .tip", /Eigenvalue 2: 8\.961.*Share: 7\.3%.*Cumulative: 22\.0%/);
    await shoot("scree");
    await expect
      .poll(async () =>
        (await ui.hover("date,RPI", 6)).textContent({ timeout: 3000 }).catch(() => ""),
      )
      .toMatch(/RPI: R² = .*18\.10/s);
    await shoot("hover");
  });

  it.each([
    ["Ahn-Horenstein (ER, GR)", "criteria-ahn-horenstein", "the greatest"],
    ["Kapetanios (MED, ME)", "med", "p-values are nominal"],
    ["Ahn-Perez (GMM)", "gmm", "100 random partitions of 24 of 123 series"],
  ])("the command for %s goes to its table", async (title, id, note) => {
    await ui.command(`Estimate with ${title}`);
    await see(`.table:has(#table-${id})`, note);
    await expect.poll(() => isOnScreen(`#table-${id}`, 100)).toBe(true);
    await ui.finished();
    await shoot(id);
  });

  it("a variant of GMM is asked for in the editor", async () => {
    await ui.command("Ahn-Perez Variant");
    await ui.pick("Transposed panel");
    await see(".table:has(#table-gmm)", "the panel is transposed");
  });

  it("the dialog for a file of groups says what that holds", async () => {
    await ui.command("Ahn-Perez Variant");
    await ui.pick("Group means");
    await editor.page
      .locator(".quick-input-title", { hasText: "Two columns: the name of each series" })
      .waitFor();
    await ui.input.press("Escape");
    await ui.input.waitFor({ state: "hidden" });
  });

  it("a rerun checks kmax and keeps the child process", async () => {
    const before = editor.engines();
    await ui.command("Rerun with Different kmax");
    await editor.page.locator(".quick-input-message", { hasText: "kmax" }).waitFor();
    await ui.input.fill("2.5");
    await editor.page
      .locator(".quick-input-message", { hasText: "a whole number from 1 to 122" })
      .waitFor();
    await ui.answer("20");
    await seeCount("bai-ng", "PCp3: 19");
    await click("Settings");
    await setKmax(8);
    await seeCount("bai-ng", /ICp2.*: 8 or more$/);
    expect([before.length, editor.engines()]).toEqual([1, before]);
  });

  it("a copy during a run is made at once, and cancel stops the work", async () => {
    await setKmax(15);
    await click("Settings");
    await startReliability();
    await shoot("progress");
    expect(await toast("Factors of").count()).toBe(0);
    await ui.command("Panel Factors: Copy Command");
    await expect.poll(clipboard).toContain("fredmd.csv");
    await ui.command("Notifications: Clear All Notifications");
    await click("Cancel");
    await see("#cancelled");
    await expect.poll(editor.engines).toEqual([]);
    expect(await ui.report.locator("#progress").isVisible()).toBe(false);
  });

  it("a run whose page is hidden has a notification that cancels it", async () => {
    await startReliability();
    await ui.command("View: Join All Editor Groups");
    await editor.page.getByRole("tab", { name: /^fredmd\.csv/ }).click();
    await toast("Factors of fredmd.csv").getByRole("button", { name: "Cancel" }).click();
    await expect.poll(editor.engines).toEqual([]);
    await reportTabs().click();
    await see("#cancelled");
    await ui.command("View: Move Editor into Next Group");
  });

  it("a child that dies gives a message, and the next run works", async () => {
    await startReliability();
    process.kill(editor.engines()[0], "SIGKILL");
    await see("#failed", "stopped unexpectedly");
    await click("Run again");
    await ui.report.locator("#failed").waitFor({ state: "detached" });
    await ui.finished();
  });

  it("dynamic factors have their own row, and the report comes back after a reload", async () => {
    await ui.command("Estimate Dynamic Factors");
    await see("#chart-hl svg");
    await ui.finished();
    await ui.reload();
    await see("#section-dynamic", "BN07");
    expect(await ui.report.locator("#verdict").textContent()).toBe("7 factors: 1 clear, 6 weaker");
    expect(await ui.report.locator("#stale").count()).toBe(0);
    await expect.poll(editor.engines).toEqual([]);
  });

  it("a restored report reads its data again when they are wanted", async () => {
    await ui.tab("Data");
    await see("#section-gaps", "The file has none.");
    await see(".spark path[d]");
    await ui.report.locator("#table-series").getByRole("button", { name: "RPI" }).click();
    await see("#chart-series-1 svg");
  });

  it("a change on disk makes it stale, and the rerun reads the new file", async () => {
    const file = join(editor.workspace, "fredmd.csv");
    writeFileSync(file, readFileSync(file, "utf8").split("\n").slice(0, 301).join("\n"));
    await ui.report.locator("#stale").getByRole("button", { name: "Rerun" }).click();
    await see(".subtitle", "300 months");
    await ui.report.locator("#stale").waitFor({ state: "detached" });
  });

  it("closing the report in mid-run leaves no process and no progress", async () => {
    await startReliability();
    await closeAll();
    await toast("Factors of").waitFor({ state: "detached" });
  });

  it("raw FRED-MD needs no options, and its verdict and whole scree are on the first screen", async () => {
    await ui.estimate("fredmd_2019-10.csv");
    await ui.finished();
    await see(".subtitle", "128 series × 727 months");
    await see("#chart-scree svg");
    await chartsDrawn(await ui.frame());
    for (const part of ["#verdict", "#chart-scree", "[role=tablist]"])
      expect(await isOnScreen(part), part).toBe(true);
    await shoot("first screen");
    await ui.report.locator("#fold-notes").click();
    await see(".warnings", "Removed 89 outliers");
    await seeCount("bai-ng", "ICp2: 7");
  });

  it("the criteria table is one click from the clipboard", async () => {
    await click("Copy LaTeX of Criteria by number of factors");
    await expect.poll(clipboard).toMatch(/begin\{tabular\}.*0\.9986/s);
  });

  it("a refused option leaves the report, and is not remembered", async () => {
    await ui.tab("Data");
    await ui.report.locator("#option-from input").fill("soon");
    await editor.page.keyboard.press("Enter");
    await see(".refused", '"soon" is not a period');
    await see(".subtitle", "727 months");
    await ui.estimate("fredmd_2019-10.csv");
    await ui.report.locator(".refused").waitFor({ state: "detached" });
    await ui.finished();
    expect(await ui.report.locator("#option-from input").inputValue()).toBe("");
  });

  it("a series leads to its place in the file, and the exports are the command line's", async () => {
    await ui.tab("Factors");
    await byMouse(editor.page).setK(7);
    await see(".table:has(#table-loadings)", "0.44808");
    await click("Markdown of What each factor explains");
    await expect.poll(clipboard).toMatch(/^\| +7 \|/m);
    await byMouse(editor.page).setK(1);
    await ui.report.locator("#table-loadings").getByRole("button", { name: "PAYEMS" }).click();
    await click("Show it in the file");
    await editor.page.locator(".statusbar", { hasText: "(6 selected)" }).waitFor();

    const saved = join(editor.workspace, "fredmd_2019-10.factors.json");
    await ui.tab("Export");
    await ui.report.getByRole("button", { name: "JSON" }).click();
    await editor.page.getByRole("button", { name: "OK", exact: true }).click();
    await expect.poll(() => existsSync(saved)).toBe(true);
    await ui.command("Panel Factors: Copy Command");
    const input = join(editor.workspace, "fredmd_2019-10.csv");
    const command = `panel-factors estimate '${input}' `;
    await expect.poll(clipboard).toContain(command);
    const flags = (await clipboard()).slice(command.length).split(" ");
    expect(flags).toEqual(expect.arrayContaining(["--diagnostics", "--json"]));
    expect(JSON.parse(cli("estimate", input, ...flags).stdout)).toEqual(
      JSON.parse(readFileSync(saved, "utf8")),
    );

    await ui.command("Panel Factors: Export");
    await ui.pick("A chart as PNG");
    await ui.pick("Scree plot");
    await editor.page.getByRole("button", { name: "OK", exact: true }).click();
    await expect
      .poll(() => existsSync(join(editor.workspace, "fredmd_2019-10.scree.png")))
      .toBe(true);
  });

  it.each([
    ["Light Modern", "vscode-light"],
    ["Dark High Contrast", "vscode-high-contrast"],
    ["Light High Contrast", "vscode-high-contrast-light"],
    ["Dark Modern", "vscode-dark"],
  ])("every tab follows the theme %s, with no serious violation", async (theme, kind) => {
    await ui.theme(theme);
    await see(`body[data-vscode-theme-kind="${kind}"]`);
    for (const tab of TABS) {
      await ui.tab(tab);
      expect(await seriousViolations(await ui.frame()), tab).toEqual([]);
    }
    await shoot(theme);
  });

  it("prices are counted in their returns, and a return to the levels is remembered", async () => {
    await closeAll();
    await ui.estimate("sp500_prices_2024-2025.csv");
    await see(".subtitle", /376 days.*log differences/);
    await ui.report.locator("#fold-repairs").click();
    await shoot("repairs");
    await click("Use the levels");
    await see(".subtitle", "377 days");
    await see(".doubts [data-code=non-stationary]", "With log differences: 2 factors");
    await ui.finished();
    await shoot("levels");
    await closeAll();
    await ui.estimate("sp500_prices_2024-2025.csv");
    await see(".subtitle", "377 days");
  });

  it("a long file with several values asks which, and the page can change it", async () => {
    await closeAll();
    await ui.estimate("long_gapminder.tsv");
    await ui.pick("lifeExp");
    await ui.finished();
    await ui.tab("Data");
    await ui.report.locator("#fold-reading").click();
    await see("#section-reading", "values from lifeExp");
    await ui.report.locator("#option-value").click();
    await ui.report.locator("#option-value").getByRole("option", { name: "pop" }).click();
    await see("#section-reading", "values from pop");
    await shoot("reading");
  });

  it("another table of French's file is two clicks away", async () => {
    await closeAll();
    await ui.estimate("french_49_Industry_Portfolios_201512.CSV");
    await see(".subtitle", "months");
    await ui.report.locator("#table").click();
    await ui.report.getByRole("option", { name: /Value Weighted Returns -- Annual/ }).click();
    await see(".subtitle", "years");
  });

  it("the walkthrough's second step asks for a file, though a report is open", async () => {
    await ui.command("Estimate Factors of a File");
    await ui.pick("fredmd.csv");
    await see(".bar .name", "fredmd.csv");
  });

  it("a simulated panel opens with its report", async () => {
    await closeAll();
    await ui.command("Simulate a Panel");
    await ui.pick("Bai and Ng");
    await ui.pick("factors: 3");
    await editor.page.locator(".quick-input-message", { hasText: "Factors" }).waitFor();
    await ui.answer("5");
    await ui.pick("Simulate");
    await see("#verdict", "5 factors");
  });

  it("closing the window in mid-run leaves no process", async () => {
    await startReliability();
    expect(editor.engines()).toHaveLength(1);
    editor.page.on("dialog", (dialog) => dialog.accept());
    await editor.page.goto("about:blank");
    await expect.poll(editor.engines, { timeout: 15_000 }).toEqual([]);
  });
});
