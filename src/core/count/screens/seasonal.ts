import { remedy } from "../../base/message";
import { listed, percent } from "../../base/words";
import { dot } from "../../linalg/matrix";
import { type Seasons, seasonsOf, takeSeasonalMeans } from "../../prepare/seasons";
import type { Screen } from "./screen";

/** A real effect that is smaller than this, such as January's on shares, makes no factor. */
const LEAST_SHARE = 0.15;
/** In standard deviations: about one chance in 5,000. */
const LEAST_SCORE = 3.5;

/** The share of a component that its seasons' means explain, or 0 if chance could. */
function seasonalShare(factor: Float64Array, seasons: Seasons): number {
  const rest = factor.slice();
  takeSeasonalMeans(rest, seasons);
  const share = 1 - dot(rest, rest) / dot(factor, factor);
  // Paulson's normal approximation to the F test of the means.
  const [between, within] = [seasons.count - 1, factor.length - seasons.count];
  const root = Math.cbrt((share * within) / (Math.max(1 - share, 1e-12) * between));
  const [a, b] = [2 / (9 * between), 2 / (9 * within)];
  const score = ((1 - b) * root - (1 - a)) / Math.sqrt(b * root ** 2 + a);
  return score >= LEAST_SCORE && share >= LEAST_SHARE ? share : 0;
}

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
      fixes: [{ label: "Take out the seasons", options: { seasonal: "means" } }],
      flag: remedy("seasonal", "", "means"),
    };
  },
};
