// A wild episode, such as the spring of 2020. An ordinary recession is not so far out.
import { percent, plural } from "../../base/words";
import type { Counted } from "../../counted/counted";
import { periodNoun } from "../../data/periods/frequency";
import { asRanges } from "../../prepare/choices";
import { type Wild, wildInWords, wildPeriods } from "../leading";
import type { Trial } from "./trial";

/** In robust deviations from the component's median. */
const EPISODE = 10;
/** In fewer periods the robust deviation is itself too rough. */
const LEAST_PERIODS = 20;

/** A lone cell that the user has kept is no episode. */
function episodeIn(component: Float64Array, { periods, suspects }: Counted): Wild | null {
  const wild = wildPeriods(component, EPISODE);
  return wild?.periods.some((t) => !suspects.lone.includes(periods[t])) ? wild : null;
}

export const wildEpisode: Trial = {
  id: "wild-periods",
  test: (panel) =>
    panel.periods.length < LEAST_PERIODS
      ? null
      : (component) => episodeIn(component, panel) !== null,
  repair(panel, found) {
    const { data, periods } = panel;
    const each = found.flatMap(({ values }) => episodeIn(values, panel) ?? []);
    const all = [...new Set(each.flatMap(({ periods }) => periods))].sort((s, t) => s - t);
    const items = asRanges(all, data.periods);
    const [they, them] = all.length > 1 ? ["They", "them"] : ["It", "it"];
    const share = percent(Math.max(...each.map(({ share }) => share)), 0);
    return {
      steps: { wild: all.map((t) => periods[t]) },
      made: {
        id: "wild-periods",
        count: all.length,
        items,
        message: `Counted without ${plural(all.length, `wild ${periodNoun(data.timeline)}`)}: ${wildInWords(all, data)}. ${they} made ${share} of a leading component. The factors have a value in ${them} by projection.`,
      },
    };
  },
};
