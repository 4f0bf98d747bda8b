import * as vscode from "vscode";
import { InputError, type Place, type Problem } from "../core/base/errors";
import { type Cell, isDoubt } from "../core/data/warning";
import { withoutFlags } from "../present/labels";
import type { FileReport } from "./analysis";
import { plainly } from "./failure";
import { showError } from "./notify";
import { documentOf, goTo, placeOfSeries, rangeOf } from "./places";
import { cellKey } from "./record";

const { Error: ERROR, Warning: WARNING, Information: INFORMATION } = vscode.DiagnosticSeverity;

/** More places than this for one cause make one entry, which opens to them. */
const MOST_SEPARATE = 3;

interface Finding {
  /** What all its places have in common. */
  summary: string;
  severity: vscode.DiagnosticSeverity;
  places: Problem[];
}

function findingsOf({ report, onShow, error }: FileReport): Finding[] {
  const bad = (error instanceof InputError ? error.problems : []).map((problem) => ({
    ...problem,
    message: problem.plain ?? problem.message,
  }));
  const harmless = report?.screens?.flatMap(({ warning }) =>
    warning && !isDoubt(warning) ? warning : [],
  );
  const warnings = [...(report?.warnings ?? []), ...(harmless ?? [])].filter(
    (one, i, all) => i === all.findIndex(({ message }) => message === one.message),
  );
  const placeOf = ({ series, period }: Cell): Place | null | undefined =>
    report &&
    ((period !== undefined && onShow?.places[cellKey(series, period)]) ||
      placeOfSeries(report, series));
  return [
    { summary: plainly(error), severity: ERROR, places: bad },
    ...warnings.map((warning) => ({
      summary: warning.plain ?? warning.message,
      severity: isDoubt(warning) ? WARNING : INFORMATION,
      places: (warning.cells ?? []).flatMap((cell) => {
        const place = placeOf(cell);
        return place ? [{ ...place, message: cell.message }] : [];
      }),
    })),
  ].filter(({ places }) => places.length > 0);
}

/** The last run's bad cells, outliers and dropped series, for the Problems panel. */
async function diagnosticsOf(analysis: FileReport): Promise<vscode.Diagnostic[]> {
  const { uri, report, error } = analysis;
  const findings = findingsOf(analysis);
  const document = findings.length ? await documentOf(uri) : undefined;
  const delimiter =
    (error instanceof InputError ? error.delimiter : undefined) ?? report?.options.delimiter ?? ",";
  const at = (place: Place): vscode.Range => rangeOf(place, document, delimiter);
  return findings.flatMap(({ summary, severity, places }) => {
    const entry = (place: Place, message: string): vscode.Diagnostic =>
      Object.assign(new vscode.Diagnostic(at(place), withoutFlags(message), severity), {
        source: "Panel Factors",
      });
    if (places.length <= MOST_SEPARATE) return places.map((place) => entry(place, place.message));
    const relatedInformation = places.map(
      (place) =>
        new vscode.DiagnosticRelatedInformation(
          new vscode.Location(uri, at(place)),
          withoutFlags(place.message),
        ),
    );
    return Object.assign(entry(places[0], summary), { relatedInformation });
  });
}

/** Keeps the Problems panel in step with a report. After an edit, its places may no longer be the cells that were meant. */
export function followProblems(
  analysis: FileReport,
  problems: vscode.DiagnosticCollection,
): vscode.Disposable {
  let { uri, isStale } = analysis;
  let updates = 0;
  const update = async (): Promise<void> => {
    const own = ++updates;
    const isMarked = !analysis.isStale && !analysis.isSaved;
    const diagnostics = isMarked ? await diagnosticsOf(analysis) : [];
    if (own !== updates) return;
    if (uri !== analysis.uri) problems.delete(uri);
    uri = analysis.uri;
    problems.set(uri, diagnostics);
  };
  const listener = analysis.onDidChange((what) => {
    if (what === "finished" || isStale !== analysis.isStale) update().catch(showError);
    isStale = analysis.isStale;
  });
  return new vscode.Disposable(() => {
    updates++;
    listener.dispose();
    problems.delete(uri);
  });
}

export async function showFirstProblem({ uri, error }: FileReport): Promise<void> {
  if (error instanceof InputError && error.problems.length)
    await goTo(uri, error.problems[0], error.delimiter ?? ",");
}
