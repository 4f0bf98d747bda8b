import { RR_OPTIONS } from "../../core/data/options/methods";
import { criteriaTable, familyAnswer } from "../family";
import type { Section } from "../section";

export const gosAndRr: Section = (report) =>
  familyAnswer(report, {
    id: "gos-rr",
    title: "Gagliardini et al.; Bai and Ng",
    kind: "GOS, and rank-regularised",
    options: RR_OPTIONS,
    exhibits: () => [criteriaTable(report, "gos-rr")],
  });
