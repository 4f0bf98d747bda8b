// The installed .vsix saves a PDF and opens its manual, with the files that were packaged for them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { BROWSER } from "../support/browser";
import { CODE_SERVER, startEditor } from "../support/editor";
import { describeWith } from "../support/needs";
import { awkward } from "../support/panels";
import { workbench } from "../support/workbench";

describeWith({ ...BROWSER, ...CODE_SERVER }, "the installed extension", () => {
  it("saves a chart as PDF under a name typed without it, and opens the manual", async () => {
    const editor = await startEditor({ files: [awkward("base")] });
    try {
      const ui = workbench(editor.page);
      await editor.page.goto(editor.address);
      await ui.estimate("base.csv");
      await ui.finished();
      await ui.command("Panel Factors: Export");
      await ui.pick("A chart as PDF");
      await ui.pick("Scree plot");
      const confirm = editor.page.getByRole("button", { name: "OK", exact: true });
      await confirm.waitFor();
      await ui.input.fill(join(editor.workspace, "figure 1"));
      await confirm.click();
      const saved = join(editor.workspace, "figure 1.pdf");
      await expect.poll(() => existsSync(saved)).toBe(true);
      expect(readFileSync(saved, "latin1")).toMatch(/^%PDF.*DejaVuSansCondensed-Bold/s);

      await ui.command("View: Close All Editors");
      await ui.command("Panel Factors: Open Manual");
      await ui.report.getByRole("heading", { name: "From a download to a table" }).waitFor();
    } finally {
      await editor.stop();
    }
  });
});
