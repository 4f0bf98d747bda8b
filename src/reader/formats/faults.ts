// The words that every format uses for a file that it cannot open.
import { InputError } from "../../core/base/errors";

/** A file, or a part of one, that holds no table. Another part may. */
export class NoTable extends InputError {}

export const damaged = (name: string, kind: string, cause: string): InputError =>
  new InputError(
    `${name}: this ${kind} is damaged or cut short: ${cause}. Download or save it again.`,
  );

export const encrypted = (name: string, kind: string): InputError =>
  new InputError(`${name}: this ${kind} is encrypted. Save a copy without the password.`);

export const pastLimit = (name: string, what: string, limit: string): InputError =>
  new InputError(
    `${name}: ${what} past the limit of ${limit}. Keep fewer series or periods in it.`,
  );
