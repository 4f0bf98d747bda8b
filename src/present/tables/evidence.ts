// The tables that belong to one paper each.

import { argmax, range } from "../../core/base/numbers";
import { counted, percent } from "../../core/base/words";
import type { GmmRule, GmmRun, GmmSettings, Interval } from "../../core/methods/details";
import type { Report } from "../../core/report";
import { type Cell, count, fixed, share, type Table, whole } from "../table";

const span = (interval: Interval | null): string =>
  interval ? `${interval.from.toFixed(2)} to ${interval.to.toFixed(2)}` : "none";

export function abcTable({ details, options }: Report): Table | null {
  const runs = (["ABC1", "ABC2"] as const).flatMap((id) =>
    details[id] ? [{ id, ...details[id] }] : [],
  );
  if (runs.length === 0) return null;
  const { orders, sizes } = runs[0];
  return {
    id: "abc",
    title: "ABC by order of the series",
    columns: ["Order", ...runs.flatMap(({ id }) => [id, `${id}: stable for c`])],
    rows: orders.map((_, i) => [
      options.abcPaper ? "file" : `random ${i + 1}`,
      ...runs.flatMap(({ orders }) => [
        count({ k: orders[i].k, atLimit: !orders[i].chosen }),
        span(orders[i].chosen),
      ]),
    ]),
    note: `${sizes.length} nested subsamples of ${sizes[0]} to ${sizes[sizes.length - 1]} series. The estimate is the lower median.`,
  };
}

function probability(p: number | null): Cell {
  return p === null ? whole(null) : { value: p, text: p < 0.0005 ? "<0.001" : p.toFixed(3) };
}

export function medTable({ details: { MED }, estimates, options }: Report): Table | null {
  if (!MED) return null;
  const chosen = estimates.MED.k ?? 0;
  const decision = (r: number): string =>
    r < chosen ? "rejected" : r === chosen ? "accepted" : "not reached";
  return {
    id: "med",
    title: "MED: the sequence of tests",
    columns: ["Factors", "Gap", "Rate", "Statistic", "Critical value", "p-value", "Decision"],
    rows: MED.tests.map(({ r, gap, rate, statistic, critical, p }) => [
      whole(r, r === chosen),
      fixed(gap, 3),
      fixed(rate, 3),
      fixed(statistic, 2),
      fixed(critical, 2),
      { value: p, text: p.toFixed(3) },
      decision(r),
    ]),
    note:
      `${MED.blocks} blocks of ${MED.blockSeries} series by ${MED.blockPeriods} periods, at level ${options.medLevel}. ` +
      "The p-values are nominal: on pure noise the test rejects more often than its level says.",
  };
}

function gmmSettingsLine({ settings, partitions }: GmmRun): string {
  const { variant, transposed, weight, lags, drawn, variables, rows, Q, start, limit, rule } =
    settings;
  const unit = transposed ? "period" : variant === "group-means" ? "group mean" : "series";
  const weights: Record<GmmSettings["weight"], string> = {
    white: "White's weight",
    "newey-west": `the Newey-West weight with ${counted(lags, "lag")}`,
    block: "the block-diagonal weight",
  };
  const taken =
    drawn < variables
      ? `${drawn} of ${counted(variables, unit)}`
      : `all ${counted(variables, unit)}`;
  return (
    `${counted(partitions, "random partition")} of ${taken}` +
    (variant === "instruments" ? `, against ${counted(Q, "observed instrument")}` : "") +
    `, over ${counted(rows, transposed ? "series" : "period")}${transposed ? " (the panel is transposed)" : ""}, with ` +
    `${weights[weight]}; L from ${start} to ${limit}. The automatic choice of rule is ${rule}.`
  );
}

export function gmmTable({ details: { GMM } }: Report): Table | null {
  if (!GMM) return null;
  const rules = Object.entries(GMM.votes);
  const size = Math.max(...rules.map(([, shares]) => shares.length));
  const rows = range(size).map((L) => [
    GMM.tests[L] ? whole(L) : count({ k: L, atLimit: true }),
    fixed(GMM.tests[L]?.J, 2),
    whole(GMM.tests[L]?.df),
    probability(GMM.tests[L]?.p ?? null),
    ...rules.map(([rule, shares]) =>
      share(shares[L], 0, L === argmax(shares) && !GMM.collapsed.includes(rule as GmmRule)),
    ),
  ]);
  const noTest =
    GMM.settings.weight === "block"
      ? " Under the block weight J is not chi-square, so there are no p-values."
      : "";
  return {
    id: "gmm",
    title: "GMM: J and the votes",
    columns: ["L", "J", "Degrees of freedom", "p-value", ...rules.map(([rule]) => `${rule} votes`)],
    rows,
    note: `J is the median over the partitions. ${gmmSettingsLine(GMM)}${noTest}`,
  };
}

export function leaveOutTable({ details: { GMM } }: Report): Table | null {
  if (!GMM?.leaveOut) return null;
  const rules: GmmRule[] = ["BIC", "BIC2"];
  const cells = (run: GmmRun): Cell[] =>
    rules.flatMap((rule) => {
      const shares = run.votes[rule] ?? [];
      const k = argmax(shares);
      const votes = shares
        .flatMap((value, L) => (value > 0 ? [`${L}: ${percent(value, 0)}`] : []))
        .join(", ");
      if (run.collapsed.includes(rule)) return [whole(null), `collapsed (${votes})`];
      return [count({ k, atLimit: k >= run.settings.limit }), votes];
    });
  return {
    id: "gmm-leave-out",
    title: "GMM, leaving out one group at a time",
    columns: ["Left out", ...rules.flatMap((rule) => [rule, `${rule} votes`])],
    rows: [
      ["none", ...cells(GMM)],
      ...GMM.leaveOut.map((run) => [
        run.group,
        ...("reason" in run ? [whole(null), run.reason, whole(null), ""] : cells(run)),
      ]),
    ],
    note: "A factor that goes when a group is left out belongs mostly to that group.",
  };
}

export function innovationsTable({ details: { BN07, AW } }: Report): Table | null {
  const settings = BN07 ?? AW;
  if (!settings) return null;
  return {
    id: "innovations",
    title: "Statistics of the VAR innovations",
    columns: ["q", ...(BN07 ? ["D1", "D2"] : []), ...(AW ? ["AW version A", "AW version B"] : [])],
    rows: range(settings.r + 1).map((q) => [
      whole(q),
      ...(BN07
        ? [fixed(BN07.d1[q - 1], 4, q === BN07.q3), fixed(BN07.d2[q - 1], 4, q === BN07.q4)]
        : []),
      ...(AW ? [fixed(AW.curveA[q], 4, q === AW.qA), fixed(AW.curveB[q], 4, q === AW.qB)] : []),
    ]),
    note: [
      BN07 &&
        `Bai and Ng take the first q with D1 (for q3) or D2 (for q4) below ${BN07.cutoff.toFixed(4)}.`,
      AW && "Amengual and Watson take the least ICp2.",
    ]
      .filter(Boolean)
      .join(" "),
  };
}
