// One group of series follows another by a day, as markets with different closing times do.
import { remedy, say } from "../../base/message";
import { range, sum } from "../../base/numbers";
import { frequencyOf } from "../../data/periods/frequency";
import { dot } from "../../linalg/matrix";
import { PERIODS_LOST } from "../../prepare/codes";
import { byCode } from "../../prepare/words";
import type { Screen } from "./screen";

/** The factors' own persistence is symmetric. A lead is the part of their lagged correlations that is not. */
const LEAST_LEAD = 0.25;
/** In standard errors, past what chance gives. */
const LEAST_SCORE = 4;
const LEAST_WEEKS = 30;

export const leadLag: Screen = {
  code: "lead-lag",
  question: "Do some series follow others by a day?",
  look({ counted: { data }, leading, recommended: { k }, T }) {
    if (frequencyOf(data.timeline) !== "daily" || k < 2 || T < 5 * LEAST_WEEKS) return null;
    const lagged = (a: number, b: number): number =>
      dot(leading[a].values.subarray(1), leading[b].values.subarray(0, -1)) / T;
    const leads = range(k).flatMap((a) => range(a).map((b) => lagged(a, b) - lagged(b, a)));
    const lead = Math.sqrt(sum(leads.map((one) => one ** 2)));
    const chance = Math.sqrt(2 / T) * (Math.sqrt(leads.length) + LEAST_SCORE / Math.SQRT2);
    if (lead < Math.max(LEAST_LEAD, chance)) return "No: no factor is another's of the day before.";
    const isLevels = PERIODS_LOST[byCode(data)[0].code] > 0;
    const weeks = remedy("every", "", "week");
    return {
      found: "Some series follow others by a day, as markets with different closing times do.",
      after: "In weekly data",
      beside: "in weekly data",
      fixes: [
        { label: "Use weeks", options: { every: "week", ...(!isLevels && { aggregate: "sum" }) } },
      ],
      flag: isLevels ? weeks : say`${weeks} ${remedy("aggregate", "", "sum")}`,
    };
  },
};
