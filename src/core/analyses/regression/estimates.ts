import { range } from "../../base/numbers";
import { listed, plural, quoted } from "../../base/words";
import { variablesIn } from "../../counted/regression/cells";
import { isCommon } from "../../counted/regression/faults";
import { bestFit, Problems } from "../../counted/regression/interactive";
import { type Sample, sampleOf } from "../../counted/regression/sample";
import { isLagOf, lagsOutcome } from "../../data/terms";
import { calendarOf } from "../../prepare/absent";
import { timelineOf } from "../../prepare/draft";
import type { Analysis, AnalysisArgs } from "../analysis";
import { chosenIfAny } from "../chosen";
import { cdAlone } from "../dependence/cd";
import { type Cce, cce, meanLags } from "./cce";
import { doubtsOf, fragileIn } from "./doubts";
import { type Slopes, slopesOf } from "./errors";
import { residualsOf } from "./residuals";
import { type Estimates, type RegressionEstimate, tested } from "./table";

/** What are the coefficients, and how far do they depend on the estimator? */
export const estimates: Analysis<Estimates> = {
  id: "regression-estimates",
  cost: "seconds",
  applies: (args) => args.counted.regression !== null,
  uses: "k",
  async run(args) {
    const { regression } = args.counted;
    if (!regression) return null;
    const k = chosenIfAny(args)?.k ?? args.recommended?.k ?? 0;
    const [low, high] = args.recommended?.range ?? [k, k];
    const most = Math.min(
      Math.max(Math.max(k, args.count?.k ?? 0) + 2, high),
      Math.min(args.N, args.T) - 2,
    );
    let taken: Sample | undefined;
    const sample = (): Sample => (taken ??= sampleOf(args.input, regression.bases));
    // CCE comes first, since Bai's fit writes over the sample.
    const pesaran = await args.scaled.remember(["cce"], () => byCce(sample(), args));
    const bai = await args.scaled.remember(["bai", most], () => byFactors(sample(), most, args));
    const missed = [...new Set([0, k])]
      .filter((r) => !bai.some(({ factors }) => factors === r))
      .map((r) =>
        r
          ? `There is no estimate by Bai's method with ${plural(r, "factor")}: they leave nothing of a regressor, or too few series or periods.`
          : "There is no estimate by fixed effects: there are too few series or cells for its standard errors.",
      );
    return {
      ...pesaran,
      k,
      estimates: [...bai, ...pesaran.estimates],
      lacking: [...missed, ...pesaran.lacking],
      fragile: fragileIn(bai, [Math.min(low, k), Math.max(high, k)]),
    };
  },
  warnings: doubtsOf,
};

/** What an estimator left out, by its places in the sample. */
type Dropped = [kind: "series" | "period", places: number[], why: string];

async function described(
  head: Pick<RegressionEstimate, "estimator" | "factors">,
  found: Slopes,
  dropped: Dropped[],
  { variables, records, panel, series, periods }: Sample,
  { counted, runner }: AnalysisArgs,
): Promise<RegressionEstimate> {
  const byName = (values: number[]): Record<string, number> =>
    Object.fromEntries(values.map((value, p) => [variables[p + 1].name, value]));
  const figures = {
    coefficients: byName(found.beta),
    standardErrors: byName(found.errors),
    ...(found.plain && { plainErrors: byName(found.plain) }),
    series: found.series.length,
  };
  return {
    ...head,
    ...figures,
    periods: found.periods.length,
    cells: found.cells,
    ...tested(figures),
    dropped: dropped
      .filter(([, places]) => places.length > 0)
      .map(([kind, places, why]) => ({
        kind,
        names: places.map((n) =>
          kind === "series" ? records[series[n]].name : panel.periods[periods[n]],
        ),
        why,
      })),
    residuals: await residualsOf(found.residuals, counted.scale, runner),
  };
}

function without(count: number, used: readonly number[]): number[] {
  const isUsed = new Set(used);
  return range(count).filter((i) => !isUsed.has(i));
}

async function byFactors(
  sample: Sample,
  most: number,
  args: AnalysisArgs,
): Promise<RegressionEstimate[]> {
  const N = sample.series.length;
  const problems = new Problems(sample.stack, N, args.options.effects);
  const all: RegressionEstimate[] = [];
  // From the most factors down, so that one decomposition gives every fit its start.
  for (const r of range(most + 1).reverse()) {
    const problem = problems.with(r);
    if (!problem?.sizes.every(Boolean)) continue;
    const fit = await bestFit(problem, r, args.runner);
    const found = slopesOf(problem, fit, r);
    if (!found) continue;
    const head = { estimator: r ? "IFE" : "FE", factors: r } as const;
    const why = `with under ${r + 2} observations`;
    const dropped: Dropped[] = [
      ["series", without(N, found.series), why],
      ["period", without(sample.periods.length, found.periods), why],
    ];
    const own = await described(head, found, dropped, sample, args);
    all.unshift({ ...own, ...(!fit.converged && { unsettled: true }) });
  }
  return all;
}

async function byCce(
  sample: Sample,
  args: AnalysisArgs,
): Promise<Omit<Estimates, "k" | "fragile">> {
  const { stack, series, periods, panel, variables } = sample;
  const [outcome, ...regressors] = variables;
  const lagged = regressors.filter(({ term }) => lagsOutcome(term, outcome.term));
  const lags = lagged.length ? meanLags(periods.length) : 0;
  const repeats = range(regressors.length).filter((p) =>
    variables.some(({ term }) => isLagOf(regressors[p].term, term)),
  );
  const calendar = calendarOf(timelineOf(panel), panel.periods.length);
  const values = variablesIn(stack, series.length);
  const found = cce(values, { times: periods.map((t) => calendar[t]), lags, repeats });
  const idle = [...new Set(found.singular.map(({ regressor }) => regressor + 1))];
  const names = (some: number[]): string =>
    listed(
      some.map((v) => quoted(variables[v].name)),
      4,
      "or",
    );
  const singular = `${names(idle)} is constant or repeats the other regressors`;
  const lacks = lags
    ? "without its series or the lags of their means"
    : "without any of its series";
  const all: RegressionEstimate[] = [];
  for (const [estimator, estimate] of Object.entries<() => Slopes>(found.estimates ?? {})) {
    const slopes = estimate();
    const dropped: Dropped[] = [
      ["series", found.short, `with under ${found.least} observations that it can use`],
      ["series", found.singular.map((one) => one.series), `in which ${singular}`],
      ["period", without(periods.length, slopes.periods), lacks],
    ];
    const head = { estimator: estimator as "CCEP" | "CCEMG", factors: null };
    all.push(await described(head, slopes, dropped, sample, args));
  }
  const common = idle.filter((v) => isCommon(values[v]));
  const cause = common.length
    ? `CCE does not apply: ${names(common)} is the same in every series, so the means across series absorb it.`
    : idle.length
      ? `CCE does not apply: it needs each series' own slopes, and within a series ${singular}.`
      : tooShort(found, periods.length, regressors.length, lags);
  return {
    estimates: all,
    lacking: all.length ? [] : [cause],
    outcomeCd: await cdAlone(values[0], args.runner),
    lagged: lagged.map(({ name }) => name),
    meanLags: lags,
  };
}

function tooShort({ least }: Cce, T: number, P: number, lags: number): string {
  const needs = `CCE needs ${least + lags} periods for ${plural(P, "regressor")}${lags ? ` and ${plural(lags, "lag")} of the means` : ""}`;
  const found = T < least + lags ? `there are ${T}` : "no two series have so many";
  return `${needs}, and ${found}. Use more periods${P > 1 ? " or fewer regressors" : ""} to get it.`;
}
