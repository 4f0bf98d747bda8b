// A k that the user gave as the id of a method.
import { InputError, OptionError } from "../base/errors";
import { remedy, say } from "../base/message";
import { quoted } from "../base/words";
import type { Options } from "../data/options/types";
import type { Estimate } from "../methods/estimate";
import { selectMethods } from "../methods/registry";

const OPTION = remedy("k", "The number of factors");

/** The method's id as we spell it; null if k is a number, or not given. */
export function namedMethod({ k }: Options): string | null {
  if (typeof k !== "string") return null;
  const ids = selectMethods(["all"]).flatMap(({ method, family }) =>
    family.counts === "factors" ? method.id : [],
  );
  const id = ids.find((one) => one.toLowerCase() === k.trim().toLowerCase());
  if (id) return id;
  throw new OptionError(
    say`${OPTION} takes a whole number, or a method that counts static factors, such as ICp2 or ED; not ${quoted(k)}.`,
  );
}

export function kBy(id: string, { k, reason = "" }: Estimate): number {
  if (k !== null) return k;
  throw new InputError(
    say`${id} gives no count here. ${reason} Set ${remedy("k", "the number of factors")} to a number, or to another method.`,
  );
}
