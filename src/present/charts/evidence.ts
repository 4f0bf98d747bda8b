// Each paper's own figure.
import * as Plot from "@observablehq/plot";
import { argmax } from "../../core/base/numbers";
import { percent } from "../../core/base/words";
import type { GmmRule } from "../../core/methods/details";
import type { Report } from "../../core/report";
import {
  bars,
  type Chart,
  countAxis,
  curves,
  dashed,
  indexed,
  level,
  ring,
  SUBSCRIPT,
  withBold,
} from "./chart";
import { stabilityChart } from "./stability";

export function abcCharts({ details }: Report): (Chart | null)[] {
  return (["ABC1", "ABC2"] as const).map((id) =>
    stabilityChart(id.toLowerCase(), `${id}: the count against the penalty`, "k", details[id]),
  );
}

export function djsChart({ details: { DJS }, estimates }: Report): Chart | null {
  if (!DJS) return null;
  return {
    name: "djs",
    title: "DJS: eigenvalue blocks",
    note: "Each block is k times eigenvalue k. DJS takes the peak with the largest drop after it.",
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0.5, DJS.blocks.length + 0.5, canvas.width - 68),
      y: { label: "Block, k × eigenvalue k", insetTop: 12, tickFormat: ".5~g" },
      marks: [bars(indexed(DJS.blocks, 1), estimates.DJS.k, canvas)],
    }),
  };
}

export function edChart({ details: { ED }, estimates }: Report): Chart | null {
  if (!ED) return null;
  return {
    name: "ed",
    title: "ED: gaps and threshold",
    note: "Each gap is eigenvalue k minus the next. ED takes the last one above the threshold.",
    legend: (canvas) => dashed("Threshold", canvas),
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0.5, ED.gaps.length + 0.5, canvas.width - 68),
      y: { label: "Gap to the next eigenvalue", insetTop: 12, tickFormat: ".5~g" },
      marks: [bars(indexed(ED.gaps, 1), estimates.ED.k, canvas), level(ED.threshold, "", canvas)],
    }),
  };
}

export function votesChart({ details: { GMM } }: Report): Chart | null {
  if (!GMM) return null;
  const rules = Object.entries(GMM.votes) as [GmmRule, number[]][];
  const { limit } = GMM.settings;
  const label = (rule: GmmRule): string =>
    GMM.collapsed.includes(rule) ? `${rule}\n(collapsed)` : rule;
  const votes = rules.flatMap(([rule, shares]) =>
    shares.map((share, L) => ({
      rule: label(rule),
      L,
      share,
      isMode: L === argmax(shares) && !GMM.collapsed.includes(rule),
    })),
  );
  const cast = votes.filter(({ share }) => share > 0);
  const place = { fy: "rule", x: "L", y: "share" };
  return {
    name: "gmm",
    title: "GMM: votes of the random partitions",
    note: "The share of partitions that chose each count, by rule.",
    legend: ({ accent }) => [
      { label: "The estimate", mark: "area", colour: accent },
      { label: "Other votes", mark: "area", colour: accent, opacity: 0.4 },
    ],
    plot: ({ accent, width }) => ({
      height: 50 + 62 * rules.length,
      marginTop: 14,
      marginLeft: 90,
      x: {
        label: "Number of factors, L",
        type: "band",
        domain: [...new Set(votes.map(({ L }) => L))],
        tickFormat: (L: number) => (L > limit ? `≥${L}` : `${L}`),
      },
      y: {
        axis: null,
        grid: false,
        domain: [0, 1.35 * Math.max(...cast.map(({ share }) => share))],
      },
      fy: {
        label: "Share of the votes, by rule",
        domain: rules.map(([rule]) => label(rule)),
        axis: "left",
      },
      marks: [
        Plot.barY(cast, {
          ...place,
          fill: accent,
          fillOpacity: ({ isMode }) => (isMode ? 1 : 0.4),
        }),
        withBold(
          // A narrow chart has room for the winners' shares alone.
          cast.filter(
            ({ isMode }) => isMode || (width - 110) / new Set(votes.map(({ L }) => L)).size > 28,
          ),
          ({ isMode }) => isMode,
          (some, fontWeight) =>
            Plot.text(some, {
              ...place,
              text: ({ share }) => percent(share, 0),
              dy: -7,
              fontSize: 10,
              fontWeight,
            }),
        ),
        Plot.ruleY([0]),
      ],
    }),
  };
}

export function dynamicCharts({ details: { HL, BN07, AW } }: Report): (Chart | null)[] {
  const frequency = (l: number): number => (2 * l) / (2 * (HL?.window ?? 0) + 1);
  const byFrequency: Chart | undefined = HL && {
    name: "frequency",
    title: "Dynamic eigenvalues by frequency",
    note: "The leading eigenvalues of the spectral density.",
    legend: ({ accent, muted }) => [
      { label: "Counted as shocks by Hallin and Liška", mark: "line", colour: accent },
      { label: "Not counted", mark: "dashed", colour: muted },
    ],
    plot: ({ accent, muted }) => ({
      x: {
        label: "Frequency",
        domain: [0, 1],
        ticks: [0, 0.25, 0.5, 0.75, 1],
        tickFormat: (f: number) => ["0", "π/4", "π/2", "3π/4", "π"][4 * f],
      },
      y: { label: "Eigenvalue", zero: true },
      marks: HL.eigenvalues.map((_, j) => {
        const style =
          j < (HL.chosen?.k ?? 0)
            ? { stroke: accent, strokeWidth: 2 }
            : { stroke: muted, strokeWidth: 1, strokeDasharray: "2 2" };
        return Plot.line(
          HL.byFrequency.map((values, l) => [frequency(l), values[j]]),
          style,
        );
      }),
    }),
  };
  const rank: Chart | undefined = BN07 && {
    name: "bn07",
    title: "Bai-Ng 2007: statistics and cut-off",
    note: "The first statistic gives the estimate. The second adds up all the eigenvalues that are left, and so counts at least as many.",
    legend: (canvas) => ring("The first q below the cut-off", canvas),
    plot: (canvas) => ({
      marginRight: 32,
      x: countAxis("Number of shocks, q", 1, Math.max(2, BN07.r), canvas.width - 80),
      y: { label: "Statistic", zero: true },
      marks: [
        level(BN07.cutoff, "cut-off", canvas),
        curves(
          [
            { label: `D${SUBSCRIPT}1`, points: indexed(BN07.d1, 1), chosen: BN07.q3 - 1 },
            { label: `D${SUBSCRIPT}2`, points: indexed(BN07.d2, 1), chosen: BN07.q4 - 1 },
          ],
          canvas,
        ),
      ],
    }),
  };
  const innovations: Chart | undefined = AW && {
    name: "aw",
    title: "Amengual-Watson: ICp2 of the innovations",
    legend: (canvas) => ring("The estimate: the least value", canvas),
    note: "Version A removes the VAR's forecast; version B regresses each series on lagged factors.",
    plot: (canvas) => ({
      x: countAxis("Number of shocks, q", 0, AW.r, canvas.width - 68),
      y: { label: `IC${SUBSCRIPT}p2 of the innovations` },
      marks: curves(
        [
          { label: "A", points: indexed(AW.curveA, 0), chosen: AW.qA },
          { label: "B", points: indexed(AW.curveB, 0), chosen: AW.qB },
        ],
        canvas,
      ),
    }),
  };
  return [
    byFrequency ?? null,
    stabilityChart("hl", "Hallin-Liška: the count against the penalty", "q", HL),
    rank ?? null,
    innovations ?? null,
  ];
}
