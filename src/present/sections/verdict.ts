import { capitalised, plural } from "../../core/base/words";
import type { Report } from "../../core/report";
import type { Verdict } from "../../core/verdict/verdict";
import { screeChart } from "../charts/scree";
import { eigenvalueNote, gmmNote, mainMethods, scree } from "../facts";
import { countsTable, curvesTable } from "../family";
import { kOf, sourceOfK } from "../k";
import { spoken } from "../prose/prose";
import { caveats, countSentences, ruleSentence } from "../prose/results";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, share, whole } from "../table";

const TRENDING = "These count the series as they stand, whose trends pass for factors.";

/** The count, and the tables that hold every method's. */
export const verdict: Section = (report, voice) => {
  const { verdict: said, options, data, earlier } = report;
  const taken =
    options.k !== null && `The tables use ${plural(kOf(report), "factor")} (${sourceOfK(report)}).`;
  const methods = mainMethods(report);
  const caveat = spoken([!!data.trending && TRENDING, gmmNote(report)]);
  return [
    {
      id: "verdict",
      tab: "top",
      question: "How many factors are there?",
      finding: said.headline,
      about: spoken([said.advice, sureness(said), taken]),
      state: "note",
      exhibits: () => [screeChart(report)],
      sentences: () => [...countSentences(report), ...caveats(report)],
      hover: () => [`Panel Factors: ${said.headline}`],
    },
    {
      id: "counts",
      tab: "methods",
      question: "What does each method count?",
      finding: spoken([`They search up to kmax = ${options.kmax}.`, caveat]),
      state: "note",
      exhibits: () => [
        countsTable(report, voice, methods, {
          id: "estimates",
          title: "Number of static factors",
          note: spoken([caveat, voice.isPaper && ruleSentence(report)]),
          place: "folded",
        }),
        eigenvaluesTable(report),
        ...(earlier?.tables ?? []).map((table): Table => ({ ...table, place: "folded" })),
        curvesTable(report, methods, {
          id: "criteria",
          title: "Criteria by number of factors",
          place: "none",
        }),
      ],
    },
  ];
};

/** "No sharp gap; low confidence." */
function sureness({ label, confidence }: Verdict): string {
  if (!confidence) return "";
  return label
    ? `${label}; ${confidence} confidence. The rule is not a published test.`
    : `${capitalised(confidence)} confidence.`;
}

function eigenvaluesTable(report: Report): Table {
  const last = Math.max(report.options.kmax, report.count?.k ?? 0, kOf(report)) + 1;
  return {
    id: "eigenvalues",
    title: "Eigenvalues",
    columns: ["k", "Eigenvalue", "Share", "Cumulative", "Methods that stop here"],
    rows: scree(report)
      .slice(0, last)
      .map(({ k, eigenvalue, cumulative, methods, ...point }) => [
        whole(k),
        fixed(eigenvalue, 4),
        share(point.share),
        share(cumulative),
        methods.join(", "),
      ]),
    note: eigenvalueNote(report),
    place: "folded",
  };
}
