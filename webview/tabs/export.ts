import { counted } from "../../src/core/base/words";
import { allTables } from "../../src/report/tables";
import type { ExportKind } from "../messages";
import type { Page } from "../page";
import { button, link } from "../parts/controls";
import { type Child, h, note, section } from "../parts/dom";

export function exportTab({ report, send, k, options }: Page): Child[] {
  if (!send) return [];
  const save = (label: string, kind: ExportKind): HTMLElement =>
    button(label, () => send({ type: "export", kind }));
  const row = (...buttons: Child[]): HTMLElement => h("div", { class: "actions" }, ...buttons);
  const tables = allTables(report).map(({ id: part, title }) =>
    h(
      "li",
      {},
      h("span", { class: "name" }, title),
      link(
        "Copy Markdown",
        () => send({ type: "copyTable", format: "markdown", part }),
        `Copy Markdown of ${title}`,
      ),
      link(
        "Copy LaTeX",
        () => send({ type: "copyTable", format: "latex", part }),
        `Copy LaTeX of ${title}`,
      ),
      link("Save CSV", () => send({ type: "export", kind: "csv", part }), `Save CSV of ${title}`),
    ),
  );
  return [
    section(
      "paper",
      "For a paper",
      row(
        button("Copy Methods Paragraph", () => send({ type: "copyParagraph" }), true),
        options && button("Copy Command", () => send({ type: "copyCommand" })),
      ),
      note(
        "The paragraph states the data, preparation, methods and result, with BibTeX. The command reproduces this report.",
      ),
    ),
    section(
      "whole",
      "The whole report",
      row(
        save("HTML", "html"),
        save("JSON", "json"),
        save("Markdown", "markdown"),
        save("LaTeX", "latex"),
        save("Counts as CSV", "csv"),
      ),
      note(
        'The HTML is one file that works offline. The JSON opens again with "Open Saved Report". Each chart has its own SVG and PNG buttons.',
      ),
    ),
    section(
      "series-export",
      "Factors and loadings",
      row(save("Factors as CSV", "factors"), save("Loadings as CSV", "loadings")),
      note(`With ${counted(k, "factor")}, as chosen on the Factors tab.`),
    ),
    section("tables", "One table", h("ul", { class: "exports" }, ...tables)),
  ];
}
