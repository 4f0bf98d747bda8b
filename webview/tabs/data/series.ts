// Every series of the file: a tick box, a sparkline, its transformation, and what became of it.

import { expandPatterns } from "../../../src/core/base/names";
import { capitalised, counted } from "../../../src/core/base/words";
import { CODE_NAMES } from "../../../src/core/prepare/codes";
import type { SeriesSummary } from "../../../src/core/prepare/summary";
import type { Peeked } from "../../../src/engine/peek";
import { TRANSFORMS } from "../../../src/present/labels";
import { descriptionOf } from "../../../src/present/names";
import { type Cell, type Table, textOf } from "../../../src/present/table";
import type { Live, Page } from "../../page";
import { type Child, h, svg } from "../../parts/dom";
import { openSeries } from "../../parts/series";
import { tableView } from "../../parts/table";

function remarks({ dropped, outliers, filled }: SeriesSummary): string {
  if (dropped) return `Left out: ${dropped}`;
  const parts = [outliers > 0 && counted(outliers, "outlier"), filled > 0 && `${filled} filled`];
  return parts.filter(Boolean).join(", ");
}

/** Each stretch is drawn from its low to its high, and a gap breaks the line. */
function sparkPath(sketch: Peeked["sketches"][0]): string {
  const steps = sketch.map((span, n) => {
    if (!span) return "";
    const [low, high] = span.map((value) => (1 - value).toFixed(3));
    const x = ((n + 0.5) / sketch.length).toFixed(3);
    const isFalling = (sketch[n - 1]?.[0] ?? 0) > span[0];
    return `${sketch[n - 1] ? "L" : "M"}${x} ${isFalling ? high : low}V${isFalling ? low : high}`;
  });
  return steps.join("");
}

/** Makes the tick boxes. Several can be changed before the first change has run. */
function tickBoxes({ report, live }: Page & { live: Live }): (i: number) => HTMLElement {
  const { series } = report.data;
  const loose = (name: string): string => name.trim().toLowerCase();
  const names = new Set(series.map(({ name }) => name));
  const exact = (typed: string): string =>
    names.has(typed)
      ? typed
      : (series.find(({ name }) => loose(name) === loose(typed))?.name ?? typed);
  const excluded = new Set(expandPatterns([...names], live.options.exclude ?? []).map(exact));
  return (i) => {
    const { name, dropped } = series[i];
    // One that preparation drops cannot be had by ticking it.
    const isUnusable = !!dropped && !excluded.has(name) && !report.options.exclude.length;
    const onchange = (): void => {
      if (!excluded.delete(name)) excluded.add(name);
      live.rerun({ exclude: excluded.size ? [...excluded] : null });
    };
    return h("input", {
      id: `use-${i}`,
      type: "checkbox",
      "aria-label": `Use ${name}`,
      checked: !excluded.has(name) && !isUnusable,
      disabled: isUnusable,
      onchange,
    });
  };
}

/** Makes the lists that choose one series' transformation. */
function transformLists({ report, live }: Page & { live: Live }): (i: number) => HTMLElement {
  const entries = (live.options.transformSeries ?? []).map((entry): [string, string] => {
    const at = entry.lastIndexOf("=");
    return [entry.slice(0, at), entry.slice(at + 1)];
  });
  const chosen = new Map(entries);
  return (i) => {
    const { name, code } = report.data.series[i];
    const own = chosen.get(name) ?? "";
    const onchange = ({ target }: Event): void => {
      const { value } = target as HTMLSelectElement;
      if (value) chosen.set(name, value);
      else chosen.delete(name);
      const list = [...chosen].map((pair) => pair.join("="));
      live.rerun({ transformSeries: list.length ? list : null });
    };
    const usual = own ? "As the others" : capitalised(CODE_NAMES[code]);
    const options = Object.entries({ "": usual, ...TRANSFORMS }).map(([value, label]) =>
      h("option", { value, selected: value === own }, label),
    );
    const about = { "aria-label": `Transformation of ${name}`, title: own ? undefined : usual };
    return h(
      "select",
      { id: `transform-${i}`, class: own && "own", ...about, onchange },
      ...options,
    );
  };
}

export function seriesList(page: Page): Child {
  const { report, live } = page;
  const { series } = report.data;
  const table: Table = {
    id: "series",
    title: "Series",
    columns: ["Series", ...(live ? ["Use", "As read"] : []), "Transformation", "Remarks"],
    rows: series.map((one) => [
      one.name,
      ...(live ? ["", ""] : []),
      capitalised(CODE_NAMES[one.code]),
      remarks(one),
    ]),
  };
  const describe = (name: string): string | undefined => descriptionOf(report, name);
  if (!live) return tableView(table, { isLong: true, describe });

  const places = new Map(series.map(({ name }, i) => [name, i]));
  const placeOf = (row: Cell[]): number => places.get(textOf(row[0])) ?? 0;
  const tickBox = tickBoxes({ ...page, live });
  const transformList = transformLists({ ...page, live });
  const lines = new Map<number, Element>();
  const onRows = (rows: Cell[][]): void => {
    const wanted = rows.map(placeOf);
    const draw = (sketches: Peeked["sketches"]): void => {
      for (const [n, i] of wanted.entries())
        lines.get(i)?.setAttribute("d", sparkPath(sketches[n]));
    };
    // The map above says why, if the data cannot be had.
    live.peek({ kind: "sketches", series: wanted }).then(draw, () => {});
  };
  const sparkline = (row: Cell[]): Element => {
    const line = svg("path");
    lines.set(placeOf(row), line);
    const about = { role: "img", "aria-label": `${textOf(row[0])} over time` };
    const box = { class: "spark", viewBox: "0 0 1 1", preserveAspectRatio: "none" };
    return svg("svg", { ...box, ...about }, line);
  };
  return tableView(table, {
    isLong: true,
    describe,
    onRows,
    opens: (row) => openSeries(page, row),
    cell(row, column) {
      if (column === 1) return tickBox(placeOf(row));
      if (column === 3) return transformList(placeOf(row));
      return column === 2 ? sparkline(row) : undefined;
    },
  });
}
