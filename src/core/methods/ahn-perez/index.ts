// Ahn and Perez (2010): with errors uncorrelated across series, the covariance between two disjoint
// sets of series has rank k. Each random partition votes, and the estimate is the mode.
import { argmax, sum } from "../../base/numbers";
import { pick } from "../../data/options/spec";
import { GMM_OPTIONS } from "../../data/options/table";
import type { MethodArgs } from "../args";
import type { GmmDetails, GmmRule, GmmRun } from "../details";
import { type Method, notApplicable, type Outcome, within } from "../method";
import { gmmPartition } from "./partitions";
import { partitionWork } from "./settings";
import { planFor, poolOf, type Selection } from "./variants";

async function run(args: MethodArgs, selection: Selection): Promise<GmmRun | string> {
  const { settings } = selection;
  if (typeof settings === "string") return settings;
  const { seed, gmmPartitions } = args.options;
  const input = { ...poolOf(args, selection, settings), seed };
  const work = gmmPartitions * partitionWork(settings);
  const paths = await args.runner.map(gmmPartition, input, gmmPartitions, work);
  // Loaded on first use: the chi-square tables would slow every start.
  const { vote } = await import("./vote");
  return vote(paths, settings);
}

function analyse(args: MethodArgs): Promise<{ details: GmmDetails | string; note: string }> {
  const { scaled, options } = args;
  return scaled.remember(["gmm", options.seed, pick(GMM_OPTIONS, options)], async () => {
    const { main, leaveOut, note } = planFor(args);
    const details: GmmDetails | string = await run(args, main);
    if (typeof details === "string" || !leaveOut) return { details, note };
    details.leaveOut = [];
    for (const [group, selection] of leaveOut) {
      const result = await run(args, selection);
      details.leaveOut.push({
        group,
        ...(typeof result === "string" ? { reason: result } : result),
      });
    }
    return { details, note };
  });
}

function work(args: MethodArgs): number {
  const { main, leaveOut } = planFor(args);
  const selections = [main, ...(leaveOut ?? []).map(([, selection]) => selection)];
  const each = selections.map(({ settings }) =>
    typeof settings === "string" ? 0 : partitionWork(settings),
  );
  return args.options.gmmPartitions * sum(each);
}

function outcomeOf(rule: GmmRule, result: GmmRun, notes: (string | false)[]): Outcome {
  const { settings, votes, collapsed, singular, withWeakFactors } = result;
  const shares = votes[rule];
  if (!shares)
    return notApplicable(
      "The test has no p-value here: there are too many moments for the periods, so they are weighted in blocks.",
    );
  const k = argmax(shares);
  if (collapsed.includes(rule)) {
    return notApplicable(
      `Its vote fell to the smallest count, ${k}, which J rejects or has too few observations to test. ` +
        "Use fewer variables in each partition, or another rule.",
    );
  }
  const note = [
    rule === settings.rule && "The automatic choice of rule.",
    settings.rough &&
      `Rough: ${settings.transposed ? "the panel is transposed" : "under 200 periods"}.`,
    rule === "BIC2" &&
      withWeakFactors !== null &&
      `Perhaps ${withWeakFactors} counting weak factors.`,
    singular > 0 && `${singular} singular partitions had no vote.`,
    ...notes,
  ].filter(Boolean);
  return {
    ...within(k, settings.limit),
    share: shares[k],
    ...(note.length ? { note: note.join(" ") } : {}),
  };
}

function byRule(rule: GmmRule, title: string, does: string, fails: string): Method {
  return {
    id: `GMM-${rule}`,
    title,
    about: `Finds the rank of the covariance between two random halves of the series, ${does}. ${fails}`,
    paper: "ahnPerez2010",
    work,
    async estimate(args) {
      const { details, note } = await analyse(args);
      if (typeof details === "string") return notApplicable(details);
      const isDoubleDemeaned = args.options.scale === "double-demean";
      const caution =
        isDoubleDemeaned && "Double demeaning correlates the errors, which can add a factor.";
      return { ...outcomeOf(rule, details, [note, caution]), details: { GMM: details } };
    },
  };
}

const UPWARDS = "Errors correlated across series or over time push it upwards.";
const DOWNWARDS =
  "It misses weak factors, and collapses when there are too few periods for the series.";

export const ahnPerez: Method[] = [
  byRule("SHT", "GMM, sequential test", "testing 0, 1, 2, ... in turn", UPWARDS),
  byRule("BIC", "GMM with BIC", "by a heavy penalty", DOWNWARDS),
  byRule("BIC2", "GMM with BIC2", "by a lighter penalty that sees weaker factors", UPWARDS),
  byRule("BIC3", "GMM with BIC3", "by a penalty on the number of moments", DOWNWARDS),
  byRule("AIC", "GMM with AIC", "by the lightest penalty", UPWARDS),
];
