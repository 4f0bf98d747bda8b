// Whether the count holds under another kmax, and under another scaling.

import type { Sensitivity } from "../../core/analyses/sensitivity";
import { capitalised, listed } from "../../core/base/words";
import type { Recounted } from "../../core/methods/counts";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { SUBSCRIPT } from "../charts/chart";
import { shaded } from "../charts/legend";
import { gridChart } from "../charts/rows";
import { subjectOf } from "../k";
import { valueName } from "../labels";
import type { Voice } from "../prose/prose";
import { spoken } from "../prose/prose";
import { BY_METHOD, idsIn, labelOf, recountsTable, spanIn } from "../recounts";
import type { Answer, Section } from "../section";
import { notRun } from "../section";
import { count } from "../table";

type Found = Pick<Answer, "finding" | "state">;

export const sensitivity: Section = (report, voice) => {
  const { diagnostics } = report;
  const head = { id: "sensitivity", tab: "checks", isAsked: report.options.diagnostics } as const;
  if (!diagnostics) {
    const question = "Does the count depend on kmax, the scaling or the years?";
    return notRun(report, { ...head, question }, "no-diagnostics", {
      label: "Check these",
      options: { diagnostics: true },
    });
  }
  const { byKmax, byScale } = diagnostics;
  const runs = [
    ...byKmax.map(({ kmax, estimates }) => ({ setting: `kmax ${kmax}`, estimates })),
    ...byScale.map(({ scale, estimates }) => ({ setting: scale, estimates })),
  ];
  return [
    {
      ...head,
      question: "Does the count depend on kmax, the most factors tried?",
      ...onKmax(report, voice, byKmax),
      exhibits: () => [
        sensitivityChart(report, runs),
        {
          id: "sensitivity",
          title: "Counts by kmax and by scaling",
          ...recountsTable(runs, "Setting", ({ setting }) => setting),
        },
      ],
    },
    {
      ...head,
      id: "scaling",
      question: "Does it depend on the scaling?",
      ...onScale(report, voice, byScale),
      exhibits: () => [
        {
          id: "scaling",
          title: "Each method's count under each scaling",
          columns: ["Method", ...byScale.map(({ scale }) => valueName("scale", scale))],
          rows: idsIn(byScale).map((id) => [
            labelOf(id),
            ...byScale.map(({ estimates }) => count(estimates[id])),
          ]),
          note: "Unless they are standardised, the series with the largest variance decide most methods' counts.",
          optional: true,
          place: "open",
        },
      ],
    },
  ];
};

/** A search that is held below the count says nothing about it. */
function onKmax(report: Report, voice: Voice, runs: Sensitivity["byKmax"]): Found {
  const subject = subjectOf(report, voice, (id) => idsIn(runs).includes(id));
  if (!subject) return BY_METHOD;
  const free = spanIn(report, voice, runs, ({ atLimit }) => !atLimit);
  const top = runs[runs.length - 1].kmax;
  const name = capitalised(subject.name);
  if (subject.atLimit || !free) {
    const higher = free
      ? `With a higher one it gives ${free.span}.`
      : `It reaches a limit with every kmax up to ${top}.`;
    return { finding: `Yes. ${name} is at its limit, ${subject.k}. ${higher}`, state: "doubt" };
  }
  return free.isSteady
    ? {
        finding: `No. ${name} gives ${free.span} with any kmax up to ${top} that leaves room for it.`,
        state: "clear",
      }
    : { finding: `Yes. ${name} gives ${free.span} as kmax goes up to ${top}.`, state: "note" };
}

function onScale(report: Report, voice: Voice, runs: Sensitivity["byScale"]): Found {
  const subject = spanIn(report, voice, runs);
  if (!subject) return BY_METHOD;
  const others = runs.flatMap(({ scale, estimates: { [subject.id]: one } }) =>
    one && one.k !== null && one.k !== subject.k
      ? `${count(one).text} when ${valueName("scale", scale).toLowerCase()}`
      : [],
  );
  const name = capitalised(subject.name);
  return others.length
    ? { finding: `Yes. ${name} gives ${listed(others)}.`, state: "note" }
    : { finding: `No. ${name} gives ${subject.span} under each.`, state: "clear" };
}

function sensitivityChart(
  { options }: Report,
  runs: { setting: string; estimates: Recounted }[],
): Chart | null {
  const ids = idsIn(runs);
  if (ids.length === 0) return null;
  const counts = runs.flatMap(({ estimates }) => Object.values(estimates));
  const most = Math.max(1, ...counts.map(({ k, atLimit }) => (atLimit ? 0 : (k ?? 0))));
  return gridChart({
    name: "sensitivity",
    title: "Each method's k against kmax, and under each scaling",
    note: spoken([
      "A row that stays the same does not depend on these choices.",
      ids.includes("MED") &&
        options.medKmax !== options.kmax &&
        `Here MED searches to each kmax; the report's own search stops at ${options.medKmax}.`,
    ]),
    legend: ({ accent }) => [
      shaded("More factors; +: at its limit; bold: the settings used", accent),
    ],
    rows: ["Method", ids.map(labelOf)],
    columns: [
      `Largest count tried, k${SUBSCRIPT}max, and scaling`,
      runs.map(({ setting }) => setting.replace("kmax ", "")),
    ],
    cell(i, j) {
      const { k = null, atLimit } = runs[j].estimates[ids[i]] ?? {};
      const isBold = [`kmax ${options.kmax}`, options.scale].includes(runs[j].setting);
      return { text: atLimit ? "+" : `${k ?? "–"}`, shade: atLimit ? 0 : (k ?? 0) / most, isBold };
    },
  });
}
