// A few very old series make the panel so long that all the others count as sparse.
import { type Message, remedy, say } from "../../base/message";
import { argmax, range, spread } from "../../base/numbers";
import { plural } from "../../base/words";
import { periodNoun } from "../../data/periods/frequency";
import type { Made } from "../../data/repairs";
import { costing, type Warning, warning } from "../../data/warning";
import type { Draft } from "../draft";
import { isSparse } from "../usable";

const MOST_STARTS = 100;
/** A start must keep this many times the series, and more of the data, to be worth a word. */
const FAR_MORE = 2;

interface LaterStart {
  from: string;
  made: Made;
  /** Where it is not taken, it is offered. */
  message: Message;
  warning: Warning;
}

/** For a draft from which nothing has been dropped as unusable yet. */
export function laterStart(draft: Draft): LaterStart | null {
  const T = draft.periods.length;
  const series = draft.series.filter(({ summary }) => summary.count > 1);
  const kept = series.filter(({ summary }) => !isSparse(summary.count, T));
  if (FAR_MORE * kept.length > series.length) return null;
  const firsts = series.map(({ values }) => values.findIndex((value) => !Number.isNaN(value)));
  const all = [...new Set(firsts)].sort((a, b) => a - b);
  const starts = spread(all.length - 1, MOST_STARTS).map((n) => all[n]);
  const tallies = starts.map(() => ({ series: 0, seen: 0, missing: 0 }));
  const seenFrom = new Int32Array(T + 1);
  for (const { values } of series) {
    for (const t of range(T).reverse()) seenFrom[t] = seenFrom[t + 1] + +!Number.isNaN(values[t]);
    for (const [n, start] of starts.entries()) {
      if (isSparse(seenFrom[start], T - start)) continue;
      tallies[n].series++;
      tallies[n].seen += seenFrom[start];
      tallies[n].missing += T - start - seenFrom[start];
    }
  }
  // A cell that has to be filled costs as much as one that is seen gains.
  const best = argmax(tallies.map(({ seen, missing }) => seen - missing));
  const now = kept.reduce((total, { summary }) => total + summary.count, 0);
  if (!(tallies[best]?.series >= FAR_MORE * kept.length && tallies[best].seen > now)) return null;
  const from = draft.label(starts[best]);
  const found = `Only ${kept.length} of ${plural(series.length, "series")} reach back far enough to be used. From ${from} on there are ${tallies[best].series}, with far more data`;
  const message = say`${found}: use ${remedy("from", "that start", from)}.`;
  return {
    from,
    made: {
      id: "early-periods",
      count: starts[best],
      items: [from],
      message: `${found}, so the count starts there.`,
    },
    message,
    warning: warning("later-start", message, {
      fixes: costing(
        { label: `Start in ${from}`, options: { from } },
        T,
        T - starts[best],
        periodNoun(draft.timeline),
      ),
    }),
  };
}
