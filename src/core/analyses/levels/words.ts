import { counted, listed, percent } from "../../base/words";
import type { Levels } from ".";

const OWN_PARTS: Record<Levels["idiosyncratic"], string> = {
  stationary: "are stationary",
  mixed: "are mixed, some with unit roots",
  "unit roots": "have unit roots",
};

function withTrends(
  { factors, trends }: { factors: number; trends: number },
  atLimit = false,
): string {
  if (factors === 0) return "no common factor";
  if (factors === 1 && !atLimit) return `1 factor, which is ${trends ? "a trend" : "stationary"}`;
  const some =
    trends === 0 ? "none is a trend" : trends === 1 ? "1 is a trend" : `${trends} are trends`;
  return `${factors} ${atLimit ? "or more " : ""}factors, of which ${some}`;
}

/** "3 factors, of which 2 are trends; the series' own parts are stationary". */
export const levelsInBrief = (levels: Levels): string =>
  `${withTrends(levels, levels.recommended?.atLimit)}; the series' own parts ${OWN_PARTS[levels.idiosyncratic]}`;

export function levelsHeadline(levels: Levels): string {
  return levelsInBrief(levels).replace(/^no/, "No");
}

export function logsInWords({ logs }: Levels): string {
  const words = {
    all: "Logs were taken.",
    some: "Logs were taken of the series whose transformation has them.",
    none: "No logs were taken.",
  };
  return words[logs];
}

export function roughInWords({ roughness, factors, series, periods }: Levels): string {
  if (!roughness || factors === 0) return "";
  const cause =
    roughness === "few-series"
      ? `there are only ${counted(series.length, "series")}`
      : `${counted(periods.length, "period")} are too few for MQc to reject a unit root`;
  return `The number of trends is rough: ${cause}.`;
}

/** What stands behind the headline, and what it does not say. */
export function levelsAdvice(levels: Levels): string {
  const { recommended, atTop, idiosyncratic, unitRootShare, trends, ipc } = levels;
  const [low, high] = recommended?.range ?? [0, 0];
  const source = recommended
    ? "the factors are counted in the changes, by our own whitened edge"
    : "the number of factors is the one chosen";
  return [
    `This is Bai and Ng's PANIC, for series in levels: ${source}.`,
    logsInWords(levels),
    recommended?.atLimit && "That count is at the limit of its search.",
    low < high && `${low} ${high === low + 1 ? "and" : "to"} ${high} are plausible.`,
    atTop && `At the top of that range: ${withTrends(atTop)}.`,
    trends > 0 && "A trend here is a unit root that was not rejected.",
    roughInWords(levels),
    idiosyncratic === "mixed" &&
      `About ${percent(unitRootShare, 0)} of the own parts have a unit root, by our estimate.`,
    idiosyncratic === "unit roots" &&
      trends > 0 &&
      "The trends do not tie the series together in the long run.",
    ipc &&
      `Bai's criteria for the number of trends give ${listed(Object.entries(ipc).map(([id, { k }]) => `${k} (${id})`))}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
