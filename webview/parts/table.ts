import { grouped } from "../../src/core/base/words";
import { descriptionOf } from "../../src/present/names";
import {
  type Cell,
  evened,
  isMarked,
  isNumeric,
  type Table,
  textOf,
} from "../../src/present/table";
import type { Page } from "../page";
import { link } from "./controls";
import { type Child, fill, h, note } from "./dom";

const PAGE_ROWS = 100;
/** A shorter table is taken in at a glance. */
const LEAST_SORTED = 6;
const LEAST_FILTERED = 25;

export interface Extras {
  /** Draws a cell in place of its text, or returns undefined to leave it. */
  cell?(row: Cell[], column: number): Child | undefined;
  /** What a row opens to, from its first cell; null for a row that does not open. */
  opens?(row: Cell[]): (() => Child[]) | null;
  /** Called with the rows on show, before they are drawn. */
  onRows?(rows: Cell[][]): void;
  /** It may be long: it scrolls in a box, and can be filtered. */
  isLong?: boolean;
  /** What the file says of the series that heads a row. */
  describe?(name: string): string | undefined;
  /** Stands above it. */
  caption?: Child;
}

/** How the user has arranged a table. It outlasts a redraw. */
interface Arrangement {
  filter: string;
  from: number;
  sorted: { column: string; sign: number } | null;
  opened: Set<string>;
  scrolled: number;
}

const arrangements = new Map<string, Arrangement>();

/** One of the report's own tables, under its title and the links that copy it. */
export function reportTable(
  table: Table | null,
  page: Page,
  family?: string,
  cell?: Extras["cell"],
): Child {
  if (!table) return null;
  const { send } = page;
  const copy = (label: string, format: "latex" | "markdown"): Child =>
    send &&
    link(
      label,
      () => send({ type: "copyTable", format, part: table.id, family }),
      `${label} of ${table.title}`,
    );
  const caption = h(
    "div",
    { class: "caption" },
    h("h3", {}, table.title),
    copy("Copy LaTeX", "latex"),
    copy("Markdown", "markdown"),
    send &&
      !family &&
      link(
        "CSV",
        () => send({ type: "export", kind: "csv", part: table.id }),
        `Save ${table.title} as CSV`,
      ),
  );
  const id = family && family !== "bai-ng" ? `${table.id}-${family}` : table.id;
  return tableView(
    { ...table, id },
    {
      caption,
      cell,
      describe: (name) => descriptionOf(page.report, name),
      isLong: table.rows.length > 2 * LEAST_FILTERED,
    },
  );
}

function arranged(
  { rows, columns }: Table,
  { filter, sorted }: Arrangement,
  { describe }: Extras,
): Cell[][] {
  const wanted = filter.trim().toLowerCase();
  const kept = rows.filter(
    (row) =>
      !wanted ||
      [...row, describe?.(textOf(row[0])) ?? ""].some(
        (cell) => typeof cell === "string" && cell.toLowerCase().includes(wanted),
      ),
  );
  const j = columns.indexOf(sorted?.column ?? "");
  if (!sorted || j < 0) return kept;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return kept.sort(({ [j]: a }, { [j]: b }) => {
    if (typeof a === "string" || typeof b === "string")
      return sorted.sign * compare(textOf(a), textOf(b));
    // Empty cells come last either way.
    if (a.value === null || b.value === null) return +(a.value === null) - +(b.value === null);
    return sorted.sign * (a.value - b.value);
  });
}

/** A table that sorts by any column, a hundred rows at a time. */
export function tableView(table: Table | null, extras: Extras = {}): Child {
  return table && new TableView(evened(table), extras).element;
}

class TableView {
  readonly element: HTMLElement;
  private readonly own: Arrangement;
  private readonly classes: (string | undefined)[];
  private readonly head = h("tr");
  private readonly body = h("tbody");
  private readonly pager = h("div", { class: "actions" });

  constructor(
    private readonly table: Table,
    private readonly extras: Extras,
  ) {
    const { id, title, columns, rows } = table;
    const blank = { filter: "", from: 0, sorted: null, opened: new Set<string>(), scrolled: 0 };
    this.own = arrangements.get(id) ?? blank;
    arrangements.set(id, this.own);
    const canFilter = extras.isLong && rows.length >= LEAST_FILTERED;
    if (!canFilter) this.own.filter = "";
    this.classes = columns.map((_, j) => {
      if (isNumeric(table, j)) return "number";
      return rows.some((row) => textOf(row[j]).length > 24) ? "prose" : undefined;
    });
    const box = h(
      "div",
      {
        class: canFilter ? "scroll tall" : "scroll",
        tabindex: 0,
        role: "group",
        "aria-label": title,
      },
      h(
        "table",
        { id: `table-${id}` },
        h("caption", { class: "unseen" }, title),
        h("thead", {}, this.head),
        this.body,
      ),
    );
    box.addEventListener("scroll", () => {
      if (box.isConnected) this.own.scrolled = box.scrollTop;
    });
    if (this.own.scrolled) queueMicrotask(() => box.scrollTo(0, this.own.scrolled));
    this.element = h(
      "div",
      { class: "table" },
      extras.caption,
      canFilter && this.filterBox(),
      box,
      this.pager,
      table.note && note(table.note),
    );
    this.draw();
  }

  private filterBox(): HTMLElement {
    return h("input", {
      id: `filter-${this.table.id}`,
      type: "search",
      value: this.own.filter,
      placeholder: "Filter",
      "aria-label": `Filter ${this.table.title}`,
      oninput: ({ target }) => this.change({ filter: (target as HTMLInputElement).value, from: 0 }),
    });
  }

  private change(changes: Partial<Arrangement>): void {
    const focused = document.activeElement;
    const wasPaging = this.pager.contains(focused);
    Object.assign(this.own, changes);
    this.draw();
    if (wasPaging) this.pager.querySelector<HTMLElement>("button:last-of-type")?.focus();
    else if (focused?.id) document.getElementById(focused.id)?.focus({ preventScroll: true });
  }

  private draw(): void {
    const rows = arranged(this.table, this.own, this.extras);
    const from = this.own.from < rows.length ? this.own.from : 0;
    const shown = rows.slice(from, from + PAGE_ROWS);
    const to = from + shown.length;
    this.extras.onRows?.(shown);
    fill(
      this.head,
      this.table.columns.map((title, j) => this.heading(title, j)),
    );
    fill(
      this.body,
      shown.flatMap((row, n) => this.rowsFor(row, from + n)),
    );
    const place = `${grouped(from + 1)} to ${grouped(to)} of ${grouped(rows.length)}`;
    fill(this.pager, [
      shown.length < this.table.rows.length &&
        h("span", { role: "status" }, rows.length ? place : "No row matches."),
      from > 0 && link("Previous", () => this.change({ from: from - PAGE_ROWS })),
      to < rows.length && link("Next", () => this.change({ from: to })),
    ]);
  }

  /** Clicks sort one way, then the other, then go back to the table's own order. */
  private heading(title: string, j: number): HTMLElement {
    const { id, rows } = this.table;
    const attributes = { scope: "col", class: this.classes[j] };
    const isSortable =
      !this.table.isOrdered &&
      rows.length >= LEAST_SORTED &&
      rows.some((row) => textOf(row[j]) !== "");
    if (!isSortable) return h("th", attributes, title);
    const sign = this.own.sorted?.column === title ? this.own.sorted.sign : 0;
    const first = this.classes[j] === "number" ? -1 : 1;
    const next = sign === -first ? null : { column: title, sign: sign ? -first : first };
    const onclick = (): void => this.change({ sorted: next, from: 0 });
    return h(
      "th",
      { ...attributes, "aria-sort": sign ? (sign > 0 ? "ascending" : "descending") : undefined },
      h("button", { id: `sort-${id}-${j}`, class: "sort", type: "button", onclick }, title),
    );
  }

  private rowsFor(row: Cell[], n: number): Child[] {
    const { opened } = this.own;
    const name = textOf(row[0]);
    const inside = this.extras.opens?.(row);
    const isOpen = !!inside && opened.has(name);
    const toggle = (): void => {
      if (!opened.delete(name)) opened.add(name);
      this.change({});
    };
    const cells = row.map((value, j) => {
      const attributes = { class: this.classes[j], scope: j ? undefined : "row" };
      const opener = { id: `open-${this.table.id}-${n}`, "aria-expanded": String(isOpen) };
      const content =
        inside && j === 0
          ? h("button", { ...opener, class: "link", type: "button", onclick: toggle }, name)
          : (this.extras.cell?.(row, j) ?? plainCell(value));
      const about = j === 0 && this.extras.describe?.(name);
      return h(
        j ? "td" : "th",
        attributes,
        content,
        about && h("span", { class: "about", title: about }, about),
      );
    });
    const detail = isOpen && h("td", { colspan: row.length }, h("div", {}, ...inside()));
    return [h("tr", {}, ...cells), detail && h("tr", { class: "detail" }, detail)];
  }
}

function plainCell(value: Cell): Child {
  return isMarked(value)
    ? h("mark", {}, textOf(value), h("span", { class: "unseen" }, " (chosen)"))
    : textOf(value);
}
