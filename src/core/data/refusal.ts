import { say, type Wording } from "../base/message";
import { type Warning, warning } from "./warning";

/** How the report says that an analysis could not be done. The rest of the report stays. */
export interface Refusal {
  code: string;
  /** A sentence that the cause can follow, after a colon. */
  lead: string;
  weight?: Warning["weight"];
}

/** By the report's field, which is then null. */
export const REFUSALS = {
  regression: { code: "no-regression", lead: "The regression was not run" },
  rotation: { code: "no-rotation", lead: "The factors were not rotated" },
  groups: { code: "no-groups", lead: "The groups were not used" },
  dependence: { code: "no-dependence-test", lead: "Dependence was not tested" },
  observed: { code: "no-observed", lead: "The observed series were not compared" },
  breaks: { code: "no-break-test", lead: "There is no test for a break", weight: "note" },
  levels: { code: "no-levels", lead: "PANIC cannot count the trends", weight: "note" },
} satisfies Record<string, Refusal>;

export function refused({ code, lead, weight }: Refusal, cause: Wording): Warning {
  return warning(code, say`${lead}: ${cause}`, { weight });
}
