import type { Options } from "../data/options/types";
import type { Estimate, MethodInfo } from "../methods/estimate";
import type { Recommendation } from "../methods/recommend";
import { WELL_KNOWN } from "../methods/well-known";

interface Asked {
  requested: Options;
  recommended: Recommendation | null;
  estimates: Record<string, Estimate>;
  methods: readonly MethodInfo[];
}

/**
 * The method that the checks and recounts are about, in place of our rule: the one named for k or, where
 * our rule was not asked for, the best known of those that were. Null if it is our rule.
 */
export function followedMethod({
  requested,
  recommended,
  estimates,
  methods,
}: Asked): string | null {
  if (typeof requested.k === "string") return requested.k;
  if (recommended || estimates.WE) return null;
  const ids = methods.flatMap(({ id, counts }) =>
    counts === "factors" && typeof estimates[id]?.k === "number" ? id : [],
  );
  return WELL_KNOWN.find((id) => ids.includes(id)) ?? ids[0] ?? null;
}
