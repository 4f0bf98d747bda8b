import { argmax, argmin, mean, range } from "../../core/base/numbers";
import { grouped, percent, plural } from "../../core/base/words";
import type { Periods } from "../../core/data/time";
import { inOrder } from "../../core/prepare/set-aside";
import type { Report } from "../../core/report";
import { correlation, explained, rSquared, scree } from "../facts";
import { factorLabels } from "../names";
import { decimals } from "../table";
import { bandsOf, isOfChanges, overAllPeriods, summed } from "../views";
import type { Chart } from "./chart";
import { shaded } from "./legend";
import { gridChart } from "./rows";
import type { StackedPanel } from "./stacked";
import { stacked } from "./stacked";
import { timeAxis } from "./time";

/** The periods to draw: all of them, or the lowest and highest in each pixel. */
export function visible(values: number[], pixels: number): number[] {
  const size = Math.ceil(values.length / pixels);
  if (size <= 2) return range(values.length);
  return range(Math.ceil(values.length / size)).flatMap((bin) => {
    const part = values.slice(bin * size, (bin + 1) * size);
    return [argmin(part), argmax(part)].sort((a, b) => a - b).map((t) => bin * size + t);
  });
}

/** Each path in a panel of its own, over these periods. */
export const pathsPlot =
  (
    data: Periods,
    paths: { title: string; values: number[]; halfWidths?: number[] }[],
  ): Chart["plot"] =>
  (canvas) => {
    const { at: timeOf, x } = timeAxis(data, canvas.width);
    const panels = paths.map(({ title, values, halfWidths }): StackedPanel => {
      const shown = visible(values, canvas.width);
      const line = { x: timeOf, stroke: canvas.accent, strokeWidth: 1 };
      // A period that was set aside has no band.
      const edge = (t: number, sign: number): number => values[t] + sign * (halfWidths?.[t] ?? 0);
      return {
        title,
        values: halfWidths ? shown.flatMap((t) => [edge(t, -1), edge(t, 1)]) : values,
        marks: (at) => [
          halfWidths &&
            canvas.pen.areaY(shown, {
              x: timeOf,
              y1: (t) => at(edge(t, -1)),
              y2: (t) => at(edge(t, 1)),
              fill: canvas.accent,
              fillOpacity: 0.3,
            }),
          canvas.pen.line(shown, { ...line, y: (t) => at(values[t]) }),
        ],
        tips: shown.map((t) => ({
          x: timeOf(t),
          value: values[t],
          text: `${title}\n${data.periods[t]}: ${values[t].toFixed(2)}${halfWidths?.[t] ? ` ± ${halfWidths[t].toFixed(2)}` : ""}`,
        })),
      };
    });
    return stacked(panels, { ...x, grid: true }, canvas);
  };

export function factorsChart(report: Report, k: number): Chart {
  const { data, factors } = overAllPeriods(report);
  const projected = report.data.setAside.length ? " In the wild periods they are projected." : "";
  const points = scree(report);
  const bands = bandsOf(report)?.halfWidths ?? [];
  const paths = factorLabels(report, k).map((label, j) => ({
    title: `${label} (${percent(points[j].share)})${bands[j] === null ? ": too noisy for a band" : ""}`,
    values: factors.values[j],
    halfWidths: bands[j] ? inOrder(bands[j], [], report.data.setAside) : undefined,
  }));
  return {
    name: "factors",
    title: "The factors over time",
    note: `Each has a mean square of 1, and the sign that makes its largest loading positive. In brackets is its share of the variance.${projected}`,
    legend: ({ accent }) =>
      bands.some(Boolean) ? [{ ...shaded("95% band", accent), opacity: 0.3 }] : [],
    plot: pathsPlot(data, paths),
  };
}

/** Null unless the factors are those of changes. */
export function summedChart(report: Report, k: number): Chart | null {
  if (!isOfChanges(report)) return null;
  const whole = overAllPeriods(report);
  const chart = factorsChart({ ...whole, bands: null, factors: summed(whole.factors) }, k);
  const note =
    "Running sums of the factors of the changes. Each series' average change was taken out first, so they show no steady growth.";
  return {
    ...chart,
    name: "factors-summed",
    title: "The factors, summed back to levels",
    note,
    place: "folded",
  };
}

const MOST_ROWS = 600;

export function loadingsChart(report: Report, k: number): Chart {
  const { series } = report.factors;
  const fits = series.map((_, i) => rSquared(report, i, k));
  const kept = range(fits.length)
    .sort((a, b) => fits[b] - fits[a])
    .slice(0, MOST_ROWS);
  const main = new Map(kept.map((i) => [i, argmax(range(k).map((j) => explained(report, i, j)))]));
  const mainOf = (i: number): number => main.get(i) ?? 0;
  kept.sort(
    (a, b) =>
      mainOf(a) - mainOf(b) || explained(report, b, mainOf(b)) - explained(report, a, mainOf(a)),
  );
  const subset =
    series.length > MOST_ROWS
      ? ` These are the ${MOST_ROWS} best explained of ${grouped(series.length)} series.`
      : "";
  return gridChart({
    name: "loadings",
    title: "Loadings",
    note: `In units of each series' own size, so they read as correlations. Series are grouped by the factor that explains them best.${subset}`,
    place: "none",
    legend: ({ accent, second }) => [
      shaded("Positive loading", accent),
      shaded("Negative loading", second),
    ],
    rows: ["Series", kept.map((i) => series[i])],
    columns: ["Factor", factorLabels(report, k)],
    cell(n, j) {
      const shade = correlation(report, kept[n], j);
      return { text: decimals(shade, 2).text.replace("-", "−"), shade };
    },
  });
}

export function rSquaredChart(report: Report, k: number): Chart {
  const fits = report.factors.series.map((_, i) => rSquared(report, i, k)).sort((a, b) => b - a);
  return {
    name: "r-squared",
    title: "R² by series",
    place: "none",
    note: `With ${plural(k, "factor")}, the mean is ${mean(fits).toFixed(3)}.`,
    plot: ({ pen, accent, width }) => ({
      x: { label: "Series, best explained first", domain: [0, fits.length], tickFormat: "~f" },
      y: { label: `R² with ${plural(k, "factor")}`, domain: [0, 1] },
      marks: [
        pen.areaY([...visible(fits, width), fits.length], {
          x: (n) => n,
          y: (n) => fits[n] ?? fits[n - 1],
          curve: "step-after",
          fill: accent,
          fillOpacity: 0.6,
        }),
        pen.ruleY([0]),
      ],
    }),
  };
}
