import type { AnalysisArgs } from "./analyses/analysis";
import { outsideInstruments, withInstruments } from "./analyses/observed/instruments";
import { AnalysisCache, type Costly, needsCount, noOutcomes } from "./analyses/run";
import { assemble } from "./assemble";
import { metered } from "./base/meter";
import type { Runner } from "./base/tasks";
import { type CountArgs, countArgs } from "./count/args";
import { decideCount, isCountable } from "./count/count";
import { followedMethod } from "./count/followed";
import { kBy, namedMethod } from "./count/k";
import { Recounts } from "./count/recount";
import { repaired } from "./count/repairs";
import { toldRepairs } from "./count/repairs/told";
import { screen } from "./count/screens";
import type { Counted } from "./counted/counted";
import { type Input, inputOf, keyOf } from "./counted/input";
import { laterInWords, laterPeriods, upTo } from "./counted/later";
import { type Part, partOf } from "./counted/parts";
import { givenNames } from "./data/factor-names";
import { checked, pick } from "./data/options/spec";
import { OPTIONS, RUN_OPTIONS } from "./data/options/table";
import type { Options } from "./data/options/types";
import { checkPanel, type Panel } from "./data/panel";
import { projected } from "./linalg/components";
import { fromRows, plainRows } from "./linalg/matrix";
import { bringsRecommendation, recommend } from "./methods/recommend";
import { describeMethod, type Entry, selectMethods } from "./methods/registry";
import { deferral, type Results, runMethods } from "./methods/run";
import { RULE } from "./methods/well-known";
import { edgeWork } from "./methods/whitened";
import type { Report } from "./report";

/** All that is kept of one preparation. */
interface Cache {
  input: Input;
  counted: Counted;
  recounts: Recounts;
  analyses: AnalysisCache;
}

/** One panel. It keeps the last preparation and its spectrum, so a rerun computes only what is new. */
export class Session {
  private cache?: Cache;
  /** Holds a preparation that was asked for beside the runs. */
  private preview?: Session;

  constructor(
    private readonly panel: Panel,
    readonly costly: Costly = new Map(),
  ) {
    checkPanel(panel);
  }

  /**
   * Runs the fast methods first. `onPartial` gets the report so far before each slower stage. With
   * `isSparing`, an analysis that takes minutes is there only if its result is known.
   */
  async run(
    options: Options,
    runner: Runner,
    onPartial?: (report: Report) => void,
    isSparing = false,
  ): Promise<Report> {
    const requested = this.requested(options);
    givenNames(requested.factorNames);
    const kMethod = namedMethod(requested);
    const unwanted = requested.without
      ? selectMethods(requested.without, "without").map(({ method }) => method)
      : [];
    const entries = selectMethods([
      ...(requested.methods ?? ["static"]),
      ...(kMethod ? [kMethod] : []),
    ]).filter(({ method, named }) => named || !unwanted.includes(method));
    const { input, counted, recounts, analyses } = await this.prepare(requested, runner);
    const asked = countArgs(input, counted, requested, runner);
    const results: Results = { estimates: {}, details: {} };
    const statics = entries.filter(({ family }) => family.counts === "factors");
    const hasRule = bringsRecommendation(entries);
    // Without our rule there is no verdict to hurry for, and any of them may be the one to follow.
    const isEarly = (entry: Entry): boolean =>
      !entry.method.work || entry.method.id === kMethod || (!hasRule && statics.includes(entry));

    await runner.pause("Counting the factors");
    const recommended =
      hasRule || ((statics.length === 0 || !isCountable(counted)) && needsCount(asked))
        ? metered(runner, edgeWork(asked), () => recommend(asked))
        : null;
    await runEach(entries.filter(isEarly), asked, results);
    await runner.pause("Checking the data");
    const count = decideCount(counted, recommended);
    const named = kMethod ? kBy(kMethod, results.estimates[kMethod]) : null;
    const { screens, repairs } = await counted.scaled.remember(
      ["screens", !recommended, requested.kmax, requested.weKmax, requested.keep, kMethod, named],
      async () => ({
        repairs: await toldRepairs(asked, named ?? count?.k ?? null, recounts),
        screens: await screen(asked, recommended, recounts),
      }),
    );

    const wanted = named ?? asked.options.k;
    const k = wanted && Math.min(wanted, asked.spectrum.rank);
    const methods = entries.map(describeMethod);
    const id = followedMethod({ requested, recommended, estimates: results.estimates, methods });
    const own = id ? results.estimates[id].k : (count?.k ?? null);
    const followed = own !== null && isCountable(counted) ? { id: id ?? RULE, k: own } : null;
    // An analysis's own panels cannot have instruments from a second file.
    const isRepeatable = (one: Entry): boolean =>
      !isGmm(one) || outsideInstruments(asked).length === 0;
    const feasible = statics.filter((one) => isRepeatable(one) && !deferral(one, asked));
    const argsFor = (given: Options): AnalysisArgs => {
      const args = countArgs(input, counted, given, runner);
      const decided = { recommended, count, followed, screens: screens ?? [], recounts };
      return { ...args, options: { ...args.options, k }, entries: feasible, ...decided };
    };
    const spared = isSparing && analyses.spared(argsFor(requested));
    const args = argsFor(this.requested({ ...options, ...spared }));
    const outcomes = noOutcomes();
    const snapshot = (): Promise<Report> =>
      assemble(args, { entries, results, screens, repairs, outcomes });

    await analyses.run("instant", args, outcomes);
    const slow = entries.filter((entry) => !isEarly(entry));
    for (const family of new Set(slow.map((entry) => entry.family))) {
      onPartial?.(await snapshot());
      await runner.pause(family.title);
      await runEach(
        slow.filter((entry) => entry.family === family),
        args,
        results,
      );
    }
    for (const cost of ["seconds", "minutes"] as const)
      await analyses.run(cost, args, outcomes, async () => onPartial?.(await snapshot()));
    return snapshot();
  }

  /** One part of the last run's panel. */
  part(part: Part, k: number): Panel {
    if (!this.cache) throw new Error("The session has not run yet.");
    return partOf(this.cache.counted, part, k);
  }

  /** The panel as these options prepare it. A run in progress keeps its own. */
  async counted(options: Options, runner: Runner): Promise<Counted> {
    const requested = this.requested(options);
    this.preview ??= new Session(this.panel);
    const holder = this.holds(inputOf(this.panel, requested)) ? this : this.preview;
    return (await holder.prepare(requested, runner)).counted;
  }

  /** The reading options are those that the panel was in fact read with. */
  private requested(options: Options): Options {
    const own = pick(RUN_OPTIONS, checked(OPTIONS, options));
    return {
      ...this.panel.source?.requested,
      ...own,
      ...(typeof own.k === "string" && { k: namedMethod(own) }),
    };
  }

  private holds(input: Input): boolean {
    return !!this.cache && keyOf(this.cache.input) === keyOf(input);
  }

  private async prepare(requested: Options, runner: Runner): Promise<Cache> {
    const input = inputOf(this.panel, requested);
    if (this.cache && this.holds(input)) return this.cache;
    [this.cache, this.preview] = [undefined, undefined];
    const counted = await repaired(input, runner);
    const analyses = new AnalysisCache(keyOf(input), this.costly);
    this.cache = { input, counted, recounts: new Recounts(), analyses };
    return this.cache;
  }
}

/**
 * Fits on the periods up to a date, and applies that fit to the later ones. `report` is of the fit alone. `applied` is
 * the same with the later periods among those set aside, so that they get their factors as wild periods do.
 */
export async function fittedTo(
  whole: Panel,
  date: string,
  given: Options,
  runner: Runner,
): Promise<{ report: Report; applied: Report }> {
  checkPanel(whole);
  const { panel, options } = upTo(whole, date, checked(OPTIONS, given));
  const session = new Session(panel);
  const fit = await session.run(options, runner);
  const later = laterPeriods(whole, given, await session.counted(options, runner));
  const report = { ...fit, warnings: [...fit.warnings, laterInWords(later, fit.data)] };
  const { data, factors } = report;
  const values = plainRows(projected(later.x, fromRows(factors.loadings)));
  return {
    report,
    applied: {
      ...report,
      data: { ...data, setAside: [...data.setAside, ...later.periods] },
      factors: { ...factors, projected: factors.projected.map((own, j) => [...own, ...values[j]]) },
    },
  };
}

const isGmm = ({ family }: Entry): boolean => family.id === "ahn-perez";

async function runEach(
  entries: readonly Entry[],
  args: CountArgs,
  results: Results,
): Promise<void> {
  for (const entry of entries)
    await runMethods([entry], isGmm(entry) ? await withInstruments(args) : args, results);
}
