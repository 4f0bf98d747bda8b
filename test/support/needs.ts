import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";
import { SHARED } from "../../studies/reference";

const FOLDER = "the reference folder (PANEL_FACTORS_SHARED)";

export const REFERENCE = { [FOLDER]: existsSync(join(SHARED, "data")) };

/**
 * A suite that needs something from outside. Without it, it is skipped by name. Under CI it fails,
 * unless that is the reference folder and the run is the one that must do without.
 */
export function describeWith(needs, name, suite) {
  const absent = Object.keys(needs).filter((what) => !needs[what]);
  const missing = absent.join(" and ");
  if (!missing) return describe(FOLDER in needs ? `${name} (reference)` : name, suite);
  if (process.env.CI && !(process.env.PANEL_FACTORS_BARE && missing === FOLDER)) {
    return it(`${name} (reference or tool missing)`, () => {
      throw new Error(`CI must not skip this: it needs ${missing}.`);
    });
  }
  console.warn(`SKIPPED "${name}": it needs ${missing}.`);
  return it.skip(`${name} (needs ${missing})`);
}

export const shared = (path) => join(SHARED, path);
