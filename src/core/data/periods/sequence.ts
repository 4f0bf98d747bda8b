// Spellings that only the run of the labels can tell: 2001-02 is a month among months and a year among
// fiscal years, and 2010K1 is a quarter if K4 is followed by the next year's K1.
import { quoted } from "../../base/words";
import {
  FISCAL_YEAR,
  fiscalYear,
  isoWeek,
  isReal,
  parseStamp,
  part,
  plainText,
  ROMAN,
  type Stamp,
  spelledStamp,
  YEAR,
} from "./label";
import { LONGEST_LABEL, withoutMarks } from "./marks";

export interface Sequence {
  /** Null for a label that is no date. */
  stamps: (Stamp | null)[];
  /** The labels without their marks. */
  labels: string[];
  /** What the run showed that a label alone does not. */
  notes: string[];
}

/** A year and the number of one of its parts, with any word for that part. */
interface Numbered {
  year: string;
  number: string;
  word: string;
  /** 2010.1, which may as well be a year with a fraction. */
  isDecimal: boolean;
}

const ORDINALS = "first second third fourth 一 二 三 四".split(" ");
const ORDINAL = /\b(?:first|second|third|fourth)(?= (?:q|half))|[一二三四](?=季|四半)/;
const NUMBER = String.raw`(?<number>\d\d?|(?<![a-zà-ž])[ivx]{1,4}(?![a-zà-ž]))`;
const FULL_YEAR = String.raw`(?:fy ?)?(?<year>${YEAR})(?:[-/]\d\d(?= |q|$))?`;
// A word with an underscore is a variable's name, as in x1_2010.
const NUMBERED = [
  String.raw`^${FULL_YEAR}(?:_|[^\d_]{0,16}?)${NUMBER}[^\d_]{0,16}$`,
  String.raw`^[^\d_]{0,16}?${NUMBER}[^\d_]{0,16}[ /-]${FULL_YEAR}[^\d_]{0,4}$`,
].map((source) => new RegExp(source));

function numbered(label: string): Numbered | null {
  if (label.length > LONGEST_LABEL) return null;
  const text = plainText(label).replace(ORDINAL, (word) => `${1 + (ORDINALS.indexOf(word) % 4)}`);
  if (!/\d{4}/.test(text) || /^\d{4}$/.test(text)) return null;
  const { year, number } = (NUMBERED[0].exec(text) ?? NUMBERED[1].exec(text))?.groups ?? {};
  if (!year || /[!-&*+;-@[-^`{-~†‡]/.test(text)) return null;
  // The longest word, since "1st" and "2nd" differ.
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => word !== number);
  return {
    year,
    number: ROMAN.includes(number) ? String(ROMAN.indexOf(number) + 1) : number,
    word: words.sort((a, b) => b.length - a.length)[0] ?? "",
    isDecimal: /^\d+[.,]\d+$/.test(text),
  };
}

/** Whether some run of labels would make this one a date. */
export const mayBeDate = (label: string): boolean =>
  parseStamp(label) !== null || (!/^\d+$/.test(label) && numbered(withoutMarks(label)) !== null);

/** A caller that has parsed the labels already, a few at a time, can pass their stamps. */
export function readSequence(
  written: readonly string[],
  known: readonly (Stamp | null)[] = [],
): Sequence {
  const stamps = written.map((label, i) => known[i] ?? parseStamp(label));
  const labels = written.map((label) => {
    const bare = withoutMarks(label);
    return bare === label || spelledStamp(label) ? label : bare;
  });
  const sequence: Sequence = { stamps, labels, notes: [] };
  // Row numbers and plain years are spared the slower patterns.
  if (written.every((label) => /^\d{1,4}$/.test(label))) return sequence;
  const open = [...written.keys()].filter((i) => stamps[i]?.months !== 0);
  const fiscal = new Set(readFiscalYears(sequence, open));
  const rest = open.filter((i) => !fiscal.has(i));
  // Labels that are all months could be quarters only if none is past April.
  const months = rest.map((i) => (stamps[i]?.months === 1 ? stamps[i].month : NaN));
  if (months.includes(NaN) || months.every((month) => month <= 4))
    readParts(sequence, rest, written);
  return sequence;
}

/** Returns the indices of the labels that it took. */
function readFiscalYears({ stamps, labels, notes }: Sequence, open: number[]): number[] {
  const years = open.flatMap((i) => {
    const match = FISCAL_YEAR.exec(plainText(labels[i]));
    return match ? [{ i, stamp: fiscalYear(match) }] : [];
  });
  const real = years.filter(({ stamp }) => isReal(stamp));
  if (new Set(real.map(({ stamp }) => stamp.year)).size < 2 || real.length <= 0.6 * years.length)
    return [];
  for (const { i, stamp } of years) stamps[i] = isReal(stamp) ? stamp : null;
  notes.push(`Periods such as ${quoted(labels[real[0].i])} were read as fiscal years.`);
  return years.map(({ i }) => i);
}

const PARTS: Record<number, string> = { 2: "half-years", 4: "quarters", 12: "months", 53: "weeks" };

function readParts(sequence: Sequence, open: number[], written: readonly string[]): void {
  const { stamps, labels, notes } = sequence;
  const byWord = new Map<string, (Numbered & { i: number; label: string })[]>();
  for (const i of open) {
    // In 2010(1), the bracket is no footnote.
    const label = numbered(labels[i]) ? labels[i] : written[i];
    const one = numbered(label);
    if (!one) continue;
    if (!byWord.has(one.word)) byWord.set(one.word, []);
    byWord.get(one.word)?.push({ ...one, i, label });
  }
  for (const [word, group] of byWord) {
    const spelled = group.filter(({ label }) => spelledStamp(label)).length;
    if (word && spelled > 0.8 * group.length) continue;
    // As a number, 1990.10 has lost the zero that 1990.09 shows.
    const padded = group.filter(({ isDecimal, number }) => isDecimal && /^0[1-9]/.test(number));
    if (4 * padded.length >= group.length)
      for (const one of group) one.number = one.number.padEnd(one.isDecimal ? 2 : 1, "0");
    const perYear = partsPerYear(group, /^\d+(?:[.,]\d+)?$/.test(group[0].label));
    if (!perYear || (perYear === 12 && spelled > 0.8 * group.length)) continue;
    for (const { i, label, year, number } of group) {
      const stamp = perYear > 12 ? isoWeek(+year, +number) : part(year, +number, 12 / perYear);
      stamps[i] = +number >= 1 && +number <= perYear ? stamp : null;
      labels[i] = label;
    }
    notes.push(`Periods such as ${quoted(group[0].label)} were read as ${PARTS[perYear]}.`);
  }
}

/** The fewest parts of a year that hold these numbers, if they then follow one another. */
function partsPerYear(group: Numbered[], arePlainNumbers: boolean): number | undefined {
  const [{ word, isDecimal }] = group;
  const has = (pattern: RegExp): boolean => group.some(({ number }) => pattern.test(number));
  const isOneYear = group.every(({ year }) => year === group[0].year);
  const perYear = [2, 4, 12, 53].find(
    (most) =>
      group.filter(({ number }) => +number >= 1 && +number <= most).length >= 0.9 * group.length &&
      !(isOneYear && has(new RegExp(`^0?${most + 1}$`))),
  );
  if (!perYear) return undefined;
  const counts = new Set(group.map(({ year, number }) => Math.min(perYear, 52) * +year + +number));
  const running = [...counts].filter((count) => counts.has(count + 1)).length;
  const follow = counts.size >= 3 && running >= 0.6 * (counts.size - 1);
  if (perYear === 12 && isDecimal) return has(/^11$/) || (follow && has(/^0|^1./)) ? 12 : undefined;
  // Without a word, only the turn of a year tells quarters from months.
  const turns = !isOneYear && has(new RegExp(`^0?${perYear}$`));
  if (perYear === 4 && !word && !turns) return isDecimal && follow && has(/^0/) ? 12 : undefined;
  if (perYear === 2 && !(turns && /^$|^[hs]|[半반]|p[oó][lł]|пол/.test(word))) return undefined;
  return follow && !(perYear > 12 && arePlainNumbers) ? perYear : undefined;
}
