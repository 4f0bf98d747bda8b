// A question of the reader's, as the editor's pick list and the page both put it.

import type { Question } from "../core/base/errors";
import { fromText } from "../core/data/options/spec";
import { READ_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";

export const wordingOf = ({ prompt }: Question): string => `${prompt} Which should be used?`;

export function answerTo({ option }: Question, value: string): Options {
  const spec = READ_OPTIONS[option];
  return { [option]: spec.kind === "list" ? [value] : fromText(spec, value) };
}
