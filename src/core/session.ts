import { version } from "../../package.json";
import type { AnalysisArgs } from "./analyses/analysis";
import { type Basis, basisOf, basisSettings } from "./analyses/basis";
import { Analyst, noOutcomes, type Outcomes } from "./analyses/run";
import { metered } from "./base/meter";
import type { Runner } from "./base/tasks";
import { checked, defaults, pick } from "./data/options/spec";
import { OPTIONS, PREPARE_OPTIONS, RUN_OPTIONS } from "./data/options/table";
import type { Options } from "./data/options/types";
import { checkPanel, type Panel } from "./data/panel";
import { isEvenlySpaced } from "./data/periods/timeline";
import { describeFactors } from "./linalg/components";
import { spectrumWork } from "./linalg/spectrum";
import { methodArgs } from "./methods/args";
import { bringsRecommendation, recommend } from "./methods/recommend";
import { describeMethod, type Entry, selectMethods } from "./methods/registry";
import { resolveOptions } from "./methods/resolve";
import { type Results, runMethods, secondsDeferred } from "./methods/run";
import { ScaledPanel } from "./methods/scaled-panel";
import { edgeWork } from "./methods/whitened";
import type { Preparation, Prepared } from "./prepare/prepare";
import type { Factors, Report, Warning } from "./report";
import { verdictOf } from "./verdict/verdict";
import { estimateWarnings } from "./verdict/warnings";

interface Ready {
  key: string;
  basis: Basis;
  scaled: ScaledPanel;
  analyst: Analyst;
}

/** One panel. It keeps the last preparation and its spectrum, so a rerun computes only what is new. */
export class Session {
  private ready?: Ready;
  /** Holds a preparation that was asked for beside the runs. */
  private aside?: Session;

  constructor(private readonly panel: Panel) {
    checkPanel(panel);
  }

  /** Runs the fast methods first. `onPartial` gets the report so far before each slower stage. */
  async run(
    options: Options,
    runner: Runner,
    onPartial?: (report: Report) => void,
  ): Promise<Report> {
    const entries = selectMethods(this.requested(options).methods ?? ["static"]);
    const ready = await this.prepare(this.requested(options), runner);
    const { analyst } = ready;
    const asked = this.inputsOf(ready, entries, options, runner);
    const args = this.inputsOf(ready, entries, { ...options, ...analyst.standing(asked) }, runner);
    const results: Results = { estimates: {}, details: {} };
    const outcomes = noOutcomes();
    args.findings = outcomes.findings;
    const snapshot = (): Promise<Report> => this.assemble(args, entries, results, outcomes);

    await runner.pause("Counting the factors");
    if (bringsRecommendation(entries))
      args.recommended = metered(runner, edgeWork(args), () => recommend(args));
    await runMethods(
      entries.filter(({ method }) => !method.work),
      args,
      results,
    );
    await runner.pause("Checking the data");
    await analyst.run("instant", args, outcomes);
    const slow = entries.filter(({ method }) => method.work);
    for (const family of new Set(slow.map((entry) => entry.family))) {
      onPartial?.(await snapshot());
      await runner.pause(family.title);
      await runMethods(
        slow.filter((entry) => entry.family === family),
        args,
        results,
      );
    }
    for (const cost of ["seconds", "minutes"] as const)
      await analyst.run(cost, args, outcomes, async () => onPartial?.(await snapshot()));
    return snapshot();
  }

  private inputsOf(ready: Ready, entries: Entry[], options: Options, runner: Runner): AnalysisArgs {
    const { panel } = this;
    const { scaled, basis } = ready;
    const requested = this.requested(options);
    const { rows: N, cols: T } = scaled.x;
    const { scale } = basis.preparation;
    const resolved = resolveOptions({ ...requested, ...panel.source?.options, scale }, N, T);
    const args = methodArgs(scaled, resolved, runner);
    const feasible = entries.filter(
      (entry) => entry.family.counts === "factors" && secondsDeferred(entry, args) === 0,
    );
    return {
      ...args,
      ...basis,
      entries: feasible,
      recommended: null,
      requested,
    };
  }

  /** The first k factors of the last run, or as many as the panel has. */
  factors(k: number): Promise<Factors> {
    if (!this.ready) throw new Error("The session has not run yet.");
    const { scaled, basis } = this.ready;
    return scaled.remember(["factors", k], () =>
      describeFactors(scaled.x, scaled.spectrum, basis.prepared.names, k),
    );
  }

  /** The reading options are those that the panel was in fact read with. */
  private requested(options: Options): Options {
    const own = pick(RUN_OPTIONS, checked(OPTIONS, options));
    return { ...this.panel.source?.requested, ...own };
  }

  /** The panel as these options prepare it. A run in progress keeps its own. */
  async prepared(options: Options, runner: Runner): Promise<Prepared> {
    const requested = this.requested(options);
    this.aside ??= new Session(this.panel);
    const holder = this.ready?.key === this.preparationOf(requested).key ? this : this.aside;
    return (await holder.prepare(requested, runner)).basis.prepared;
  }

  private preparationOf(requested: Options): { key: string; preparation: Preparation } {
    const preparation = {
      ...defaults(PREPARE_OPTIONS),
      ...pick(PREPARE_OPTIONS, requested),
      dateOrder: this.panel.source?.options.dateOrder ?? null,
    } as Preparation;
    const key = JSON.stringify([preparation, basisSettings(this.panel, requested)]);
    return { key, preparation };
  }

  private async prepare(requested: Options, runner: Runner): Promise<Ready> {
    const { key, preparation } = this.preparationOf(requested);
    if (this.ready?.key === key) return this.ready;
    [this.ready, this.aside] = [undefined, undefined];
    await runner.pause("Preparing the panel");
    const basis = await basisOf(this.panel, preparation, requested, runner);
    const { prepared } = basis;
    await runner.pause("Computing eigenvalues");
    const work = spectrumWork(prepared.x.rows, prepared.x.cols);
    const scaled = metered(
      runner,
      work,
      () =>
        new ScaledPanel(
          prepared.x,
          basis.preparation.scale === "standardize",
          prepared.names,
          prepared.gaps,
        ),
    );
    this.ready = { key, basis, scaled, analyst: new Analyst() };
    return this.ready;
  }

  private async assemble(
    args: AnalysisArgs,
    entries: Entry[],
    results: Results,
    outcomes: Outcomes,
  ): Promise<Report> {
    const { spectrum, N, T, kmax, options, prepared, requested, recommended } = args;
    const { source } = this.panel;
    const done = entries.map(({ method }) => method.id).filter((id) => id in results.estimates);
    const chosen = options.k ?? outcomes.findings.levels?.factors ?? 0;
    const deepest = Math.max(kmax, recommended?.range[1] ?? 0, chosen);
    const findings = {
      panel: { series: N, periods: T },
      options,
      requested,
      eigenvalues: Array.from(spectrum.values.subarray(0, Math.max(20, deepest + 5))),
      totalVariance: spectrum.tails[0],
      estimates: Object.fromEntries(done.map((id) => [id, results.estimates[id]])),
      recommended,
    };
    const methods = entries.map(describeMethod);
    const warnings = [
      ...(source?.warnings ?? []),
      ...prepared.warnings,
      ...outcomes.warnings,
      ...estimateWarnings({ ...findings, methods }, args),
      ...(methods.some(({ counts }) => counts === "shocks") ? spacingWarning(prepared) : []),
    ];
    return {
      formatVersion: 1,
      version,
      ...findings,
      verdict: verdictOf({ ...findings, ...outcomes.findings, methods }, warnings),
      warnings,
      methods,
      details: { ...results.details },
      data: prepared.data,
      factors: await this.factors(deepest),
      source: source
        ? {
            name: source.name,
            notes: source.notes,
            tables: source.tables,
            columns: source.columns,
            ...(source.measures && { measures: source.measures }),
            headerLine: source.headerLine,
            places: source.places,
          }
        : null,
      ...outcomes.findings,
    };
  }
}

function spacingWarning({ data: { timeline } }: Prepared): Warning[] {
  if (timeline && isEvenlySpaced(timeline)) return [];
  const cause = timeline
    ? "The periods are unevenly spaced"
    : "The periods could not be put in order";
  const message = `${cause}. The dynamic estimates take the rows as equal steps in time, oldest first.`;
  return [{ code: "uneven-periods", message }];
}
