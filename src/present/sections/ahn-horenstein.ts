import { criteriaChart, criteriaTable, familyAnswer } from "../family";
import type { Section } from "../section";

export const ahnHorenstein: Section = (report) =>
  familyAnswer(report, {
    id: "ahn-horenstein",
    title: "Ahn and Horenstein (2013)",
    kind: "Ratios of eigenvalues",
    exhibits: () => [
      criteriaTable(report, "ahn-horenstein"),
      criteriaChart(report, "ratios", "Eigenvalue ratios", ["ER", "GR"]),
    ],
  });
