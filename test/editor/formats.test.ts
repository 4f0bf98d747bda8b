// Workbooks and legacy text in the installed .vsix.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encode } from "iconv-lite";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { BROWSER } from "../support/browser";
import { CODE_SERVER, startEditor } from "../support/editor";
import { workbook } from "../support/files";
import { describeWith } from "../support/needs";
import { workbench } from "../support/workbench";

const BASE = readFileSync("test/fixtures/awkward/base.csv", "utf8").trim();
const rows = (series, periods) =>
  BASE.split("\n")
    .slice(0, periods + 1)
    .map((line, row) =>
      line.split(",", series + 1).map((cell, j) => (row && j ? Number(cell) : cell)),
    );
const broken = rows(16, 50);
broken[4][2] = { xml: '<c t="e"><v>#DIV/0!</v></c>' } as never;
broken[9][3] = "inf";
const SHEETS = { Monthly: rows(20, 72), Short: rows(18, 60), Broken: broken };

describeWith({ ...BROWSER, ...CODE_SERVER }, "other formats in the workbench", () => {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let ui: ReturnType<typeof workbench>;
  const folder = mkdtempSync(join(tmpdir(), "formats-"));
  const see = (text) => ui.report.getByText(text).locator("visible=true").first().waitFor();

  async function pick(id, label) {
    await ui.report.locator(id).click();
    await ui.report.locator(id).getByRole("option", { name: label }).click();
  }

  beforeAll(async () => {
    const files = {
      "book.xlsx": workbook(SHEETS),
      // Muğla and Aydın, in Windows-1254.
      "turkish.csv": Buffer.from(BASE.replace("s1,s2,", "Mu\xf0la,Ayd\xfdn,"), "latin1"),
      "saved-again.csv": encode(BASE.replace("s1,", "Muğla,"), "cp1254"),
      "russian.tab": encode(BASE.replace("s1,", "Омск,"), "cp1251"),
      // Too large for the editor to share, and quick to read.
      "large.csv": `${BASE}\n${`${" ".repeat(2000)}\n`.repeat(27_000)}`,
    };
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    editor = await startEditor({
      files: [
        ...Object.keys(files).map((name) => join(folder, name)),
        "test/fixtures/formats/1904.xls",
      ],
      settings: {
        "files.associations": { "*.tab": "ini" },
        "[ini]": { "files.encoding": "windows1251" },
      },
    });
    ui = workbench(editor.page);
    await editor.page.goto(editor.address);
  });
  afterEach(({ task }) => editor.shootIfFailed(task));
  afterAll(async () => {
    await editor?.stop();
    rmSync(folder, { recursive: true });
  });

  it("a right-click reads a workbook, and another sheet can be picked", async () => {
    await ui.estimate("book.xlsx");
    await see("20 series × 72 months");
    await pick("#table", "Short");
    await see("18 series × 60 months");
    await ui.finished();
    expect(await editor.page.locator(".tabs-container .tab").count()).toBe(1);
    await editor.shoot("workbook");
  });

  it("error cells are named by sheet and cell, and are missing in one click", async () => {
    await pick("#table", "Broken");
    await see('sheet "Broken", cell C5');
    expect(await ui.report.getByText("Go to the cell").count()).toBe(0);
    await editor.shoot("error-cells");
    await ui.report.getByText("Read “#DIV/0!” and “inf” as missing").click();
    await see("16 series × 50 months");
  });

  it("the report goes stale with the workbook, and the sheet is remembered", async () => {
    await ui.finished();
    writeFileSync(
      join(editor.workspace, "book.xlsx"),
      workbook({ ...SHEETS, Broken: rows(17, 55) }),
    );
    await see("has changed");
    await ui.command("View: Close All Editors");
    await ui.estimate("book.xlsx");
    await see("17 series × 55 months");
  });

  it("a workbook opens with Panel Factors when asked to, and not on a plain click", async () => {
    await ui.command("View: Close All Editors");
    await editor.page.getByRole("treeitem", { name: "book.xlsx" }).click();
    await editor.page.getByText("is either binary or uses an unsupported text encoding").waitFor();
    await ui.command("View: Close All Editors");
    await ui.openMenu("book.xlsx");
    await editor.page.getByRole("menuitem", { name: "Open With..." }).click();
    await ui.pick("Panel Factors");
    await see("17 series × 55 months");
    expect(await editor.page.locator(".tabs-container .tab").count()).toBe(1);
  });

  it("an .xls is decoded in a process of its own", async () => {
    await ui.command("View: Close All Editors");
    await ui.estimate("1904.xls");
    await see("3 series × 8 months");
  });

  async function typeInHeader(text) {
    await editor.page
      .locator(".view-line", { hasText: "s3,s4" })
      .first()
      .click({ position: { x: 2, y: 8 } });
    await editor.page.keyboard.press("End");
    await editor.page.keyboard.type(text);
    await editor.page.keyboard.press("Home");
  }

  it("a legacy file gets a list of encodings, and remembers the answer", async () => {
    await ui.command("View: Close All Editors");
    await ui.estimate("turkish.csv");
    await see("Line 1 is not utf-8");
    await editor.shoot("encodings");
    await ui.input.press("Escape");
    await pick("#answer", "Turkish");
    await ui.finished();
    await ui.command("View: Close All Editors");
    await ui.estimate("turkish.csv");
    await ui.tab("Data");
    await see("Muğla");
  });

  it("its edits are refused while it is open as UTF-8, and read once it is reopened", async () => {
    await typeInHeader("x");
    await ui.estimate("turkish.csv");
    await see("letters are lost");
    await typeInHeader("");
    await ui.command("File: Revert File");
    await ui.command("Change File Encoding");
    await ui.pick("Reopen with Encoding");
    await ui.input.fill("1254");
    await ui.pick("Windows 1254");
    await editor.page.locator(".view-line", { hasText: "Muğla" }).waitFor();
    await typeInHeader("x");
    await ui.estimate("turkish.csv");
    await ui.tab("Data");
    for (const name of ["s20x", "Muğla", "Aydın"]) await see(name);
    await typeInHeader("");
    await ui.command("File: Revert File");
  });

  it("the answer lapses once the file is saved again, here as UTF-8", async () => {
    await ui.command("View: Close All Editors");
    await ui.estimate("saved-again.csv");
    await see("Line 1 is not utf-8");
    await ui.pick("windows-1254");
    await ui.finished();
    await ui.command("View: Close All Editors");
    writeFileSync(join(editor.workspace, "saved-again.csv"), BASE.replace("s1,", "Iğdır,"));
    await ui.estimate("saved-again.csv");
    await ui.tab("Data");
    await see("Iğdır");
  });

  it("a file is read in the encoding that is set for its language, and the copied command names it", async () => {
    await ui.command("View: Close All Editors");
    await ui.estimate("russian.tab");
    await ui.tab("Data");
    await see("Омск");
    await ui.command("Copy Command");
    await expect
      .poll(() => editor.page.evaluate(() => navigator.clipboard.readText()))
      .toContain("--encoding windows1251");
  });

  it("unsaved edits to a file over 50 MB are not passed over", async () => {
    await ui.command("View: Close All Editors");
    await ui.estimate("large.csv");
    await ui.finished();
    await editor.page.getByRole("treeitem", { name: "large.csv" }).dblclick();
    await typeInHeader("x");
    await ui.estimate("large.csv");
    await see("has unsaved edits");
    await editor.page.getByRole("treeitem", { name: "large.csv" }).dblclick();
    await typeInHeader("");
    await ui.command("File: Save");
    await editor.page.locator(".tab.dirty").waitFor({ state: "detached" });
    await ui.estimate("large.csv");
    await ui.tab("Data");
    await see("s20x");
  });
});
