// The editor's exports, given what the dialogs and terminals of Windows and macOS give.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { estimate } from "../../src";
import { copyAs, copyCommand, exportReport, saveChart } from "../../src/extension/export";
import { scratch } from "../support/cli";
import { awkward } from "../support/panels";
import { analysisOf, editor, fileUri } from "../support/vscode";

vi.mock("vscode", async () => (await import("../support/vscode")).editor);
vi.mock("../../src/platform/fonts", () => ({
  chartFonts: () => ({
    regular: readFileSync("dist/chart-font.ttf"),
    bold: readFileSync("dist/chart-font-bold.ttf"),
  }),
}));

const inScratch = scratch();
const { showSaveDialog, showWarningMessage } = editor.window;
const copied = () => editor.env.clipboard.writeText.mock.lastCall?.[0];
const typed = (name) => showSaveDialog.mockResolvedValue(fileUri(inScratch(name)));
const SVG = '<svg width="90" height="40"><text y="20">Eigenvalue 日</text></svg>';
const { platform } = process;
const report = await estimate(awkward("base"));
const analysis = analysisOf(inScratch("panel.csv"), report);

afterEach(() => {
  vi.resetAllMocks();
  Object.defineProperty(process, "platform", { value: platform });
});

describe("the save dialog", () => {
  it.each([
    ["json", "json"],
    ["markdown", "md"],
    ["latex", "tex"],
    ["loadings", "csv"],
  ] as const)("filters for %s, and a bare name gets .%s", async (kind, extension) => {
    typed("table 1.2");
    await exportReport(analysis, kind);
    expect(Object.values(showSaveDialog.mock.lastCall[0].filters ?? {}).flat()[0]).toBe(extension);
    expect(existsSync(inScratch(`table 1.2.${extension}`))).toBe(true);
  });

  it("keeps an extension that was typed", async () => {
    typed("Scree.SVG");
    await saveChart(analysis, "scree", "svg", SVG);
    expect(readFileSync(inScratch("Scree.SVG"), "utf8")).toBe(SVG);
  });

  it("asks before an added extension replaces a file", async () => {
    writeFileSync(inScratch("mine.svg"), "before");
    typed("mine");
    await saveChart(analysis, "scree", "svg", SVG);
    expect(readFileSync(inScratch("mine.svg"), "utf8")).toBe("before");
    showWarningMessage.mockResolvedValue("Replace");
    await saveChart(analysis, "scree", "svg", SVG);
    expect(readFileSync(inScratch("mine.svg"), "utf8")).toBe(SVG);
  });

  it("never lets an added extension reach the input", async () => {
    writeFileSync(inScratch("panel.csv"), "data");
    typed("panel");
    showWarningMessage.mockResolvedValue("Replace");
    await expect(exportReport(analysis, "csv")).rejects.toThrow("is the input");
    expect(readFileSync(inScratch("panel.csv"), "utf8")).toBe("data");
  });

  it("saves a chart as PDF, and names a character that the font lacks", async () => {
    typed("scree");
    await saveChart(analysis, "scree", "pdf", SVG);
    expect(readFileSync(inScratch("scree.pdf"), "latin1")).toMatch(/^%PDF.*FontFile2/s);
    expect(showWarningMessage.mock.lastCall[0]).toContain("lacks 日");
  });
});

it.each([
  ["csv", "series", true],
  ["csv", undefined, true],
  ["factors", undefined, true],
  ["loadings", undefined, true],
  ["json", undefined, false],
] as const)("%s (%s) has a byte-order mark for Excel: %s", async (kind, part, isMarked) => {
  const name = isMarked ? "marked.csv" : "plain.json";
  typed(name);
  await exportReport(analysis, kind, part);
  expect(readFileSync(inScratch(name), "hex").startsWith("efbbbf")).toBe(isMarked);
});

it.each([
  ["C:\\Windows\\System32\\cmd.exe", `"c:\\Jo's data\\5"^%".csv"`],
  ["C:\\Program Files\\Git\\bin\\bash.exe", `'c:\\Jo'\\''s data\\5%.csv'`],
  ["C:\\Windows\\System32\\wsl.exe", `'/mnt/c/Jo'\\''s data/5%.csv'`],
  ["C:\\Program Files\\PowerShell\\7\\pwsh.exe", `'c:\\Jo''s data\\5%.csv'`],
  ["", `'"c:\\Jo''s data\\5"^%".csv"'`, "panel-factors.cmd"],
])(
  "on Windows, Copy Command quotes for the shell %j",
  async (shell, path, program = "panel-factors") => {
    Object.defineProperty(process, "platform", { value: "win32" });
    editor.env.shell = shell;
    await copyCommand(analysisOf("c:\\Jo's data\\5%.csv", report));
    expect(copied()).toBe(`${program} estimate ${path} --json`);
  },
);

it.each([
  ["base", { rotate: "varimax" }, "panel.factors-varimax.csv", "period,varimax_F1,varimax_F2"],
  ["base", { k: 3 }, "panel.factors.csv", "period,F1,F2,F3"],
  ["levels", { k: 1 }, "panel.factors.csv", "period,F1"],
])("the factors of %s with %j are saved as %s, under %s", async (name, options, file, header) => {
  showSaveDialog.mockImplementation(async ({ defaultUri }) => defaultUri);
  const shown = await estimate(awkward(name), { methods: ["WE"], ...options });
  await exportReport(analysisOf(inScratch("panel.csv"), shown), "factors");
  expect(readFileSync(inScratch(file), "utf8").split("\n")[0]).toBe(`\uFEFF${header}`);
});

it("a copy during a run is made at once, and says that it is partial", async () => {
  const running = {
    ...analysis,
    shown: { ...analysis.shown, isComplete: false },
    settled: new Promise(() => {}),
  };
  void copyAs(running, "markdown", "estimates");
  await new Promise(setImmediate);
  expect(copied()).toContain("ICp2");
  expect(showWarningMessage.mock.lastCall[0]).toContain("as far as it has got");
});

it("Copy Command says so when the file is not on disk", async () => {
  await copyCommand(analysisOf(inScratch("deleted.csv"), report));
  expect(showWarningMessage.mock.lastCall[0]).toContain("is not on disk");
  showWarningMessage.mockClear();
  writeFileSync(inScratch("there.csv"), "data");
  await copyCommand(analysisOf(inScratch("there.csv"), report));
  expect([showWarningMessage.mock.calls, copied().includes("there.csv")]).toEqual([[], true]);
});
