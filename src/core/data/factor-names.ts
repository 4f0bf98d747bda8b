import { OptionError } from "../base/errors";
import { remedy, say } from "../base/message";
import { quoted } from "../base/words";

/** The user's names, by the factor's number from 1. */
export function givenNames(entries: readonly string[] | null = []): Map<number, string> {
  return new Map(
    (entries ?? []).map((entry) => {
      const [, number, name] = /^\s*F?([1-9]\d*)\s*=\s*(.*\S)/is.exec(entry) ?? [];
      if (name) return [Number(number), name.replace(/[\p{Cc}\s]+/gu, " ")];
      throw new OptionError(
        say`${remedy("factorNames", "The factors' names")}: write ${quoted(entry)} as a factor's number, "=" and its name.`,
      );
    }),
  );
}
