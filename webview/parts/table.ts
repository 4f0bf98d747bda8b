import { grouped } from "../../src/core/base/words";
import { type Cell, isMarked, isNumeric, type Table, textOf } from "../../src/report/tables/table";
import type { Page } from "../page";
import { link } from "./controls";
import { type Child, fill, h, note } from "./dom";

const PAGE_ROWS = 100;

interface Extras {
  /** Draws a cell in place of its text, or returns undefined to leave it. */
  cell?(row: Cell[], column: number): Child | undefined;
  /** Adds a box that filters rows by their text. */
  isSearchable?: boolean;
}

export function seriesLink({ send, options }: Page, series: string): Child {
  return send && options ? link(series, () => send({ type: "goTo", series })) : series;
}

/** A searchable table with one series a row, whose names lead to the file. */
export function seriesView(table: Table, page: Page): Child {
  return tableView(table, {
    isSearchable: true,
    cell: (row, column) => (column ? undefined : seriesLink(page, textOf(row[0]))),
  });
}

/** A plain table, a hundred rows at a time. */
export function tableView(table: Table | null, { cell, isSearchable }: Extras = {}): Child {
  if (!table) return null;
  const classes = table.columns.map((_, j) => {
    if (isNumeric(table, j)) return "number";
    return table.rows.some((row) => textOf(row[j]).length > 36) ? "prose" : undefined;
  });
  const drawRow = (row: Cell[]): HTMLElement => {
    const cells = row.map((value, j) => {
      const content =
        cell?.(row, j) ??
        (isMarked(value)
          ? h("mark", {}, textOf(value), h("span", { class: "unseen" }, " (chosen)"))
          : textOf(value));
      return h(j ? "td" : "th", { class: classes[j], scope: j ? undefined : "row" }, content);
    });
    return h("tr", {}, ...cells);
  };
  const body = h("tbody");
  const pager = h("div", { class: "actions" });
  const show = (rows: Cell[][], from: number): void => {
    const to = Math.min(rows.length, from + PAGE_ROWS);
    const hadFocus = pager.contains(document.activeElement);
    fill(body, rows.slice(from, to).map(drawRow));
    fill(pager, [
      (rows.length > PAGE_ROWS || rows !== table.rows) &&
        h(
          "span",
          { role: "status" },
          rows.length
            ? `${grouped(from + 1)} to ${grouped(to)} of ${grouped(rows.length)}`
            : "No row matches.",
        ),
      from > 0 && link("Previous", () => show(rows, from - PAGE_ROWS)),
      to < rows.length && link("Next", () => show(rows, to)),
    ]);
    if (hadFocus) pager.querySelector<HTMLElement>("button:last-of-type")?.focus();
  };
  show(table.rows, 0);
  const search = (event: Event): void => {
    const wanted = (event.target as HTMLInputElement).value.trim().toLowerCase();
    const matches = (row: Cell[]): boolean =>
      row.some((value) => typeof value === "string" && value.toLowerCase().includes(wanted));
    show(wanted ? table.rows.filter(matches) : table.rows, 0);
  };
  const head = h(
    "tr",
    {},
    ...table.columns.map((title, j) => h("th", { scope: "col", class: classes[j] }, title)),
  );
  const element = h(
    "table",
    { id: `table-${table.id}` },
    h("caption", { class: "unseen" }, table.title),
    h("thead", {}, head),
    body,
  );
  return h(
    "div",
    { class: "table" },
    isSearchable &&
      h("input", {
        type: "search",
        placeholder: "Filter",
        "aria-label": `Filter ${table.title}`,
        oninput: search,
      }),
    h(
      "div",
      {
        class: isSearchable ? "scroll tall" : "scroll",
        tabindex: 0,
        role: "group",
        "aria-label": table.title,
      },
      element,
    ),
    pager,
    table.note && note(table.note),
  );
}
