// The few things that a paper needs come first. Tables and charts also export from their own captions.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../src/core/base/words";
import { allCharts, allTables } from "../../src/present";
import { screeChart } from "../../src/present/charts/scree";
import { methodsParagraph } from "../../src/present/render/paragraph";
import { hasExport } from "../../src/present/views";
import type { ExportKind, PageMessage } from "../messages";
import { usePage } from "../page";
import { Button, Select } from "../parts/controls";
import { exportChart, SaveLinks } from "../parts/figure";
import { Line, Note, Titled } from "../parts/layout";
import { CopyLinks } from "../parts/table";

/** A list, and the links for the item that is chosen in it. */
function OneOf<T extends { title: string }>({
  id,
  label,
  items,
  links,
}: {
  id: string;
  label: string;
  items: T[];
  links(item: T): VNode;
}): VNode {
  const [chosen, choose] = useState("0");
  const choices = items.map(({ title }, n) => ({ value: `${n}`, label: title }));
  return (
    <Line>
      <Select id={id} label={label} choices={choices} value={chosen} onChange={choose} />
      <Line>{links(items[+chosen] ?? items[0])}</Line>
    </Line>
  );
}

export function ExportTab(): VNode | null {
  const { report, send, k, live } = usePage();
  if (!send) return null;
  const tables = allTables(report);
  const sends = (label: string, message: PageMessage, isPrimary?: boolean): VNode => (
    <Button label={label} isPrimary={isPrimary} onClick={() => send(message)} />
  );
  const save = (label: string, kind: ExportKind): VNode | false =>
    hasExport(report, kind) && sends(label, { type: "export", kind });
  const copy = (label: string, part: string): VNode | false =>
    tables.some(({ id }) => id === part) &&
    sends(label, { type: "copyTable", format: "latex", part });
  const paragraph = { type: "copyParagraph", format: "paragraph" } as const;
  return (
    <>
      <Titled id="paper" title="For a paper">
        <blockquote id="paragraph" class="preview">
          {methodsParagraph(report, false, "text")}
        </blockquote>
        <Line>
          {sends("Copy the methods paragraph", paragraph, true)}
          {sends("Copy it as LaTeX", { ...paragraph, format: "latex-paragraph" })}
        </Line>
        <Note>Both come with their BibTeX.</Note>
        <Line>
          {copy("Copy the regression as LaTeX", "regression")}
          {copy("Copy the counts as LaTeX", "estimates")}
          <Button
            label="Save the scree as PDF"
            onClick={() => void exportChart(screeChart(report, { flags: false }), "pdf", send)}
          />
        </Line>
      </Titled>
      <Titled id="series-export" title="Data, as CSV">
        <Line>
          {save("Factors", "factors")}
          {save("Factors with their bands", "bands")}
          {save("Factors summed to levels", "summed")}
          {save("Loadings", "loadings")}
          {save("Loadings in the series' own units", "own-units")}
          {live && save("Prepared panel", "panel")}
          {live && save("Common part", "common")}
          {live && save("Residuals", "residuals")}
          {live && report.data.filled > 0 && save("Which cells were filled", "filled")}
        </Line>
        <Note>{`With ${plural(k, "factor")}. To take more or fewer, change k at the top of the page.`}</Note>
      </Titled>
      <Titled id="whole" title="The whole report">
        <Line>
          {save("HTML", "html")}
          {save("JSON", "json")}
          {save("Markdown", "markdown")}
          {save("LaTeX", "latex")}
          {save("Counts as CSV", "csv")}
          {live && sends("Copy the command", { type: "copyCommand" })}
        </Line>
        <Note>
          The HTML is one file that works offline. The JSON opens again with "Open Saved Report".
          The command gives this report on the command line.
        </Note>
      </Titled>
      <Titled id="any" title="Any table or chart">
        <OneOf
          id="any-table"
          label="Table"
          items={tables}
          links={(table) => <CopyLinks table={table} />}
        />
        <OneOf
          id="any-chart"
          label="Chart"
          items={allCharts(report)}
          links={(chart) => <SaveLinks chart={chart} />}
        />
      </Titled>
    </>
  );
}
