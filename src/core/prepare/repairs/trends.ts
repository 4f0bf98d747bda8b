// Trends, in the panel or in a few series: which transformation "stationary" gives each.
import { listed, plural } from "../../base/words";
import type { Made } from "../../data/repairs";
import { isInLogs } from "../../data/terms";
import { moments } from "../../linalg/summaries";
import { type Checked, looksNonStationary } from "../checks";
import { withoutLogs } from "../codes";
import type { Draft } from "../draft";
import { type Seasons, seasonsOf, takeSeasonalMeans } from "../seasons";
import { stationaryCodes } from "../stationary";
import type { DataSummary } from "../summary";
import { type Regressed, transformationOf } from "../words";

/** A quarterly series among monthly ones has no two values in a row, so the gaps are closed. */
function withoutGaps(values: Float64Array, summary = moments(values)): Checked {
  if (summary.count === values.length || summary.count === 0) return { values, summary };
  const seen = values.filter((value) => !Number.isNaN(value));
  return { values: seen, summary: moments(seen) };
}

/** Net of its seasons, where they hide that it wanders. Those of a positive series grow with it. */
function netOfSeasons(values: Float64Array, plain: Checked, seasons: Seasons): Checked {
  if (looksNonStationary(plain)) return plain;
  const isPositive = plain.summary.min > 0;
  const net = isPositive ? values.map(Math.log) : values.slice();
  takeSeasonalMeans(net, seasons);
  const judged = withoutGaps(isPositive ? net.map(Math.exp) : net);
  // Taking out means lowers the ratio of any short series a little.
  const isHidden = 2 * judged.summary.vonNeumann < plain.summary.vonNeumann;
  return isHidden && looksNonStationary(judged) ? judged : plain;
}

/** A code for each series of the input. The rule goes by the series and periods in use. */
export function trendCodes(draft: Draft): number[] {
  const { source } = draft.panel;
  const span = draft.span();
  const timeline = draft.keptTimeline();
  const seasons = seasonsOf(
    timeline && { ...timeline, positions: timeline.positions.slice(...span) },
  );
  const isWhole = span[1] - span[0] === draft.periods.length;
  const all = draft.series.map(({ values, summary }) => {
    const part = values.subarray(...span);
    const plain = withoutGaps(part, isWhole ? summary : undefined);
    return seasons ? netOfSeasons(part, plain, seasons) : plain;
  });
  const seen = all.filter(({ summary }) => summary.count > 0);
  const codes = stationaryCodes(seen, (source?.options.layout ?? "wide") === "wide");
  const codeOf = new Map(seen.map((one, i) => [one, codes[i]]));
  const own = new Map(draft.series.map(({ record }, i) => [record, codeOf.get(all[i])]));
  return draft.records.map((record) => {
    const code = own.get(record) ?? 1;
    return isInLogs(source?.options.value ?? record.name) ? withoutLogs(code) : code;
  });
}

/** What the rule chose, if it changed anything. */
export function madeStationary(data: DataSummary, variables?: Regressed): Made[] {
  if (!data.isByRule) return [];
  const used = data.series.filter(({ dropped }) => !dropped);
  const items = used.flatMap(({ name, code }) => (code > 1 ? name : []));
  const found =
    2 * items.length > used.length
      ? "The series trend, so they are"
      : `${plural(items.length, "series")} trend (${listed(items, 4)}), so the panel is`;
  const message = `${found} counted as ${transformationOf(data, variables)}. That choice is by our own rule, and not by a unit-root test.`;
  return [{ id: "trends", count: items.length, items: [], message }];
}
