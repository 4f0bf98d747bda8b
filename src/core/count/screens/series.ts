// Screens for what some of the series bring with them: outliers, trends, padding and filled cells.

import { remedy, say } from "../../base/message";
import { sum } from "../../base/numbers";
import { listed, percent, plural } from "../../base/words";
import type { Cell } from "../../data/warning";
import { MAX_CELLS_NAMED } from "../../prepare/findings";
import { outlierFate } from "../../prepare/summary";
import type { Screen } from "./screen";

const cellsOf = (names: string[], what: string): Cell[] =>
  names.slice(0, MAX_CELLS_NAMED).map((series) => ({ series, message: `${series} ${what}.` }));

export const outliers: Screen = {
  code: "outliers-matter",
  question: "Do outliers make a factor?",
  look({ counted: { data, warnings } }) {
    const kept = sum(data.series.map((one) => (one.dropped ? 0 : one.outliers)));
    if (kept === 0) return "No: there is no outlier.";
    const fate = outlierFate(data);
    if (fate !== "kept")
      return `No: ${plural(kept, "outlier")} ${kept > 1 ? "were" : "was"} ${fate}.`;
    return {
      found: `The series have ${plural(kept, "outlier")}, over 10 interquartile ranges from the median.`,
      after: kept > 1 ? "Without them" : "Without it",
      beside: `without ${plural(kept, "outlier")}`,
      fixes: [{ label: "Remove outliers", options: { outliers: "remove" } }],
      flag: remedy("outliers", "", "remove"),
      cells: warnings.find(({ code }) => code === "outliers")?.cells,
    };
  },
};

export const trending: Screen = {
  code: "trending-series",
  question: "Do a few trending series make a factor?",
  look({ counted: { suspects, names: all }, input: { preparation } }) {
    const names = suspects.trending.map(({ name }) => name);
    if (names.length === 0) return "No: no group of series trends apart from the rest.";
    const own = suspects.trending.map(({ name, remedy }) => `${name}=${remedy}`);
    const transformSeries = [...preparation.transformSeries, ...own];
    return {
      found: `${names.length} of ${plural(all.length, "series")} trend or wander, unlike the rest: ${listed(names, 6)}.`,
      after: "Without them",
      beside: `without ${names.length} trending series`,
      fixes: [
        { label: "Leave them out", options: { exclude: [...preparation.exclude, ...names] } },
        { label: "Difference just those", options: { transformSeries } },
      ],
      flag: say`${remedy("exclude", "")}, or difference them with ${remedy("transformSeries", "")}`,
      cells: cellsOf(names, "trends or wanders, unlike most of the panel"),
    };
  },
};

export const padding: Screen = {
  code: "padded-series",
  question: "Are dead series padded with a constant?",
  look({ counted: { suspects, data } }) {
    const names = suspects.padded;
    if (data.unpadded)
      return `The padding of ${plural(data.unpadded, "series")} counts as missing.`;
    if (names.length === 0) return "No: no series starts or ends with a long run of one value.";
    const one = names.length === 1;
    return {
      found: `${plural(names.length, "series")} ${one ? "starts or ends" : "start or end"} with a long run of one value, as if padded: ${listed(names, 10)}.`,
      after: "With those cells as missing",
      beside: "without the padding",
      fixes: [{ label: "Treat them as missing", options: { padded: "missing" } }],
      flag: remedy("padded", "", "missing"),
      cells: cellsOf(names, "starts or ends with a long run of one value"),
    };
  },
};

/** From this share of filled cells on, the count is checked on the complete series. */
const MUCH_FILLED = 0.1;

export const filled: Screen = {
  code: "fill-matters",
  question: "Does the count depend on the fill?",
  hasNote: true,
  look({ counted: { data, x } }) {
    if (data.filled === 0) return "No: no cell was filled.";
    const share = data.filled / x.data.length;
    if (share < MUCH_FILLED)
      return `Only ${percent(share)} of the cells were filled, so it was not tried without them.`;
    const complete = data.series.filter((series) => !series.dropped && series.filled === 0).length;
    const found = `${percent(share, 0)} of the cells were filled.`;
    if (complete < 3) return `${found} Too few series are complete to count on them alone.`;
    return {
      found,
      after: `On the ${complete} complete series alone`,
      beside: `in the ${complete} complete series`,
      fixes: [{ label: "Use the complete series", options: { missing: "drop-series" } }],
      flag: remedy("missing", "", "drop-series"),
    };
  },
};
