import { type ComponentChildren, Fragment, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { grouped } from "../../src/core/base/words";
import type { Report } from "../../src/core/report";
import { descriptionOf } from "../../src/present/names";
import type { Cell, Table } from "../../src/present/table";
import { isNumeric, textOf } from "../../src/present/table";
import type { PageMessage } from "../messages";
import { usePage } from "../page";
import { moveByArrows, setStop } from "./arrows";
import { Link } from "./controls";
import type { Children } from "./layout";
import { Line, Note } from "./layout";

const PAGE_ROWS = 100;

/** A shorter table is taken in at a glance. */
const LEAST_SORTED = 6;

const LEAST_FILTERED = 25;

/** In a longer table, the arrow keys take the place of Tab. */
const MOST_TABBED = 5;

interface Props extends Children {
  table: Table;
  /** Draws a cell in place of its text, or returns undefined to leave it. `shown` are the rows on show. */
  cell?(row: Cell[], column: number, shown: Cell[][]): ComponentChildren;
  /** What a row opens to, given its heading. */
  opens?: ((name: string) => VNode) | null;
  /** It may be long: it scrolls in a box, and can be filtered. */
  isLong?: boolean;
  /** Its title stands above it, with the children. */
  isTitled?: boolean;
}

/** How the user has arranged a table. It outlasts a change of tab. */
interface Arrangement {
  filter: string;
  from: number;
  sorted: { column: string; sign: number } | null;
  opened: string[];
  scrolled: number;
}

const arrangements = new Map<string, Arrangement>();

export function CopyLinks({ table: { id: part, title } }: { table: Table }): VNode | null {
  const { send } = usePage();
  const link = (label: string, name: string, message: PageMessage): VNode => (
    <Link label={label} name={name} onClick={() => send?.(message)} />
  );
  return (
    send && (
      <>
        {link("Copy LaTeX", `Copy LaTeX of ${title}`, { type: "copyTable", format: "latex", part })}
        {link("Markdown", `Markdown of ${title}`, { type: "copyTable", format: "markdown", part })}
        {link("CSV", `Save ${title} as CSV`, { type: "export", kind: "csv", part })}
      </>
    )
  );
}

/** One of the report's own tables, with the links that copy it. */
export const ReportTable = ({ table, cell }: Props): VNode => (
  <TableView {...{ table, cell }} isLong={table.rows.length > 2 * LEAST_FILTERED} isTitled>
    <CopyLinks table={table} />
  </TableView>
);

function arranged(
  { rows, columns }: Table,
  { filter, sorted }: Arrangement,
  report: Report,
): Cell[][] {
  const wanted = filter.trim().toLowerCase();
  const kept = rows.filter(
    (row) =>
      !wanted ||
      [...row, descriptionOf(report, textOf(row[0])) ?? ""].some(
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
export function TableView({ table, cell, opens, isLong, isTitled, children }: Props): VNode {
  const { id, title, columns, note } = table;
  const { report } = usePage();
  const own = arrangements.get(id) ?? {
    filter: "",
    from: 0,
    sorted: null,
    opened: [],
    scrolled: 0,
  };
  arrangements.set(id, own);
  const [, redraw] = useState({});
  const change = (changes: Partial<Arrangement>): void =>
    redraw({ ...Object.assign(own, changes) });
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (own.scrolled && box.current?.scrollTo(0, own.scrolled)), []);

  const canFilter = isLong && table.rows.length >= LEAST_FILTERED;
  const rows = arranged(table, canFilter ? own : { ...own, filter: "" }, report);
  const from = own.from < rows.length ? own.from : 0;
  const shown = rows.slice(from, from + PAGE_ROWS);
  const to = from + shown.length;
  const classes = columns.map((_, j) =>
    isNumeric(table, j)
      ? "number"
      : table.rows.some((row) => textOf(row[j]).length > 24)
        ? "prose"
        : undefined,
  );

  /** Clicks sort one way, then the other, then go back to the table's own order. */
  function heading(column: string, j: number): VNode {
    const isSortable =
      !table.isOrdered &&
      table.rows.length >= LEAST_SORTED &&
      table.rows.some((row) => textOf(row[j]) !== "");
    const sign = own.sorted?.column === column ? own.sorted.sign : 0;
    const first = classes[j] === "number" ? -1 : 1;
    const sorted = sign === -first ? null : { column, sign: sign ? -first : first };
    return (
      <th
        scope="col"
        class={classes[j]}
        aria-sort={sign ? (sign > 0 ? "ascending" : "descending") : undefined}
      >
        {isSortable ? (
          <button
            id={`sort-${id}-${j}`}
            class="sort"
            type="button"
            onClick={() => change({ sorted, from: 0 })}
          >
            {column}
          </button>
        ) : (
          column
        )}
      </th>
    );
  }

  function line(row: Cell[], n: number): VNode {
    const name = textOf(row[0]);
    const about = descriptionOf(report, name);
    const isOpen = own.opened.includes(name);
    const opened = isOpen ? own.opened.filter((one) => one !== name) : [...own.opened, name];
    const [first, ...rest] = row.map((value, j) => cell?.(row, j, shown) ?? plainCell(value));
    return (
      <Fragment key={opens ? name : n}>
        <tr class={from + n === table.foot ? "foot" : undefined}>
          <th scope="row" class={classes[0]}>
            {opens ? (
              <button
                id={`open-${id}-${from + n}`}
                aria-expanded={isOpen}
                class="link"
                type="button"
                onClick={() => change({ opened })}
              >
                {name}
              </button>
            ) : (
              first
            )}
            {about && (
              <span class="about" title={about}>
                {about}
              </span>
            )}
          </th>
          {rest.map((content, j) => (
            <td key={columns[j + 1] + j} class={classes[j + 1]}>
              {content}
            </td>
          ))}
        </tr>
        {isOpen && opens && (
          <tr class="detail">
            <td colSpan={row.length}>
              <div>{opens(name)}</div>
            </td>
          </tr>
        )}
      </Fragment>
    );
  }

  const turn = (next: number) => (): void => {
    change({ from: next });
    // The link that was pressed may be gone.
    setTimeout(() =>
      box.current?.nextElementSibling?.querySelector<HTMLElement>("button:last-of-type")?.focus(),
    );
  };
  const isOneStop = table.rows.length > MOST_TABBED && !table.isOrdered;
  const stop = (focused: EventTarget | null): void =>
    void (isOneStop && box.current && setStop(box.current, focused));
  useLayoutEffect(() => stop(document.activeElement));
  const keys = isOneStop && {
    onKeyDown: moveByArrows,
    onfocusin: (event: FocusEvent) => stop(event.target),
    onfocusout: (event: FocusEvent) => stop(event.relatedTarget),
  };
  const group = {
    id: `box-${id}`,
    tabIndex: 0,
    role: "group",
    "aria-label": title,
    ...keys,
  } as const;
  return (
    <div class="table">
      {isTitled && (
        <div class="caption">
          <h3>{title}</h3>
          {children}
        </div>
      )}
      {canFilter && (
        <input
          id={`filter-${id}`}
          type="search"
          value={own.filter}
          placeholder="Filter"
          aria-label={`Filter ${title}`}
          onInput={({ currentTarget }) => change({ filter: currentTarget.value, from: 0 })}
        />
      )}
      <div
        ref={box}
        class={canFilter ? "scroll tall" : "scroll"}
        {...group}
        onScroll={({ currentTarget }) => Object.assign(own, { scrolled: currentTarget.scrollTop })}
      >
        <table id={`table-${id}`}>
          <caption class="unseen">{title}</caption>
          <thead>
            <tr>{columns.map(heading)}</tr>
          </thead>
          <tbody>{shown.map(line)}</tbody>
        </table>
      </div>
      <Line>
        {shown.length < table.rows.length && (
          <span role="status">
            {rows.length
              ? `${grouped(from + 1)} to ${grouped(to)} of ${grouped(rows.length)}`
              : "No row matches."}
          </span>
        )}
        {from > 0 && <Link label="Previous" onClick={turn(from - PAGE_ROWS)} />}
        {to < rows.length && <Link label="Next" onClick={turn(to)} />}
      </Line>
      {note && <Note>{note}</Note>}
    </div>
  );
}

function plainCell(cell: Cell): ComponentChildren {
  if (typeof cell === "string") return cell;
  const { text, marked, isShaded, value } = cell;
  if (marked)
    return (
      <mark>
        {text}
        <span class="unseen"> (chosen)</span>
      </mark>
    );
  if (!isShaded || value === null) return text;
  const style = { "--heat": `${Math.round(35 * Math.abs(value))}%` };
  return (
    <span class={value < 0 ? "heat negative" : "heat"} style={style}>
      {text}
    </span>
  );
}
