// What a run has finished so far, and what is left of it when it is cancelled.

import { ANALYSES, type Findings } from "../core/analyses/registry";
import { changed, difference } from "../core/data/options/changes";
import { checked } from "../core/data/options/spec";
import { MEANING_OPTIONS, OPTIONS, TRUST_OPTIONS, USE_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { selectMethods } from "../core/methods/registry";
import type { Report } from "../core/report";
import { isSameFile, type Made, type Step } from "./record";

const FIELDS = Object.keys(ANALYSES) as (keyof Findings)[];

/** The methods and the analyses that it has whole. */
const finishedIn = (report: Report): string[] => [
  ...Object.keys(report.estimates).filter((id) => !report.estimates[id].deferred),
  ...FIELDS.filter((field) => report[field] && !("pending" in report[field])),
];

const lacking = (report: Report, other: Report): string[] =>
  finishedIn(other).filter((part) => !finishedIn(report).includes(part));

/** These leave the panel and every method's count as they are. */
const ADDING = { methods: 1, without: 1, ...TRUST_OPTIONS, ...MEANING_OPTIONS, ...USE_OPTIONS };

/** A run's first report has these whole. */
const AT_ONCE = ["k", "rotate", "groups", "observed", "observedSeries"];

function changesOf(before: Made, next: Made): string[] | null {
  const [a, b] = [before, next].map(({ choices }) => changed(choices.settings, choices.options));
  const keys = Object.keys(difference(a, b));
  return isSameFile(before.stamp, next.stamp) && keys.every((key) => key in ADDING) ? keys : null;
}

/** A run that only adds to a report is not shown until it has caught up, so that no result leaves the page. */
export const isBehind = (partial: Made, before: Made | null): boolean =>
  !!before && !!changesOf(before, partial) && lacking(partial.report, before.report).length > 0;

/** The report, with a reliability check that another release finished, where nothing that it depends on has changed. */
export function withEarlierCheck(next: Made, before: Made | null): Report {
  const { report } = next;
  const reliability = before?.report.reliability;
  if (
    !reliability ||
    reliability.pending ||
    report.options.reliability ||
    !next.choices.options.reliability
  )
    return report;
  const basis = ({ eigenvalues, count, methods, requested: { k } }: Report): string =>
    JSON.stringify([
      eigenvalues[0].toPrecision(9),
      [count?.k, count?.range, typeof k === "string" && k],
      methods.flatMap(({ id, counts }) => (counts === "factors" ? id : [])),
    ]);
  const isSame =
    basis(before.report) === basis(report) &&
    changesOf(before, next)?.every((key) => !["replications", "reliabilityMethods"].includes(key));
  if (!isSame) return report;
  const [options, requested] = [report.options, report.requested];
  return {
    ...report,
    reliability,
    options: { ...options, reliability: true },
    requested: { ...requested, reliability: true },
  };
}

/** The report that stands after a cancel. Its choices no longer ask for what was not finished. */
export function cutShort(partial: Made, before: Made | null): Made {
  const { report, choices } = partial;
  const done = finishedIn(report);
  const isDone = (id: string): boolean => id in report.estimates;
  const unfinished = report.methods.map(({ id }) => id).filter((id) => !isDone(id));
  const isKept = (name: string): boolean =>
    selectMethods([name]).every(({ method, named }) => !named || isDone(method.id));
  const methods = report.options.methods.filter(isKept);
  const switches = FIELDS.filter((field) => !done.includes(field)).flatMap((field) =>
    ANALYSES[field].flatMap(({ option }) => (option && report.requested[option] ? option : [])),
  );
  const without = selectMethods(methods.length ? methods : ["WE"])
    .map(({ method }) => method.id)
    .filter((id) => unfinished.includes(id));
  const off: Options = {
    ...Object.fromEntries(
      switches.map((option) => [option, option === "diagnostics" ? false : null]),
    ),
    ...(without.length && { without: [...report.options.without, ...without] }),
    ...(methods.length < report.options.methods.length && {
      methods: methods.length ? methods : ["WE"],
    }),
  };
  const changes = before && changesOf(before, partial);
  const isNothingNew = before && lacking(before.report, report).length === 0;
  if (isNothingNew && changes?.every((key) => !AT_ONCE.includes(key))) return before;
  const usual = Object.fromEntries(switches.map((key) => [key, OPTIONS[key].default ?? null]));
  // Undo must not start it again either.
  const isSettled = ({ options }: Step): boolean =>
    !!before &&
    Object.keys(difference(options, before.choices.options)).every((key) => key === "factorNames");
  const settled = choices.past.findLastIndex(isSettled);
  const cut = (step: Step): Step => {
    const options = changed(step.options, off);
    const { without: _, ...rest } = { ...step.rest, ...difference(options, step.options) };
    return { ...step, options, rest, isAsking: false };
  };
  // A report lists only the options that differ from their defaults.
  const unasked = Object.fromEntries(Object.keys(off).map((option) => [option, null]));
  return {
    ...partial,
    choices: {
      ...cut(choices),
      past: choices.past.map((step, n) => (n > settled ? cut(step) : step)),
    },
    report: {
      ...report,
      ...Object.fromEntries(
        FIELDS.map((field) => [field, done.includes(field) ? report[field] : null]),
      ),
      options: { ...report.options, ...usual, ...changed({}, off) } as Report["options"],
      requested: changed(report.requested, { ...unasked, ...checked(OPTIONS, off) }),
      methods: report.methods.filter(({ id }) => isDone(id)),
    },
  };
}
