import { allCharts } from "../../src/charts";
import { screeChart } from "../../src/charts/scree";
import { counted } from "../../src/core/base/words";
import { ofLevels } from "../../src/report/count";
import { allTables } from "../../src/report/tables";
import type { ExportKind } from "../messages";
import type { Page } from "../page";
import { button, link } from "../parts/controls";
import { actions, type Child, h, note, section } from "../parts/dom";
import { saveLinks } from "../parts/figure";

const item = (title: string, ...links: Child[]): HTMLElement =>
  h("li", {}, h("span", { class: "name" }, title), ...links);

const list = (items: Child[]): HTMLElement => h("ul", { class: "exports" }, ...items);

export function exportTab(page: Page): Child[] {
  const { report, send, k, live } = page;
  if (!send) return [];
  const save = (label: string, kind: ExportKind): HTMLElement =>
    button(label, () => send({ type: "export", kind }));
  const tables = allTables(report).map(({ id: part, title }) => {
    const copy = (label: string, format: "latex" | "markdown"): Child =>
      link(label, () => send({ type: "copyTable", format, part }), `${label} of ${title}`);
    return item(
      title,
      copy("Copy LaTeX", "latex"),
      copy("Markdown", "markdown"),
      link("CSV", () => send({ type: "export", kind: "csv", part }), `Save ${title} as CSV`),
    );
  });
  const [scree, ...others] = allCharts(report);
  const bare = { ...screeChart(report, { flags: false }), title: `${scree.title}, without flags` };
  const charts = [scree, bare, ...others].map((one) => item(one.title, ...saveLinks(one, page)));
  return [
    section(
      "paper",
      "For a paper",
      actions(
        button(
          "Copy the methods paragraph",
          () => send({ type: "copyParagraph", format: "paragraph" }),
          true,
        ),
        button("Copy it as LaTeX", () =>
          send({ type: "copyParagraph", format: "latex-paragraph" }),
        ),
        live && button("Copy the command", () => send({ type: "copyCommand" })),
      ),
      note(
        "The paragraph states the data, preparation, methods and result, with BibTeX. The command gives this report again on the command line.",
      ),
    ),
    section(
      "series-export",
      "Factors and loadings",
      actions(save("Factors as CSV", "factors"), save("Loadings as CSV", "loadings")),
      note(
        `With ${counted(k, "factor")}${ofLevels(report)}. To take more or fewer, change k at the top of the page.`,
      ),
    ),
    section(
      "whole",
      "The whole report",
      actions(
        save("HTML", "html"),
        save("JSON", "json"),
        save("Markdown", "markdown"),
        save("LaTeX", "latex"),
        save("Counts as CSV", "csv"),
      ),
      note(
        'The HTML is one file that works offline. The JSON opens again with "Open Saved Report".',
      ),
    ),
    section("tables", "Tables", list(tables)),
    section("charts", "Charts", list(charts)),
  ];
}
