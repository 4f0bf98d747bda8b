import { InputError, type Place, type Question } from "../core/base/errors";
import { say, type Wording, withFlags } from "../core/base/message";
import { type Warning, warning } from "../core/data/warning";

/** What the reader has to say about one file. */
export class Log {
  readonly notes: string[] = [];
  readonly warnings: Warning[] = [];
  delimiter = ",";

  constructor(readonly name: string) {}

  note(message: string): void {
    if (!this.notes.includes(message)) this.notes.push(message);
  }

  warn(code: string, message: Wording, fixes?: Warning["fixes"]): void {
    this.warnings.push(warning(code, message, { fixes }));
  }

  error(message: Wording): InputError {
    return new InputError(say`${this.name}: ${message}`);
  }

  errorAt(place: Place, message: Wording): InputError {
    return new InputError(say`${this.name}, line ${place.line}: ${message}`, {
      problems: [{ ...place, message: withFlags(message) }],
      delimiter: this.delimiter,
    });
  }

  ask(question: Question, remedy: Wording): InputError {
    return new InputError(say`${this.name}: ${question.prompt} ${remedy}`, { question });
  }
}
