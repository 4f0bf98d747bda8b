import { InputError } from "../../base/errors";
import { listed } from "../../base/words";
import { scaledCopy } from "../../linalg/scale";
import { ScaledPanel } from "../../methods/scaled-panel";
import type { Analysis, AnalysisArgs } from "../analysis";
import { type Chosen, chosenCount, firstComponents, residualSizes } from "../chosen";
import { twoSidedP } from "../normal";
import { type Cd, LEAST_OVERLAP, pesaranCd } from "./cd";
import { type ResidualDependence, residualDependence } from "./residuals";

const LEAST_SIDE = 20;
const MOST_FILLED = 0.1;

/** CD is of the transformed series before any is dropped or filled; the rest is of the prepared panel. */
export interface Dependence extends Chosen, Cd {
  p: number;
  /** How many series CD is taken over. */
  series: number;
  /** Our adjustment of Pesaran and Xie's CD*, after k factors. If null, `reason` says why. */
  adjusted: number | null;
  reason?: string;
  residuals: Residuals | null;
}

export interface Residuals extends Omit<ResidualDependence, "adjusted" | "closest"> {
  /** Of the adjusted CD*. */
  p: number;
  pairs: number;
  closest: { series: [string, string]; correlation: number }[];
  /** Why the p-value is rough, if it is. */
  rough: "small-panel" | "filled-cells" | null;
}

/** Do the series move together, and do they still once k factors are taken out? */
export const dependence: Analysis<Dependence> = {
  id: "dependence",
  cost: "seconds",
  option: "dependence",
  refusal: { code: "no-dependence-test", lead: "Dependence was not tested" },
  uses: "factors",
  async run(args) {
    const { scaled, runner } = args;
    const after = await afterFactors(args);
    const before = await scaled.remember(["cd"], async () => {
      const x = args.counted.redone().finish();
      const cd = await pesaranCd(x, runner);
      return cd && { ...cd, p: twoSidedP(cd.cd), series: x.rows };
    });
    if (!before)
      throw new InputError(`no two series vary over ${LEAST_OVERLAP} periods that they share.`);
    return { ...chosenCount(args), ...before, ...after };
  },
};

async function afterFactors(
  args: AnalysisArgs,
): Promise<Pick<Dependence, "adjusted" | "reason" | "residuals">> {
  const { N, T, options, runner } = args;
  const { names, data } = args.counted;
  const scaled =
    options.scale === "none"
      ? new ScaledPanel(scaledCopy(args.scaled.x, "demean"), false)
      : args.scaled;
  const fit = firstComponents(scaled, chosenCount(args).k);
  const sizes = residualSizes(scaled.x, fit);
  const spent = names.filter((_, i) => sizes[i] === 0);
  if (spent.length > 0) {
    const reason = `The factors leave nothing of ${listed(spent, 3)}, so there is no residual to test.`;
    return { adjusted: null, reason, residuals: null };
  }
  const { adjusted, closest, ...found } = await residualDependence(
    scaled.x,
    fit,
    options.scale === "double-demean",
    runner,
  );
  if (!Number.isFinite(adjusted + found.cdStar)) {
    const reason = "The factors account for the series' mean exactly, so CD* is not defined.";
    return { adjusted: null, reason, residuals: null };
  }
  const isFilled = data.filled > MOST_FILLED * N * T;
  return {
    adjusted,
    residuals: {
      p: twoSidedP(adjusted),
      ...found,
      pairs: (N * (N - 1)) / 2,
      closest: closest.map(({ first, second, correlation }) => ({
        series: [names[first], names[second]],
        correlation,
      })),
      rough: Math.min(N, T) < LEAST_SIDE ? "small-panel" : isFilled ? "filled-cells" : null,
    },
  };
}
