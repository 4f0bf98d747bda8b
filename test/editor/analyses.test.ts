// Each analysis in the installed extension, by mouse alone. The tests follow one another.
import { afterAll, afterEach, beforeAll, it } from "vitest";
import { BROWSER } from "../support/browser";
import { CODE_SERVER, startEditor } from "../support/editor";
import { byMouse } from "../support/mouse";
import { describeWith, REFERENCE, shared } from "../support/needs";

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
  afterEach(({ task }) => editor.shoot(`analyses ${task.name.slice(0, 30)}`));
  afterAll(() => editor?.stop());

  it("rotates the factors and labels them by group", async () => {
    await ui.fromMenu("local.csv", "Rotate the Factors");
    await ui.finished();
    await ui.setK(4);
    await see("#section-rotation", "4 factors (as chosen)");
    await see("#chart-rotated-factors svg");
    await click("Sort the series into groups");
    await ui.chooseFile("regions.csv");
    await see(
      "#section-groups",
      /F1 is that of North; F2 is that of East; F3 is that of South; F4 is that of West/,
    );
    await see("#chart-groups svg");
    await see("#chart-group-counts svg");
    await ui.rotate("none");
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
    await see(".subtitle", "differences");
    await see("#verdict", "3 factors");
    await see("#section-levels", "3 factors, of which 2 are trends");
    await see("#chart-levels svg");
  });

  it("counts the factors in a regression, and then side by side", async () => {
    await ui.estimate("two-minima.csv");
    await ui.choose("y");
    await ui.report.locator(".name", { hasText: "two-minima.csv" }).waitFor();
    await ui.regress([["y"], ["x"]]);
    await see("#section-regression", /has 2 factors.*2\.0\d+/);
    await ui.tab("Data");
    await click("Set variables side by side");
    await ui.tick("The variables", "y", "x");
    await see(".subtitle", "60 series");
  });
});

describeWith({ ...BROWSER, ...CODE_SERVER, ...REFERENCE }, "three published regressions", () => {
  it("are run by mouse alone", async () => {
    const files = ["Produc.csv", "Cigar.csv"].map((name) => shared(`reference/meaning/${name}`));
    const editor = await startEditor({ files: [...files, shared("data/raw/long_gapminder.tsv")] });
    const ui = byMouse(editor.page);
    const open = async (file, variable) => {
      await ui.estimate(file);
      await ui.choose(variable);
      await ui.report.locator(".name", { hasText: file }).waitFor();
    };
    const see = async (k, hasText) => {
      await ui.report.locator("#table-regression").waitFor();
      await ui.setK(k);
      await ui.report.locator("#table-regression", { hasText }).waitFor();
      await editor.shoot(`regression ${k}`);
    };
    try {
      await editor.page.setViewportSize({ width: 1440, height: 900 });
      await editor.page.goto(editor.address);
      await open("Produc.csv", "gsp");
      await ui.regress([["gsp", "log"], ["pcap", "log"], ["pc", "log"], ["emp", "log"], ["unemp"]]);
      await see(2, /0\.292.*0\.043.*\(0\.114/);
      await open("Cigar.csv", "Sales");
      await ui.regress(
        [
          ["Sales", "diff log"],
          ["Price", "diff log", "CPI"],
          ["NDI", "diff log", "CPI"],
        ],
        "none",
      );
      await see(5, /[-−]0\.314.*\(0\.02[89]/);
      await open("long_gapminder.tsv", "lifeExp");
      await ui.regress([
        ["lifeExp", "diff"],
        ["lifeExp", "diff", "", "1"],
        ["gdpPercap", "diff log", "", "", "continent"],
      ]);
      await see(1, /lag\(diff\(lifeExp\)\).*diff\(log\(gdpPercap\)\)\*continent\[Oceania\].*1,420/);
    } finally {
      await editor.stop();
    }
  });
});
