import { InputError, type Place, type Question } from "../core/base/errors";
import type { Warning } from "../core/report";

/** What the reader has to say about one file. */
export class Log {
  readonly notes: string[] = [];
  readonly warnings: Warning[] = [];
  delimiter = ",";

  constructor(readonly name: string) {}

  note(message: string): void {
    if (!this.notes.includes(message)) this.notes.push(message);
  }

  warn(code: string, message: string, fixes?: Warning["fixes"]): void {
    this.warnings.push({ code, message, ...(fixes && { fixes }) });
  }

  error(message: string): InputError {
    return new InputError(`${this.name}: ${message}`);
  }

  errorAt(place: Place, message: string): InputError {
    return new InputError(`${this.name}, line ${place.line}: ${message}`, {
      problems: [{ ...place, message }],
      delimiter: this.delimiter,
    });
  }

  ask(question: Question, remedy: string): InputError {
    return new InputError(`${this.name}: ${question.prompt} ${remedy}`, { question });
  }
}
