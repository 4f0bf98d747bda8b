import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";
import { SHARED } from "../../studies/reference";

/** A suite that needs something from outside. Without it, it is skipped by name; under CI it fails. */
export function describeWith(needs, name, suite) {
  const missing = Object.keys(needs)
    .filter((what) => !needs[what])
    .join(" and ");
  if (!missing) return describe(name, suite);
  if (process.env.CI) {
    return it(name, () => {
      throw new Error(`CI must not skip this: it needs ${missing}.`);
    });
  }
  console.warn(`SKIPPED "${name}": it needs ${missing}.`);
  return it.skip(`${name} (needs ${missing})`);
}

export const REFERENCE = {
  "the reference folder (PANEL_FACTORS_SHARED)": existsSync(join(SHARED, "data")),
};

export const shared = (path) => join(SHARED, path);
