import { argmax, range } from "../../core/base/numbers";
import { percent, plural } from "../../core/base/words";
import { GMM_OPTIONS } from "../../core/data/options/methods";
import type { GmmRule, GmmRun, GmmSettings } from "../../core/methods/details";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { shaded } from "../charts/legend";
import { gridChart } from "../charts/rows";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Cell, Table } from "../table";
import { count, fixed, pFigure, share, whole } from "../table";

export const ahnPerez: Section = (report) =>
  familyAnswer(report, {
    id: "ahn-perez",
    title: "Ahn and Perez (2010)",
    kind: "Rank of a covariance, by GMM",
    about:
      "Splits the series in two at random, and asks how many factors the halves' covariance needs; each split casts a vote. " +
      "It works with few series, but takes correlated errors for factors.",
    options: GMM_OPTIONS,
    isAsked: report.options.gmmLeaveOut,
    links: [
      { label: "Choose groups…", ask: "gmmGroups" },
      ...(report.options.gmmGroups
        ? [{ label: "Stop using groups", options: { gmmGroups: null, gmmLeaveOut: null } }]
        : []),
    ],
    exhibits: () => [gmmTable(report), leaveOutTable(report), votesChart(report)],
  });

function gmmSettingsLine({ settings, partitions }: GmmRun): string {
  const { variant, transposed, weight, lags, drawn, variables, rows, Q, start, limit, rule } =
    settings;
  const unit = transposed ? "period" : variant === "group-means" ? "group mean" : "series";
  const weights: Record<GmmSettings["weight"], string> = {
    white: "White's weight",
    "newey-west": `the Newey-West weight with ${plural(lags, "lag")}`,
    block: "the block-diagonal weight",
  };
  const taken =
    drawn < variables ? `${drawn} of ${plural(variables, unit)}` : `all ${plural(variables, unit)}`;
  return (
    `${plural(partitions, "random partition")} of ${taken}` +
    (variant === "instruments" ? `, against ${plural(Q, "observed instrument")}` : "") +
    `, over ${plural(rows, transposed ? "series" : "period")}${transposed ? " (the panel is transposed)" : ""}, with ` +
    `${weights[weight]}; L from ${start} to ${limit}. The automatic choice of rule is ${rule}.`
  );
}

function gmmTable({ details: { GMM } }: Report): Table | null {
  if (!GMM) return null;
  const rules = Object.entries(GMM.votes);
  const size = Math.max(...rules.map(([, shares]) => shares.length));
  const rows = range(size).map((L) => [
    GMM.tests[L] ? whole(L) : count({ k: L, atLimit: true }),
    fixed(GMM.tests[L]?.J, 2),
    whole(GMM.tests[L]?.df),
    pFigure(GMM.tests[L]?.p),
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

function leaveOutTable({ details: { GMM } }: Report): Table | null {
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

function votesChart({ details: { GMM } }: Report): Chart | null {
  if (!GMM) return null;
  const rules = Object.entries(GMM.votes) as [GmmRule, number[]][];
  const isCollapsed = (rule: GmmRule): boolean => GMM.collapsed.includes(rule);
  const size = Math.max(...rules.map(([, shares]) => shares.length));
  return gridChart({
    name: "gmm",
    title: "GMM: votes of the random partitions",
    note: "The share of partitions that chose each count, by rule.",
    legend: ({ accent }) => [shaded("Percent of the votes; bold: the estimate", accent)],
    rows: ["Rule", rules.map(([rule]) => (isCollapsed(rule) ? `${rule} (collapsed)` : rule))],
    columns: [
      "Number of factors, L",
      range(size).map((L) => `${L > GMM.settings.limit ? "≥" : ""}${L}`),
    ],
    cell(i, L) {
      const [rule, shares] = rules[i];
      const shade = shares[L] ?? 0;
      return {
        text: shade ? (100 * shade).toFixed(0) : "",
        shade,
        isBold: L === argmax(shares) && !isCollapsed(rule),
      };
    },
  });
}
