import { homedir } from "node:os";
import { join } from "node:path";

export const EDITOR_VERSIONS = { server: "4.139.1", node: "24.23.0" };

/** Outside the checkout, so that every clone shares one installation. */
export const EDITOR_HOME =
  process.env.PANEL_FACTORS_EDITOR ??
  join(homedir(), ".cache", "panel-factors", `code-server-${EDITOR_VERSIONS.server}`);
