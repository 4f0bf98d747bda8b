// Each analysis's charts. Its words and tables are in report/analyses, under the same id.

import type { Rotation } from "../../../core/analyses/rotation";
import type { Report } from "../../../core/report";
import type { AnalysisId, Results } from "../..";
import { withRotation } from "../../sections/rotation";
import type { Chart } from "../chart";
import { factorsChart, loadingsChart, summedChart } from "../factors";
import { changesChart } from "./changes";
import { dependenceCharts, observedCharts } from "./fits";
import { groupsCharts } from "./groups";
import { regressionCharts } from "./regression";
import { breaksCharts, levelsCharts } from "./time";

function rotationCharts({ k }: Rotation, report: Report): Chart[] {
  const turned = withRotation(report);
  const summed = summedChart(turned, k);
  return [
    { ...factorsChart(turned, k), name: "rotated-factors", title: "The rotated factors over time" },
    { ...loadingsChart(turned, k), name: "rotated-loadings", title: "Rotated loadings" },
    ...(summed ? [{ ...summed, name: "rotated-factors-summed" }] : []),
  ];
}

const CHARTS: { [Id in AnalysisId]?: (result: Results[Id], report: Report) => Chart[] } = {
  regression: regressionCharts,
  levels: (result, report) => [...levelsCharts(result, report), changesChart(result, report)],
  breaks: breaksCharts,
  dependence: dependenceCharts,
  rotation: rotationCharts,
  groups: groupsCharts,
  observed: observedCharts,
};

export function chartsOf<Id extends AnalysisId>(report: Report, id: Id): Chart[] {
  const result = report[id] as Results[Id] | null | undefined;
  return (result && CHARTS[id]?.(result, report)) || [];
}

export const analysisCharts = (report: Report): Chart[] =>
  (Object.keys(CHARTS) as AnalysisId[]).flatMap((id) => chartsOf(report, id));
