import { LEAST_PRECISION } from "../../core/analyses/bands";
import { T_975 } from "../../core/analyses/blocks";
import { range } from "../../core/base/numbers";
import { listed } from "../../core/base/words";
import { correlation, scree } from "../facts";
import { whichFactors } from "../k";
import { factorLabels } from "../names";
import type { Section } from "../section";
import { notRun } from "../section";
import { decimals, share, whole } from "../table";
import { asShown } from "../views";

const HEAD = { id: "bands", tab: "factors", question: "How well is each factor known?" } as const;

const ABOUT =
  "Precision is a factor's expected R² with the true factors, a measure of ours. It assumes this mix of series: another mix may give other factors.";

export const bands: Section = (report, voice) => {
  const result = report.bands;
  if (!result)
    return notRun(report, HEAD, "no-bands", {
      label: "Add precision and bands",
      options: { bands: true },
    });
  const { k, precision, halfWidths, shareErrors, clearLoadings, loadingErrors } = result;
  const [low, high] = [Math.min, Math.max].map((of) => of(...precision).toFixed(2));
  const span = low === high ? low : `from ${low} to ${high}`;
  const bare = halfWidths.flatMap((band, j) => (band ? [] : `F${j + 1}`));
  const faint = bare.length
    ? ` ${listed(bare)} ${bare.length > 1 ? "are" : "is"} under ${LEAST_PRECISION}: too much noise for a band, or to rely on.`
    : "";
  return {
    ...HEAD,
    finding: `With ${whichFactors(result, report)}, the precision is ${span}, where 1 is exact.${faint}`,
    about: ABOUT,
    state: "note",
    isAsked: report.options.bands,
    exhibits() {
      const shown = asShown(report);
      const [labels, points] = [factorLabels(shown, k), scree(shown)];
      return [
        {
          id: "bands",
          title: "How well each factor is known",
          columns: ["Factor", "Precision", "Share", "Give or take", "Clear loadings"],
          rows: labels.map((label, j) => [
            label,
            decimals(precision[j], 2),
            share(points[j].share),
            share(T_975 * shareErrors[j]),
            whole(clearLoadings[j]),
          ]),
          note: "Give or take is half of a 95% interval, from ten refits of the filled panel that each leave out a block of periods. A loading is clear if its interval lacks 0. Do not name a factor from few clear loadings.",
          isOrdered: true,
        },
        {
          id: "loading-errors",
          title: "Loadings and their standard errors",
          columns: ["Series", ...range(k, 1).flatMap((j) => [`F${j}`, `F${j} s.e.`])],
          rows: report.factors.series.map((name, i) => [
            name,
            ...range(k).flatMap((j) => [
              decimals(correlation(shown, i, j), 2),
              decimals(loadingErrors[j][i], 2),
            ]),
          ]),
          note: `Loadings are correlations. A 95% interval is ${T_975} errors each way.`,
          optional: true,
          place: "folded",
        },
      ];
    },
    sentences: () => [
      report.options.bands &&
        `By ${voice.our} own measure, the factors' expected R² with the true factors is ${span}. The errors of loadings and shares are from a jackknife over ten blocks of periods.`,
    ],
  };
};
