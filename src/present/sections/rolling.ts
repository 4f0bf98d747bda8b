import type * as Plot from "@observablehq/plot";
import type { RollingWindow } from "../../core/analyses/rolling";
import { range } from "../../core/base/numbers";
import { plural } from "../../core/base/words";
import { periodInWords } from "../../core/data/period-words";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { countAxis } from "../charts/chart";
import type { Curve } from "../charts/counts";
import { curves } from "../charts/counts";
import { timeAxis } from "../charts/time";
import { BY_METHOD, idsIn, labelOf, recountsTable, spanIn } from "../recounts";
import type { Answer, Section } from "../section";
import { share } from "../table";

export const rolling: Section = (report, voice) => {
  const { diagnostics, options, data } = report;
  if (!diagnostics) return null;
  const head = {
    id: "rolling",
    tab: "checks",
    question: "Is the count the same over time?",
    options: ["window"],
  } satisfies Partial<Answer>;
  const length = plural(options.window, "period");
  if (!diagnostics.rolling)
    return {
      ...head,
      finding: `The panel is no longer than one window of ${length}.`,
      state: "unasked",
    };
  const { windows } = diagnostics.rolling;
  const subject = spanIn(report, voice, windows);
  const isSame = subject?.isSteady && subject.span === `${subject.k}`;
  return {
    ...head,
    ...BY_METHOD,
    ...(subject && {
      finding: `${isSame ? "Yes" : "No"}. In windows of ${length}, ${subject.name} gives ${subject.span}${isSame ? "" : `, against ${subject.k} on the whole panel`}.`,
      state: isSame ? "clear" : "note",
    }),
    isAsked: options.diagnostics,
    exhibits() {
      const ending = ({ end }: RollingWindow): string =>
        voice.isPaper ? periodInWords(data, end) : data.periods[end];
      const { columns, rows, place } = recountsTable(windows, "Ending", ending);
      return [
        ...rollingCharts(report),
        {
          id: "rolling",
          title: `Rolling windows of ${length}`,
          columns: [...columns, "Share 1", "Share 2", "Share 3"],
          rows: rows.map((row, i) => [...row, ...range(3).map((j) => share(windows[i].shares[j]))]),
          place,
        },
      ];
    },
  };
};

function rollingCharts(report: Report): Chart[] {
  const { rolling } = report.diagnostics ?? {};
  const windows = rolling?.windows.filter(({ shares }) => shares.length > 0) ?? [];
  if (!rolling || windows.length < 2) return [];
  const overTime = (
    name: string,
    title: string,
    note: string,
    y: Plot.ScaleOptions,
    series: [string, (number | null | undefined)[]][],
  ): Chart => ({
    name,
    title,
    note,
    plot(canvas) {
      const { at, x } = timeAxis(report.data, canvas.width);
      const lines = series.map(
        ([label, values]): Curve => ({
          label,
          points: values.flatMap((value, i): Curve["points"] =>
            typeof value === "number" ? [[at(windows[i].end), value]] : [],
          ),
        }),
      );
      const marks = curves(
        lines.filter(({ points }) => points.length),
        canvas,
        name === "rolling" ? "step" : "linear",
      );
      return { marginRight: 52, x: { ...x, label: "End of the window" }, y, marks };
    },
  });
  const counts = Object.keys(windows[0].estimates).map((id): [string, (number | null)[]] => [
    labelOf(id),
    windows.map(({ estimates }) => estimates[id]?.k),
  ]);
  const most = Math.max(1, ...counts.flatMap(([, ks]) => ks.map((k) => k ?? 0)));
  const capped = idsIn(windows)
    .filter((id) => windows.some(({ estimates }) => estimates[id]?.atLimit))
    .map(labelOf);
  const note = `Windows of ${plural(rolling.window, "period")}, dated by their end.`;
  const shares = [0, 1, 2].map((j): [string, number[]] => [
    `F${j + 1}`,
    windows.map((window) => window.shares[j]),
  ]);
  return [
    overTime(
      "rolling",
      "k over time",
      capped.length ? `${note} In some, kmax is reached by ${capped.join(" and ")}.` : note,
      countAxis("Number of factors, k", 0, most, 150),
      counts,
    ),
    overTime(
      "rolling-shares",
      "Leading shares over time",
      note,
      { label: "Share of the variance", tickFormat: "~%", zero: true },
      shares,
    ),
  ];
}
