import type * as Plot from "@observablehq/plot";
import { argmax, argmin, mean, range } from "../../core/base/numbers";
import { counted, grouped, percent } from "../../core/base/words";
import type { Report } from "../../core/report";
import { byFit, correlation, explained, rSquared, scree } from "../facts";
import { factorLabels } from "../names";
import { isOfChanges, overAllPeriods, summed } from "../views";
import type { Chart } from "./chart";
import { stacked } from "./stacked";
import { pixelsOf, shortened } from "./text";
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

export function factorsChart(counted: Report, k: number): Chart {
  const report = overAllPeriods(counted);
  const projected = counted.data.setAside.length ? " In the wild periods they are projected." : "";
  const points = scree(report);
  const labels = factorLabels(report, k);
  return {
    name: "factors",
    title: "The factors over time",
    note: `Each has a mean square of 1, and the sign that makes its largest loading positive. In brackets is its share of the variance.${projected}`,
    plot(canvas) {
      const { at: timeOf, x } = timeAxis(report, canvas.width);
      const panels = report.factors.values.slice(0, k).map((values, j) => {
        const shown = visible(values, canvas.width);
        return {
          title: `${labels[j]} (${percent(points[j].share)})`,
          values,
          marks: (at: (value: number) => number): Plot.Markish =>
            canvas.pen.line(shown, {
              x: timeOf,
              y: (t) => at(values[t]),
              stroke: canvas.accent,
              strokeWidth: 1,
            }),
          tips: shown.map((t) => ({
            x: timeOf(t),
            value: values[t],
            text: `${labels[j]}\n${report.data.periods[t]}: ${values[t].toFixed(2)}`,
          })),
        };
      });
      return stacked(panels, { ...x, grid: true }, canvas);
    },
  };
}

/** Null unless the factors are those of changes. */
export function summedChart(report: Report, k: number): Chart | null {
  if (!isOfChanges(report)) return null;
  const whole = overAllPeriods(report);
  const chart = factorsChart({ ...whole, factors: summed(whole.factors) }, k);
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
const ROWS_A_HEADING = 25;
const ROW_PIXELS = 16;

/** Every series has its own named row, and the headings repeat, so that it reads at any length. */
export function loadingsChart(report: Report, k: number): Chart {
  const { series } = report.factors;
  const kept = byFit(report, k).order.slice(0, MOST_ROWS);
  const main = new Map(kept.map((i) => [i, argmax(range(k).map((j) => explained(report, i, j)))]));
  const mainOf = (i: number): number => main.get(i) ?? 0;
  kept.sort(
    (a, b) =>
      mainOf(a) - mainOf(b) || explained(report, b, mainOf(b)) - explained(report, a, mainOf(a)),
  );
  const rowOf = (n: number): number => n + 1 + Math.floor(n / ROWS_A_HEADING);
  const cells = kept.flatMap((i, n) =>
    range(k).map((j) => ({
      j,
      row: rowOf(n),
      value: correlation(report, i, j),
    })),
  );
  const headings = range(Math.ceil(kept.length / ROWS_A_HEADING)).flatMap((n) =>
    range(k).map((j) => ({ j, row: n * (ROWS_A_HEADING + 1) })),
  );
  const rows = rowOf(kept.length - 1) + 1;
  const subset =
    series.length > MOST_ROWS
      ? ` These are the ${MOST_ROWS} best explained of ${grouped(series.length)} series.`
      : "";
  return {
    name: "loadings",
    title: "Loadings",
    note: `In units of each series' own size, so they read as correlations. Series are grouped by the factor that explains them best.${subset}`,
    isTall: true,
    place: "none",
    legend: ({ accent, second, ink }) => [
      ...factorLabels(report, k).flatMap((label, j) =>
        label === `F${j + 1}` ? [] : [{ label, mark: "none" as const, colour: ink }],
      ),
      { label: "Positive loading", mark: "area", colour: accent, opacity: 0.5 },
      { label: "Negative loading", mark: "area", colour: second, opacity: 0.5 },
    ],
    plot({ pen, accent, second, width }) {
      const name = (i: number): string => shortened(series[i], width / 3);
      const marginLeft = 12 + Math.max(...kept.map((i) => pixelsOf(name(i))));
      const band = {
        x1: ({ j }: { j: number }) => j - 0.49,
        x2: ({ j }: { j: number }) => j + 0.49,
      };
      return {
        width: Math.max(marginLeft + 32 * k, Math.min(width, marginLeft + 90 * k)),
        height: rows * ROW_PIXELS + 4,
        margin: 2,
        marginTop: 2,
        marginBottom: 2,
        marginLeft,
        x: { axis: null, domain: [-0.5, k - 0.5] },
        y: { axis: null, grid: false, domain: [rows - 0.5, -0.5] },
        marks: [
          pen.rect(cells, {
            ...band,
            y1: ({ row }) => row - 0.47,
            y2: ({ row }) => row + 0.47,
            fill: ({ value }) => (value < 0 ? second : accent),
            fillOpacity: ({ value }) => 0.62 * Math.abs(value),
          }),
          pen.text(cells, {
            x: "j",
            y: "row",
            text: ({ value }) => (+value.toFixed(2) || 0).toFixed(2).replace("-", "−"),
            fontSize: 10,
          }),
          pen.text(headings, { x: "j", y: "row", text: ({ j }) => `F${j + 1}`, fontWeight: 700 }),
          pen.text(kept, {
            y: (_, n) => rowOf(n),
            text: name,
            title: (i) => series[i],
            frameAnchor: "left",
            textAnchor: "end",
            dx: -6,
          }),
        ],
      };
    },
  };
}

export function rSquaredChart(report: Report, k: number): Chart {
  const fits = report.factors.series.map((_, i) => rSquared(report, i, k)).sort((a, b) => b - a);
  return {
    name: "r-squared",
    title: "R² by series",
    place: "none",
    note: `With ${counted(k, "factor")}, the mean is ${mean(fits).toFixed(3)}.`,
    plot: ({ pen, accent, width }) => ({
      x: { label: "Series, best explained first", domain: [0, fits.length], tickFormat: "~f" },
      y: { label: `R² with ${counted(k, "factor")}`, domain: [0, 1] },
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
