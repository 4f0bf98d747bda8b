// Names of series that are the same, or so alike that one may be a slip.
import { listed, quoted } from "../../core/base/words";
import type { Reading } from "./layout";

export function distinctNames(names: string[], { log }: Reading): string[] {
  const taken = new Set(names);
  if (taken.size === names.length) return names;
  const uses = new Map<string, number>();
  const distinct = names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name} (${use})`)) use++;
    uses.set(name, use);
    return use === 1 ? name : `${name} (${use})`;
  });
  const renamed = distinct.filter((name, i) => name !== names[i]);
  log.warn(
    "duplicate-names",
    `Some series share a name, so the later ones were numbered: ${listed(renamed, 4)}.`,
  );
  return distinct;
}

const plainForm = (id: string): string =>
  id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cc}\p{Cf}]+|[.,;]$|^0+(?=\d+$)/gu, "");

export function warnOfSimilarIds(ids: readonly string[], { log }: Reading): void {
  const first = new Map<string, string>();
  const pairs: string[] = [];
  for (const id of ids) {
    const plain = plainForm(id);
    const twin = first.get(plain);
    if (twin === undefined) first.set(plain, id);
    else pairs.push(`${quoted(twin)} and ${quoted(id)}`);
  }
  if (pairs.length === 0) return;
  log.warn(
    "similar-ids",
    `Ids that differ only in letter case, spacing, leading zeros or a last stop were read as different series: ${listed(pairs, 3)}. ` +
      "If they are one, spell them alike.",
  );
}
