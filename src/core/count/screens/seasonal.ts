import { remedy } from "../../base/message";
import { listed, percent } from "../../base/words";
import { seasonsOf } from "../../prepare/seasons";
import { seasonalShare } from "../leading";
import type { Screen } from "./screen";

export const seasonal: Screen = {
  code: "seasonal",
  question: "Is a factor seasonal?",
  look({ counted: { data }, leading }) {
    const { timeline, seasons: removed } = data;
    if (removed) return `No: the means by ${removed} were taken out.`;
    const seasons = seasonsOf(timeline);
    if (!seasons) return null;
    const found = leading.flatMap(({ name, values }) => {
      const share = seasonalShare(values, seasons);
      return share ? [`${percent(share, 0)} of ${name}`] : [];
    });
    if (found.length === 0) return `No: no leading component follows the ${seasons.kind}.`;
    return {
      found: `A pattern by ${seasons.kind} makes ${listed(found, 4)}.`,
      after: "Without the seasonal means",
      beside: "without the seasons",
      fixes: [{ label: "Take out the seasons", options: { seasonal: "means" } }],
      flag: remedy("seasonal", "", "means"),
    };
  },
};
