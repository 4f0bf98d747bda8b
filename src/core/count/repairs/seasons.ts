// A seasonal pattern that passes for factors.
import { plural } from "../../base/words";
import { seasonsOf } from "../../prepare/seasons";
import { seasonalShare } from "../leading";
import type { Trial } from "./trial";

export const seasonalMeans: Trial = {
  id: "seasons",
  test({ data }) {
    const seasons = seasonsOf(data.timeline);
    return seasons && ((component) => seasonalShare(component, seasons) > 0);
  },
  repair({ data, names }, found) {
    const { kind = "season" } = seasonsOf(data.timeline) ?? {};
    return {
      steps: { seasonal: "means" },
      made: {
        id: "seasons",
        count: names.length,
        items: [kind],
        message: `Took each series' mean for each ${kind} out of it, since that pattern ran through ${plural(found.length, "leading component")}.`,
      },
    };
  },
};
