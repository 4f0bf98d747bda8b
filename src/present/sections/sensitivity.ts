// Whether the count holds under another kmax, and under another scaling.

import type { Sensitivity } from "../../core/analyses/sensitivity";
import { capitalised, listed } from "../../core/base/words";
import type { Recounted } from "../../core/methods/counts";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { SUBSCRIPT, withBold } from "../charts/chart";
import { CELL_PIXELS, rowsFor } from "../charts/rows";
import { pixelsOf } from "../charts/text";
import { subjectOf } from "../k";
import { valueName } from "../labels";
import type { Voice } from "../prose/prose";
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
        sensitivityChart(report),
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
      : `It stops at every limit up to ${top}.`;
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

const COLUMN_PIXELS = 14;

function sensitivityChart({ diagnostics, options }: Report): Chart | null {
  if (!diagnostics) return null;
  const columns: [string, Recounted][] = [
    ...diagnostics.byKmax.map(({ kmax, estimates }): [string, Recounted] => [
      String(kmax),
      estimates,
    ]),
    [" ", {}],
    ...diagnostics.byScale.map(({ scale, estimates }): [string, Recounted] => [scale, estimates]),
  ];
  const cells = columns.flatMap(([x, estimates]) =>
    Object.entries(estimates).map(([id, count]) => ({ x, y: labelOf(id), ...count })),
  );
  const methods = [...new Set(cells.map(({ y }) => y))];
  if (methods.length === 0) return null;
  const found = cells.filter(({ k, atLimit }) => k !== null && !atLimit);
  const most = Math.max(1, ...found.map(({ k }) => k ?? 0));
  const current = [String(options.kmax), options.scale];
  const xy = { x: "x", y: "y" };
  return {
    name: "sensitivity",
    title: "Each method's k against kmax, and under each scaling",
    note:
      "A row that stays the same does not depend on these choices." +
      (methods.includes("MED") && options.medKmax !== options.kmax
        ? ` Here MED searches to each kmax; the report's own search stops at ${options.medKmax}.`
        : ""),
    legend: ({ accent, ink }) => [
      { label: "Darker: more factors", mark: "area", colour: accent, opacity: 0.4 },
      { label: "▲ At its limit", mark: "none", colour: ink },
      { label: "Bold: the settings used", mark: "none", colour: ink },
    ],
    plot: ({ pen, accent, muted, width }) => {
      const isCurrent = (x: string): boolean => current.includes(x);
      const axis = { tickSize: 0, label: null, anchor: "top" as const };
      const marginLeft = 12 + Math.max(...methods.map((id) => pixelsOf(id)));
      const room = width - marginLeft - 4;
      // Where the columns would be too narrow for their numbers, every second or third kmax is shown.
      const scales = diagnostics.byScale.length + 1;
      const step = Math.ceil(
        diagnostics.byKmax.length / Math.max(1, room / COLUMN_PIXELS - scales - 1),
      );
      const isShown = (x: string): boolean => !((Number(x) - options.kmax) % step);
      const domain = columns.map(([x]) => x).filter(isShown);
      const kmaxes = diagnostics.byKmax.map(({ kmax }) => String(kmax)).filter(isShown);
      const fontSize = room / domain.length < 18 ? 9 : 11;
      return {
        height: 100 + CELL_PIXELS * methods.length,
        marginTop: 94,
        marginBottom: 6,
        marginLeft,
        marginRight: 4,
        x: { type: "band", domain, padding: 0.06 },
        y: rowsFor(methods),
        marks: [
          withBold(kmaxes, isCurrent, (ticks, fontWeight) =>
            pen.axisX(ticks, { ...axis, fontWeight, fontSize }),
          ),
          withBold(
            diagnostics.byScale.map(({ scale }) => scale),
            isCurrent,
            (ticks, fontWeight) => pen.axisX(ticks, { ...axis, fontWeight, tickRotate: -90 }),
          ),
          pen.text([kmaxes[kmaxes.length >> 1]], {
            x: (x) => x,
            frameAnchor: "top",
            dy: -34,
            text: () => `Largest count tried, k${SUBSCRIPT}max`,
          }),
          pen.cell(found, {
            ...xy,
            fill: accent,
            fillOpacity: ({ k }) => 0.08 + (0.47 * k) / most,
          }),
          pen.text(found, { ...xy, text: "k", fontSize }),
          pen.text(
            cells.filter((cell) => !found.includes(cell)),
            { ...xy, text: ({ k }) => (k === null ? "–" : "▲"), fill: muted, fontSize: 8 },
          ),
        ],
      };
    },
  };
}
