import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { seriesChart } from "../../src/present/charts/series";
import { usePage } from "../page";
import { Link } from "./controls";
import { Picture } from "./figure";
import { Line, Note, usePeek } from "./layout";

/** What a series' row opens to: its values against its fit, and the way to it in the file. */
export const openSeries = (name: string): VNode => <Series name={name} />;

function Series({ name }: { name: string }): VNode {
  const { report, live } = usePage();
  return (
    <>
      {report.factors.series.includes(name) && <Fitted series={name} />}
      <Line>
        <Link
          label="Show it in the file"
          onClick={() => live?.send({ type: "goTo", series: name })}
        />
      </Line>
    </>
  );
}

function Fitted({ series }: { series: string }): VNode {
  const { report, k } = usePage();
  const data = usePeek({ kind: "values", series });
  const i = report.factors.series.indexOf(series);
  const chart = useMemo(
    () => typeof data === "object" && seriesChart(report, i, k, data),
    [data, report],
  );
  return (
    <div class="fitted" aria-busy={data === undefined || undefined}>
      {chart ? <Picture chart={chart} /> : data && <Note>{String(data)}</Note>}
    </div>
  );
}
