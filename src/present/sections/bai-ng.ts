import { mainMethods } from "../facts";
import { countsTable, criteriaChart, criteriaTable, curvesTable, familyAnswer } from "../family";
import type { Section } from "../section";

export const baiNg: Section = (report, voice) =>
  familyAnswer(report, {
    id: "bai-ng",
    title: "Bai and Ng (2002)",
    kind: "Information criteria",
    about:
      "Each criterion weighs the fit of k factors against a penalty that grows with k, and takes the lowest. " +
      "They are the best known, and count too many when the errors are correlated.",
    isOpen: true,
    exhibits() {
      const main = mainMethods(report);
      const classical = report.methods.filter((method) => method.folded && !main.includes(method));
      const folded = { optional: true, place: "folded" } as const;
      return [
        criteriaTable(report, "bai-ng"),
        criteriaChart(report, "ic", "Information criteria", ["ICp1", "ICp2", "ICp3"]),
        criteriaChart(report, "pc", "Panel criteria", ["PCp1", "PCp2", "PCp3", "BIC3"]),
        countsTable(report, voice, classical, {
          id: "classical",
          title: "Classical criteria, known to count too many",
          ...folded,
        }),
        curvesTable(report, classical, {
          id: "classical-criteria",
          title: "Classical criteria by number of factors",
          ...folded,
        }),
      ];
    },
  });
