import { InputError } from "../../base/errors";
import { say } from "../../base/message";
import { listed, plural } from "../../base/words";
import { detrended } from "../../count/screens/trends";
import { type Warning, warning } from "../../data/warning";
import { rowsOf } from "../../linalg/matrix";
import { defaultKmax } from "../../linalg/spectrum";
import type { Recommendation } from "../../methods/recommend";
import { ScaledPanel } from "../../methods/scaled-panel";
import { PERIODS_LOST } from "../../prepare/codes";
import { byCode } from "../../prepare/words";
import type { Analysis, AnalysisArgs } from "../analysis";
import { CHOOSE_K, chosenCount } from "../chosen";
import { type Sample, scaledDifferences } from "./differences";
import { type Ipc, ipc } from "./ipc";
import { commonTrends, type OwnParts, ownParts, type Trends } from "./panic";
import { MOST_TRENDS } from "./tables";

export interface Levels extends Sample, OwnParts, Omit<Trends, "values"> {
  /** Whether each series may have a drift of its own. */
  trend: boolean;
  /** The series used that start or end with a long run of one value. */
  padded: string[];
  /** The count of the changes. Null if the user chose k. */
  recommended: Recommendation | null;
  /** Of the standardised changes. */
  eigenvalues: number[];
  totalVariance: number;
  /** MQc errs more with a factor too few than with one too many, so it is also run at the top of the range. */
  atTop: { factors: number; trends: number } | null;
  /** Null unless the idiosyncratic components are stationary, as these criteria need. */
  ipc: Ipc | null;
  /** The factors in levels: values[j][t], where t = 0 is the second of `periods`. */
  values: number[][];
}

/** How many factors drive a panel in levels, and how many of them are trends? */
export const levels: Analysis<Levels> = {
  id: "levels",
  cost: "seconds",
  option: "levels",
  refusal: { code: "no-levels", lead: "PANIC cannot count the trends" },
  unasked: ({ recommended, counted: { data } }) =>
    !!recommended &&
    (!!data.trending || (!!data.isByRule && PERIODS_LOST[byCode(data)[0].code] > 0)),
  uses: "k",
  dependsOn: ({ options, requested }) => [options.levels, options.levelsTrend, requested.kmax],
  run: panic,
  warnings({ droppedSeries, droppedPeriods }, { options }): Warning[] {
    const parts = [
      droppedSeries.length > 0 &&
        `${plural(droppedSeries.length, "series")} with gaps or constant changes (${listed(droppedSeries, 5)})`,
      droppedPeriods.length > 0 &&
        `${plural(droppedPeriods.length, "period")} with gaps (${listed(droppedPeriods, 3)})`,
    ].filter((part) => part !== false);
    const message = `PANIC fills nothing, so it leaves out ${listed(parts)}.`;
    return parts.length && options.levels ? [warning("levels-gaps", message)] : [];
  },
};

async function panic(args: AnalysisArgs): Promise<Levels | null> {
  const { options, requested, runner } = args;
  // PANIC takes its factors from the changes, whatever the verdict has counted.
  const changes = args.counted.data.trending ? await detrended(args, args.recounts) : args;
  const found = options.k === null ? (changes?.recommended ?? null) : null;
  // Series whose changes trend too are not what it is for.
  const { series } = (changes ?? args).counted.data;
  const isTwice = series.some(({ code, dropped }) => !dropped && PERIODS_LOST[code] > 1);
  if (!options.levels && (isTwice || !changes)) return null;
  const r = found?.k ?? chosenCount({ ...args, followed: changes && args.followed }).k;
  await runner.pause("Counting the trends");
  const trend = options.levelsTrend === "yes";
  // It takes the logs that the changes took, unless the user asked for the series as they are.
  const { d, ...sample } = scaledDifferences(
    (options.transform !== "none" && changes) || args,
    trend,
  );
  const differences = new ScaledPanel(d, trend, sample.series);
  const { rank } = differences.spectrum;
  const { spectrum } = differences.standardized;
  if (r > MOST_TRENDS)
    throw new InputError(
      say`its tables end at ${MOST_TRENDS} factors, and there are ${r}. Lower ${CHOOSE_K}.`,
    );
  const own = r < rank ? ownParts(differences, r, trend) : null;
  if (!own)
    throw new InputError(
      `the changes have exact rank ${rank}, so there are no idiosyncratic components to test.`,
    );
  const { values, ...trends } = commonTrends(differences, r, trend);
  const top = Math.min(found?.range[1] ?? r, MOST_TRENDS, rank - 1);
  const kmax = requested.kmax ?? defaultKmax(d.rows, d.cols + 1);
  return {
    ...trends,
    ...own,
    trend,
    padded: args.counted.suspects.padded.filter((name) => !sample.droppedSeries.includes(name)),
    recommended: found,
    eigenvalues: Array.from(spectrum.leading(MOST_TRENDS + 5).values.subarray(0, MOST_TRENDS + 5)),
    totalVariance: spectrum.total,
    atTop: top > r ? { factors: top, trends: commonTrends(differences, top, trend).trends } : null,
    ipc: own.idiosyncratic === "stationary" ? ipc(d, kmax, trend) : null,
    ...sample,
    values: rowsOf(values).map((factor) => Array.from(factor)),
  };
}
