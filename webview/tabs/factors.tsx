// The factors that are in front, rotated or not: a row each, the other analyses of them, their charts and their series.

import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { range } from "../../src/core/base/numbers";
import { plural } from "../../src/core/base/words";
import { givenNames } from "../../src/core/data/factor-names";
import type { Report } from "../../src/core/report";
import { bestExplained, correlation, rSquared } from "../../src/present/facts";
import {
  BEST,
  descriptionOf,
  NAMED,
  suggestedNames,
  UNSEEN,
  UNSEEN_NOTE,
} from "../../src/present/names";
import type { Answer } from "../../src/present/section";
import { exhibitsOf } from "../../src/present/section";
import type { Cell, Figure, Table } from "../../src/present/table";
import { decimals, textOf } from "../../src/present/table";
import { asShown } from "../../src/present/views";
import { usePage } from "../page";
import { Exhibits, Offers, Row } from "../parts/answer";
import { useTyping } from "../parts/controls";
import { Field, formFor } from "../parts/form";
import { Line, Note } from "../parts/layout";
import { openSeries } from "../parts/series";
import { ReportTable, TableView } from "../parts/table";

export function FactorsTab({ answers }: { answers: Answer[] }): VNode {
  const { report, live, k } = usePage();
  const shown = useMemo(() => asShown(report), [report]);
  const lead = answers.find(({ isFirst }) => isFirst) ?? answers[0];
  const [table, ...rest] = useMemo(() => exhibitsOf(lead), [lead]);
  const unasked = answers.filter(({ state }) => state === "unasked");
  // The rows that start open stand above the factors' charts.
  const rows = (isOpen: boolean): VNode[] =>
    answers
      .filter((one) => one !== lead && !unasked.includes(one) && !!one.isOpen === isOpen)
      .map((one) => <Row key={one.id} answer={one} />);
  return (
    <>
      <div id={`section-${lead.id}`}>
        <FactorRows table={narrowed(table as Table)} report={shown} />
        <Note>{lead.finding}</Note>
        <Line>
          {live && (
            <div class="inline">
              <Field option="rotate" form={formFor(live, report)} />
            </div>
          )}
          <Offers actions={unasked.flatMap(({ buttons = [] }) => buttons)} isQuiet />
        </Line>
      </div>
      {rows(true)}
      {rest.map((one) => (
        <Exhibits key={one.title} exhibits={[one]} />
      ))}
      {rows(false)}
      {k > 0 && <BySeries report={shown} />}
    </>
  );
}

/** The bars under the scree have that column, and the series' names need its room. */
function narrowed({ columns, rows, note, ...rest }: Table): Table {
  const kept = <T,>(row: T[]): T[] => row.filter((_, j) => columns[j] !== UNSEEN);
  return {
    ...rest,
    columns: kept(columns),
    rows: rows.map(kept),
    note: note?.replace(UNSEEN_NOTE, ""),
  };
}

/** One row a factor. Its name can be typed over. */
function FactorRows({ table, report }: { table: Table; report: Report }): VNode {
  const { live } = usePage();
  const k = table.rows.length;
  const [leaders, suggested] = [bestExplained(report, k, 3), suggestedNames(report, k)];
  // Several can be changed before the first change has run.
  const own = useMemo(
    () => givenNames(report.options.factorNames),
    [report.options.factorNames.join()],
  );
  const rename =
    (j: number) =>
    (name: string): boolean => {
      const entries = [...own.set(j + 1, name)].flatMap(([n, text]) =>
        text ? `${n}=${text}` : [],
      );
      live?.rerun({ factorNames: entries.length ? entries : null });
      return true;
    };
  const lacksNames = live && !table.columns.includes(NAMED);
  const withName = <T,>(row: T[], name: T): T[] => (lacksNames ? row.toSpliced(1, 0, name) : row);
  // The page gives the series' names alone; each one's R² is in their own table.
  const columns = withName([...table.columns.slice(0, -1), BEST], NAMED);
  const cell = (row: Cell[], column: number): ComponentChildren => {
    const j = Number(textOf(row[0])) - 1;
    if (live && column === 1)
      return (
        <NameField j={j} value={own.get(j + 1) ?? ""} suggested={suggested[j]} rename={rename(j)} />
      );
    if (column < row.length - 1) return undefined;
    const names = leaders[j].map((i) => report.factors.series[i]);
    return names.flatMap((name, n) => [
      n ? "; " : "",
      <span key={name} title={descriptionOf(report, name)}>
        {name}
      </span>,
    ]);
  };
  return (
    <ReportTable
      table={{
        ...table,
        columns,
        rows: table.rows.map((row) => withName<Cell>(row, "")),
        isOrdered: true,
      }}
      cell={cell}
    />
  );
}

function NameField({
  j,
  value,
  suggested,
  rename,
}: {
  j: number;
  value: string;
  suggested: string;
  rename(name: string): boolean;
}): VNode {
  return (
    <input
      class="factor-name"
      type="text"
      placeholder={suggested || "Name it"}
      title={value || suggested}
      aria-label={`Name of factor ${j + 1}`}
      {...useTyping(`name-${j + 1}`, value, rename)}
    />
  );
}

function BySeries({ report }: { report: Report }): VNode {
  // Rotated factors may be correlated, and together they fit as the components do.
  const { k, live, report: unrotated } = usePage();
  const signed = (value: number): Figure => ({
    value,
    text: decimals(value, 2).text.replace("-", "−"),
    isShaded: true,
  });
  const table: Table = {
    id: "loadings",
    title: "Each series' fit and loadings",
    columns: ["Series", "R²", ...range(k, 1).map((j) => `F${j}`)],
    rows: report.factors.series.map((name, i) => [
      name,
      decimals(rSquared(unrotated, i, k), 2),
      ...range(k).map((j) => signed(correlation(report, i, j))),
    ]),
    note: `With ${plural(k, "factor")} the mean R² is ${report.factors.meanRSquared[k].toFixed(5)}. Loadings are shown as correlations.${live ? " A name opens the series against its fit." : ""}`,
  };
  return <TableView table={table} isLong opens={live && openSeries} isTitled />;
}
