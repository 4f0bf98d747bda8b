// Every series of the file: a tick box, a sparkline, its aggregation and transformation, and what became of it.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { expandPatterns } from "../../../src/core/base/names";
import { capitalised, plural } from "../../../src/core/base/words";
import { AGGREGATES } from "../../../src/core/data/options/preparation";
import type { Options } from "../../../src/core/data/options/types";
import { CODE_NAMES } from "../../../src/core/prepare/codes";
import { EXCLUDED, type SeriesSummary } from "../../../src/core/prepare/summary";
import type { Peeked } from "../../../src/engine/peek";
import { TRANSFORM_NAMES, valueName } from "../../../src/present/labels";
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

/** Entries such as "GDP=log-diff", by the name. */
const byName = (entries: Options["transformSeries"]): Map<string, string> =>
  new Map(
    entries?.map((entry) => [
      entry.slice(0, entry.lastIndexOf("=")),
      entry.slice(entry.lastIndexOf("=") + 1),
    ]),
  );

const asEntries = (chosen: Map<string, string>): string[] | null =>
  chosen.size ? [...chosen].map((pair) => pair.join("=")) : null;

/** The user's choices for single series. Several can be changed before the first change has run. */
function choicesIn(
  names: string[],
  { exclude, transformSeries, aggregateSeries }: Options,
): { excluded: Set<string>; chosen: Map<string, string>; combined: Map<string, string> } {
  const loose = (name: string): string => name.trim().toLowerCase();
  const exact = (typed: string): string =>
    names.includes(typed) ? typed : (names.find((name) => loose(name) === loose(typed)) ?? typed);
  return {
    excluded: new Set(expandPatterns(names, exclude ?? []).map(exact)),
    chosen: byName(transformSeries),
    combined: byName(aggregateSeries),
  };
}

export function SeriesList(): VNode {
  const { report, live } = usePage();
  const { series, aggregation } = report.data;
  const places = new Map(series.map(({ name }, i) => [name, i]));
  const { excluded, chosen, combined } = useMemo(
    () => choicesIn([...places.keys()], live?.options ?? {}),
    [live],
  );
  const methods = new Map(
    aggregation?.others?.flatMap(({ method, names }) => names.map((name) => [name, method])),
  );
  const methodOf = (name: string): string => methods.get(name) ?? aggregation?.method ?? "";
  const each = `Each ${aggregation?.every}`;
  const isBySeries = aggregation && !aggregation.columns;
  const combiner = (name: string, id: number): VNode | undefined =>
    live ? (
      <Select
        id={`aggregate-${id}`}
        class={combined.has(name) ? "own" : undefined}
        label={`${each}'s value of ${name}`}
        choices={AGGREGATES.map((value) => ({ value, label: valueName("aggregate", value) }))}
        value={combined.get(name) ?? methodOf(name)}
        onChange={(value) => live.rerun({ aggregateSeries: asEntries(combined.set(name, value)) })}
      />
    ) : undefined;
  // With terms or a regression it is the file's columns that are aggregated, each in one way.
  const columns = aggregation?.columns;
  const variables = columns && (
    <TableView
      table={{
        id: "aggregated",
        title: "Variables",
        columns: ["Variable", each],
        rows: columns.map((name) => [name, valueName("aggregate", methodOf(name))]),
        isOrdered: true,
      }}
      cell={([name], column) =>
        column ? combiner(textOf(name), columns.indexOf(textOf(name))) : undefined
      }
    />
  );
  const table: Table = {
    id: "series",
    title: "Series",
    columns: [
      "Series",
      ...(live ? ["Use", "As read"] : []),
      ...(isBySeries ? [each] : []),
      "Transformation",
      "Remarks",
    ],
    rows: series.map((one) => [
      one.name,
      ...(live ? ["", ""] : []),
      ...(isBySeries ? [valueName("aggregate", methodOf(one.name))] : []),
      capitalised(CODE_NAMES[one.code]),
      remarks(one),
    ]),
  };

  const indexOf = (row: Cell[]): number => places.get(textOf(row[0])) ?? 0;
  const cell = (row: Cell[], column: number, shown: Cell[][]): VNode | undefined => {
    if (!live) return undefined;
    const i = indexOf(row);
    const { name, dropped, code } = series[i];
    if (column === 2)
      return <Sparkline name={name} series={shown.map(indexOf)} n={shown.indexOf(row)} />;
    if (column === 1) {
      // One that preparation drops cannot be had by ticking it.
      const isUnusable = !!dropped && dropped !== EXCLUDED;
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
          title={isUnusable ? `Left out: ${dropped}` : undefined}
          onChange={toggle}
        />
      );
    }
    if (table.columns[column] === each) return combiner(name, i);
    if (table.columns[column] !== "Transformation") return undefined;
    const own = chosen.get(name) ?? "";
    const usual = own ? "As the others" : capitalised(CODE_NAMES[code]);
    const choices = Object.entries({ "": usual, ...TRANSFORM_NAMES }).map(([value, label]) => ({
      value,
      label,
    }));
    const choose = (value: string): void => {
      if (value) chosen.set(name, value);
      else chosen.delete(name);
      live.rerun({ transformSeries: asEntries(chosen) });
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
  return (
    <>
      {variables}
      <TableView table={table} isLong opens={live && openSeries} cell={cell} />
    </>
  );
}
