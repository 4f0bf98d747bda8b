import { MOST_NAMED, type Variation } from "../../core/analyses/robustness";
import { listed } from "../../core/base/words";
import { WELL_KNOWN } from "../../core/methods/well-known";
import type { Report } from "../../core/report";
import { rangesInWords } from "../prose/dates";
import { prose } from "../prose/prose";
import type { Presentation } from "../section";
import { count, whole } from "../table";

/** The recommendation's counts in the rows after the whole sample's. */
const others = (rows: Variation[]): number[] => rows.slice(1).flatMap(({ k }) => k ?? []);

const isSteady = (rows: Variation[]): boolean =>
  rows.length > 1 && rows.every(({ k }) => k === rows[0].k);

function span(ks: number[]): string {
  const [low, high] = [Math.min(...ks), Math.max(...ks)];
  return low < high ? `between ${low} and ${high}` : `${low}`;
}

function wildNote(rows: Variation[], report: Report): string {
  const omit = rows.find(({ options }) => options.omit)?.options.omit ?? [];
  const wild = omit.filter((range) => !report.options.omit.includes(range));
  if (wild.length <= MOST_NAMED) return "";
  return ` The wild periods are ${listed(rangesInWords(report, wild), wild.length)}.`;
}

export const robustness: Presentation<Variation[]> = {
  question: "Does the count hold on other samples?",
  refusal: "no-robustness",
  check: { offer: ["Try other samples", { robustness: true }], isClear: isSteady },
  finding(rows) {
    if (rows.length === 1) return "The panel is too short to halve, and has nothing to leave out.";
    if (isSteady(rows))
      return `Yes. It is ${rows[0].k} on the whole sample and in ${rows.length > 2 ? `each of ${rows.length - 1} variations` : "the one variation"}.`;
    const moved = rows.filter(({ k }) => k !== rows[0].k);
    return `It is ${rows[0].k} on the whole sample. ${moved.map(({ label, k }) => `${label}: ${k ?? "no count"}.`).join(" ")}`;
  },
  tables: (rows, report, { our }) => [
    {
      id: "robustness",
      title: "The number of factors on other samples",
      columns: ["Sample", "N", "T", "Count", ...WELL_KNOWN],
      rows: rows.map(({ label, panel, k, estimates, atLimit }) => [
        label,
        whole(panel?.series),
        whole(panel?.periods),
        count({ k, atLimit: atLimit.includes("k") }),
        ...WELL_KNOWN.map((id) =>
          count({ k: estimates[id] ?? null, atLimit: atLimit.includes(id) }),
        ),
      ]),
      note:
        `Each row is prepared and counted afresh. "Count" is by ${our} rule.${wildNote(rows, report)}` +
        (rows.some(({ atLimit }) => atLimit.length)
          ? " A count marked ≥ is at the limit of its search."
          : "") +
        (rows.some(({ k }) => k === null)
          ? " A row without counts has too little left, or series that look non-stationary."
          : ""),
    },
  ],
  sentence(rows) {
    const ks = others(rows);
    const kinds = [
      rows.some(({ options }) => options.to) && "on each half of the sample",
      rows.slice(1).some(({ options }) => !options.to && !options.from) &&
        "under other preparations",
    ].filter((one) => typeof one === "string");
    return ks.length ? prose`The count is ${span(ks)} ${listed(kinds)}.` : [];
  },
};
