// Seeded changes on two reports that share a group of tabs, with cancels and reloads among them.
// PANEL_FACTORS_SEED and PANEL_FACTORS_ROUNDS make it another or a longer one.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { flagOf } from "../../src/core/base/message";
import { range } from "../../src/core/base/numbers";
import { randomStream } from "../../src/core/base/random";
import { BROWSER } from "../support/browser";
import { cli } from "../support/cli";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith } from "../support/needs";
import { TABS } from "../support/page";
import { madeIn, monthlyCsv } from "../support/records";

const SEED = Number(process.env.PANEL_FACTORS_SEED ?? 1);
const ROUNDS = Number(process.env.PANEL_FACTORS_ROUNDS ?? 1);

describeWith({ ...BROWSER, ...CODE_SERVER }, "two reports", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof byMouse>;
  /** `steps` are the options that the test expects, after each change that Undo can take back. */
  const files = [
    { name: "a/data.csv", series: 30, steps: [{}] },
    { name: "b/data.csv", series: 24, steps: [{}] },
  ];
  const uniform = randomStream(SEED, "changes", 0);
  const anyOf = (items) => items[Math.floor(uniform() * items.length)];
  const made = ({ series }) =>
    madeIn(editor.home).find(({ report }) => report.data.series.length === series);

  async function turnTo({ name }) {
    await editor.page.getByRole("tab", { name: `Factors: ${name}` }).click();
    await ui.report.locator(".bar .name", { hasText: name }).waitFor({ state: "attached" });
  }

  async function type(selector, text) {
    await ui.report.locator(selector).fill(text);
    await editor.page.keyboard.press("Enter");
  }

  /** The stored report and the page's are the command line's, for the options that the test expects. */
  async function check(file) {
    await turnTo(file);
    await ui.finished();
    const { factorNames: _, ...expected } = file.steps.at(-1);
    const unnamed = () => ({ ...made(file)?.choices.options, factorNames: undefined });
    await expect.poll(unnamed).toEqual(expected);
    const { report, choices } = made(file);
    const flags = Object.entries(choices.options).flatMap(([key, value]) => [
      flagOf(key),
      `${value}`,
    ]);
    const path = join(editor.workspace, file.name);
    const always = ["--replications", "100000", "--diagnostics", "--json"];
    expect(report).toEqual(JSON.parse(cli("estimate", path, ...flags, ...always).stdout));
    expect(await ui.report.locator("#verdict").textContent()).toBe(report.verdict.headline);
    expect(await ui.report.locator(".subtitle").textContent()).toContain(
      `${report.panel.series} series × ${report.panel.periods} months`,
    );
  }

  const other = (now, ...values) => anyOf(values.filter((value) => value !== now));
  /** Each makes one change on the page, and returns it. */
  const CHANGES = [
    async ({ k }) => {
      const next = other(k, 2, 3, 4);
      await ui.setK(next);
      return { k: next };
    },
    async ({ from }) => {
      const next = other(from, "1961", "1962", "1963");
      await ui.tab("Data");
      await type("#option-from input", next);
      return { from: next };
    },
    async ({ exclude = [] }) => {
      await ui.tab("Data");
      await ui.report.locator(`#use-${exclude.length}`).click();
      return { exclude: [...exclude, `s${exclude.length + 1}`] };
    },
    async ({ rotate }) => {
      await ui.tab("Factors");
      await ui.rotate(rotate === "varimax" ? "none" : "varimax");
      return { rotate: rotate === "varimax" ? "none" : "varimax" };
    },
    async ({ kmax }) => {
      const next = other(kmax, 5, 6, 7);
      await ui.report.locator("#gear").click();
      await type("#kmax input", `${next}`);
      await ui.report.locator("#gear").click();
      return { kmax: next };
    },
    async () => {
      await ui.tab("Factors");
      await type("#name-1", `Named ${Math.floor(1000 * uniform())}`);
      return {};
    },
  ];

  /** What happens before the change has run. */
  const UPSETS = [
    async () => {},
    (file) => turnTo(other(file, ...files)),
    async (file) => {
      await turnTo(other(file, ...files));
      await ui.reload();
    },
    async (file) => {
      await check(file);
      await ui.command("Check Reliability");
      await ui.report.locator("#progress", { hasText: "Simulating" }).waitFor();
      await ui.report.getByRole("button", { name: "Cancel" }).click();
      await ui.report.locator("#cancelled").waitFor();
    },
  ];

  beforeAll(async () => {
    // So many that a reliability check never ends before it is cancelled.
    editor = await startEditor({ settings: { "panelFactors.replications": 100_000 } });
    for (const [n, { name, series }] of files.entries()) {
      mkdirSync(join(editor.workspace, name, ".."));
      writeFileSync(join(editor.workspace, name), monthlyCsv(series, 120, n + 1));
    }
    mkdirSync(join(editor.workspace, "folder.csv"));
    ui = byMouse(editor.page);
    await editor.page.goto(editor.address);
  });
  afterEach(({ task }) => editor.shootIfFailed(task));
  afterAll(() => editor?.stop());

  it("come from two selected files, are named apart, and a folder has no menu", async () => {
    const { page } = editor;
    const item = (name) =>
      page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
    for (const name of ["a", "b"]) await item(name).click();
    await expect.poll(() => item("data.csv").count()).toBe(2);
    await ui.openMenu("data.csv");
    await page.keyboard.press("Escape");
    await item("folder.csv").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Find in Folder" }).waitFor();
    expect(await page.getByRole("menuitem", { name: /Factors/ }).count()).toBe(0);
    await page.keyboard.press("Escape");
    // A file that opens takes the explorer's selection.
    await item("data.csv").first().click();
    await page.locator(".view-line").first().waitFor();
    await page.waitForTimeout(500);
    await item("data.csv")
      .last()
      .click({ modifiers: ["Control"] });
    await ui.estimate("data.csv");
    await expect.poll(() => madeIn(editor.home).length).toBe(2);
    for (const file of files) await check(file);
  });

  it("equal the command line's after every change, and Undo leads back to the first", async () => {
    const first = files.map((file) => made(file).report);
    // In a round each change comes once, and each upset at least once, in a seeded order.
    const shuffled = (items, times) =>
      range(times)
        .flatMap(() => items.map((item) => ({ item, at: uniform() })))
        .sort((a, b) => a.at - b.at)
        .map(({ item }) => item);
    const upsets = range(2 * ROUNDS).flatMap(() => shuffled(UPSETS, 1));
    for (const [n, change] of shuffled(CHANGES, ROUNDS).entries()) {
      const file = anyOf(files);
      await turnTo(file);
      await ui.finished();
      const before = file.steps.at(-1);
      file.steps.push({ ...before, ...(await change(before)) });
      await upsets[n](file);
      await check(file);
    }
    for (const [n, file] of files.entries()) {
      await check(file);
      while (file.steps.length > 1) {
        await ui.report.locator("#undo").click();
        file.steps.pop();
        await check(file);
      }
      await expect.poll(() => made(file).report).toEqual(first[n]);
      expect(await ui.report.locator("#undo").count()).toBe(0);
    }
  });

  it("lose no character and no focus in any field, while runs report back", async () => {
    await ui.command("Estimate Dynamic Factors");
    await ui.report.locator("#chart-hl svg").waitFor();
    const frame = await ui.frame();
    const rerun = (options) =>
      frame.evaluate(
        `acquireVsCodeApi().postMessage(${JSON.stringify({ type: "rerun", options })})`,
      );
    await rerun({ gmmPartitions: 5, abcOrders: 1 });
    await ui.report.locator("#undo[title*=partitions i]").waitFor();
    await ui.finished();
    const seen = new Set();
    await ui.report.locator("#gear").click();
    for (const tab of TABS) {
      await ui.tab(tab);
      const closed = ui.report.locator("#content details:not([open])");
      while (await closed.count())
        await closed.evaluateAll((all) => all.map((one) => one.setAttribute("open", "")));
      const fields = ui.report.locator("vscode-text-field, input.factor-name, input[type=search]");
      const ids = await fields.evaluateAll((all) => all.map(({ id }) => id));
      for (const id of ids.filter((one) => !seen.has(one) && one !== "seed")) {
        seen.add(id);
        const field = ui.report.locator(`input#${id}, #${id} input`).first();
        const before = await field.inputValue();
        await field.press("End");
        // Another seed has every slow method and check run again.
        const seed = seen.size + 1;
        await rerun({ seed });
        let typed = before;
        for (let after = 0; after < 2; after += +(made(files[1])?.choices.options.seed === seed)) {
          typed += typed.length % 10;
          await editor.page.keyboard.type(typed.at(-1), { delay: 25 });
        }
        expect([
          await field.inputValue(),
          await frame.evaluate("document.activeElement.id"),
        ]).toEqual([typed, id]);
        await field.fill(before);
      }
    }
    expect([...seen]).toEqual(
      expect.arrayContaining(["kmax", "option-window", "option-lags", "name-1", "option-from"]),
    );
  });
});
