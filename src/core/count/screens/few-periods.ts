import { asList, remedy } from "../../base/message";
import { percent, plural } from "../../base/words";
import { periodNoun } from "../../data/periods/frequency";
import { asRanges } from "../../prepare/choices";
import { wildInWords, wildPeriods } from "../leading";
import type { Screen } from "./screen";

export const fewPeriods: Screen = {
  code: "few-periods",
  question: "Do a few periods make a factor?",
  look({ input, counted: { data }, leading }) {
    const wild = leading.flatMap(({ name, values }) => {
      const found = wildPeriods(values);
      return found ? [{ ...found, name }] : [];
    });
    if (wild.length === 0) return "No: no leading component rests on a few wild periods.";
    const all = [...new Set(wild.flatMap(({ periods }) => periods))].sort((s, t) => s - t);
    const omit = [...input.preparation.omit, ...asRanges(all, data.periods)];
    const sentences = wild.slice(0, 3).map(({ name, share, periods }) => {
      const some = wildInWords(periods, data);
      const subject =
        periods.length > 1
          ? `${plural(periods.length, "period")} (${some}) make`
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
      beside: `without ${plural(all.length, periodNoun(data.timeline))}`,
      fixes: [{ label: all.length === 1 ? "Leave it out" : "Leave them out", options: { omit } }],
      flag: remedy("omit", "", asList(omit)),
    };
  },
};
