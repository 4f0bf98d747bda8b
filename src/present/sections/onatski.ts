import { listed, percent } from "../../core/base/words";
import { COUNTED_LEVEL, firstAccepted, TEST_LEVELS } from "../../core/methods/onatski-test";
import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { barsChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";
import { decision } from "./kapetanios";

export const onatski: Section = (report) =>
  familyAnswer(report, {
    id: "onatski",
    title: "Onatski (2010)",
    kind: "Gaps between eigenvalues",
    exhibits: () => [edChart(report)],
  });

function edChart({ details: { ED }, estimates }: Report): Chart | undefined {
  const note =
    "Each gap is eigenvalue k minus the next. ED takes the last one above the threshold.";
  const head = { name: "ed", title: "ED: gaps and threshold", note };
  return ED && barsChart(head, "Gap to the next eigenvalue", ED.gaps, estimates.ED.k, ED.threshold);
}

export const onatskiTest: Section = (report) =>
  familyAnswer(report, {
    id: "onatski-test",
    offer: "Run it now",
    title: "Onatski (2009)",
    kind: "A series of tests",
    exhibits: () => [testsTable(report), ratiosChart(report)],
  });

function testsTable({ details: { ON09 } }: Report): Table | null {
  if (!ON09) return null;
  const { tests } = ON09;
  const levels = TEST_LEVELS.map((level) => percent(level, 0));
  const counts = levels.map((_, j) => firstAccepted(tests, j));
  const chosen = counts[COUNTED_LEVEL];
  const each = counts.map((k, j) => `${k === tests.length ? "at least " : ""}${k} at ${levels[j]}`);
  return {
    id: "on09",
    title: "ON09: the sequence of tests",
    columns: [
      "Factors",
      "Statistic",
      ...levels.map((level) => `Critical, ${level}`),
      `Decision at ${levels[COUNTED_LEVEL]}`,
    ],
    rows: tests.map(({ k0, statistic, critical }) => [
      whole(k0, k0 === chosen),
      ...[statistic, ...critical].map((value) => fixed(value, 2)),
      decision(k0, chosen),
    ]),
    note: `Each row tests that many factors against more, up to ${tests.length}. The count is ${listed(each)}.`,
  };
}

function ratiosChart({ details: { ON09 }, estimates }: Report): Chart | undefined {
  const note =
    "Each bar is the gap after eigenvalue k over the next gap. The test of k factors takes the highest bar after k.";
  const head = { name: "on09", title: "ON09: ratios of gaps", note };
  return ON09 && barsChart(head, "Ratio of gaps", ON09.ratios, estimates.ON09.k);
}
