// What a report keeps through reloads, restarts, renames and other tables. The tests follow one another.
import { existsSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER } from "../support/browser";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith } from "../support/needs";
import { readJson } from "../support/panels";
import { madeIn, monthlyCsv } from "../support/records";

describeWith({ ...BROWSER, ...CODE_SERVER }, "a report's record", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof byMouse>;
  const see = (selector, hasText?) => ui.report.locator(selector, { hasText }).first().waitFor();
  const click = (name) => ui.report.getByRole("button", { name }).first().click();
  const inWorkspace = (name) => join(editor.workspace, name);
  const made = () => madeIn(editor.home)[0];
  const requested = () => made()?.report.requested;
  const reportTab = (name = "") => editor.page.getByRole("tab", { name: `Factors: ${name}` });

  async function type(selector, text) {
    await ui.report.locator(selector).fill(text);
    await editor.page.keyboard.press("Enter");
  }

  async function closeAll() {
    await ui.command("View: Close All Editors");
    await expect.poll(() => madeIn(editor.home)).toEqual([]);
  }

  function setSettings(changes) {
    const file = join(editor.home, "data/Machine/settings.json");
    writeFileSync(file, JSON.stringify(changes));
  }

  beforeAll(async () => {
    editor = await startEditor({
      files: ["awkward/dead-columns.csv", "analyses/firms.csv"].map(
        (name) => `test/fixtures/${name}`,
      ),
      settings: { "panelFactors.replications": 5, "files.simpleDialog.enable": true },
    });
    const [panel, short] = [monthlyCsv(30, 720, 1), monthlyCsv(25, 60, 2)];
    writeFileSync(inWorkspace("panel.csv"), panel);
    writeFileSync(inWorkspace("market.csv"), panel.replace(/^([^,]*,[^,]*),.*$/gm, "$1"));
    writeFileSync(
      inWorkspace("tables.csv"),
      `First\n${panel}\n\nSecond\n${short.replace(/\bs(?=\d)/g, "t")}`,
    );
    ui = byMouse(editor.page);
    await editor.page.goto(editor.address);
  });
  afterEach(({ task }) => editor.shootIfFailed(task));
  afterAll(() => editor?.stop());

  it("takes 1984 and then 2019, from 1960 to 1983", async () => {
    await ui.estimate("panel.csv");
    await ui.finished();
    await ui.tab("Data");
    await type("#option-to input", "1983");
    await see(".subtitle", "288 months");
    await type("#option-from input", "1984");
    await see(".refused, #failed");
    await type("#option-to input", "2019");
    await see(".subtitle", "432 months");
    await expect.poll(requested).toMatchObject({ from: "1984", to: "2019" });
  });

  it("keeps a reliability check through a reload, a name and another command", async () => {
    await ui.command("Check Reliability");
    await expect.poll(() => made()?.report.reliability).toBeTruthy();
    const { reliability } = made().report;
    await ui.reload();
    await ui.tab("Factors");
    await type("#name-1", "Level");
    await expect.poll(requested).toMatchObject({ factorNames: ["1=Level"], reliability: true });
    expect(editor.engines()).toEqual([]);
    await ui.command("Test for Cross-Sectional Dependence");
    await expect.poll(() => made()?.report.dependence).toBeTruthy();
    expect(made().report.reliability).toEqual(reliability);
  });

  it("puts the check away when the data change, and Undo brings it back", async () => {
    const { report } = made();
    await ui.tab("Data");
    await type("#option-from input", "1990");
    await see("#notices", "The reliability check");
    await expect.poll(() => made()?.report.reliability).toBeNull();
    await click("Undo");
    await expect.poll(() => made()?.report).toEqual(report);
  });

  it("is live again, whole and in its one tab, after the extension host restarts", async () => {
    const { report } = made();
    const frame = await ui.frame();
    // In a browser there is no command for it, but the editor replaces a host that has died.
    for (const pid of editor.hosts()) process.kill(pid, "SIGKILL");
    await expect.poll(() => frame.isDetached()).toBe(true);
    await expect.poll(() => reportTab().count()).toBe(1);
    await ui.finished();
    expect([made().report, editor.engines()]).toEqual([report, []]);
    await click("Undo");
    await expect.poll(() => made()?.report.dependence).toBeNull();
    expect(made().report.reliability).toEqual(report.reliability);
  });

  it("does not say that a file has changed when it was only saved again", async () => {
    const file = inWorkspace("panel.csv");
    const text = readFileSync(file, "utf8");
    writeFileSync(file, text.replace("1960-01", "1959-12"));
    await see("#stale");
    writeFileSync(file, text);
    utimesSync(file, new Date(), new Date(Date.now() + 5000));
    await ui.report.locator("#stale").waitFor({ state: "detached" });
  });

  it("follows its file when that is renamed, in the editor or outside it", async () => {
    await ui.openMenu("panel.csv");
    await editor.page.getByRole("menuitem", { name: "Rename" }).click();
    await editor.page.locator(".explorer-folders-view input").fill("first.csv");
    await editor.page.keyboard.press("Enter");
    await reportTab("first.csv").waitFor();
    renameSync(inWorkspace("first.csv"), inWorkspace("moved.csv"));
    await reportTab("moved.csv").waitFor();
    await ui.setK(2);
    await expect.poll(requested).toMatchObject({ k: 2, from: "1984", reliability: true });
    expect([made().report.source.name, await ui.report.locator("#stale").count()]).toEqual([
      "moved.csv",
      0,
    ]);
  });

  it("opens again with kmax, the seed and the observed series", async () => {
    await click("Settings");
    await type("#kmax input", "6");
    await type("#seed input", "7");
    await ui.command("Compare with Observed Series");
    await ui.pick("In a second file");
    await ui.chooseFile("market.csv");
    await expect.poll(() => made()?.report.observed).toBeTruthy();
    const { report } = made();
    await closeAll();
    await ui.estimate("moved.csv");
    await expect.poll(requested).toMatchObject({ kmax: 6, seed: 7, factorNames: ["1=Level"] });
    expect(made().report.observed).toEqual(report.observed);
  });

  it("saves through the dialog, and the saved report with another k has nothing of the first", async () => {
    await ui.command("Panel Factors: Export");
    await ui.pick("Whole report as JSON");
    await editor.page.getByRole("button", { name: "OK", exact: true }).click();
    await expect.poll(() => existsSync(inWorkspace("moved.factors.json"))).toBe(true);
    await closeAll();
    await ui.command("Open Saved Report");
    await ui.chooseFile("moved.factors.json");
    await ui.finished();
    await ui.setK(3);
    await see("[data-code=other-k]", "without the observed series");
    await ui.command("Panel Factors: Copy Methods Paragraph");
    const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(clipboard).toMatch(/(3|three) (factors|principal)/);
    expect(await clipboard()).not.toContain("observed");
    await click("Undo");
    await expect.poll(() => made()?.report).toEqual(readJson(inWorkspace("moved.factors.json")));
    await closeAll();
  });

  it("has at most 20 commands in the palette while no report is open", async () => {
    await editor.page.keyboard.press("F1");
    await ui.input.fill(">Panel Factors: ");
    const rows = editor.page.locator(".quick-input-list .monaco-list-row", {
      hasText: "Panel Factors:",
    });
    await rows.first().waitFor();
    const count = Number(await rows.first().getAttribute("aria-setsize"));
    await ui.input.press("Escape");
    expect(count > 10 && count <= 20, `${count}`).toBe(true);
  });

  it("gives each table of a file its own choices", async () => {
    const turnTo = async (name) => {
      await ui.report.locator("#table").click();
      await ui.report.getByRole("option", { name }).click();
    };
    await ui.estimate("tables.csv");
    await ui.finished();
    await ui.tab("Data");
    await ui.report.locator("#use-0").click();
    await type("#option-from input", "1990");
    await see(".subtitle", "29 series × 360 months");
    await turnTo(/Second/);
    await see(".subtitle", "25 series × 60 months");
    await turnTo(/First/);
    await see(".subtitle", "29 series × 360 months");
  });

  it("shows a changed setting before it acts, and names a bad one", async () => {
    setSettings({ "panelFactors.kmax": 4 });
    await see("#changed-settings", "kmax");
    await ui.setK(2);
    await expect.poll(requested).toMatchObject({ k: 2 });
    expect(requested().kmax).toBeUndefined();
    await click("Use the new one");
    await expect.poll(requested).toMatchObject({ kmax: 4 });
    setSettings({ "panelFactors.methods": ["nothing"] });
    await click("Use the new one");
    await see("#failed", 'The setting panelFactors.methods is ["nothing"]');
    await click("Open the setting");
    await editor.page.locator(".settings-editor", { hasText: "The methods to run" }).waitFor();
    setSettings({});
    await editor.page.keyboard.press("Escape");
    await closeAll();
  });

  it("lets Enter answer a question", async () => {
    await ui.estimate("firms.csv");
    await see("#failed");
    await editor.page.locator(".view-line").first().waitFor();
    await ui.input.waitFor();
    await editor.page.waitForTimeout(1000);
    await editor.page.keyboard.press("Enter");
    await ui.finished();
    await closeAll();
  });

  it("has its hover and its Problems in a back tab, after a reload", async () => {
    await ui.estimate("dead-columns.csv");
    await ui.finished();
    await ui.command("View: Join All Editor Groups");
    await editor.page.getByRole("tab", { name: /^dead-columns/ }).click();
    await ui.reload(false);
    await editor.page
      .locator(".squiggly-info, .squiggly-warning")
      .first()
      .waitFor({ state: "attached" });
    await expect
      .poll(async () => (await ui.hover("s1,s2", 9)).textContent({ timeout: 3000 }).catch(() => ""))
      .toMatch(/R² = /);
    expect(editor.engines()).toEqual([]);
    await reportTab().click();
    await ui.finished();
  });

  it.each([
    [1, { report: readJson("test/fixtures/format-1.factors.json"), view: { tab: "trust", k: 3 } }],
    [2, readJson("test/fixtures/released/second/panel-state.json")],
    [
      2,
      {
        report: readJson("test/fixtures/released/third/meaning.factors.json"),
        view: { tab: "factors", k: null, folds: {} },
      },
    ],
  ])("opens a panel's state of format %i whole (%#)", async (formatVersion, stored) => {
    const uri = `file://${encodeURI(inWorkspace("dead-columns.csv"))}`;
    const origin = { isSaved: false, options: {}, stamp: null, ...stored.origin, uri };
    await (await ui.frame()).evaluate(
      `{ const api = acquireVsCodeApi();
        api.setState(${JSON.stringify({ ...stored, formatVersion, origin })});
        api.setState = () => {}; }`,
    );
    await ui.reload();
    await see("#verdict", stored.report.verdict.headline);
    await see(`#tab-${stored.view.tab.replace("trust", "checks")}[aria-selected=true]`);
    const { k } = stored.view;
    await expect
      .poll(() => made()?.choices.options)
      .toMatchObject({ ...origin.options, ...(k && { k }) });
    const { eigenvalues, estimates, rotation } = stored.report;
    expect(made().report).toMatchObject({ eigenvalues, estimates, ...(rotation && { rotation }) });
    expect(editor.engines()).toEqual([]);
  });
});
