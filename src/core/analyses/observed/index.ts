import { InputError } from "../../base/errors";
import { onCommandLine, remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { listed, plural, quoted } from "../../base/words";
import { type Warning, warning } from "../../data/warning";
import { dot, fromRows, type Matrix, row, rowsOf, selectRows } from "../../linalg/matrix";
import type { Analysis, AnalysisArgs } from "../analysis";
import { type Chosen, chosenComponents, chosenCount, residualSizes } from "../chosen";
import { rotatedIfAsked } from "../rotation";
import { type Closeness, canonical, centred, whitened } from "./canonical";
import { ceiling } from "./ceiling";
import { matchPeriods } from "./match";
import { type ObservedSeries, observedSeries } from "./series";
import { type Span, spans, spansInWords } from "./spans";

const SPARE_PERIODS = 20;

export interface Observed extends Chosen {
  series: ObservedFit[];
  /** The squared canonical correlations, largest first. */
  canonical: Closeness[];
  /** The R² that an unrelated series gets on average. */
  chance: number;
  /** How many periods were used, and the first and last. */
  periods: number;
  from: string;
  to: string;
  /** The panel's periods that the observed series lack, or in which one of them is missing. */
  unmatched: Span[];
  /** The observed series' periods that the panel lacks. */
  unused: Span[];
}

export interface ObservedFit extends Closeness {
  name: string;
  /** Its transformation, as one of McCracken and Ng's codes. */
  code: number;
  /** 1 / R² - 1; null if R² is 0. */
  noiseToSignal: number | null;
  /** About the R² that an exact factor would get. It is ours. */
  ceiling: number;
  looksNonStationary: boolean;
  /** With each factor, rotated if the report's are. Empty if they are not known. */
  correlations: number[];
}

/** Are the factors the ones that I know? */
export const observed: Analysis<Observed> = {
  id: "observed",
  cost: "instant",
  refusal: { code: "no-observed", lead: "The observed series were not compared" },
  applies: ({ options }) => options.observed !== null || options.observedSeries.length > 0,
  uses: "factors",
  dependsOn: ({ options }) => [
    options.observed,
    options.observedSeries,
    options.observedTransform,
    options.observedAggregate,
    options.rotate,
  ],
  run: compare,
  warnings: (result, { options, counted: { data }, screens }) => [
    ...(options.observed?.warnings ?? []),
    ...unmatchedWarning(result),
    ...levelsWarning(result),
    ...(data.trending ? [trendsWarning(screens[0]?.warning?.fixes)] : []),
  ],
};

async function compare(args: AnalysisArgs): Promise<Observed> {
  const given = observedSeries(args);
  const fit = chosenComponents(args);
  const k = fit.factors.rows;
  const { data } = args.counted;
  const at = matchPeriods(data, given);
  const series = rowsOf(given.values);
  const shared = range(at.length).filter((t) => series.every((g) => Number.isFinite(g[at[t]])));
  requireShared(shared.length, SPARE_PERIODS + k + series.length, data.periods, given, at);

  const g = fromRows(series.map((values) => shared.map((t) => values[at[t]])));
  const f = fromRows(rowsOf(fit.factors).map((values) => shared.map((t) => values[t])));
  const whiteG = orRefuse(g, (i) => quoted(given.names[i]), "the observed series before it");
  const whiteF = orRefuse(f, (j) => `factor ${j + 1}`, "the factors before it");
  const named = await rotatedIfAsked(args);
  const paths = rowsOf(named.factors).map((values) =>
    centred(Float64Array.from(shared, (t) => values[t])),
  );
  const correlationsOf = (x: Float64Array): number[] =>
    paths.map((path) => dot(x, path) / Math.sqrt(dot(x, x) * dot(path, path)));
  const sizes = residualSizes(args.scaled.x, fit);
  const [used, matched] = [new Set(shared), new Set(at)];
  return {
    ...chosenCount(args),
    series: given.names.map((name, i) => {
      const [closeness] = canonical(
        whiteF,
        orRefuse(selectRows(g, [i]), () => quoted(name), ""),
      );
      return {
        name,
        ...closeness,
        noiseToSignal: closeness.rSquared > 0 ? 1 / closeness.rSquared - 1 : null,
        ceiling: ceiling(centred(row(g, i)), f, whiteF, fit.loadings, sizes),
        correlations: correlationsOf(centred(row(g, i))),
        code: given.codes[i],
        looksNonStationary: given.wandering[i],
      };
    }),
    canonical: canonical(whiteF, whiteG),
    chance: k / (shared.length - 1),
    periods: shared.length,
    from: data.periods[shared[0]],
    to: data.periods[shared[shared.length - 1]],
    unmatched: spans(data.periods, (t) => !used.has(t)),
    unused: spans(given.periods, (t) => !matched.has(t)),
  };
}

function requireShared(
  count: number,
  needed: number,
  periods: readonly string[],
  given: ObservedSeries,
  at: readonly number[],
): void {
  if (count >= needed) return;
  const span = (labels: readonly string[]): string =>
    `from ${quoted(labels[0] ?? "")} to ${quoted(labels.at(-1) ?? "")}`;
  const matched = at.filter((t) => t >= 0);
  const gappy = given.names.filter((_, i) =>
    matched.some((t) => Number.isNaN(row(given.values, i)[t])),
  );
  const cause =
    matched.length < needed
      ? `The panel runs ${span(periods)}, and they run ${span(given.periods)}.`
      : `Leave out those with gaps: ${listed(gappy.map(quoted), 5)}.`;
  throw new InputError(
    `they share ${plural(count, "complete period")} with the panel, and ${needed} are needed. ${cause}`,
  );
}

function orRefuse(x: Matrix, nameOf: (i: number) => string, others: string): Matrix {
  const white = whitened(x);
  if (typeof white !== "number") return white;
  const isConstant = typeof whitened(selectRows(x, [white])) === "number";
  const cause = isConstant ? "constant" : `collinear with ${others}`;
  throw new InputError(`${nameOf(white)} is ${cause} over the shared periods. Leave it out.`);
}

function unmatchedWarning({ unmatched, periods }: Observed): Warning[] {
  if (unmatched.length === 0) return [];
  const message = `The observed series have no match, or a missing value, in ${spansInWords(unmatched)} of the panel. They are compared over the other ${periods}.`;
  return [warning("unmatched-periods", message)];
}

function levelsWarning({ series }: Observed): Warning[] {
  const names = series.filter((one) => one.looksNonStationary).map(({ name }) => name);
  if (names.length === 0) return [];
  const transform = remedy("observedTransform", "the observed series' transformation");
  const message = say`Of the observed series, ${listed(names, 4)} look${names.length > 1 ? "" : "s"} non-stationary, so R² says little there. For prices or other levels, set ${transform}.`;
  return [warning("observed-levels", message)];
}

function trendsWarning(fixes: Warning["fixes"]): Warning {
  const message = say`The factors are those of series that trend, so R² says little: it is near 0 for returns, and can be high for any other trend. Take their changes first${onCommandLine(say`, with ${remedy("transform", "")}`)}.`;
  return warning("observed-levels", message, { fixes, weight: "doubt" });
}
