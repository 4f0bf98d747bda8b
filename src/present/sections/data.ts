import { plural } from "../../core/base/words";
import { spanInWords } from "../../core/data/period-words";
import { CODE_NAMES } from "../../core/prepare/codes";
import { outlierFate } from "../../core/prepare/summary";
import type { Report } from "../../core/report";
import { rSquared } from "../facts";
import { kOf } from "../k";
import { dataSentences } from "../prose/data";
import type { Voice } from "../prose/prose";
import type { Section } from "../section";
import { subtitleOf } from "../subtitle";
import type { Table } from "../table";
import { decimals, fixed, whole } from "../table";

export const data: Section = (report) => ({
  id: "data",
  tab: "top",
  question: "What was counted?",
  finding: `${report.source ? `${report.source.name}: ` : ""}${subtitleOf(report)}`,
  state: "note",
  sentences: () => dataSentences(report),
  hover(name) {
    const record = report.data.series.find((one) => one.name === name);
    if (!record) return [];
    const k = kOf(report);
    const fit = record.dropped
      ? `dropped, because ${record.dropped}`
      : `R² = ${decimals(rSquared(report, report.factors.series.indexOf(record.name), k), 3).text} with ${plural(k, "factor")}`;
    return [[record.name, fit], record.description ?? ""];
  },
});

export const series: Section = (report, voice) => ({
  id: "series",
  tab: "data",
  question: "Which series and periods were used?",
  finding: usage(report),
  state: "note",
  exhibits: () => [seriesTable(report, voice)],
});

function usage(report: Report): string {
  const { data, panel } = report;
  const some = (used: number, all: number, noun: string): string =>
    used === all ? `all ${plural(all, noun)}` : `${used} of ${plural(all, noun)}`;
  const outliers = `${plural(data.outliers, "outlier")} ${outlierFate(data)}`;
  const steps = [
    data.outliers > 0 && outliers,
    data.filled > 0 && `${plural(data.filled, "cell")} filled`,
  ];
  const done = steps.filter(Boolean).join(" and ");
  return (
    `The count uses ${some(panel.series, data.series.length, "series")} and ` +
    `${some(panel.periods, data.periodsRead, "period")}, ${spanInWords(report.data)}${done && `, with ${done}`}.`
  );
}

/** In a paper, the reasons for leaving a series out and the descriptions would take a page's width by themselves. */
function seriesTable(report: Report, { isPaper }: Voice): Table {
  const { series } = report.data;
  const k = kOf(report);
  const isDescribed = series.some(({ description }) => description);
  const more = (status: string, description: string): string[] =>
    isPaper ? [] : [status, ...(isDescribed ? [description] : [])];
  let used = 0;
  return {
    id: "series",
    title: "Series",
    columns: [
      "Series",
      isPaper ? "Obs." : "Observations",
      "Transformation",
      `Outliers ${outlierFate(report.data)}`,
      "Filled cells",
      `R² (k = ${k})`,
      ...more("Status", "Description"),
    ],
    rows: series.map(
      ({ name, observations, code, outliers, filled, dropped, description = "" }) => [
        name,
        whole(observations),
        CODE_NAMES[code],
        whole(outliers),
        whole(filled),
        fixed(dropped ? null : Number(rSquared(report, used++, k).toFixed(12)), 3),
        ...more(dropped ? `Dropped: ${dropped}` : "Used", description),
      ],
    ),
    note: isPaper && used < series.length ? "A series without an R² was left out." : undefined,
    optional: true,
  };
}
