// What the page does with the host's messages, and what it asks of the host.
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import {
  estimate,
  formatReport,
  InputError,
  type Panel,
  type Report,
  read,
  simulate,
} from "../../src";
import { remedy, say } from "../../src/core/base/message";
import { range } from "../../src/core/base/numbers";
import { FAMILIES } from "../../src/core/methods/registry";
import { failureOf } from "../../src/extension/failure";
import { upgrade } from "../../src/present/upgrade";
import { BROWSER, launchBrowser, seriousViolations } from "../support/browser";
import { hostileReport } from "../support/hostile";
import { describeWith } from "../support/needs";
import { chartsDrawn, openPage, TABS } from "../support/page";
import { awkward, readJson } from "../support/panels";

describeWith(BROWSER, "the page", () => {
  let browser: Browser;
  let ui: Awaited<ReturnType<typeof openPage>>;
  let panel: Panel;
  let report: Report;
  beforeAll(async () => {
    browser = await launchBrowser();
    panel = await read(awkward("base"));
    report = await estimate(panel, { diagnostics: true });
  });
  afterEach(async () => {
    expect(ui.complaints).toEqual([]);
    await ui.page.close();
  });
  afterAll(() => browser?.close());

  async function open(shown = report, tab?, stored?) {
    ui = await openPage(browser, stored);
    await ui.show(shown);
    if (tab) await ui.page.getByRole("tab", { name: tab }).click();
    // A chart that is drawn late moves what lies under it.
    await chartsDrawn(ui.page);
    return ui.page;
  }
  const asked = async () => (await ui.sent("rerun")).map((one) => "options" in one && one.options);
  const picked = () =>
    ui.page
      .locator("#factor-count .selected-value")
      .textContent()
      .then((text) => text.trim());
  const focused = () =>
    ui.page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
  const running = (changes = {}, more = {}) =>
    ui.status({ kind: "running", stage: "Working", changes, ...more });
  const isInView = (selector) =>
    ui.page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { top } = element.getBoundingClientRect();
        return top >= 0 && top < innerHeight - 150;
      });

  it.each([
    ["estimates", "Methods"],
    ["trust", "Checks"],
    ["factors", "Factors"],
    ["dynamic", "Methods"],
    ["data", "Data"],
    ["export", "Export"],
  ])("opens the first release's state on the tab %s as %s", async (tab, title) => {
    const old = readJson("test/fixtures/format-1.factors.json");
    const origin = { uri: "file:///panel.csv", isSaved: false, options: {}, stamp: null };
    const report = upgrade(old);
    const page = await open(report, undefined, {
      formatVersion: 1,
      origin,
      report: old,
      view: { tab, k: 3 },
    });
    expect(await page.getByRole("tab", { selected: true }).textContent()).toBe(title);
    expect(await page.locator("#verdict").textContent()).toBe(old.verdict.headline);
    await expect
      .poll(ui.stored)
      .toMatchObject({ formatVersion: 3, id: "1", view: { tab: title.toLowerCase() } });
  });

  it("opens the second release's state on its tab, with its folds", async () => {
    const stored = readJson("test/fixtures/released/second/panel-state.json");
    ui = await openPage(browser, stored);
    await ui.show(upgrade(stored.report), { options: stored.origin.options });
    const { page } = ui;
    expect(await page.locator("#verdict").textContent()).toBe(stored.report.verdict.headline);
    expect(await page.locator("#section-levels[open]").textContent()).toContain("2 are trends");
    const { tab, folds } = stored.view;
    await expect.poll(ui.stored).toMatchObject({ formatVersion: 3, view: { tab, folds } });
  });

  it("shows k = 0 where there is no common factor", async () => {
    const page = await open(
      await estimate(awkward("noise"), { diagnostics: true, dependence: true }),
    );
    expect(await picked()).toBe("0, the verdict's");
    await page.getByRole("tab", { name: "Checks" }).click();
    const answers = (await page.locator(".answer").allTextContents()).join(" ");
    expect(answers).toContain("After 0 factors");
    expect(answers).not.toMatch(/\b1 factor/);
  });

  it("shows every count of a report that the first release saved", async () => {
    const old = readJson("test/fixtures/format-1.factors.json");
    const page = await open(upgrade(old));
    await page.getByText("Number of static factors").click();
    await page.locator("#table-estimates").waitFor();
    const rows = await page.locator("#table-estimates tbody th").allTextContents();
    const main = old.methods.filter(({ counts, folded }) => counts === "factors" && !folded);
    expect(rows).toEqual(main.map(({ id }) => id));
    expect((await ui.allText()).join(" ")).toContain(old.verdict.advice);
  });

  it("brings each family's own evidence into view", async () => {
    await open(
      await estimate(simulate({ series: 60, periods: 120 }), {
        methods: ["all"],
        abcpRuns: 1,
        gmmPartitions: 3,
      }),
    );
    for (const { id, methods } of FAMILIES.filter(({ counts }) => counts === "factors")) {
      await ui.post({ type: "reveal", tab: "methods", section: id });
      await chartsDrawn(ui.page);
      await expect
        .poll(() => isInView(`#section-${id} :is(table, .plot)`), { message: id, timeout: 30_000 })
        .toBe(true);
      expect(await ui.page.locator(`#section-${id}`).textContent()).toContain(methods[0].id);
    }
    const columns = await ui.page.locator("#section-ahn-horenstein thead th").allTextContents();
    expect(columns).toEqual(["k", "ER", "GR"]);
  });

  it("says what a change did to the count, and nothing for a method added", async () => {
    const page = await open();
    await ui.show(report, { options: { methods: ["all"] } });
    expect(await page.locator(".was").count()).toBe(0);
    await ui.show(await estimate(panel, { kmax: 1 }), { options: { kmax: 1 } });
    expect(await page.locator(".was").allTextContents()).toEqual(["was 2", "was 2"]);
  });

  it("takes k from a click on the scree or on a method's count", async () => {
    const page = await open();
    await chartsDrawn(page);
    await page.locator("#chart-scree .points circle").nth(3).click({ force: true });
    await page.locator("#fold-onatski .dot").click();
    expect(await asked()).toEqual([{ k: 4 }, { k: "ED" }]);
    await ui.show(await estimate(panel, { k: "ED" }), { options: { k: "ED" } });
    expect(await page.locator(".bar").textContent()).toContain("by ED");
  });

  it("takes the verdict's own number as a choice, and offers the way back", async () => {
    const page = await open();
    await page.locator("#factor-count").click();
    await page.getByRole("option", { name: "2", exact: true }).click();
    await ui.show(await estimate(panel, { k: 2 }), { options: { k: 2 } });
    await expect.poll(picked).toBe("2");
    expect(await focused()).toBe("factor-count");
    await page.locator("#factor-count").click();
    await page.getByRole("option", { name: "Follow the verdict" }).click();
    expect(await asked()).toEqual([{ k: 2 }, { k: null }]);
  });

  it("checks kmax as the palette does", async () => {
    const page = await open();
    await page.getByRole("button", { name: "Settings" }).click();
    await page.locator("#kmax input").fill("500");
    await page.keyboard.press("Enter");
    await page.getByText("Enter a whole number from 1 to 19.").waitFor();
    expect(await asked()).toEqual([]);
  });

  it("sends a refused first period again with the next last period", async () => {
    const page = await open(report, "Data");
    const [options, refused] = [{ from: "2001-01", to: "2003-12" }, { from: "2004-01" }];
    await ui.show(report, { options });
    const error = await estimate(panel, { ...options, ...refused }).catch((thrown) => thrown);
    await page.getByRole("textbox", { name: "Last period" }).fill("2005");
    await ui.status(failureOf(error, refused));
    await page.keyboard.type("-12");
    await page.keyboard.press("Enter");
    expect(await asked()).toEqual([{ from: "2004-01", to: "2005-12" }]);
  });

  it("has one stop in a long table, and arrow keys inside", async () => {
    const page = await open(report, "Data");
    await page.locator("#box-series").focus();
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return focused();
    };
    expect(await after("ArrowDown", "ArrowDown", "ArrowRight", "ArrowDown")).toBe("use-1");
    expect(await after("ArrowRight", "End")).toBe("transform-19");
    expect(await after("Tab")).toBe("option-transform");
    expect(await after("Shift+Tab")).toBe("box-series");
    expect(await asked()).toEqual([]);
  });

  it("does not tick a series that cannot be used, though others are left out", async () => {
    const options = { exclude: ["s1"] };
    const page = await open(null);
    await ui.show(await estimate(awkward("dead-columns"), options), { options });
    await page.getByRole("tab", { name: "Data" }).click();
    const box = (name) => page.getByRole("checkbox", { name: `Use ${name}`, exact: true });
    const states = ["s1", "s2", "s21"].map(async (name) => [
      await box(name).isChecked(),
      await box(name).isEnabled(),
    ]);
    expect(await Promise.all(states)).toEqual([
      [false, true],
      [true, true],
      [false, false],
    ]);
  });

  it("says what a remedy leaves, and puts the focus on Undo once it is taken", async () => {
    const file = "test/fixtures/small/covid-quarters.csv";
    const page = await open(await estimate(file, { asGiven: true }));
    await page.getByRole("button", { name: "Leave them out (leaves 78 quarters)" }).press("Enter");
    const options = { asGiven: true, ...(await asked())[0] };
    await ui.status({ kind: "idle" }, { lastChange: "Periods to leave out" });
    await ui.show(await estimate(file, options), { options });
    await expect.poll(focused).toBe("undo");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Control+z");
    expect(await ui.sent("undo")).toHaveLength(2);
  });

  it("clips nothing at 350 pixels", async () => {
    const page = await open(await hostileReport());
    await page.setViewportSize({ width: 350, height: 800 });
    await ui.allText();
    await ui.status({ kind: "idle" }, { lastChange: "Number of factors", settings: "Seed" });
    for (const name of TABS) {
      await page.getByRole("tab", { name }).click();
      await page.waitForTimeout(200);
      await chartsDrawn(page);
      const clipped = await page.evaluate(() =>
        [...document.querySelectorAll("main *")]
          .filter((one) => !one.closest(".scroll *, svg *, .unseen") && one.checkVisibility())
          .filter((one) => one.getBoundingClientRect().right > innerWidth + 1)
          .map((one) => one.outerHTML.slice(0, 80)),
      );
      expect(clipped, name).toEqual([]);
    }
  });

  it("lets a factor be named, and its charts and exports take the name", async () => {
    const page = await open(report, "Factors");
    await page.getByRole("textbox", { name: "Name of factor 2" }).fill("Slope, <b>");
    await page.keyboard.press("Enter");
    const [options] = await asked();
    const named = await estimate(panel, options);
    await ui.show(named, { options });
    await page.locator("#chart-factors text", { hasText: "F2 Slope, <b> (" }).first().waitFor();
    expect(formatReport(named, "csv", "factors")).toContain('"Slope, <b>"');
  });

  it("shows under a failure only the fields that can mend it", async () => {
    const page = await open(null);
    await ui.status(
      failureOf(new InputError(say`Set ${remedy("skip", "the lines to pass over")}.`), {}),
    );
    expect(await page.locator("main input:visible").count()).toBe(1);
  });

  it("marks a refused option at its field, and keeps the report", async () => {
    const page = await open(report, "Data");
    await page.getByRole("textbox", { name: "First period" }).fill("soon");
    await page.locator("#option-from").evaluate((one) => one.scrollIntoView({ block: "center" }));
    await page.keyboard.press("Enter");
    expect(await asked()).toEqual([{ from: "soon" }]);
    await running({ from: "soon" });
    const error = await estimate(panel, { from: "soon" }).catch((thrown) => thrown);
    await ui.status(failureOf(error, { from: "soon" }));
    expect(await page.locator(".field:has(#option-from) .refused").textContent()).toContain(
      '"soon" is not a period',
    );
    expect(await page.getByRole("textbox", { name: "First period" }).inputValue()).toBe("soon");
    expect(await page.locator("#failed").count()).toBe(0);
    expect(await page.locator("#verdict").textContent()).toBe(report.verdict.headline);
  });

  it("gives an error's remedies a button, a field or a picker", async () => {
    const page = await open(null);
    await ui.show(null, { options: { na: ["x"] } });
    const marker = new InputError(
      say`Name it as ${remedy("na", "a marker", "conf.")}, or set ${remedy("skip", "the lines to pass over")}.`,
    );
    await ui.status(failureOf(marker, {}));
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByRole("button", { name: "Read “conf.” as missing" }).click();
    await page.locator("#remedy-skip input").fill("2");
    await page.keyboard.press("Enter");
    const choices = range(9).map((n) => ({ value: `v${n}`, label: `Column ${n}` }));
    const question = { option: "value" as const, prompt: "Nine columns hold values.", choices };
    await ui.status(failureOf(new InputError("", { question }), { layout: "long" }));
    await page.locator("#answer").click();
    await page.getByRole("option", { name: "Column 7" }).click();
    expect(await asked()).toEqual([
      { na: ["x", "conf."] },
      { skip: 2 },
      { layout: "long", value: "v7" },
    ]);
  });

  it("keeps what is being typed through a redraw, and sends it once", async () => {
    const page = await open(report, "Data");
    const field = page.getByRole("textbox", { name: "Last period" });
    await field.pressSequentially("20");
    await ui.show(report, { options: { seed: 2 } });
    expect(await asked()).toEqual([]);
    await page.keyboard.type("04");
    await page.keyboard.press("Enter");
    expect(await asked()).toEqual([{ to: "2004" }]);
  });

  it("adds up changes to series made before the first has run", async () => {
    const page = await open(report, "Data");
    await page.getByRole("checkbox", { name: "Use s1", exact: true }).click();
    await running({ exclude: ["s1"] });
    for (const name of ["s2", "s3"])
      await page.getByRole("checkbox", { name: `Use ${name}`, exact: true }).click();
    await page.getByLabel("Transformation of s4").selectOption("Differences");
    expect((await asked()).slice(2)).toEqual([
      { exclude: ["s1", "s2", "s3"] },
      { transformSeries: ["s4=diff"] },
    ]);
  });

  it("leaves out spring 2020 in two clicks", async () => {
    const monthly = simulate({ series: 12, periods: 60 });
    monthly.periods = range(60).map((t) => `${2018 + Math.floor(t / 12)}-${(t % 12) + 1}`);
    const page = await open(await estimate(monthly, { methods: ["WE"] }), "Data");
    await page.getByRole("button", { name: "Leave out spring 2020" }).click();
    const [options] = await asked();
    expect((await estimate(monthly, { methods: ["WE"], ...options })).panel.periods).toBe(54);
  });

  it("keeps the file's order of series until a column is sorted", async () => {
    const page = await open(report, "Factors");
    const column = (n) =>
      page.locator(`#table-loadings tbody tr > :nth-child(${n})`).allTextContents();
    expect(await column(1)).toEqual(panel.series);
    const fits = await column(2);
    const heading = page.locator("#table-loadings").getByRole("button", { name: "R²" });
    await heading.click();
    expect(await column(2)).toEqual(fits.toSorted().reverse());
    await heading.click({ clickCount: 2 });
    expect(await column(1)).toEqual(panel.series);
  });

  it("reads out the point under the pointer on any chart", async () => {
    const page = await open();
    await ui.post({ type: "reveal", tab: "checks", section: "fit" });
    await chartsDrawn(page);
    await page.locator("#chart-fit .plot").hover();
    await page.locator("#chart-fit .tip", { hasText: /R².*: 0\.\d+/ }).waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await page.locator("#chart-scree .points circle").nth(1).hover({ force: true });
    await page.locator("#chart-scree .tip", { hasText: "Adds in unseen cells" }).waitFor();
    expect(await seriousViolations(page)).toEqual([]);
  });

  it("shows the reliability check as it comes, and then offers the slow methods", async () => {
    const options = { reliability: true, reliabilityMethods: "fast" as const, replications: 3 };
    const done = await estimate(panel, options);
    const page = await open(report, "Checks");
    await page.getByRole("button", { name: "Check reliability" }).click();
    await running(options, { done: 0.5, secondsLeft: 130 });
    const partial = {
      ...done.reliability,
      scenarios: done.reliability.scenarios.slice(0, 1),
      pending: [2],
    };
    await ui.show({ ...done, reliability: partial }, { options, isComplete: false });
    const answer = page.locator("#section-reliability .answer");
    expect(await answer.textContent()).toBe(
      "1 of 2 true counts are tried, so there is no finding yet.",
    );
    expect(await page.locator("#progress").textContent()).toContain("about 2 minutes left");
    await page.locator("#chart-reliability text", { hasText: "Verdict" }).waitFor();
    await ui.show(done, { options });
    await ui.status({ kind: "idle" });
    expect(await answer.textContent()).toMatch(/^The check (cannot rule out|leaves only) \d/);
    await page.getByRole("button", { name: "Score the slow methods too" }).click();
    expect((await asked()).map((one) => one.reliabilityMethods)).toEqual(["fast", "all"]);
  });

  it("has no serious violation with every row open", async () => {
    const page = await open();
    await ui.allText();
    await page.getByRole("button", { name: "Settings" }).click();
    for (const name of TABS) {
      await page.getByRole("tab", { name }).click();
      expect(await seriousViolations(page), name).toEqual([]);
    }
  });
});
