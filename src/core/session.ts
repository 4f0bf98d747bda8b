import { describeFactors } from "./factors/components";
import { type Context, contextOf, Subject } from "./methods/context";
import { describeMethod, type Entry, selectMethods } from "./methods/registry";
import { exactRank, type Results, runMethods } from "./methods/run";
import { resolveOptions } from "./options/resolve";
import { checked, defaults, pick } from "./options/spec";
import { METHOD_OPTIONS, OPTIONS, PREPARE_OPTIONS } from "./options/table";
import type { Options } from "./options/types";
import { checkPanel, type Panel } from "./panel";
import { isEvenlySpaced } from "./periods/timeline";
import { type Preparation, type Prepared, prepare } from "./prepare/prepare";
import { recommend } from "./recommend";
import type { Factors, Report, Warning } from "./report";
import { diagnose } from "./trust/diagnostics";
import { checkReliability } from "./trust/reliability";
import { estimateWarnings, verdictOf } from "./verdict";
import type { Runner } from "./work";

interface Ready {
  key: string;
  prepared: Prepared;
  subject: Subject;
}

/** One panel. It keeps the last preparation and its spectrum, so a rerun computes only what is new. */
export class Session {
  private ready?: Ready;

  constructor(private readonly panel: Panel) {
    checkPanel(panel);
  }

  /** Runs the fast methods first. `onPartial` gets the report so far before each slower stage. */
  async run(
    options: Options,
    runner: Runner,
    onPartial?: (report: Report) => void,
  ): Promise<Report> {
    const requested = this.requested(options);
    const entries = selectMethods(requested.methods ?? ["static"]);
    const { prepared, subject } = await this.prepare(requested, runner);
    const resolved = resolveOptions(
      { ...requested, ...this.panel.source?.options },
      subject.x.rows,
      subject.x.cols,
    );
    const context = contextOf(subject, resolved, runner);
    const results = await runMethods(
      entries.filter(({ method }) => !method.work),
      context,
    );
    const snapshot = (isFinal: boolean): Promise<Report> =>
      this.assemble(context, prepared, entries, results, requested, isFinal);

    const slow = entries.filter(({ method }) => method.work);
    for (const family of new Set(slow.map((entry) => entry.family))) {
      onPartial?.(await snapshot(false));
      await runner.pause(family.title);
      await runMethods(
        slow.filter((entry) => entry.family === family),
        context,
        results,
      );
    }
    const report = await snapshot(true);
    const feasible = entries.filter(
      ({ method, family }) => family.counts === "factors" && !results.estimates[method.id].deferred,
    );
    if (resolved.diagnostics) {
      onPartial?.({ ...report });
      const key = ["diagnostics", { ...resolved, reliability: null, replications: null }];
      report.diagnostics = await subject.remember(key, () =>
        diagnose(context, feasible, prepared.scaling),
      );
    }
    if (resolved.reliability) {
      onPartial?.({ ...report });
      report.reliability = await checkReliability(context, feasible, report.recommended, requested);
    }
    return report;
  }

  /** The first k factors of the last run, or as many as the panel has. */
  factors(k: number): Promise<Factors> {
    if (!this.ready) throw new Error("The session has not run yet.");
    const { subject, prepared } = this.ready;
    return subject.remember(["factors", k], () =>
      describeFactors(subject.x, subject.spectrum, prepared.names, k),
    );
  }

  /** The reading options are those that the panel was in fact read with. */
  private requested(options: Options): Options {
    const own = pick({ ...PREPARE_OPTIONS, ...METHOD_OPTIONS }, checked(OPTIONS, options));
    return { ...this.panel.source?.requested, ...own };
  }

  private async prepare(requested: Options, runner: Runner): Promise<Ready> {
    const preparation = {
      ...defaults(PREPARE_OPTIONS),
      ...pick(PREPARE_OPTIONS, requested),
      dateOrder: this.panel.source?.options.dateOrder ?? null,
    } as Preparation;
    const key = JSON.stringify(preparation);
    if (this.ready?.key === key) return this.ready;
    this.ready = undefined;
    await runner.pause("Preparing the panel");
    const prepared = await prepare(this.panel, preparation, runner);
    await runner.pause("Computing eigenvalues");
    const subject = new Subject(prepared.x, preparation.scale === "standardize", prepared.names);
    this.ready = { key, prepared, subject };
    return this.ready;
  }

  private async assemble(
    context: Context,
    prepared: Prepared,
    entries: Entry[],
    results: Results,
    requested: Options,
    isFinal: boolean,
  ): Promise<Report> {
    const { spectrum, N, T, kmax, options } = context;
    const { source } = this.panel;
    const recommended = await recommend(context, entries, results);
    const done = entries.map(({ method }) => method.id).filter((id) => id in results.estimates);
    const findings = {
      panel: { series: N, periods: T },
      options,
      requested,
      eigenvalues: Array.from(spectrum.values.subarray(0, Math.max(20, kmax + 5))),
      totalVariance: spectrum.tails[0],
      estimates: Object.fromEntries(done.map((id) => [id, results.estimates[id]])),
      recommended,
    };
    const methods = entries.map(describeMethod);
    const warnings = [
      ...(source?.warnings ?? []),
      ...prepared.warnings,
      ...estimateWarnings({ ...findings, methods }, exactRank(context)),
      ...(methods.some(({ counts }) => counts === "shocks") ? spacingWarning(prepared) : []),
    ];
    return {
      formatVersion: 1,
      ...findings,
      verdict: verdictOf({ ...findings, methods }, warnings, isFinal),
      warnings,
      methods,
      details: { ...results.details },
      data: prepared.data,
      factors: await this.factors(Math.max(kmax, recommended?.k ?? 0)),
      source: source
        ? {
            name: source.name,
            notes: source.notes,
            tables: source.tables,
            columns: source.columns,
            headerLine: source.headerLine,
            places: source.places,
          }
        : null,
      diagnostics: null,
      reliability: null,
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
