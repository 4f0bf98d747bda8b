// Which series and periods the options choose, and each series' transformation.

import { OptionError } from "../base/errors";
import { remedy, say, type Wording } from "../base/message";
import { findNames } from "../base/names";
import { listed, quoted } from "../base/words";
import { TRANSFORMS, type Transform } from "../data/options/preparation";
import type { Panel } from "../data/panel";
import { omittedRange } from "../data/periods/bounds";
import type { Timeline } from "../data/time";
import { FIXED_CODES, LEVEL } from "./codes";
import type { Preparation } from "./preparation";

/**
 * One of McCracken and Ng's codes for each series. `stationary` gives those of our own rule, which
 * has to look at the data.
 */
export function codesOf(
  panel: Panel,
  { transform, transformSeries }: Preparation,
  stationary: () => number[],
): number[] {
  const option = remedy("transformSeries", "Transformations of single series");
  let chosen: number[] | undefined;
  const codeFor = (word: Transform, i: number): number => {
    const code = FIXED_CODES[word] ?? panel.codes?.[i];
    if (code !== undefined || word === "auto") return code ?? LEVEL;
    chosen ??= stationary();
    return chosen[i];
  };
  const codes = panel.series.map((_, i) => codeFor(transform, i));
  for (const [i, word] of chosenFor(panel.series, transformSeries, TRANSFORMS, option))
    codes[i] = codeFor(word, i);
  return codes;
}

/** The word that entries such as "GDP=log-diff" give each name, by its place. */
export function chosenFor<Word extends string>(
  names: readonly string[],
  entries: readonly string[],
  words: readonly Word[],
  option: Wording,
): Map<number, Word> {
  const chosen = new Map<number, Word>();
  // A list is split at commas, so the pieces before one with a word are part of its name.
  let pieces: string[] = [];
  for (const entry of entries) {
    const at = entry.lastIndexOf("=");
    const word = entry
      .slice(at + 1)
      .trim()
      .toLowerCase() as Word;
    pieces.push(entry);
    if (at < 0 || !words.includes(word)) continue;
    for (const i of findNames(names, [...pieces.slice(0, -1), entry.slice(0, at)], option))
      chosen.set(i, word);
    pieces = [];
  }
  if (pieces.length === 0) return chosen;
  throw new OptionError(
    say`${option}: write ${quoted(pieces[0])} as a name, "=" and one of ${listed(words, 9, "or")}.`,
  );
}

/** Whether each period of the panel is in one of the ranges to leave out. */
export function omittedPeriods(
  { periods }: Panel,
  timeline: Timeline | null,
  steps: Preparation,
): Uint8Array {
  const isOmitted = new Uint8Array(periods.length);
  for (const entry of steps.omit)
    isOmitted.fill(1, ...omittedRange(entry, periods, timeline, steps));
  return isOmitted;
}

/** Rising indices as the ranges that `omit` takes. */
export function asRanges(indices: readonly number[], labels: readonly string[]): string[] {
  const starts = indices.filter((t, at) => t - 1 !== indices[at - 1]);
  const ends = indices.filter((t, at) => t + 1 !== indices[at + 1]);
  return starts.map((t, at) => (t === ends[at] ? labels[t] : `${labels[t]}..${labels[ends[at]]}`));
}

export const rangeInWords = (range: string): string => range.split("..").join(" to ");
