// The few things that a paper needs come first. Tables and charts also export from their own captions.

import { counted } from "../../src/core/base/words";
import { allCharts } from "../../src/present/charts";
import { screeChart } from "../../src/present/charts/scree";
import { methodsParagraph } from "../../src/present/render/paragraph";
import { isOfChanges } from "../../src/present/summed";
import { allTables } from "../../src/present/tables";
import type { ExportKind, Send } from "../messages";
import type { Page } from "../page";
import { button, link, select } from "../parts/controls";
import { actions, type Child, fill, h, note, section } from "../parts/dom";
import { saveChart, saveLinks } from "../parts/figure";

/** A list, and the links for the item that is chosen in it. */
function oneOf<T extends { title: string }>(
  id: string,
  name: string,
  items: T[],
  linksFor: (item: T) => Child[],
): HTMLElement {
  const links = actions(...linksFor(items[0]));
  const choices = items.map(({ title }, n) => ({ value: `${n}`, label: title }));
  return actions(
    select(id, name, choices, "0", (n) => fill(links, linksFor(items[+n]))),
    links,
  );
}

function forPaper(page: Page, send: Send): Child[] {
  const { report } = page;
  const copy = (label: string, part: string): HTMLElement =>
    button(label, () => send({ type: "copyTable", format: "latex", part }));
  const scree = screeChart(report, { flags: false });
  return [
    h("blockquote", { id: "paragraph", class: "preview" }, methodsParagraph(report, false, "text")),
    actions(
      button(
        "Copy the methods paragraph",
        () => send({ type: "copyParagraph", format: "paragraph" }),
        true,
      ),
      button("Copy it as LaTeX", () => send({ type: "copyParagraph", format: "latex-paragraph" })),
    ),
    note("Both come with their BibTeX."),
    actions(
      report.regression && copy("Copy the regression as LaTeX", "regression"),
      report.methods.some(({ counts }) => counts === "factors") &&
        copy("Copy the counts as LaTeX", "estimates"),
      button("Save the scree as PDF", () => void saveChart(scree, "pdf", page)),
    ),
  ];
}

export function exportTab(page: Page): Child[] {
  const { report, send, k, live } = page;
  if (!send) return [];
  const save = (label: string, kind: ExportKind): HTMLElement =>
    button(label, () => send({ type: "export", kind }));
  const tables = oneOf("any-table", "Table", allTables(report), ({ id: part, title }) => [
    link(
      "Copy LaTeX",
      () => send({ type: "copyTable", format: "latex", part }),
      `Copy LaTeX of ${title}`,
    ),
    link(
      "Markdown",
      () => send({ type: "copyTable", format: "markdown", part }),
      `Markdown of ${title}`,
    ),
    link("CSV", () => send({ type: "export", kind: "csv", part }), `Save ${title} as CSV`),
  ]);
  return [
    section("paper", "For a paper", ...forPaper(page, send)),
    section(
      "series-export",
      "Data, as CSV",
      actions(
        save("Factors", "factors"),
        isOfChanges(report) && save("Factors summed to levels", "summed"),
        save("Loadings", "loadings"),
        live && save("Prepared panel", "panel"),
        live && save("Common part", "common"),
        live && save("Residuals", "residuals"),
        live && report.data.filled > 0 && save("Which cells were filled", "filled"),
      ),
      note(`With ${counted(k, "factor")}. To take more or fewer, change k at the top of the page.`),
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
        live && button("Copy the command", () => send({ type: "copyCommand" })),
      ),
      note(
        'The HTML is one file that works offline. The JSON opens again with "Open Saved Report". The command gives this report on the command line.',
      ),
    ),
    section(
      "any",
      "Any table or chart",
      tables,
      oneOf("any-chart", "Chart", allCharts(report), (chart) => saveLinks(chart, page)),
    ),
  ];
}
