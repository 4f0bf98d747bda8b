import type { Variation } from "../../core/analyses/robustness";
import { MOST_NAMED } from "../../core/analyses/robustness";
import { listed } from "../../core/base/words";
import { rangesInWords } from "../../core/data/period-words";
import { RULE } from "../../core/methods/well-known";
import type { Report } from "../../core/report";
import { subjectOf } from "../k";
import type { Voice } from "../prose/prose";
import { spoken } from "../prose/prose";
import type { Section } from "../section";
import { notRun } from "../section";
import type { Table } from "../table";
import { count, whole } from "../table";

const HEAD = {
  id: "robustness",
  tab: "checks",
  question: "Does the count hold on other samples?",
} as const;

export const robustness: Section = (report, voice) => {
  const rows = report.robustness;
  if (!rows)
    return notRun(report, HEAD, "no-robustness", {
      label: "Try other samples",
      options: { robustness: true },
    });
  const { id = RULE, name = `${voice.our} rule` } =
    subjectOf(report, voice, (one) => one === RULE || one in rows[0].estimates) ?? {};
  const ks = rows.map(({ k, estimates }) => (id === RULE ? k : (estimates[id] ?? null)));
  const moved = rows.flatMap(({ label }, i) =>
    ks[i] === ks[0] ? [] : `${label}: ${ks[i] ?? "no count"}.`,
  );
  const others = ks.slice(1).flatMap((k) => k ?? []);
  const [low, high] = [Math.min(...others), Math.max(...others)];
  const kinds = [
    rows.some(({ options }) => options.to) && "on each half of the sample",
    rows.slice(1).some(({ options }) => !options.to && !options.from) && "under other preparations",
  ].filter((one) => typeof one === "string");
  const lead = `By ${name} it is ${ks[0]} on the whole sample`;
  return {
    ...HEAD,
    finding:
      rows.length === 1
        ? "The panel is too short to halve, and has nothing to leave out."
        : moved.length
          ? `No. ${lead}. ${moved.join(" ")}`
          : `Yes. ${lead} and in ${rows.length > 2 ? `each of ${rows.length - 1} variations` : "the one variation"}.`,
    state: rows.length > 1 && moved.length === 0 ? "clear" : "note",
    isAsked: true,
    exhibits: () => [bySample(rows, report, voice)],
    sentences: () => [
      others.length > 0 &&
        `By ${name}, the count is ${low < high ? `between ${low} and ${high}` : low} ${listed(kinds)}.`,
    ],
  };
};

function bySample(rows: Variation[], report: Report, { our }: Voice): Table {
  const ids = Object.keys(rows[0].estimates);
  const hasRule = rows[0].k !== null;
  const omit = rows.find(({ options }) => options.omit)?.options.omit ?? [];
  const wild = omit.filter((range) => !report.options.omit.includes(range));
  return {
    id: "robustness",
    title: "The number of factors on other samples",
    columns: ["Sample", "N", "T", ...(hasRule ? ["Count"] : []), ...ids],
    rows: rows.map(({ label, panel, k, estimates, atLimit }) => [
      label,
      whole(panel?.series),
      whole(panel?.periods),
      ...(hasRule ? [count({ k, atLimit: atLimit.includes("k") })] : []),
      ...ids.map((id) => count({ k: estimates[id] ?? null, atLimit: atLimit.includes(id) })),
    ]),
    note: spoken([
      "Each row is prepared and counted afresh.",
      hasRule && `"Count" is by ${our} rule.`,
      wild.length > MOST_NAMED &&
        `The wild periods are ${listed(rangesInWords(report, wild), wild.length)}.`,
      rows.some(({ atLimit }) => atLimit.length) &&
        "A count marked ≥ is at the limit of its search.",
      rows.some(({ estimates }) => !(ids[0] in estimates)) &&
        "A row without counts has too little left, or series that look non-stationary.",
    ]),
  };
}
