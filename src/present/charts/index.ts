import type { Report } from "../../core/report";
import { kOf, shownK } from "../k";
import { analysisCharts } from "./analyses";
import type { Chart } from "./chart";
import { actChart, heldOutChart, parallelChart, whitenedChart } from "./count";
import { criteriaCharts } from "./criteria";
import { abcCharts, djsChart, dynamicCharts, edChart, votesChart } from "./evidence";
import { factorsChart, loadingsChart, rSquaredChart, summedChart } from "./factors";
import { kendallChart } from "./kendall";
import { screeChart } from "./scree";
import { profileChart } from "./series";
import { fitCharts, reliabilityChart, rollingCharts, sensitivityChart } from "./trust";

/** Every chart that this report has. */
export function allCharts(report: Report): Chart[] {
  const k = shownK(report);
  return [
    screeChart(report),
    whitenedChart(report),
    heldOutChart(report),
    ...criteriaCharts(report),
    ...abcCharts(report),
    djsChart(report),
    edChart(report),
    votesChart(report),
    actChart(report),
    parallelChart(report),
    kendallChart(report),
    ...dynamicCharts(report),
    reliabilityChart(report),
    sensitivityChart(report),
    ...rollingCharts(report),
    ...fitCharts(report),
    factorsChart(report, k),
    summedChart(report, k),
    loadingsChart(report, k),
    profileChart(report, k),
    rSquaredChart(report, kOf(report)),
    ...analysisCharts(report),
  ].filter((chart) => chart !== null);
}
