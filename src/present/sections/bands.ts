import { whichFactors } from "../k";
import type { Section } from "../section";
import { notRun } from "../section";
import { decimals, share, whole } from "../table";

const HEAD = { id: "bands", tab: "factors", question: "How well is each factor known?" } as const;

export const bands: Section = (report) => {
  const result = report.bands;
  if (!result) return notRun(report, HEAD, "no-bands");
  const { precision, halfWidths, shares, shareErrors, clearLoadings } = result;
  const bare = halfWidths.flatMap((band, j) => (band ? [] : `F${j + 1}`)).join(", ");
  return {
    ...HEAD,
    finding: `With ${whichFactors(result, report)}, the precision is ${precision.map((one) => one.toFixed(2)).join(", ")}.${bare && ` There is no band for ${bare}, of which too much is noise.`}`,
    state: "note",
    isAsked: true,
    exhibits: () => [
      {
        id: "bands",
        title: "How well each factor is known",
        columns: ["Factor", "Precision", "Share", "Its error", "Clear loadings"],
        rows: precision.map((one, j) => [
          `F${j + 1}`,
          decimals(one, 2),
          share(shares[j]),
          share(shareErrors[j]),
          whole(clearLoadings[j]),
        ]),
      },
    ],
  };
};
