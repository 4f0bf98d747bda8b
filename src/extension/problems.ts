import * as vscode from "vscode";
import { InputError } from "../core/base/errors";
import type { Analysis } from "./analysis";
import { documentOf, goTo, placeOfSeries, rangeOf } from "./places";

const { Error: ERROR, Warning: WARNING, Information: INFORMATION } = vscode.DiagnosticSeverity;

/** Puts the last run's bad cells and dropped series in the Problems panel. */
export async function diagnosticsOf({
  uri,
  shown: { report },
  error,
  computer,
}: Analysis): Promise<vscode.Diagnostic[]> {
  const failure = error instanceof InputError ? error : undefined;
  const found = [
    ...(failure?.problems ?? []).map((problem) => ({
      place: problem,
      message: problem.message,
      severity: ERROR,
      code: "bad-cell",
    })),
    ...(report?.warnings ?? []).flatMap(({ code, cells = [] }) =>
      cells.flatMap(({ series, period, message }) => {
        const place =
          report &&
          ((period !== undefined && computer.locate(series, period)) ||
            placeOfSeries(report, series));
        return place
          ? [{ place, message, severity: code === "outliers" ? INFORMATION : WARNING, code }]
          : [];
      }),
    ),
  ];
  const document = found.length ? await documentOf(uri) : undefined;
  const delimiter = failure?.delimiter ?? report?.options.delimiter ?? ",";
  return found.map(({ place, message, severity, code }) =>
    Object.assign(new vscode.Diagnostic(rangeOf(place, document, delimiter), message, severity), {
      source: "Panel Factors",
      code,
    }),
  );
}

export async function showFirstProblem({ uri, error }: Analysis): Promise<void> {
  if (error instanceof InputError && error.problems.length)
    await goTo(uri, error.problems[0], error.delimiter ?? ",");
}
