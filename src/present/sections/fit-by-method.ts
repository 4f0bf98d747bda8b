// Table 6 of Kapetanios (2010): how well the panel is fitted with each method's number of factors.

import { plural } from "../../core/base/words";
import { mainMethods } from "../facts";
import { spoken } from "../prose/prose";
import type { Section } from "../section";
import type { Cell, Table } from "../table";
import { count, fixed, whole } from "../table";
import { fitNote } from "./fit";

/** It comes with the sensitivity checks, which work out the residuals' correlations. */
export const fitByMethod: Section = (report) => {
  const { diagnostics, factors, estimates, recommended } = report;
  if (!diagnostics) return null;
  const { residualCorrelation } = diagnostics;
  const counts = [
    ...(recommended ? [{ ...recommended, id: "Verdict" }] : []),
    ...mainMethods(report).map(({ id }) => ({ ...estimates[id], id })),
  ].flatMap(({ id, k, atLimit }) => (typeof k === "number" ? { id, k, atLimit } : []));
  const ks = [...new Set(counts.map(({ k }) => k))].sort((a, b) => a - b);
  if (ks.length === 0) return null;
  const known = ks.filter((k) => k < residualCorrelation.length);
  const ends = [...new Set([...known.slice(0, 1), ...known.slice(-1)])].map(
    (k) => `${factors.meanRSquared[k].toFixed(2)} with ${plural(k, "factor")}`,
  );
  const finding = ends.length
    ? `Over the methods' counts, the mean R² ${ends.length > 1 ? "runs from" : "is"} ${ends.join(" to ")}.`
    : "Every count is above kmax. Raise it to see their fit.";

  const figures = (k: number): Cell[] => [
    fixed(factors.meanRSquared[k], 3),
    fixed(residualCorrelation[k], 3),
  ];
  const namesAt = (k: number): string[] =>
    counts.flatMap((one) => (one.k === k ? `${one.id}${one.atLimit ? " (limit)" : ""}` : []));
  const measures = ["Mean R²", "Mean absolute residual correlation"];
  const table = (): Table => ({
    id: "fit-by-method",
    title: "Fit with each method's count",
    columns: ["k", ...measures, "Methods"],
    rows: ks.map((k) => [whole(k), ...figures(k), namesAt(k).join(", ")]),
    flat: {
      columns: ["Method", "k", ...measures],
      rows: counts.map((one) => [one.id, count(one), ...figures(one.k)]),
    },
    note: spoken([
      finding,
      "R² always rises with k. The correlation stops falling once the factors are used up.",
      known.length < ks.length &&
        `The correlation is worked out for up to ${plural(residualCorrelation.length - 1, "factor")}; raise kmax for more.`,
      fitNote(report),
    ]),
    place: "folded",
  });
  return {
    id: "fit-by-method",
    tab: "methods",
    question: "What does each count buy?",
    finding,
    state: "note",
    isAsked: true,
    exhibits: () => [table()],
  };
};
