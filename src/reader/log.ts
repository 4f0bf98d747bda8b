import { InputError, type Place, type Problem, type Question } from "../core/base/errors";
import { inWords, joined, remedy, say, type Wording, withFlags } from "../core/base/message";
import { listed, quoted } from "../core/base/words";
import { type Cell, type Fix, type Warning, warning } from "../core/data/warning";
import type { WarningCode } from "../core/data/warning-codes";

/** How a place is named: by its line of text, its cell of a sheet, or its row of a data set. */
export type Addressing = "lines" | "cells" | "rows";

/** Field 28 of line 3 as AB3. */
export function cellName({ line, field }: Place): string {
  let letters = "";
  for (let n = field; n > 0; n = Math.floor((n - 1) / 26))
    letters = String.fromCharCode(65 + ((n - 1) % 26)) + letters;
  return letters + line;
}

const MOST_FIXES = 8;

export const unusedNote = (names: readonly string[]): string =>
  `Set aside, not used: ${listed(names)}.`;

/** What the reader has to say about one file. */
export class Log {
  readonly notes: string[] = [];
  readonly warnings: Warning[] = [];
  /** What separates the fields, if the file itself is text that an editor can point at. */
  delimiter: string | undefined;

  /** The measures that the file stacks, of which the user can choose one. */
  measures: string[] = [];

  /** Each series' measure, where they were pooled without the user's word. */
  pooled = new Map<string, string>();

  /** The columns of numbers that a long table has beside the one that was read. */
  unused: string[] = [];

  constructor(
    readonly name: string,
    readonly addressing: Addressing = "lines",
  ) {}

  line(line: number): string {
    return `${this.addressing === "lines" ? "line" : "row"} ${line}`;
  }

  place(place: Place): string {
    if (this.addressing === "cells") return `cell ${cellName(place)}`;
    return place.line ? this.line(place.line) : "the names";
  }

  note(message: string): void {
    if (!this.notes.includes(message)) this.notes.push(message);
  }

  warn(code: WarningCode, message: Wording, fixes?: Fix[], cells?: Cell[]): void {
    this.warnings.push(warning(code, message, { fixes: fixes?.slice(0, MOST_FIXES), cells }));
  }

  /** A doubt that ends in its one remedy: the option that `fix` sets, with its value as `typed`. */
  suggest(code: WarningCode, doubt: string, fix: Fix, typed: string, cells?: Cell[]): void {
    const [option] = Object.keys(fix.options);
    this.warn(code, say`${doubt}, use ${remedy(option, `"${fix.label}"`, typed)}.`, [fix], cells);
  }

  error(message: Wording): InputError {
    return new InputError(say`${this.name}: ${message}`);
  }

  /** With no text to point at, the message itself says where. */
  problem(place: Place, message: Wording): Problem {
    const where = this.delimiter === undefined ? `${this.name}, ${this.place(place)}: ` : "";
    return { ...place, message: where + withFlags(message), plain: where + inWords(message) };
  }

  errorAt(place: Place, message: Wording): InputError {
    return new InputError(say`${this.name}, ${this.place(place)}: ${message}`, {
      problems: [this.problem(place, message)],
      delimiter: this.delimiter,
    });
  }

  ask(question: Question, advice: Wording): InputError {
    return new InputError(say`${this.name}: ${question.prompt} ${advice}`, { question });
  }

  /** A question whose every choice is a value to type. `typed` has those, where they need quotes. */
  choose(question: Question, more: Wording = "", typed: string[] = []): InputError {
    const { option, choices } = question;
    const remedies = choices.map((one, i) =>
      remedy(option, quoted(one.label), typed[i] ?? one.value),
    );
    return this.ask(question, say`Say which with ${joined(remedies, " or ")}.${more}`);
  }
}
