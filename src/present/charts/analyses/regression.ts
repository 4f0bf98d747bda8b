import * as Plot from "@observablehq/plot";
import { Z_95 } from "../../../core/analyses/normal";
import type { Report } from "../../../core/report";
import { type Chart, countAxis } from "../chart";
import { namedRows } from "../rows";
import { stacked } from "../stacked";
import { rowBars } from "./fits";

type Result = NonNullable<Report["regression"]>;

export function regressionCharts(result: Result): Chart[] {
  const { regressors, k } = result;
  const fits = (result.estimates ?? []).filter(({ factors }) => factors !== null);
  if (fits.length === 0) return [withoutErrors(result)];
  const last = fits[fits.length - 1].factors ?? 0;
  const chart: Chart = {
    name: "regression",
    title: "Each coefficient by the number of factors",
    note: "With no factors it is the estimate by least squares. Each regressor has its own scale.",
    legend: ({ accent }) => [
      { label: "Bai's estimate and its 95% interval", mark: "ring", colour: accent },
      { label: "At the k taken", mark: "dot", colour: accent },
    ],
    plot(canvas) {
      const { accent, paper, width } = canvas;
      const panels = regressors.map((name) => {
        const points = fits.map(
          ({ factors, coefficients: { [name]: b }, standardErrors: { [name]: error } }) => ({
            factors,
            b,
            low: b - Z_95 * error,
            high: b + Z_95 * error,
          }),
        );
        return {
          title: name,
          values: points.flatMap(({ low, high }) => [low, high]),
          marks: (at: (value: number) => number): Plot.Markish => [
            Plot.ruleX(points, {
              x: "factors",
              y1: ({ low }) => at(low),
              y2: ({ high }) => at(high),
              stroke: accent,
              strokeWidth: 1.75,
            }),
            Plot.dot(points, {
              x: "factors",
              y: ({ b }) => at(b),
              r: 4,
              stroke: accent,
              strokeWidth: 1.75,
              fill: ({ factors }) => (factors === k ? accent : paper),
            }),
          ],
          tips: points.map(({ factors, b, low, high }) => ({
            x: factors ?? 0,
            value: b,
            text: `${name}\nFactors: ${factors}\n${b.toPrecision(3)}, from ${low.toPrecision(3)} to ${high.toPrecision(3)}`,
          })),
        };
      });
      return stacked(panels, countAxis("Number of factors", -0.3, last + 0.3, width - 80), canvas);
    },
  };
  return [chart];
}

/** For a report that was saved before there were standard errors. */
function withoutErrors({ outcome, regressors, standardized }: Result): Chart {
  return {
    name: "regression",
    title: `The regressors' effects on ${outcome}`,
    note: "In standard deviations of the outcome for one of the regressor, net of the fixed effects.",
    plot: (canvas) => ({
      ...namedRows(regressors, "Regressor", canvas.width),
      x: {
        label: "Standardised coefficient, without a standard error",
        grid: true,
        ticks: 5,
        nice: true,
      },
      marks: [rowBars(standardized, canvas)],
    }),
  };
}
