import { isRepair } from "../core/data/repairs";
import type { Report } from "../core/report";
import { say } from "./terminal";

/** For the outputs that have no room for them. */
export function sayWarnings({ warnings }: Report): void {
  for (const one of warnings) say(`${isRepair(one) ? "Repair" : "Warning"}: ${one.message}`);
}
