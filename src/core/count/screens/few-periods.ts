import { asList, remedy } from "../../base/message";
import { median, range, sum } from "../../base/numbers";
import { counted, listed, percent } from "../../base/words";
import { asRanges, rangeInWords } from "../../prepare/choices";
import type { Screen } from "./screen";

/** A wild period lies this many robust deviations from the component's median. */
const WILD = 5;
const MAD_TO_DEVIATION = 1.4826;
const MOST_WILD = 8;
/** Of the component's variance: for each wild period, and for them together. */
const LEAST_EACH = 0.025;
const LEAST_SHARE = 0.25;

/** The few periods that make much of a component, if there are such. */
function wildPeriods(factor: Float64Array): { periods: number[]; share: number } | null {
  const T = factor.length;
  const few = Math.min(MOST_WILD, Math.max(2, Math.floor(T / 15)));
  const squares = factor.map((value) => value * value);
  // Saves most sorts: the largest square times `few` bounds the share.
  if (few * squares.reduce((a, b) => Math.max(a, b)) < LEAST_SHARE * T) return null;
  const centre = median(factor);
  const distances = factor.map((value) => Math.abs(value - centre));
  const reach = WILD * MAD_TO_DEVIATION * median(distances);
  const wild = range(T).filter((t) => distances[t] > reach && squares[t] >= LEAST_EACH * T);
  const periods = wild.sort((s, t) => distances[t] - distances[s]).slice(0, few);
  const share = sum(periods.map((t) => squares[t])) / T;
  return share >= LEAST_SHARE ? { periods: periods.sort((s, t) => s - t), share } : null;
}

export const fewPeriods: Screen = {
  code: "few-periods",
  question: "Do a few periods make a factor?",
  look({ input, counted: { data }, leading }) {
    const labels = data.periods;
    const wild = leading.flatMap(({ name, values }) => {
      const found = wildPeriods(values);
      return found ? [{ ...found, name }] : [];
    });
    if (wild.length === 0) return "No: no leading component rests on a few wild periods.";
    const all = [...new Set(wild.flatMap(({ periods }) => periods))].sort((s, t) => s - t);
    const omit = [...input.preparation.omit, ...asRanges(all, labels)];
    const sentences = wild.slice(0, 3).map(({ name, share, periods }) => {
      const some = listed(asRanges(periods, labels).map(rangeInWords), 4);
      const subject =
        periods.length > 1
          ? `${counted(periods.length, "period")} (${some}) make`
          : `One period (${some}) makes`;
      return `${subject} ${percent(share, 0)} of ${name}.`;
    });
    return {
      found: sentences.join(" "),
      after:
        all.length === 1
          ? "Without it"
          : wild.length === 1
            ? "Without them"
            : `Without ${all.length} such periods`,
      fixes: [{ label: all.length === 1 ? "Leave it out" : "Leave them out", options: { omit } }],
      flag: remedy("omit", "", asList(omit)),
    };
  },
};
