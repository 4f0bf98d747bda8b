import { range } from "../../core/base/numbers";
import { CODE_NAMES } from "../../core/prepare/codes";
import type { MethodInfo, Report } from "../../core/report";
import { eigenvalueNote, gmmNote, mainMethods, remark, rSquared, scree } from "../facts";
import { kOf } from "../k";
import { spoken } from "../prose/prose";
import { count, fixed, share, type Table, whole } from "../table";

function countsTable(
  report: Report,
  methods: MethodInfo[],
  id: string,
  title: string,
  symbol: string,
): Table | null {
  const rows = methods.map(({ id, title }) => {
    const estimate = report.estimates[id];
    return [id, title, count(estimate), estimate ? remark(estimate) : "Not finished."];
  });
  return rows.length ? { id, title, columns: ["Method", "Name", symbol, "Remarks"], rows } : null;
}

export function estimatesTable(report: Report): Table | null {
  const table = countsTable(
    report,
    mainMethods(report),
    "estimates",
    "Number of static factors",
    "k",
  );
  const note = spoken([
    !!report.data.trending &&
      "These count the series as they stand, whose trends pass for factors.",
    gmmNote(report),
  ]);
  return table && note ? { ...table, note } : table;
}

const foldedMethods = (report: Report): MethodInfo[] =>
  report.methods.filter((method) => method.folded && !mainMethods(report).includes(method));

export function foldedTable(report: Report): Table | null {
  const table = countsTable(
    report,
    foldedMethods(report),
    "classical",
    "Classical criteria, known to count too many",
    "k",
  );
  return table && { ...table, optional: true };
}

export function shocksTable(report: Report): Table | null {
  const methods = report.methods.filter(({ counts }) => counts === "shocks");
  const table = countsTable(report, methods, "dynamic", "Number of dynamic factors (shocks)", "q");
  return (
    table && {
      ...table,
      note: "q counts shocks. A shock that acts with lags makes several static factors, so q is at most r.",
    }
  );
}

export function eigenvaluesTable(report: Report): Table {
  const rows = scree(report)
    .slice(0, Math.max(report.options.kmax, report.count?.k ?? 0, kOf(report)) + 1)
    .map((point) => [
      whole(point.k),
      fixed(point.eigenvalue, 4),
      share(point.share),
      share(point.cumulative),
      point.methods.join(", "),
    ]);
  const columns = ["k", "Eigenvalue", "Share", "Cumulative", "Methods that stop here"];
  return {
    id: "eigenvalues",
    title: "Eigenvalues",
    columns,
    rows,
    note: eigenvalueNote(report),
  };
}

function curvesTable(
  report: Report,
  methods: MethodInfo[],
  id: string,
  title: string,
): Table | null {
  // Held-out fit has a table of its own.
  const shown = methods.filter(({ id }) => id !== "CV" && report.estimates[id]?.curve);
  if (shown.length === 0) return null;
  const rows = range(report.options.kmax + 1).map((k) => [
    whole(k),
    ...shown.map(({ id }) =>
      fixed(report.estimates[id].curve?.[k], 4, report.estimates[id].k === k),
    ),
  ]);
  const highest = shown.filter(({ optimum }) => optimum === "max").map(({ id }) => id);
  const which =
    highest.length === shown.length
      ? "the greatest"
      : `the least${highest.length ? `, or for ${highest.join(" and ")} the greatest` : ""}`;
  return {
    id,
    title,
    columns: ["k", ...shown.map(({ id }) => id)],
    rows,
    note: `Each optimum is marked: ${which}.`,
  };
}

export function criteriaTable(report: Report): Table | null {
  return curvesTable(report, mainMethods(report), "criteria", "Criteria by number of factors");
}

export function foldedCriteriaTable(report: Report): Table | null {
  const table = curvesTable(
    report,
    foldedMethods(report),
    "classical-criteria",
    "Classical criteria by number of factors",
  );
  return table && { ...table, optional: true };
}

export function seriesTable(report: Report): Table {
  const k = kOf(report);
  const isDescribed = report.data.series.some(({ description }) => description);
  let used = 0;
  const rows = report.data.series.map(
    ({ name, observations, code, outliers, filled, dropped, description = "" }) => [
      name,
      whole(observations),
      CODE_NAMES[code],
      whole(outliers),
      whole(filled),
      fixed(dropped ? null : Number(rSquared(report, used++, k).toFixed(12)), 3),
      dropped ? `Dropped: ${dropped}` : "Used",
      ...(isDescribed ? [description] : []),
    ],
  );
  const outliers = `Outliers ${report.data.outliersRemoved ? "removed" : "kept"}`;
  const columns = [
    "Series",
    "Observations",
    "Transformation",
    outliers,
    "Filled cells",
    `R² (k = ${k})`,
    "Status",
    ...(isDescribed ? ["Description"] : []),
  ];
  return { id: "series", title: "Series", columns, rows, optional: true };
}
