// A variable that is a term, such as log(Price/CPI), made from the file's columns.

import { InputError } from "../core/base/errors";
import { range } from "../core/base/numbers";
import { listed, plural, quoted } from "../core/base/words";
import type { Options } from "../core/data/options/types";
import { evaluate, lagOf, mayBeTerm, namesIn, parseTerm, type Term } from "../core/data/terms";
import { type Warning, warning } from "../core/data/warning";
import { absentBefore } from "../core/prepare/absent";
import { unusedNote } from "./log";
import { type ReadControl, type ReadResult, readPanel } from "./read";
import type { ByteSource } from "./source";

export function indicesIn(names: readonly string[], wanted: readonly string[]): number[] {
  const indices = new Map(names.map((name, i) => [name, i]));
  return wanted.map((name) => indices.get(name) ?? -1);
}

/** Reads the variables of one file, each column once. */
export class Variables {
  private readonly columns = new Map<string, ReadResult>();
  private names?: string[];

  constructor(
    private readonly source: ByteSource,
    private options: Options,
    private readonly control: ReadControl,
  ) {}

  /** A column, a measure or a term. Without one, the file's only variable. */
  async read(value: Options["value"]): Promise<ReadResult> {
    if (!value || !mayBeTerm(value)) return this.column(value);
    this.names ??= await this.offered();
    // A measure's label may have " / " in it, as may one that is chosen together with a column.
    const labelled = value.includes(" / ") && (await this.column(value).catch(() => null));
    if (labelled) return labelled;
    if (this.names.length === 0) return this.column(value);
    const term = parseTerm(value, this.names);
    if (term.kind === "name") return this.column(term.name);
    const parts = new Map<string, ReadResult>();
    for (const name of namesIn(term)) parts.set(name, await this.column(name));
    return made(value, term, parts);
  }

  /** Each is read as the first was, so that no guess can differ between them. */
  private async column(value: Options["value"]): Promise<ReadResult> {
    const known = this.columns.get(value ?? "");
    if (known) return known;
    const result = await readPanel(this.source, { ...this.options, value }, this.control);
    const { table, layout, id, time } = result.panel.source.options;
    if (this.columns.size === 0)
      this.options = { ...this.options, table, ...(layout === "long" && { layout, id, time }) };
    this.columns.set(value ?? "", result);
    return result;
  }

  /** The reader names a file's variables when it is told none. */
  private async offered(): Promise<string[]> {
    const [first] = this.columns.values();
    const listing = first?.panel.source.variables;
    if (listing) return listing.map(({ name }) => name);
    try {
      const { source } = (
        await readPanel(this.source, { ...this.options, value: null }, this.control)
      ).panel;
      return source.measures ?? (source.options.value ? [source.options.value] : []);
    } catch (error) {
      if (!(error instanceof InputError && error.question?.option === "value")) throw error;
      return error.question.choices.map(({ value }) => value);
    }
  }
}

/** Over the series of its first column, and the periods in which its differences exist. */
function made(text: string, term: Term, parts: Map<string, ReadResult>): ReadResult {
  const [first] = parts.values();
  const { series, periods, timeline, source } = first.panel;
  const N = series.length;
  const valuesOf = (name: string): Float64Array => {
    const { panel } = parts.get(name) ?? first;
    const [columns, rows] = [indicesIn(panel.series, series), indicesIn(panel.periods, periods)];
    return first.panel.values.map((_, cell) => {
      const [i, t] = [columns[cell % N], rows[Math.floor(cell / N)]];
      return Math.min(i, t) < 0 ? NaN : panel.values[t * panel.series.length + i];
    });
  };
  const undefinedAt: number[] = [];
  const all = evaluate(term, N, valuesOf, (cell) => undefinedAt.push(cell));
  const lag = lagOf(term);
  const isAbsent = absentBefore(timeline ?? null);
  const spansGap = (t: number): boolean => range(lag).some((back) => isAbsent[t - back]);
  const kept = range(periods.length).filter((t) => t >= lag && !spansGap(t));
  const values = new Float64Array(kept.length * N);
  for (const [n, t] of kept.entries()) values.set(all.subarray(t * N, (t + 1) * N), n * N);

  const places = undefinedAt
    .slice(0, 3)
    .map((cell) => `${series[cell % N]} in ${periods[Math.floor(cell / N)]}`);
  const afterGaps = periods.filter((_, t) => t >= lag && spansGap(t));
  const warnings = [
    ...(undefinedAt.length
      ? [
          warning(
            "log-of-non-positive",
            `${quoted(text)} does not exist in ${plural(undefinedAt.length, "cell")}, where it takes the log of a value that is zero or negative, or divides by zero. The first: ${listed(places)}. They count as missing. Correct them, or choose another term.`,
          ),
        ]
      : []),
    ...(afterGaps.length
      ? [
          warning(
            "absent-periods",
            `Periods are absent before ${listed(afterGaps, 3)}, so ${quoted(text)} has no change there.`,
          ),
        ]
      : []),
  ];
  const { notes, unused, warnings: read } = together([...parts.values()]);
  return {
    panel: {
      ...first.panel,
      values,
      periods: kept.map((t) => periods[t]),
      timeline: timeline && { ...timeline, positions: kept.map((t) => timeline.positions[t]) },
      source: {
        ...source,
        options: { ...source.options, value: text },
        requested: { ...source.requested, value: text },
        notes,
        warnings: [...read, ...warnings],
      },
    },
    unused,
    locate: (i, t) => first.locate(i, kept[t]),
  };
}

/** What the reader had to say of several variables, with nothing twice. */
export function together(all: readonly ReadResult[]): {
  notes: string[];
  warnings: Warning[];
  unused: string[];
} {
  const unused = all[0].unused.filter((name) => all.every((one) => one.unused.includes(name)));
  const notes = all.flatMap((one) =>
    one.panel.source.notes.filter((note) => note !== unusedNote(one.unused)),
  );
  const warnings = all.flatMap(({ panel }) => panel.source.warnings);
  return {
    notes: [...new Set(notes), ...(unused.length ? [unusedNote(unused)] : [])],
    warnings: [...new Map(warnings.map((one) => [one.message, one])).values()],
    unused,
  };
}
