// A variable that is a term, such as log(Price/CPI), and the file's columns that it is made from.

import { InputError, OptionError, UserError } from "../core/base/errors";
import { type Message, redirected, remedy, say } from "../core/base/message";
import { quoted } from "../core/base/words";
import type { Variable } from "../core/data/formulas";
import type { Options } from "../core/data/options/types";
import {
  mayBeTerm,
  namesIn,
  parseTerm,
  renamed,
  type Term,
  textOf,
  usesIn,
} from "../core/data/terms";
import { MOST_LEVELS } from "./layout/texts";
import { unusedNote } from "./log";
import { type ReadControl, type ReadResult, readPanel } from "./read";
import type { ByteSource } from "./source";

export interface Column extends ReadResult {
  isDummy?: boolean;
}

const VALUE = remedy("value", "The variable");

/** Reads the variables of one file, each column once. */
export class Variables {
  /** By the name that the terms have for each. */
  readonly columns = new Map<string, Column>();
  private names?: string[];
  /** The dummies of each text column that has been read. */
  private readonly dummies = new Map<string, string[]>();

  constructor(
    private readonly source: ByteSource,
    private options: Options,
    private readonly control: ReadControl,
  ) {}

  /** A column, a measure or a term. Without one, the file's only variable. `option` is the one that named it. */
  async read(text: Options["value"], option: Message = VALUE): Promise<Variable> {
    const term = await this.termOf(text, option);
    for (const name of namesIn(term)) await this.column(name);
    return { name: term.kind === "name" ? term.name : (text ?? ""), term };
  }

  /** The same; but a term with a text column in it gives a variable for each level. */
  async regressors(text: string, option: Message): Promise<Variable[]> {
    const texts = this.first()?.panel.source.texts ?? [];
    const term = await this.termOf(text, option, texts);
    let terms = [term];
    for (const name of namesIn(term)) {
      // Numbers that have labels, and True and False, can be read as values.
      const isText = await this.column(name).then(
        () => false,
        (error: unknown) => texts.includes(name) || Promise.reject(error),
      );
      if (!isText) continue;
      requireLinear(term, name, text);
      const levels = await this.dummiesOf(name);
      terms = terms.flatMap((one) => levels.map((level) => renamed(one, name, level)));
      if (terms.length > MOST_LEVELS)
        throw new OptionError(
          `${quoted(text)} would make more than ${MOST_LEVELS} dummies. Join some of its levels.`,
        );
    }
    if (terms[0] === term) return [{ name: term.kind === "name" ? term.name : text, term }];
    return terms.map((one) => ({ name: textOf(one), term: one, dummyOf: text }));
  }

  private readWith(value: Options["value"], more?: ReadControl): Promise<ReadResult> {
    return readPanel(this.source, { ...this.options, value }, { ...this.control, ...more });
  }

  private first(): Column | undefined {
    return this.columns.values().next().value;
  }

  private async termOf(
    text: Options["value"],
    option: Message,
    texts: string[] = [],
  ): Promise<Term> {
    const asColumn = async (): Promise<Term> => {
      const { panel } = await this.column(text);
      return { kind: "name", name: panel.source.options.value ?? "" };
    };
    if (!text || (!mayBeTerm(text) && !this.first())) return asColumn().catch(blaming(option));
    this.names ??= await this.offered();
    if (this.names.length === 0) return asColumn().catch(blaming(option));
    const names = [...this.names, ...texts];
    try {
      // A measure's label may have " / " in it, as may one that is chosen together with a column.
      const labelled = text.includes(" / ") && (await asColumn().catch(() => null));
      return labelled || parseTerm(text, names, option);
    } catch (fault) {
      const { columns = [] } = this.first()?.panel.source ?? {};
      if (mayBeTerm(text)) {
        const other = namesOf(text, [...names, ...columns]).find((name) => !names.includes(name));
        if (other === undefined) throw fault;
        throw new OptionError(
          say`${option}: in ${quoted(text)}, ${quoted(other)} is no variable. It names the series or the periods, is constant, or is text with over ${MOST_LEVELS} levels. To use a number such as the year, copy it to another column.`,
        );
      }
      // A column can be named by its place, or be one that is not offered, such as a constant.
      const isColumn = columns.some((name) => name.toLowerCase() === text.toLowerCase());
      return asColumn().catch((error: unknown) =>
        isColumn || !(error instanceof UserError) ? blaming(option)(error) : Promise.reject(fault),
      );
    }
  }

  /** Each is read as the first was, so that no guess can differ between them. */
  private async column(value: Options["value"]): Promise<Column> {
    const known = this.columns.get(value ?? "");
    if (known) return known;
    const result = await this.readWith(value);
    const { table, layout, id, time, value: name } = result.panel.source.options;
    if (this.columns.size === 0)
      this.options = { ...this.options, table, ...(layout === "long" && { layout, id, time }) };
    this.columns.set(name ?? "", result);
    return result;
  }

  /** They are named as "region[Asia]", and come in the order of their levels. */
  private async dummiesOf(name: string): Promise<string[]> {
    const known = this.dummies.get(name);
    if (known) return known;
    const value = this.first()?.panel.source.options.value;
    const texts = [...this.dummies.keys(), name];
    const result = await this.readWith(value, { texts });
    const { levels = [], codes = new Float64Array() } = result.texts.get(name) ?? {};
    const dummies = levels.map((level, code) => {
      const values = codes.map((own) => (Number.isNaN(own) ? NaN : +(own === code)));
      const dummy = `${name}[${level}]`;
      this.columns.set(dummy, { ...result, panel: { ...result.panel, values }, isDummy: true });
      return dummy;
    });
    this.dummies.set(name, dummies);
    return dummies;
  }

  /** The reader names a file's variables when it is told none. */
  private async offered(): Promise<string[]> {
    const listing = this.first()?.panel.source.variables;
    if (listing) return listing.map(({ name }) => name);
    try {
      const { source } = (await this.readWith(null)).panel;
      return source.measures ?? (source.options.value ? [source.options.value] : []);
    } catch (error) {
      if (!(error instanceof InputError && error.question?.option === "value")) throw error;
      return error.question.choices.map(({ value }) => value);
    }
  }
}

/** None if it is no term of these columns. */
function namesOf(text: string, columns: readonly string[]): string[] {
  try {
    return namesIn(parseTerm(text, columns));
  } catch {
    return [];
  }
}

/** Throws the error again, with this option in place of the value's. */
const blaming =
  (option: Message) =>
  (error: unknown): never => {
    if (option === VALUE || !(error instanceof OptionError)) throw error;
    throw new OptionError(redirected(error.wording, "value", option));
  };

function requireLinear(term: Term, name: string, text: string): void {
  const isBent = (one: Term): boolean =>
    one.kind === "log" || (one.kind === "ratio" && namesIn(one.right).includes(name));
  if (usesIn(term).some((use) => use.name === name && use.within.some(isBent)))
    throw new OptionError(
      `In ${quoted(text)}, ${quoted(name)} is text, which has no logarithm and cannot divide. Use it alone, or multiply it by a term.`,
    );
}

/** What the reader had to say of several variables, with nothing twice. */
export function together(all: readonly Column[]) {
  const unused = all[0].unused.filter((name) => all.every((one) => one.unused.includes(name)));
  const notes = all.flatMap((one) =>
    one.panel.source.notes.filter((note) => note !== unusedNote(one.unused)),
  );
  // The last reading for dummies knows of all the text columns that are used.
  const knowing = all.reduce((a, b) => (b.texts.size > a.texts.size ? b : a));
  const warnings = all.flatMap((one) =>
    one.panel.source.warnings.filter(({ code }) => code !== "text-column" || one === knowing),
  );
  return {
    notes: [...new Set(notes), ...(unused.length ? [unusedNote(unused)] : [])],
    warnings: [...new Map(warnings.map((one) => [one.message, one])).values()],
    unused,
  };
}
