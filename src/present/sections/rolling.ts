import type * as Plot from "@observablehq/plot";
import type { RollingWindow } from "../../core/analyses/rolling";
import { range } from "../../core/base/numbers";
import { listed, plural } from "../../core/base/words";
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
        ...rollingCharts(report, windows),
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

function rollingCharts({ data, options }: Report, all: RollingWindow[]): Chart[] {
  const windows = all.filter(({ shares }) => shares.length > 0);
  if (windows.length < 2) return [];
  type Line = [label: string, at: (window: RollingWindow) => number | null | undefined];
  const plot =
    (y: Plot.ScaleOptions, lines: Line[], curve?: "step"): Chart["plot"] =>
    (canvas) => {
      const { at, x } = timeAxis(data, canvas.width);
      const drawn = lines.flatMap(([label, value]) => {
        const seen = windows.filter((one) => typeof value(one) === "number");
        const points: Curve["points"] = seen.map((one) => [at(one.end), value(one) ?? 0]);
        return points.length ? { label, points } : [];
      });
      return {
        marginRight: 52,
        x: { ...x, label: "End of the window" },
        y,
        marks: curves(drawn, canvas, curve),
      };
    };
  const ids = idsIn(windows);
  const most = Math.max(
    1,
    ...windows.flatMap(({ estimates }) => ids.map((id) => estimates[id]?.k ?? 0)),
  );
  const capped = ids.filter((id) => windows.some(({ estimates }) => estimates[id]?.atLimit));
  const note = `Windows of ${plural(options.window, "period")}, dated by their end.`;
  const counts = ids.map((id): Line => [labelOf(id), ({ estimates }) => estimates[id]?.k]);
  const shares = range(3).map((j): Line => [`F${j + 1}`, (window) => window.shares[j]]);
  return [
    {
      name: "rolling",
      title: "k over time",
      note: capped.length
        ? `${note} In some, a limit is reached by ${listed(capped.map(labelOf))}.`
        : note,
      plot: plot(countAxis("Number of factors, k", 0, most, 150), counts, "step"),
    },
    {
      name: "rolling-shares",
      title: "Leading shares over time",
      note,
      plot: plot({ label: "Share of the variance", tickFormat: "~%", zero: true }, shares),
    },
  ];
}
