import { MED_OPTIONS } from "../../core/data/options/methods";
import type { Report } from "../../core/report";
import { familyAnswer } from "../family";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";

export const kapetanios: Section = (report) =>
  familyAnswer(report, {
    id: "kapetanios",
    title: "Kapetanios (2004, 2010)",
    kind: "A bound, and a series of tests",
    options: MED_OPTIONS,
    exhibits: () => [medTable(report)],
  });

/** What a sequence of tests that stopped at `chosen` says of r factors. */
export const decision = (r: number, chosen: number): string =>
  r < chosen ? "rejected" : r === chosen ? "accepted" : "not reached";

function medTable({ details: { MED }, estimates, options }: Report): Table | null {
  if (!MED) return null;
  const chosen = estimates.MED.k ?? 0;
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
      decision(r, chosen),
    ]),
    note:
      `${MED.blocks} blocks of ${MED.blockSeries} series by ${MED.blockPeriods} periods, at level ${options.medLevel}. ` +
      "The p-values are nominal: on pure noise the test rejects more often than its level says.",
  };
}
