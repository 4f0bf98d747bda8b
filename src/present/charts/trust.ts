import * as Plot from "@observablehq/plot";
import { counted } from "../../core/base/words";
import type { MethodCount, Report } from "../../core/report";
import { panelsTried } from "../tables/trust";
import { type Chart, type Curve, countAxis, curves, indexed, SUBSCRIPT, withBold } from "./chart";
import { pixelsOf } from "./text";
import { timeAxis } from "./time";

const ROW_PIXELS = 20;
const COLUMN_PIXELS = 14;

function rowsFor(methods: string[]): Plot.ScaleOptions {
  return {
    type: "band",
    domain: methods,
    label: null,
    grid: false,
    ticks: methods,
    tickSize: 0,
    padding: 0.1,
  };
}

export function sensitivityChart({ diagnostics, options }: Report): Chart | null {
  if (!diagnostics) return null;
  const columns: [string, Record<string, MethodCount>][] = [
    ...diagnostics.byKmax.map(({ kmax, estimates }): [string, Record<string, MethodCount>] => [
      String(kmax),
      estimates,
    ]),
    [" ", {}],
    ...diagnostics.byScale.map(({ scale, estimates }): [string, Record<string, MethodCount>] => [
      scale,
      estimates,
    ]),
  ];
  const cells = columns.flatMap(([x, estimates]) =>
    Object.entries(estimates).map(([y, count]) => ({ x, y, ...count })),
  );
  const methods = [...new Set(cells.map(({ y }) => y))];
  if (methods.length === 0) return null;
  const found = cells.filter(({ k, atLimit }) => k !== null && !atLimit);
  const most = Math.max(1, ...found.map(({ k }) => k ?? 0));
  const current = [String(options.kmax), options.scale];
  const xy = { x: "x", y: "y" };
  return {
    name: "sensitivity",
    title: "Each method's k against kmax, and under each scaling",
    note:
      "A row that stays the same does not depend on these choices." +
      (methods.includes("MED") && options.medKmax !== options.kmax
        ? ` Here MED searches to each kmax; the report's own search stops at ${options.medKmax}.`
        : ""),
    legend: ({ accent, ink }) => [
      { label: "Darker: more factors", mark: "area", colour: accent, opacity: 0.4 },
      { label: "▲ At its limit", mark: "none", colour: ink },
      { label: "Bold: the settings used", mark: "none", colour: ink },
    ],
    plot: ({ accent, muted, width }) => {
      const isCurrent = (x: string): boolean => current.includes(x);
      const axis = { tickSize: 0, label: null, anchor: "top" as const };
      const marginLeft = 12 + Math.max(...methods.map((id) => pixelsOf(id)));
      const room = width - marginLeft - 4;
      // Where the columns would be too narrow for their numbers, every second or third kmax is shown.
      const scales = diagnostics.byScale.length + 1;
      const step = Math.ceil(
        diagnostics.byKmax.length / Math.max(1, room / COLUMN_PIXELS - scales - 1),
      );
      const isShown = (x: string): boolean => !((Number(x) - options.kmax) % step);
      const domain = columns.map(([x]) => x).filter(isShown);
      const kmaxes = diagnostics.byKmax.map(({ kmax }) => String(kmax)).filter(isShown);
      const fontSize = room / domain.length < 18 ? 9 : 11;
      return {
        height: 100 + ROW_PIXELS * methods.length,
        marginTop: 94,
        marginBottom: 6,
        marginLeft,
        marginRight: 4,
        x: { type: "band", domain, padding: 0.06 },
        y: rowsFor(methods),
        marks: [
          withBold(kmaxes, isCurrent, (ticks, fontWeight) =>
            Plot.axisX(ticks, { ...axis, fontWeight, fontSize }),
          ),
          withBold(
            diagnostics.byScale.map(({ scale }) => scale),
            isCurrent,
            (ticks, fontWeight) => Plot.axisX(ticks, { ...axis, fontWeight, tickRotate: -90 }),
          ),
          Plot.text([kmaxes[kmaxes.length >> 1]], {
            x: (x) => x,
            frameAnchor: "top",
            dy: -34,
            text: () => `Largest count tried, k${SUBSCRIPT}max`,
          }),
          Plot.cell(found, {
            ...xy,
            fill: accent,
            fillOpacity: ({ k }) => 0.08 + (0.47 * k) / most,
          }),
          Plot.text(found, { ...xy, text: "k", fontSize }),
          Plot.text(
            cells.filter((cell) => !found.includes(cell)),
            { ...xy, text: ({ k }) => (k === null ? "–" : "▲"), fill: muted, fontSize: 8 },
          ),
        ],
      };
    },
  };
}

export function reliabilityChart({ reliability }: Report): Chart | null {
  if (!reliability) return null;
  const cells = reliability.scenarios.flatMap(({ k, methods }) =>
    Object.entries(methods).map(([id, { hitRate, mean }]) => ({ k, id, hitRate, mean })),
  );
  const methods = [...new Set(cells.map(({ id }) => id))];
  const xy = { x: "k", y: "id" };
  return {
    name: "reliability",
    title: "How often each method finds the true k, in percent",
    note: `From ${panelsTried(reliability)} a column. A dash is a method that gave no answer.`,
    legend: ({ accent }) => [
      { label: "Share found; bold from 90%", mark: "area", colour: accent, opacity: 0.5 },
    ],
    plot: ({ accent, width }) => ({
      width: Math.min(width, 110 + 90 * reliability.scenarios.length),
      height: 46 + ROW_PIXELS * methods.length,
      marginTop: 40,
      marginBottom: 6,
      marginLeft: 94,
      marginRight: 4,
      x: { type: "band", axis: "top", label: "True number of factors", tickSize: 0, padding: 0.04 },
      y: rowsFor(methods),
      marks: [
        Plot.cell(cells, {
          ...xy,
          fill: accent,
          fillOpacity: ({ hitRate }) => 0.05 + 0.5 * hitRate,
        }),
        withBold(
          cells,
          ({ hitRate }) => hitRate >= 0.9,
          (some, fontWeight) =>
            Plot.text(some, {
              ...xy,
              text: ({ hitRate, mean }) => (mean === null ? "–" : (100 * hitRate).toFixed(0)),
              fontSize: (width - 98) / reliability.scenarios.length < 26 ? 8 : 11,
              fontWeight,
            }),
        ),
      ],
    }),
  };
}

export function rollingCharts(report: Report): Chart[] {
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
      const { at, x } = timeAxis(report, canvas.width);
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
      return { marginRight: 40, x: { ...x, label: "End of the window" }, y, marks };
    },
  });
  const counts = Object.keys(windows[0].estimates).map((id): [string, (number | null)[]] => [
    id,
    windows.map(({ estimates }) => estimates[id]?.k),
  ]);
  const most = Math.max(1, ...counts.flatMap(([, ks]) => ks.map((k) => k ?? 0)));
  const capped = counts
    .map(([id]) => id)
    .filter((id) => windows.some(({ estimates }) => estimates[id]?.atLimit));
  const note = `Windows of ${counted(rolling.window, "period")}, dated by their end.`;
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

export function fitCharts({ factors, diagnostics }: Report): (Chart | null)[] {
  const byK = (name: string, title: string, note: string, values: number[]): Chart => ({
    name,
    title,
    note,
    plot: ({ accent, width }) => ({
      x: countAxis("Number of factors, k", 0, Math.max(1, values.length - 1), width - 68),
      y: { label: title, zero: true },
      marks: [
        Plot.line(indexed(values, 0), { stroke: accent, strokeWidth: 2 }),
        Plot.dot(indexed(values, 0), { fill: accent, r: 3.5 }),
      ],
    }),
  });
  return [
    byK(
      "fit",
      "Mean R²",
      "It always rises; look for where it starts to rise slowly.",
      factors.meanRSquared,
    ),
    diagnostics &&
      byK(
        "residuals",
        "Mean absolute correlation of the residuals",
        "It stops falling once the factors are used up.",
        diagnostics.residualCorrelation,
      ),
  ];
}
