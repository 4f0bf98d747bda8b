// What the families of methods share.

import { range } from "../core/base/numbers";
import { listed, percent } from "../core/base/words";
import type { Specs } from "../core/data/options/spec";
import type { MethodInfo } from "../core/methods/estimate";
import type { Report } from "../core/report";
import type { Chart } from "./charts/chart";
import { SUBSCRIPT } from "./charts/chart";
import { curvesChart } from "./charts/counts";
import { mainMethods, remark } from "./facts";
import type { Sentences, Voice } from "./prose/prose";
import { spoken } from "./prose/prose";
import type { Answer } from "./section";
import { isOurs, sourcesNote, underAuthors } from "./sources";
import type { Table } from "./table";
import { count, fixed, whole } from "./table";

interface Family extends Pick<Answer, "id" | "about" | "isOpen" | "isAsked" | "links"> {
  /** Its authors. */
  title: string;
  kind: string;
  options?: Specs;
  /** For one that runs only on request: the button that runs it. */
  offer?: string;
  exhibits: Answer["exhibits"];
}

export const methodsOf = ({ methods }: Report, family: string): MethodInfo[] =>
  methods.filter((method) => method.family === family);

/** Null unless some of its methods were asked for, or it has an offer. */
export function familyAnswer(
  report: Report,
  { title, kind, options = {}, offer, ...rest }: Family,
): Answer | null {
  const all = methodsOf(report, rest.id);
  const main = all.filter(({ folded }) => !folded);
  const methods = main.length ? main : all;
  const head = { tab: "methods", question: title, family: { methods, kind } } as const;
  const run = {
    label: offer ?? "Run it now",
    options: { methods: [...report.options.methods, rest.id] },
  };
  if (methods.length === 0)
    return offer
      ? {
          ...head,
          id: rest.id,
          about: rest.about,
          finding: "Not run yet",
          state: "unasked",
          buttons: [run],
        }
      : null;
  const estimates = methods.map(({ id }) => report.estimates[id]);
  const counts = methods.flatMap(({ id }, i) =>
    typeof estimates[i]?.k === "number" ? `${id} ${count(estimates[i]).text}` : [],
  );
  const isDeferred = estimates.some((one) => one?.deferred);
  const otherwise = estimates.some((one) => !one)
    ? "Not finished"
    : isDeferred
      ? "Not run yet"
      : "Does not apply";
  return {
    ...rest,
    ...head,
    finding: counts.join(", ") || otherwise,
    state: "note",
    options: Object.keys(options),
    buttons: isDeferred ? [run] : [],
  };
}

/** These methods' counts. In a paper they stand under their authors, with a note in place of the remarks. */
export function countsTable(
  report: Report,
  { isPaper }: Voice,
  methods: MethodInfo[],
  head: Omit<Table, "columns" | "rows">,
): Table | null {
  if (methods.length === 0) return null;
  const columns = ["Method", "Name", methods[0].counts === "shocks" ? "q" : "k"];
  const rows = methods.map(({ id, title, name = title }) => {
    const estimate = report.estimates[id];
    if (isPaper) return [id, name, count(estimate)];
    return [id, title, count(estimate), estimate ? remark(estimate) : "Not finished."];
  });
  if (!isPaper) return { ...head, columns: [...columns, "Remarks"], rows };
  const note = spoken([...countsNote(report, methods), head.note]);
  return underAuthors(report, { ...head, columns, rows, note });
}

function countsNote(report: Report, methods: readonly MethodInfo[]): Sentences {
  const { estimates } = report;
  const ids = methods.map(({ id }) => id);
  const about = (some: string[], one: string, many: string): string | false =>
    some.length > 0 && `${listed(some, 20)} ${some.length > 1 ? many : one}.`;
  const unrun = ids.filter((id) => !estimates[id] || estimates[id].deferred);
  const silent = ids.filter((id) => estimates[id]?.k === null && !unrun.includes(id));
  const voted = ids.filter((id) => estimates[id]?.share !== undefined && estimates[id].k !== null);
  const shares = voted.map((id) => `${percent(estimates[id].share ?? 0, 0)} for ${id}`);
  const ours = ids.filter((id) => isOurs(report, id));
  return [
    ids.some((id) => estimates[id]?.atLimit) &&
      "A count marked ≥ is at the limit of its search, and so is only a lower bound.",
    about(silent, "gives no count on this panel", "give no count on this panel"),
    about(unrun, "was not run", "were not run"),
    voted.length > 0 &&
      `A GMM count is the most frequent over random partitions of the panel; its share is ${listed(shares)}.`,
    sourcesNote(report, ours),
  ];
}

export function curvesTable(
  report: Report,
  methods: MethodInfo[],
  head: Omit<Table, "columns" | "rows">,
): Table | null {
  // Held-out fit has a table of its own.
  const shown = methods.filter(({ id }) => id !== "CV" && report.estimates[id]?.curve);
  if (shown.length === 0) return null;
  const rows = range(report.options.kmax + 1).map((k) => [
    whole(k),
    ...shown.map(({ id }) =>
      fixed(report.estimates[id].curve?.[k], 4, report.estimates[id].k === k),
    ),
  ]);
  const highest = shown.filter(({ optimum }) => optimum === "max").map(({ id }) => id);
  const which =
    highest.length === shown.length
      ? "the greatest"
      : `the least${highest.length ? `, or for ${highest.join(" and ")} the greatest` : ""}`;
  return {
    ...head,
    columns: ["k", ...shown.map(({ id }) => id)],
    rows,
    note: `Each optimum is marked: ${which}.`,
  };
}

/** One family's part of the table of all criteria. */
export function criteriaTable(report: Report, family: string): Table | null {
  const methods = mainMethods(report).filter((method) => method.family === family);
  const head = { id: `criteria-${family}`, title: "Criteria by number of factors" };
  return curvesTable(report, methods, { ...head, optional: true, place: "open" });
}

/** Criteria that share a scale, which `label` names. */
export function criteriaChart(
  report: Report,
  name: string,
  label: string,
  ids: string[],
): Chart | null {
  const lines = ids.flatMap((id): [string, number[], number | null][] => {
    const { curve, k } = report.estimates[id] ?? {};
    return curve ? [[id.replace(/p?\d$/, `${SUBSCRIPT}$&`), curve, k]] : [];
  });
  const isMax = report.methods.some(({ id, optimum }) => ids.includes(id) && optimum === "max");
  const ring = `The estimate: the ${isMax ? "greatest" : "least"} value`;
  return lines.length
    ? curvesChart({ name, title: label, first: 0, y: { label }, lines, ring })
    : null;
}
