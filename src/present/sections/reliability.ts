// How often each method finds the truth in simulated panels like this one, and which counts that leaves open.

import type { Reliability } from "../../core/analyses/reliability";
import { RELIABLE } from "../../core/analyses/reliability/stopping";
import { argmax } from "../../core/base/numbers";
import { grouped, listed, percent, plural } from "../../core/base/words";
import type { Report } from "../../core/report";
import type { Tally } from "../../core/simulate/answers";
import type { Chart } from "../charts/chart";
import { shaded } from "../charts/legend";
import { gridChart } from "../charts/rows";
import type { Subject } from "../k";
import { subjectOf } from "../k";
import type { Voice } from "../prose/prose";
import { spoken } from "../prose/prose";
import { BY_METHOD, labelOf } from "../recounts";
import type { Action, Section } from "../section";
import { notRun } from "../section";
import { isOurs, underAuthors } from "../sources";
import type { Table } from "../table";
import { fixed, share, whole } from "../table";

/** A true count is not ruled out if it leads to the count found this often. */
const NOT_RULED_OUT = 0.05;

const SIMULATED =
  "Each has this panel's size and loadings, with its first k components as the factors. The later components stay as correlated errors, so a method that counts them is scored as wrong.";

const HEAD = {
  id: "reliability",
  tab: "checks",
  question: "Which counts could the data have come from?",
} as const;

const check = (label: string, reliabilityMethods: "fast" | "all"): Action => ({
  label,
  options: { reliability: true, reliabilityMethods },
  goTo: ["checks", HEAD.id],
});

export const reliability: Section = (report, voice) => {
  const { reliability: result, recommended, data, count } = report;
  if (recommended?.rule === "exact-rank")
    return { ...HEAD, state: "unasked", finding: "This panel has no noise to simulate." };
  if (!result && data.trending && !count)
    return {
      ...HEAD,
      state: "unasked",
      finding: "This needs series without trends. Use their changes first.",
    };
  const about = `The check simulates panels whose true count, k, is known. ${SIMULATED}`;
  if (!result)
    return notRun(report, { ...HEAD, about }, "no-reliability", check("Check reliability", "fast"));
  const { scenarios, pending, unscored } = result;
  const subject = subjectOf(report, voice, (id) => id in scenarios[0].methods);
  const open = subject && !pending && openCounts(result, subject);
  const rates = scenarios.map(({ k, methods }, i) => {
    const rate = percent(methods[subject?.id ?? ""]?.hitRate ?? 0, 0, "under ");
    return i ? `${rate} with ${k}` : `${rate} of the panels with ${plural(k, "factor")}`;
  });
  const stopped = `${scenarios.length} of ${scenarios.length + (pending?.length ?? 0)} true counts are tried, so there is no finding yet.`;
  return {
    ...HEAD,
    finding: pending ? stopped : open || BY_METHOD.finding,
    state: pending ? "unasked" : "note",
    isAsked: true,
    about,
    buttons: pending
      ? [{ label: "Check again", options: { reliability: true } }]
      : unscored && [check("Score the slow methods too", "all")],
    exhibits: () => [reliabilityChart(result), grid(result, report, voice)],
    sentences: () =>
      subject
        ? [
            `To check ${subject.name}, we drew ${panelsTried(result)} for each true number of factors, k.`,
            SIMULATED,
            `It found the true number in ${listed(rates, 40)}.`,
            pending && `The check was stopped before it tried ${listed(pending.map(String), 40)}.`,
            open,
          ]
        : [],
  };
};

/** The one range that the check leaves ocanvas.pen. */
function openCounts({ scenarios }: Reliability, { id, name, k: found }: Subject): string {
  const ks = scenarios.flatMap(({ k, methods }) =>
    methods[id].shares[found] >= NOT_RULED_OUT ? k : [],
  );
  const [low, high] = [Math.min(found, ...ks), Math.max(found, ...ks)];
  const often = `in at least ${percent(NOT_RULED_OUT, 0)} of the simulated panels`;
  return low < high
    ? `The check cannot rule out ${low} to ${high} factors: ${name} also gives ${found} ${often} with ${listed(ks.filter((k) => k !== found).map(String), 40, "or")}.`
    : `The check leaves only ${plural(found, "factor")}: with no other count that was tried does ${name} give ${found} ${often}.`;
}

/** "100 simulated panels", or "25 to 100 simulated panels" if some counts stopped early. */
function panelsTried({ scenarios, replications }: Reliability): string {
  const sizes = scenarios.map(({ panels = replications }) => panels);
  const [least, most] = [Math.min(replications, ...sizes), Math.max(0, ...sizes) || replications];
  return `${least < most ? `${grouped(least)} to ` : ""}${plural(most, "simulated panel")}`;
}

/** What a method says most often when it is wrong. */
export function otherwise({ shares, noAnswer }: Tally, truth: number): string {
  const wrong = shares.map((value, k) => (k === truth ? 0 : value));
  const k = argmax(wrong);
  if (noAnswer > (wrong[k] ?? 0)) return `no answer in ${percent(noAnswer, 0)}`;
  return wrong[k] > 0 ? `${k} in ${percent(wrong[k], 0)}` : "";
}

/** A row for each method and a column for each true k, which fits a page. */
function grid(result: Reliability, report: Report, { isPaper }: Voice): Table {
  const { scenarios, pending, unscored } = result;
  const ids = Object.keys(scenarios[0].methods);
  const table: Table = {
    id: "reliability",
    title: "Reliability: how often each method finds the true number of factors",
    columns: ["Method", ...scenarios.map(({ k }) => `k = ${k}`)],
    rows: ids.map((id) => [
      id,
      ...scenarios.map(({ methods: { [id]: tally } }) =>
        share(tally.mean === null ? undefined : tally.hitRate, 0),
      ),
    ]),
    flat: {
      columns: ["Method", "True k", "Right", "Mean", "Most often otherwise"],
      rows: scenarios.flatMap(({ k, methods }) =>
        Object.entries(methods).map(([id, tally]) => [
          id,
          whole(k),
          share(tally.hitRate, 0),
          fixed(tally.mean, 2),
          otherwise(tally, k),
        ]),
      ),
    },
    note: spoken([
      `Each column is from ${panelsTried(result)} with k true factors.`,
      SIMULATED,
      "A dash is a method that gave no count.",
      pending && `The check has not yet tried k = ${listed(pending.map(String), 40)}.`,
      unscored && `The slow methods were not scored: ${listed(unscored, 20)}.`,
      isPaper &&
        ids.some((id) => isOurs(report, id)) &&
        "Panel Factors' own rules are not published tests.",
    ]),
    place: "folded",
  };
  return isPaper ? underAuthors(report, table) : table;
}

function reliabilityChart(result: Reliability): Chart {
  const { scenarios } = result;
  const ids = Object.keys(scenarios[0].methods);
  return gridChart({
    name: "reliability",
    title: "How often each method finds the true k, in percent",
    note: `From ${panelsTried(result)} a column. A dash is a method that gave no answer.`,
    legend: ({ accent }) => [shaded(`Share found; bold from ${percent(RELIABLE, 0)}`, accent)],
    rows: ["Method", ids.map(labelOf)],
    columns: ["True number of factors", scenarios.map(({ k }) => `${k}`)],
    cell(i, j) {
      const { hitRate, mean } = scenarios[j].methods[ids[i]];
      return {
        text: mean === null ? "–" : (100 * hitRate).toFixed(0),
        shade: hitRate,
        isBold: hitRate >= RELIABLE,
      };
    },
  });
}
