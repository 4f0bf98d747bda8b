import { percent, plural } from "../../core/base/words";
import { MOVED } from "../../core/linalg/explained";
import { gainsOf } from "../../core/methods/held-out/useful";
import type { Report } from "../../core/report";
import { factorsChart, loadingsChart, rSquaredChart, summedChart } from "../charts/factors";
import { profileChart } from "../charts/series";
import { bestExplained, explained, mainMethods, scalingOf, scree, shareOf } from "../facts";
import { heldOutOf, kOf } from "../k";
import { BEST, factorLabels, factorNames, NAMED, UNSEEN, UNSEEN_NOTE } from "../names";
import { spoken } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { decimals, fixed, share, whole } from "../table";
import { asShown, bandsOf } from "../views";

const BEST_SERIES = 3;

export const factors: Section = (report) => {
  const k = kOf(report);
  // A chart or a table of no factors would be empty, so it then has the first component.
  const shown = Math.max(1, k);
  const isRotated = asShown(report) !== report;
  const scaling =
    report.options.scale === "standardize" ? "" : `, with the series ${scalingOf(report)}`;
  return {
    id: "factors",
    tab: "factors",
    question: `What do the factors explain${isRotated ? " before rotation" : ""}?`,
    isFirst: !isRotated,
    finding: k
      ? `${plural(k, "factor")} ${k > 1 ? "explain" : "explains"} ${percent(shareOf(report, k))} of the variance${scaling}.`
      : "With k = 0 no factor is taken. This shows the first principal component.",
    state: "note",
    // Where the factors are rotated, the rotation's table says what each is.
    isAsked: !report.rotation && (mainMethods(report).length > 0 || report.options.k !== null),
    exhibits: () => [
      { ...factorsTable(report), optional: !!report.rotation, place: "open" },
      factorsChart(report, shown),
      summedChart(report, shown),
      profileChart(report, shown),
      loadingsChart(report, shown),
      rSquaredChart(report, k),
    ],
    hover: (series) => [hoverTable(asShown(report), report.factors.series.indexOf(series ?? ""))],
  };
};

/** With series i's loadings, unless i is -1. */
function hoverTable(report: Report, i: number): Table {
  const shown = Math.min(
    Math.max(1, kOf(report), report.count?.k ?? 0),
    report.factors.values.length,
  );
  const points = scree(report);
  return {
    id: "hover",
    title: "",
    columns: ["Factor", "Eigenvalue", "Share", ...(i < 0 ? [] : ["Loading"])],
    rows: factorLabels(report, shown).map((label, j) => [
      label,
      fixed(points[j].eigenvalue, 2),
      share(points[j].share),
      ...(i < 0 ? [] : [fixed(report.factors.loadings[j][i], 3)]),
    ]),
  };
}

/** "INDPRO (0.81); IPFINAL (0.78)" for each of the first k factors. A small share keeps its digits. */
export function topSeries(report: Report, k: number, count: number): string[] {
  const figure = (value: number): string =>
    value < 0.01 ? value.toPrecision(1) : value.toFixed(2);
  return bestExplained(report, k, count).map((best, j) =>
    best.map((i) => `${report.factors.series[i]} (${figure(explained(report, i, j))})`).join("; "),
  );
}

export function factorsTable(report: Report): Table {
  const k = Math.max(1, kOf(report));
  const names = factorNames(report, k);
  const isNamed = names.some(Boolean);
  const isRotated = report.rotation?.loadings === report.factors.loadings;
  const points = scree(report);
  // Held-out fit is of the standardised series' principal components.
  const curve =
    report.options.scale === "standardize" && !isRotated ? heldOutOf(report) : undefined;
  const { precision } = bandsOf(report) ?? {};
  const gains = curve && gainsOf(curve);
  const rows = topSeries(report, k, BEST_SERIES).map((top, j) => [
    whole(j + 1),
    ...(isNamed ? [names[j]] : []),
    share(points[j].share),
    ...(precision ? [decimals(precision[j], 2)] : []),
    ...(gains ? [share(gains[j])] : []),
    whole(report.factors.series.filter((_, i) => explained(report, i, j) >= MOVED).length),
    top,
  ]);
  const notes = [
    precision && "Precision is a factor's expected R² with the true factors.",
    gains && UNSEEN_NOTE,
    `A factor moves a series if it explains at least ${percent(MOVED, 0)} of that series' variance.`,
  ];
  return {
    id: "factors",
    title: `What each ${isRotated ? "rotated " : ""}factor explains`,
    columns: [
      "Factor",
      ...(isNamed ? [NAMED] : []),
      "Share",
      ...(precision ? ["Precision"] : []),
      ...(gains ? [UNSEEN] : []),
      "Series moved",
      `${BEST} (R²)`,
    ],
    rows,
    note: spoken(notes),
  };
}
