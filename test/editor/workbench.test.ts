// Drives the installed .vsix in a clean profile, in Restricted Mode. The tests follow one another,
// and leave screenshots in build/screenshots.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER, seriousViolations } from "../support/browser";
import { cli } from "../support/cli";
import { CODE_SERVER, startEditor } from "../support/editor";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { workbench } from "../support/workbench";

const FILES = [
  "clean/fredmd.csv",
  "raw/fredmd_2019-10.csv",
  "raw/sp500_prices_2024-2025.csv",
  "raw/long_gapminder.tsv",
];

describeWith({ ...BROWSER, ...CODE_SERVER, ...REFERENCE }, "in the workbench", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof workbench>;
  const complaints = [];
  const shoot = (name) => editor.page.screenshot({ path: `build/screenshots/${name}.png` });
  const see = (selector, hasText?) => ui.report.locator(selector, { hasText }).first().waitFor();
  const countOf = (id) =>
    ui.report
      .locator("#table-estimates tr", {
        has: ui.report.getByRole("rowheader", { name: id, exact: true }),
      })
      .locator(".number")
      .textContent();
  const toast = (hasText) => editor.page.locator(".notification-toast", { hasText });

  async function startReliability() {
    await ui.command("Check Reliability");
    await see("#progress", "Simulating");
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
    editor.page.on("console", (message) => {
      const isOurs =
        message.location().url.includes("webview.js") ||
        /Content Security Policy.*nonce-/.test(message.text());
      if (isOurs) complaints.push(message.text());
    });
    await editor.page.goto(editor.address);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === "fail") await shoot(`failed ${task.name.slice(0, 30)}`);
    expect(complaints.splice(0)).toEqual([]);
  });
  afterAll(() => editor?.stop());

  it("a right-click gives the verdict", async () => {
    await ui.estimate("fredmd.csv");
    await ui.finished();
    expect(await ui.report.locator("#verdict").textContent()).toBe(
      "1 dominant factor; up to 8 counting weaker ones",
    );
    expect([await countOf("ICp3"), await countOf("ED")]).toEqual(["11", "1"]);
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
      .toMatch(/RPI: R² = .*18\.0993/s);
    await shoot("hover");
  });

  it.each([
    ["Kapetanios (MED, ME)", "med", "p-values are nominal"],
    ["Ahn-Perez (GMM)", "gmm", "100 random partitions of 24 of 123 series"],
  ])("the command for %s goes to its table", async (family, id, note) => {
    await ui.command(`Estimate with ${family}`);
    await see(`.table:has(#table-${id})`, note);
    const isOnScreen = () =>
      ui.report
        .locator(`#table-${id}`)
        .evaluate((table) => table.getBoundingClientRect().top < innerHeight - 100);
    await expect.poll(isOnScreen).toBe(true);
    await ui.finished();
    await shoot(id);
  });

  it("a variant of GMM is asked for in the editor", async () => {
    await ui.command("Ahn-Perez Variant");
    await ui.pick("Transposed panel");
    await see(".table:has(#table-gmm)", "the panel is transposed");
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
    await see(".subject", "kmax 20");
    expect(await countOf("PCp3")).toBe("19");
    await ui.report.locator("#kmax input").fill("8");
    await editor.page.keyboard.press("Enter");
    await see(".subject", "kmax 8");
    expect(await countOf("ICp2")).toBe("≥ 8");
    expect([before.length, editor.engines()]).toEqual([1, before]);
  });

  it("cancel stops the work", async () => {
    await ui.report.locator("#kmax input").fill("15");
    await editor.page.keyboard.press("Enter");
    await see(".subject", "kmax 15");
    await startReliability();
    await shoot("progress");
    await toast("Panel Factors").getByRole("button", { name: "Cancel" }).click();
    await see("#cancelled");
    await expect.poll(editor.engines).toEqual([]);
    expect(await ui.report.locator("#progress").isVisible()).toBe(false);
  });

  it("a child that dies gives a message, and the next run works", async () => {
    await startReliability();
    process.kill(editor.engines()[0], "SIGKILL");
    await see("#failed", "stopped unexpectedly");
    await ui.command("Notifications: Clear All Notifications");
    await ui.report.getByRole("button", { name: "Run again" }).click();
    await ui.finished();
  });

  it("dynamic factors have their own tab, and the report comes back after a reload", async () => {
    await ui.command("Estimate Dynamic Factors");
    await see("#chart-hl svg");
    await ui.finished();
    await ui.stateStored();
    const reloaded = editor.page.waitForEvent("load");
    await ui.command("Developer: Reload Window");
    await reloaded;
    await see("#table-dynamic", "BN07");
    expect(await ui.report.locator("#verdict").textContent()).toContain("1 dominant factor");
    expect(await ui.report.locator("#stale").count()).toBe(0);
    await expect.poll(editor.engines).toEqual([]);
  });

  it("a change on disk makes it stale, and the rerun reads the new file", async () => {
    const file = join(editor.workspace, "fredmd.csv");
    writeFileSync(file, readFileSync(file, "utf8").split("\n").slice(0, 301).join("\n"));
    await ui.report.locator("#stale").getByRole("button", { name: "Rerun" }).click();
    await see(".subject", "300 periods");
    await ui.report.locator("#stale").waitFor({ state: "detached" });
  });

  it("closing the report in mid-run leaves no process and no progress", async () => {
    await startReliability();
    await closeAll();
    await toast("Panel Factors").waitFor({ state: "detached" });
  });

  it("raw FRED-MD needs no options, and its exports are the command line's", async () => {
    await ui.estimate("fredmd_2019-10.csv");
    await ui.finished();
    await see(".subject", "128 series, 727 periods");
    await see(".warnings", "Removed 89 outliers");
    expect(await countOf("ICp2")).toBe("7");
    await ui.tab("Factors");
    await see("#chart-r-squared", "0.44808");
    await ui.report.locator("#table-factors").getByRole("button", { name: "PAYEMS" }).click();
    await editor.page.locator(".statusbar", { hasText: "(6 selected)" }).waitFor();

    const saved = join(editor.workspace, "fredmd_2019-10.factors.json");
    await ui.tab("Export");
    await ui.report.getByRole("button", { name: "JSON" }).click();
    await editor.page.getByRole("button", { name: "OK", exact: true }).click();
    await expect.poll(() => existsSync(saved)).toBe(true);
    await ui.command("Panel Factors: Copy Command");
    const input = join(editor.workspace, "fredmd_2019-10.csv");
    const flags = ["--diagnostics", "--replications", "100000", "--json"];
    await expect
      .poll(() => editor.page.evaluate(() => navigator.clipboard.readText()))
      .toBe(`panel-factors estimate '${input}' ${flags.join(" ")}`);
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
    for (const tab of ["Trust", "Factors", "Dynamic", "Data", "Export", "Estimates"]) {
      await ui.tab(tab);
      expect(await seriousViolations(await ui.frame()), tab).toEqual([]);
    }
    await shoot(theme);
  });

  it("prices get a warning and a one-click remedy, which is remembered for the file", async () => {
    await closeAll();
    await ui.estimate("sp500_prices_2024-2025.csv");
    await see("#verdict", "No reliable count");
    await shoot("levels");
    await ui.report.getByRole("button", { name: "Take log differences" }).click();
    await see(".subject", "376 periods");
    await closeAll();
    await ui.estimate("sp500_prices_2024-2025.csv");
    await see(".subject", "376 periods");
  });

  it("a long file with several values asks which, and the page can change it", async () => {
    await closeAll();
    await ui.estimate("long_gapminder.tsv");
    await ui.pick("lifeExp");
    await ui.finished();
    await ui.tab("Data");
    await see("#section-reading", "values from lifeExp");
    await ui.report.locator("#option-value").click();
    await ui.report.locator("#option-value").getByRole("option", { name: "pop" }).click();
    await see("#section-reading", "values from pop");
    await shoot("reading");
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
