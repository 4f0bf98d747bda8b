import { InputError } from "../../base/errors";
import { remedy, say, type Wording } from "../../base/message";
import type { Rotate } from "../../data/options/types";
import { type Warning, warning } from "../../data/warning";
import { asCorrelations, type Components, components } from "../../linalg/components";
import { type Explained, explainedAlone, explainedBy } from "../../linalg/explained";
import { plainRows } from "../../linalg/matrix";
import { gram } from "../../linalg/product";
import { STANDARDIZE } from "../../linalg/spectrum";
import type { ScaledPanel } from "../../methods/scaled-panel";
import type { Analysis, AnalysisArgs } from "../analysis";
import { type Chosen, chosenComponents, chosenCount } from "../chosen";
import { LEAST_SERIES, type SparseTurn, sparseTurn } from "./sparse";
import { MOST_SWEEPS, normalisedTurn, type Turn, turnedBy } from "./varimax";

/** The first k factors, turned. Each has a mean square of 1, and together they fit as before. */
export interface Rotation extends Chosen {
  /** Varimax leaves them uncorrelated. The sparse ones are reach's, in its order, and may be correlated. */
  method: Exclude<Rotate, "none">;
  converged: boolean;
  /** values[j][t] */
  values: number[][];
  /** loadings[j][i], for the series of the report's `factors`: the slope of each on that factor alone. */
  loadings: number[][];
  /** The share of the panel's variance that each explains by itself. Those of correlated factors overlap. */
  shares: number[];
  /** rSquared[j][i], over the cells that were observed. Absent if none was filled. */
  rSquared?: number[][];
  /** Between the sparse factors. */
  correlations?: number[][];
}

/** Of the standardised panel's first k components. */
export function sparseTurnOf(scaled: ScaledPanel, k: number): Promise<SparseTurn> {
  const { x, spectrum } = scaled.standardized;
  return scaled.remember(["sparse", k], () =>
    sparseTurn(asCorrelations(x, components(x, spectrum, k).loadings)),
  );
}

function obstacleTo({ options, N }: AnalysisArgs): Wording | null {
  if (options.rotate !== "sparse") return null;
  if (N < LEAST_SERIES)
    return say`the sparse rotation needs ${LEAST_SERIES} series, and the panel has ${N}. Use ${remedy("rotate", "varimax", "varimax")}.`;
  return options.scale === "standardize"
    ? null
    : say`the sparse rotation turns the components of the standardised series. Use ${STANDARDIZE}.`;
}

/** The rotation that the report's factors have. One that was refused leaves them as they are. */
export const rotationOf = (args: AnalysisArgs): Rotate =>
  obstacleTo(args) ? "none" : args.options.rotate;

/** Null without a rotation. */
export async function turnOf(args: AnalysisArgs): Promise<Turn | null> {
  const [method, { k }] = [rotationOf(args), chosenCount(args)];
  if (method === "none") return null;
  if (method === "sparse") return sparseTurnOf(args.scaled, k);
  return args.scaled.remember([method, k], () => normalisedTurn(chosenComponents(args).loadings));
}

export async function rotatedIfAsked(args: AnalysisArgs): Promise<Components> {
  const fit = chosenComponents(args);
  const found = await turnOf(args);
  return found ? turnedBy(fit, found.turn) : fit;
}

/** What each of those factors explains. */
export async function explainedAsShown(args: AnalysisArgs): Promise<Explained> {
  const { x, gaps } = args.counted;
  const explained = rotationOf(args) === "sparse" ? explainedAlone : explainedBy;
  return explained(x, await rotatedIfAsked(args), gaps);
}

/** Which series does each factor stand for? */
export const rotation: Analysis<Rotation> = {
  id: "rotation",
  cost: "instant",
  refusal: { code: "no-rotation", lead: "The factors were not rotated" },
  applies: ({ options }) => options.rotate !== "none",
  uses: "factors",
  dependsOn: ({ options }) => options.rotate,
  async run(args) {
    const obstacle = obstacleTo(args);
    if (obstacle) throw new InputError(obstacle);
    const method = args.options.rotate;
    const { factors, loadings } = await rotatedIfAsked(args);
    const found = await turnOf(args);
    if (!found || method === "none") return null;
    const { shares, rSquared } = await explainedAsShown(args);
    return {
      ...chosenCount(args),
      method,
      converged: found.converged,
      values: plainRows(factors),
      loadings: plainRows(loadings),
      shares,
      ...(args.counted.data.filled > 0 && { rSquared }),
      ...(method === "sparse" && { correlations: plainRows(gram(found.turn, "rows")) }),
    };
  },
  warnings({ converged }): Warning[] {
    const message = `Varimax stopped at its limit of ${MOST_SWEEPS} sweeps before settling. Several rotations fit about as well, so read little into this one.`;
    return converged ? [] : [warning("unsettled-rotation", message)];
  },
};
