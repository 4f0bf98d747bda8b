// Each analysis in the installed extension, by mouse alone. The tests follow one another.
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER } from "../support/browser";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith } from "../support/needs";

const FILES = ["local", "regions", "known", "two-minima", "trends", "shifted"];

describeWith({ ...BROWSER, ...CODE_SERVER }, "the analyses in the workbench", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof byMouse>;
  const see = (selector, hasText?) => ui.report.locator(selector, { hasText }).first().waitFor();
  const click = (name) => ui.report.getByRole("button", { name }).first().click();

  beforeAll(async () => {
    editor = await startEditor({
      files: FILES.map((name) => `test/fixtures/analyses/${name}.csv`),
    });
    ui = byMouse(editor.page);
    await editor.page.goto(editor.address);
  });
  afterEach(({ task }) =>
    editor.page.screenshot({ path: `build/screenshots/analyses ${task.name.slice(0, 30)}.png` }),
  );
  afterAll(() => editor?.stop());

  it("rotates the factors and labels them by group", async () => {
    await ui.fromMenu("local.csv", "Rotate the Factors");
    await ui.finished();
    await ui.setK(4);
    await see("#section-rotation + .note", "4 factors (as chosen)");
    await see("#chart-rotated-factors svg");
    await click("Label by group");
    await ui.chooseFile("regions.csv");
    await see("#section-groups", /F1 North .*F2 East .*F3 South .*F4 West/);
    await see("#chart-groups svg");
    await ui.report.locator("#option-rotate").click();
    await see("#chart-factors svg");
  });

  it("compares observed series from a second file", async () => {
    await click("Compare with observed series");
    await ui.choose("In a second file");
    await ui.chooseFile("known.csv");
    await ui.tick("Which series?", "s3");
    await see("#section-observed", /R² is 0\.\d\d for s1 and 0\.\d\d for s2, over 90/);
    await see("#chart-observed svg");
  });

  it("tests for dependence", async () => {
    await ui.tab("Checks");
    await click("Test for dependence");
    await see("#section-dependence", "After 4 factors (as chosen), our adjusted CD* is");
  });

  it("finds a break unasked, and counts the periods after it", async () => {
    await ui.estimate("shifted.csv");
    await see('[data-code="break"]', "There is a break at");
    await click("Use the periods from");
    await see("#verdict", "2 factors");
  });

  it("counts the trends of a panel in levels", async () => {
    await ui.fromMenu("trends.csv", "Count the Trends");
    await see("#verdict", "3 factors");
    await see("#section-levels", "3 factors, of which 2 are trends");
    await see("#chart-levels svg");
    expect(
      await ui.report.getByRole("button", { name: "Use the changes" }).count(),
    ).toBeGreaterThan(0);
  });

  it("counts the factors in a regression, and then side by side", async () => {
    await ui.fromMenu("two-minima.csv", "Count the Factors in a Regression");
    await ui.choose("y");
    await ui.tick("The regressors", "x");
    await ui.choose("For each series");
    await see("#section-regression", "has 2 factors. The coefficient is 2.012 on x");
    await ui.tab("Data");
    await click("Set variables side by side");
    await ui.tick("The variables", "y", "x");
    await see(".subtitle", "60 series");
  });
});
