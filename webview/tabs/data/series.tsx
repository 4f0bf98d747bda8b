// Every series of the file: a tick box, a sparkline, its transformation, and what became of it.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { expandPatterns } from "../../../src/core/base/names";
import { capitalised, plural } from "../../../src/core/base/words";
import type { Options } from "../../../src/core/data/options/types";
import { CODE_NAMES } from "../../../src/core/prepare/codes";
import type { SeriesSummary } from "../../../src/core/prepare/summary";
import type { Peeked } from "../../../src/engine/peek";
import { TRANSFORM_NAMES } from "../../../src/present/labels";
import type { Cell, Table } from "../../../src/present/table";
import { textOf } from "../../../src/present/table";
import { usePage } from "../../page";
import { Select } from "../../parts/controls";
import { usePeek } from "../../parts/layout";
import { openSeries } from "../../parts/series";
import { TableView } from "../../parts/table";

function remarks({ dropped, outliers, filled }: SeriesSummary): string {
  if (dropped) return `Left out: ${dropped}`;
  const parts = [outliers > 0 && plural(outliers, "outlier"), filled > 0 && `${filled} filled`];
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

/** One request serves all the rows on show. The map above says why, if the data cannot be had. */
function Sparkline({ name, series, n }: { name: string; series: number[]; n: number }): VNode {
  const sketches = usePeek({ kind: "sketches", series });
  return (
    <svg
      class="spark"
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      role="img"
      aria-label={`${name} over time`}
    >
      <path d={typeof sketches === "object" ? sparkPath(sketches[n]) : undefined} />
    </svg>
  );
}

/** The user's choices for single series. Several can be changed before the first change has run. */
function choicesIn(
  names: string[],
  { exclude, transformSeries }: Options,
): { excluded: Set<string>; chosen: Map<string, string> } {
  const loose = (name: string): string => name.trim().toLowerCase();
  const exact = (typed: string): string =>
    names.includes(typed) ? typed : (names.find((name) => loose(name) === loose(typed)) ?? typed);
  const split = (entry: string): [string, string] => [
    entry.slice(0, entry.lastIndexOf("=")),
    entry.slice(entry.lastIndexOf("=") + 1),
  ];
  return {
    excluded: new Set(expandPatterns(names, exclude ?? []).map(exact)),
    chosen: new Map(transformSeries?.map(split)),
  };
}

export function SeriesList(): VNode {
  const { report, live } = usePage();
  const { series } = report.data;
  const places = new Map(series.map(({ name }, i) => [name, i]));
  const { excluded, chosen } = useMemo(
    () => choicesIn([...places.keys()], live?.options ?? {}),
    [live],
  );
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
  if (!live) return <TableView table={table} isLong />;

  const indexOf = (row: Cell[]): number => places.get(textOf(row[0])) ?? 0;
  const cell = (row: Cell[], column: number, shown: Cell[][]): VNode | undefined => {
    const i = indexOf(row);
    const { name, dropped, code } = series[i];
    if (column === 2)
      return <Sparkline name={name} series={shown.map(indexOf)} n={shown.indexOf(row)} />;
    if (column === 1) {
      // One that preparation drops cannot be had by ticking it.
      const isUnusable = !!dropped && !excluded.has(name) && !report.options.exclude.length;
      const toggle = (): void => {
        if (!excluded.delete(name)) excluded.add(name);
        live.rerun({ exclude: excluded.size ? [...excluded] : null });
      };
      return (
        <input
          id={`use-${i}`}
          type="checkbox"
          aria-label={`Use ${name}`}
          checked={!excluded.has(name) && !isUnusable}
          disabled={isUnusable}
          onChange={toggle}
        />
      );
    }
    if (column !== 3) return undefined;
    const own = chosen.get(name) ?? "";
    const usual = own ? "As the others" : capitalised(CODE_NAMES[code]);
    const choices = Object.entries({ "": usual, ...TRANSFORM_NAMES }).map(([value, label]) => ({
      value,
      label,
    }));
    const choose = (value: string): void => {
      if (value) chosen.set(name, value);
      else chosen.delete(name);
      live.rerun({
        transformSeries: chosen.size ? [...chosen].map((pair) => pair.join("=")) : null,
      });
    };
    return (
      <Select
        id={`transform-${i}`}
        class={own && "own"}
        label={`Transformation of ${name}`}
        title={own ? undefined : usual}
        choices={choices}
        value={own}
        onChange={choose}
      />
    );
  };
  return <TableView table={table} isLong opens={openSeries} cell={cell} />;
}
