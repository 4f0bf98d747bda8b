import { UserError } from "../base/errors";
import { remediesOf, say } from "../base/message";
import type { CountArgs } from "../count/args";
import type { Options } from "../data/options/types";
import { refused, type Warning } from "../data/warning";
import type { Analysis, AnalysisArgs, Attempt, Cost } from "./analysis";
import { chosenIfAny } from "./chosen";
import { ANALYSES, type Findings } from "./registry";

const FIELDS: [string, Analysis<object>[]][] = Object.entries(ANALYSES);

const ALL = FIELDS.flatMap(([, parts]) => parts);

/** Whether some analysis of this run needs the count. */
export const needsCount = (args: CountArgs): boolean =>
  ALL.some((one) => one.uses && applies(one, args));

/** The switches of the analyses that take minutes. */
export const COSTLY_OPTIONS = ALL.flatMap(({ cost, option }) =>
  cost === "minutes" && option ? option : [],
);

/** What the analyses of one run have found so far. */
export interface Outcomes {
  findings: Findings;
  warnings: Warning[];
}

export function noOutcomes(): Outcomes {
  const findings: object = Object.fromEntries(FIELDS.map(([field]) => [field, null]));
  return { findings: findings as Findings, warnings: [] };
}

type Show = (soFar: object) => Promise<void>;

interface Outcome {
  result: object | null;
  refusals: Warning[];
}

/** One panel's results that took minutes, by all that each depends on. They are plain JSON, and can outlive their session. */
export type Costly = Map<string, Outcome>;

/** Runs the analyses of one counted panel. It keeps each one's last result while that holds. */
export class AnalysisCache {
  private readonly kept = new Map<string, { key: string } & Outcome>();

  /** `preparation` tells this counted panel from the others that share `costly`. */
  constructor(
    private readonly preparation: string,
    private readonly costly: Costly,
  ) {}

  /** The changes that switch off the costly analyses that it could not answer at once. */
  spared(args: AnalysisArgs): Options {
    const lacking = ALL.filter((one) => one.cost === "minutes" && !this.known(one, args));
    return Object.fromEntries(lacking.flatMap(({ option }) => (option ? [[option, null]] : [])));
  }

  /** Adds the analyses of one cost to `outcomes`. `onChange` is called before any that is new, and on its way. */
  async run(
    cost: Cost,
    args: AnalysisArgs,
    outcomes: Outcomes,
    onChange?: () => Promise<void>,
  ): Promise<void> {
    for (const [field, all] of FIELDS) {
      const wanted = all.filter(
        (one) => one.cost === cost && (applies(one, args) || one.unasked?.(args)),
      );
      if (wanted.some((one) => !this.known(one, args))) await onChange?.();
      const show = async (soFar: object): Promise<void> => {
        Object.assign(outcomes.findings, { [field]: soFar });
        await onChange?.();
      };
      const earlier: object | null | undefined = outcomes.findings[field as keyof Findings];
      const parts = earlier ? [earlier] : [];
      for (const analysis of wanted) {
        const { result, refusals } = await this.outcomeOf(analysis, args, show);
        if (applies(analysis, args)) outcomes.warnings.push(...refusals);
        if (!result) continue;
        parts.push(result);
        outcomes.warnings.push(...(analysis.warnings?.(result, args) ?? []));
      }
      if (parts.length === 0) continue;
      const whole = parts.length > 1 ? Object.assign({}, ...parts) : parts[0];
      Object.assign(outcomes.findings, { [field]: whole });
    }
  }

  private known(analysis: Analysis<object>, args: AnalysisArgs): Outcome | undefined {
    const key = this.keyOf(analysis, args);
    const last = this.kept.get(analysis.id);
    return last?.key === key ? last : this.costly.get(key);
  }

  private async outcomeOf(
    analysis: Analysis<object>,
    args: AnalysisArgs,
    show: Show,
  ): Promise<Outcome> {
    const key = this.keyOf(analysis, args);
    const outcome = this.known(analysis, args) ?? (await outcomeFrom(analysis, args, show));
    if (analysis.cost === "minutes") this.costly.set(key, outcome);
    else this.kept.set(analysis.id, { ...outcome, key });
    return outcome;
  }

  private keyOf({ id, uses, dependsOn }: Analysis<object>, args: AnalysisArgs): string {
    const used = uses && (uses === "count" ? args.count : [chosenIfAny(args), args.count]);
    return JSON.stringify([this.preparation, id, used, dependsOn?.(args)]);
  }
}

async function outcomeFrom(
  analysis: Analysis<object>,
  args: AnalysisArgs,
  show: Show,
): Promise<Outcome> {
  const refusals: Warning[] = [];
  const refuse = (error: unknown, about = ""): void => {
    if (!analysis.refusal || !(error instanceof UserError)) throw error;
    const fixes = remediesOf(error.wording).flatMap(({ option, value, words }) =>
      value === undefined ? [] : { label: `Use ${words}`, options: { [option]: value } },
    );
    refusals.push(
      refused(analysis.refusal, say`${about}${error.wording}`, fixes.length ? fixes : undefined),
    );
  };
  const attempt: Attempt = (part, about) => {
    try {
      return [part()];
    } catch (error) {
      refuse(error, about);
      return [];
    }
  };
  try {
    return { result: await analysis.run(args, show, attempt), refusals };
  } catch (error) {
    refuse(error);
    return { result: null, refusals };
  }
}

function applies(analysis: Analysis<object>, args: CountArgs): boolean {
  return analysis.applies?.(args) ?? (!!analysis.option && !!args.options[analysis.option]);
}
