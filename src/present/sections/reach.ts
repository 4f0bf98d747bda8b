import { plural } from "../../core/base/words";
import { whichFactors } from "../k";
import type { Section } from "../section";

export const reach: Section = (report) => {
  const result = report.reach;
  if (!result) return null;
  const { broad, broadMoves, local } = result;
  const sizes = local.map(({ members }) => members.length).join(", ");
  return {
    id: "reach",
    tab: "factors",
    question: "How far does each factor reach?",
    finding: `Of ${whichFactors(result, report)}, our own method finds ${broad} broad, moving ${plural(broadMoves, "series")}, and ${local.length} local${sizes && `, moving ${sizes}`}.`,
    state: "note",
  };
};
