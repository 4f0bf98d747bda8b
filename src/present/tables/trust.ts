import { RELIABLE } from "../../core/analyses/reliability/stopping";
import { argmax, sum } from "../../core/base/numbers";
import { counted, grouped, listed, percent } from "../../core/base/words";
import type { MethodCount, Reliability, Report, Tally } from "../../core/report";
import type { Study } from "../../core/simulate/simulate";
import { count, fixed, share, type Table, whole } from "../table";

export function fitTable({ factors, diagnostics }: Report): Table {
  const sampled = diagnostics && diagnostics.residualSeries < factors.series.length;
  return {
    id: "fit",
    title: "Fit by number of factors",
    columns: ["k", "Mean R²", ...(diagnostics ? ["Mean absolute residual correlation"] : [])],
    rows: factors.meanRSquared.map((value, k) => [
      whole(k),
      fixed(value, 5),
      ...(diagnostics ? [fixed(diagnostics.residualCorrelation[k], 4)] : []),
    ]),
    note: sampled
      ? `The correlation is over ${diagnostics.residualSeries} evenly spaced series.`
      : undefined,
  };
}

export function sensitivityTable({ diagnostics }: Report): Table | null {
  if (!diagnostics) return null;
  const settings: [string, Record<string, MethodCount>][] = [
    ...diagnostics.byKmax.map(({ kmax, estimates }): [string, Record<string, MethodCount>] => [
      `kmax ${kmax}`,
      estimates,
    ]),
    ...diagnostics.byScale.map(({ scale, estimates }): [string, Record<string, MethodCount>] => [
      scale,
      estimates,
    ]),
  ];
  const ids = [...new Set(settings.flatMap(([, estimates]) => Object.keys(estimates)))];
  return {
    id: "sensitivity",
    title: "Counts by kmax and by scaling",
    columns: ["Setting", ...ids],
    rows: settings.map(([setting, estimates]) => [
      setting,
      ...ids.map((id) => count(estimates[id])),
    ]),
  };
}

export function rollingTable({ diagnostics, data }: Report): Table | null {
  if (!diagnostics?.rolling) return null;
  const { window, windows } = diagnostics.rolling;
  const ids = [...new Set(windows.flatMap(({ estimates }) => Object.keys(estimates)))];
  return {
    id: "rolling",
    title: `Rolling windows of ${counted(window, "period")}`,
    columns: ["Ending", ...ids, "Share 1", "Share 2", "Share 3"],
    rows: windows.map(({ end, estimates, shares }) => [
      data.periods[end],
      ...ids.map((id) => count(estimates[id])),
      ...[0, 1, 2].map((j) => share(shares[j])),
    ]),
  };
}

/** What a method says most often when it is wrong. */
export function otherwise({ shares, noAnswer }: Tally, truth: number): string {
  const wrong = shares.map((value, k) => (k === truth ? 0 : value));
  const k = argmax(wrong);
  if (noAnswer > (wrong[k] ?? 0)) return `no answer in ${percent(noAnswer, 0)}`;
  return wrong[k] > 0 ? `${k} in ${percent(wrong[k], 0)}` : "";
}

/** The true count at which a method is right least often, or among equals is furthest off. Nothing if it is always right. */
export function atItsWorst(scenarios: Reliability["scenarios"], id: string): string {
  const miss = ({ k, methods }: (typeof scenarios)[0]): number =>
    sum(methods[id].shares.map((part, said) => part * Math.abs(said - k)));
  const [{ k, methods }] = scenarios.toSorted(
    (a, b) => a.methods[id].hitRate - b.methods[id].hitRate || miss(b) - miss(a),
  );
  const said = otherwise(methods[id], k);
  return said && `Right in ${percent(methods[id].hitRate, 0)} when k is ${k}; it gives ${said}`;
}

/** "100 simulated panels", or "25 to 100 simulated panels" if some counts stopped early. */
export function panelsTried({ scenarios, replications }: Reliability): string {
  const sizes = scenarios.map(({ panels = replications }) => panels);
  const [least, most] = [Math.min(replications, ...sizes), Math.max(0, ...sizes) || replications];
  return `${least < most ? `${grouped(least)} to ` : ""}${counted(most, "simulated panel")}`;
}

/** What the check comes to, in a sentence or two. */
export function reliabilityFinding({ scenarios }: Reliability): string {
  const finds = ({ methods }: Reliability["scenarios"][number]): string[] =>
    Object.keys(methods).filter((id) => methods[id].hitRate >= RELIABLE);
  const often = `in at least ${percent(RELIABLE, 0)} of the panels`;
  const always = finds(scenarios[0]).filter((id) =>
    scenarios.every((one) => finds(one).includes(id)),
  );
  if (always.length) return `Right ${often} for every true k tried: ${listed(always, 25)}.`;
  const unfound = scenarios.filter((one) => finds(one).length === 0).map(({ k }) => k);
  if (unfound.length === 0)
    return `No method is right ${often} for every true k tried, so report the range and not one count.`;
  return (
    `No method is right ${often} when the true k is ${listed(unfound.map(String), 25, "or")}. The estimates cannot ` +
    `rule ${unfound.length > 1 ? "these counts" : "that count"} out, so report the range and not one count.`
  );
}

export function reliabilityTable({ reliability }: Report): Table | null {
  if (!reliability) return null;
  return {
    id: "reliability",
    title: "Reliability on panels like this one",
    columns: ["Method", "True k", "Right", "Mean", "Most often otherwise"],
    rows: reliability.scenarios.flatMap(({ k, methods }) =>
      Object.entries(methods).map(([id, tally]) => [
        id,
        whole(k),
        share(tally.hitRate, 0),
        fixed(tally.mean, 2),
        otherwise(tally, k),
      ]),
    ),
    note:
      `${reliabilityFinding(reliability)} From ${panelsTried(reliability)} for each true k, with this panel's size, loadings and ` +
      "errors. Whatever lies beyond k factors counts as correlated error.",
  };
}

/** The same check with a row for each method and a column for each true k, which fits a page. */
export function reliabilityGrid(reliability: Reliability, withFinding = false): Table {
  const { scenarios, pending, unscored } = reliability;
  const ids = [...new Set(scenarios.flatMap(({ methods }) => Object.keys(methods)))];
  return {
    id: "reliability",
    title: "Reliability: how often each method finds the true number of factors",
    columns: ["Method", ...scenarios.map(({ k }) => `k = ${k}`)],
    rows: ids.map((id) => [
      id,
      ...scenarios.map(({ methods: { [id]: tally } }) =>
        share(tally && tally.mean !== null ? tally.hitRate : undefined, 0),
      ),
    ]),
    note:
      (withFinding ? `${reliabilityFinding(reliability)} ` : "") +
      `Each column is from ${panelsTried(reliability)} with k true factors, and with this panel's size, loadings and errors. ` +
      "Whatever lies beyond k factors counts as correlated error. A dash is a method that gave no count." +
      (pending ? ` The check has not yet tried k = ${listed(pending.map(String), 40)}.` : "") +
      (unscored ? ` The slow methods were not scored: ${listed(unscored, 20)}.` : ""),
  };
}

export function studyTable(
  { design, replications, truth, methods }: Study,
  shocks: readonly string[],
): Table {
  const truthOf = (id: string): number => (shocks.includes(id) ? truth.shocks : truth.factors);
  return {
    id: "study",
    title: `${counted(replications, "panel")} of the ${design.design} design, N = ${design.series}, T = ${design.periods}`,
    columns: ["Method", "True", "Mean k", "Hit rate", "Most often otherwise"],
    rows: Object.entries(methods).map(([id, tally]) => [
      id,
      whole(truthOf(id)),
      fixed(tally.mean, 2),
      share(tally.hitRate),
      otherwise(tally, truthOf(id)),
    ]),
  };
}
