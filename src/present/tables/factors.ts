// One row a factor: how much it explains, and of which series.

import { percent } from "../../core/base/words";
import { gainsOf } from "../../core/methods/held-out/useful";
import type { Report } from "../../core/report";
import { bestExplained, explained, scree } from "../facts";
import { heldOutOf, kOf, shownK } from "../k";
import { factorNames } from "../names";
import { share, type Table, whole } from "../table";

export const NAMED = "Called";
export const BEST = "Series that it explains best";

const NO_FACTOR = "With k = 0 no factor is taken. This shows the first principal component.";

const BEST_SERIES = 3;
/** A factor moves a series if it explains this share of it. */
const MOVES = 0.1;

/** "INDPRO (0.81); IPFINAL (0.78)" for each of the first k factors. A small share keeps its digits. */
export function topSeries(report: Report, k: number, count: number): string[] {
  const figure = (value: number): string =>
    value < 0.01 ? value.toPrecision(1) : value.toFixed(2);
  return bestExplained(report, k, count).map((best, j) =>
    best.map((i) => `${report.factors.series[i]} (${figure(explained(report, i, j))})`).join("; "),
  );
}

export function factorsTable(report: Report): Table {
  const k = shownK(report);
  const names = factorNames(report, k);
  const isNamed = names.some(Boolean);
  const isRotated = report.rotation?.loadings === report.factors.loadings;
  const points = scree(report);
  // Held-out fit is of the standardised series' principal components.
  const curve =
    report.options.scale === "standardize" && !isRotated ? heldOutOf(report) : undefined;
  const gains = curve && gainsOf(curve);
  const rows = topSeries(report, k, BEST_SERIES).map((top, j) => [
    whole(j + 1),
    ...(isNamed ? [names[j]] : []),
    share(points[j].share),
    ...(gains ? [share(gains[j])] : []),
    whole(report.factors.series.filter((_, i) => explained(report, i, j) >= MOVES).length),
    top,
  ]);
  const notes = [
    kOf(report) === 0 && NO_FACTOR,
    gains &&
      "Unseen is the share of the variance that it adds to the prediction of held-out cells.",
    `A factor moves a series if it explains at least ${percent(MOVES, 0)} of that series' variance.`,
  ];
  return {
    id: "factors",
    title: `What each ${isRotated ? "rotated " : ""}factor explains`,
    columns: [
      "Factor",
      ...(isNamed ? [NAMED] : []),
      "Share",
      ...(gains ? ["Unseen"] : []),
      "Series moved",
      `${BEST} (R²)`,
    ],
    rows,
    note: notes.filter(Boolean).join(" "),
  };
}
