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

/** Runs the analyses of one counted panel. It keeps each one's last result while that holds. */
export class AnalysisCache {
  private readonly kept = new Map<string, { key: string } & Outcome>();

  /** The switches of the costly analyses that it could answer at once. */
  stillValid(args: AnalysisArgs): Options {
    const held = ALL.filter((one) => one.cost === "minutes" && this.holds(one, args));
    return Object.fromEntries(held.flatMap(({ option }) => (option ? [[option, true]] : [])));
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
      if (wanted.some((one) => !this.holds(one, args))) await onChange?.();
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

  private holds(analysis: Analysis<object>, args: AnalysisArgs): boolean {
    const kept = this.kept.get(analysis.id);
    return kept !== undefined && kept.key === keyOf(analysis, args);
  }

  private async outcomeOf(
    analysis: Analysis<object>,
    args: AnalysisArgs,
    show: Show,
  ): Promise<Outcome> {
    if (!this.holds(analysis, args))
      this.kept.set(analysis.id, {
        key: keyOf(analysis, args),
        ...(await outcomeFrom(analysis, args, show)),
      });
    return this.kept.get(analysis.id) ?? { result: null, refusals: [] };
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

function keyOf({ uses, dependsOn }: Analysis<object>, args: AnalysisArgs): string {
  const used = uses && (uses === "count" ? args.count : [chosenIfAny(args), args.count]);
  return JSON.stringify([used, dependsOn?.(args)]);
}

function applies(analysis: Analysis<object>, args: CountArgs): boolean {
  return analysis.applies?.(args) ?? (!!analysis.option && !!args.options[analysis.option]);
}
