// The repairs in words: a few for the subtitle, and a sentence for a paper.

import { listed, plural } from "../../core/base/words";
import { countInWords } from "../../core/count/count";
import { followedMethod } from "../../core/count/followed";
import { rangesInWords } from "../../core/data/period-words";
import { periodNoun } from "../../core/data/periods/frequency";
import type { Repair, RepairId } from "../../core/data/repairs";
import { WILD_RANGES } from "../../core/prepare/repairs/wild-cells";
import type { SeasonKind } from "../../core/prepare/summary";
import type { Report } from "../../core/report";
import { named } from "./prose";

const MOST_NAMES = 10;

const SEASONS: Record<SeasonKind, string> = {
  weekday: "day of the week",
  month: "calendar month",
  quarter: "quarter of the year",
  "half-year": "half of the year",
};

export const paddingSentence = (series: number): string =>
  `In ${plural(series, "series")} we treated as missing a constant that pads the start or the end`;

export const seasonsSentence = (kind: SeasonKind): string =>
  `We removed each series' mean by ${SEASONS[kind]}`;

/** The sentence has no full stop. The transformation has words of its own. */
type Words = (repair: Repair, report: Report) => { brief: string; sentence: string } | null;

const WORDS: Record<RepairId, Words> = {
  "missing-codes": ({ count, items }) => ({
    brief: `${listed(items, 2)} as missing`,
    sentence: `We took ${listed(items)} as marking a missing value, in ${plural(count, "cell")}`,
  }),
  "bad-prices": ({ count }) => ({
    brief: `${plural(count, "bad price")} as missing`,
    sentence: `We treated as missing ${plural(count, "price")} that ${count > 1 ? "were" : "was"} zero, or leapt and came straight back`,
  }),
  padding: ({ count }) => ({
    brief: `padding of ${plural(count, "series")} as missing`,
    sentence: paddingSentence(count),
  }),
  "carried-values": ({ count, items: [every] }) =>
    every
      ? {
          brief: `${plural(count, "series")} carried through each ${every}`,
          sentence: `We chose that frequency since ${plural(count, "series")} repeat one value through each ${every}`,
        }
      : {
          brief: `without ${plural(count, "day")} of carried values`,
          sentence: `We dropped ${plural(count, "day")} on which some series did not trade`,
        },
  "derived-series": ({ count, items }) => ({
    brief: `without ${count > 2 ? `${count} aggregates or copies` : listed(items)}`,
    sentence: `We left out ${plural(count, "series")} that ${count > 1 ? "aggregate or repeat" : "aggregates or repeats"} others: ${listed(items.map(named), MOST_NAMES)}`,
  }),
  "early-periods": ({ count }, { data }) => ({
    brief: `without the first ${plural(count, periodNoun(data.timeline))}`,
    sentence: `We left out the first ${plural(count, periodNoun(data.timeline))}, which few of the series cover`,
  }),
  trends: () => null,
  "wild-cells": ({ count }) => ({
    brief: `${plural(count, "wild cell")} as missing`,
    sentence: `We treated as missing ${plural(count, "value")} over ${WILD_RANGES} interquartile ranges from the median while the other series were calm`,
  }),
  "wild-periods"({ count, items }, report) {
    const [ranges, noun] = [rangesInWords(report, items), periodNoun(report.data.timeline)];
    return {
      brief: `without ${items.length > 2 ? plural(count, `wild ${noun}`) : listed(ranges)}`,
      sentence: `We counted the factors and fitted their loadings without ${plural(count, `extreme ${noun}`)}, ${listed(ranges, Infinity)}, and obtained the factors there by projection`,
    };
  },
  seasons: ({ items: [kind] }) => ({
    brief: "without seasonal means",
    sentence: seasonsSentence(kind as SeasonKind),
  }),
};

export const repairsInBrief = (report: Report): string[] =>
  report.repairs.flatMap((repair) => WORDS[repair.id](repair, report)?.brief ?? []);

/** One sentence for each of these repairs that was made, with the count without it where that differs. */
export function repairSentences(report: Report, ids: readonly RepairId[]): string[] {
  return report.repairs.flatMap((repair) => {
    const { id, without, by = null } = repair;
    const sentence = ids.includes(id) && WORDS[id](repair, report)?.sentence;
    const own = by ? report.estimates[by] : report.count;
    const differs = without !== null && by === followedMethod(report) && without !== own?.k;
    return sentence
      ? `${sentence}${differs ? ` (without this step we find ${countInWords(without)})` : ""}.`
      : [];
  });
}
