// How well the factors, their loadings and their shares are known.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { clamp, range } from "../../base/numbers";
import { percent, plural } from "../../base/words";
import type { Rotate } from "../../data/options/types";
import { asCorrelations, type Components } from "../../linalg/components";
import {
  addSquares,
  copy,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  transpose,
} from "../../linalg/matrix";
import { addProduct, multiply } from "../../linalg/product";
import { gramWork, STANDARDIZE } from "../../linalg/spectrum";
import { exactRank } from "../../methods/run";
import type { Analysis, AnalysisArgs } from "../analysis";
import { BLOCKS, T_975 } from "../blocks";
import { CHOOSE_K, type Chosen, chosenComponents, chosenCount, residualSizes } from "../chosen";
import { rotationOf, turnOf } from "../rotation";
import { jackknifeError, refitWithoutBlock } from "./jackknife";
import { noiseAlong, noiseShares } from "./noise";

/** Of the report's factors, rotated if those are. */
export interface Bands extends Chosen {
  rotation: Rotate;
  /** Each factor's expected R² with the true factors. The measure is ours. */
  precision: number[];
  /** halfWidths[j][t], of the 95% band in the periods used. Null for a factor whose precision is under LEAST_PRECISION. */
  halfWidths: (number[] | null)[];
  /** loadingErrors[j][i], of the loadings as correlations. A 95% interval is T_975 errors each way. */
  loadingErrors: number[][];
  /** For each factor, how many loadings have an interval without 0. */
  clearLoadings: number[];
  /** Of the filled panel's variance; and their errors, as for the loadings. */
  shares: number[];
  shareErrors: number[];
}

/** A factor with more noise than this leaves has no band. */
export const LEAST_PRECISION = 0.7;

const LEAST_SERIES = 10;
const LEAST_PERIODS = 30;
/** Filled cells lie on the factors, and make the bands too narrow. */
const MOST_FILLED = 0.05;
const BAND_ERRORS = 1.96;

/** How well is each factor known? */
export const bands: Analysis<Bands> = {
  id: "bands",
  cost: "seconds",
  option: "bands",
  refusal: { code: "no-bands", lead: "There are no bands or errors" },
  unasked: ({ options }) => options.diagnostics,
  uses: "factors",
  dependsOn: (args) => [args.options.rotate, exactRank(args)],
  async run(args) {
    requireSuitable(args);
    const { scaled, N, T, runner } = args;
    const fit = chosenComponents(args);
    const turn = (await turnOf(args))?.turn;
    const { noise, storm } = await noiseOf(args, fit, turn);
    const precision = noise.map((share) => 1 - share);

    await runner.pause("Errors of the loadings");
    const rotation = rotationOf(args);
    const model = asCorrelations(scaled.x, turn ? multiply(turn, fit.loadings) : fit.loadings);
    const input = { x: scaled.x, model, rotation };
    const refits = await runner.map(refitWithoutBlock, input, BLOCKS, BLOCKS * gramWork(N, T));
    const byFactor = range(model.rows).map((j) => refits.map((refit) => row(refit, j)));
    const loadingErrors = byFactor.map((all) =>
      range(N).map((i) => jackknifeError(all.map((own) => own[i]))),
    );
    const shareOf = (correlations: Float64Array): number => dot(correlations, correlations) / N;
    return {
      ...chosenCount(args),
      rotation,
      precision,
      halfWidths: noise.map((share, j) =>
        precision[j] < LEAST_PRECISION
          ? null
          : Array.from(storm, (size) => BAND_ERRORS * Math.sqrt(share * size)),
      ),
      loadingErrors,
      clearLoadings: loadingErrors.map(
        (errors, j) => row(model, j).filter((own, i) => Math.abs(own) > T_975 * errors[i]).length,
      ),
      shares: rowsOf(model).map(shareOf),
      shareErrors: byFactor.map((all) => jackknifeError(all.map(shareOf))),
    };
  },
};

function requireSuitable(args: AnalysisArgs): void {
  const { N, T, options, counted, spectrum } = args;
  const { filled, trending } = counted.data;
  if (N < LEAST_SERIES || T < LEAST_PERIODS)
    throw new InputError(
      `they need ${LEAST_SERIES} series and ${LEAST_PERIODS} periods, and the panel has ${N} and ${T}.`,
    );
  if (options.scale !== "standardize")
    throw new InputError(say`they hold only for standardised series. Use ${STANDARDIZE}.`);
  if (trending)
    throw new InputError(
      say`the series look non-stationary, and unrelated random walks would seem precise. Take ${remedy("transform", "differences", "diff")}.`,
    );
  if (filled > MOST_FILLED * N * T)
    throw new InputError(
      say`${percent(filled / (N * T))} of the cells were filled, and past ${percent(MOST_FILLED, 0)} the bands are too narrow. Use ${remedy("missing", "the complete series", "drop-series")}, or a later ${remedy("from", "first period")}.`,
    );
  if (exactRank(args) !== null)
    throw new InputError("the panel has an exact rank, and so no noise to measure them by.");
  const most = Math.floor(spectrum.rank / 2);
  if (chosenCount(args).k > most)
    throw new InputError(
      say`the components after the factors measure the noise, so this panel can take ${plural(most, "factor")}. Lower ${CHOOSE_K}.`,
    );
}

/** The share of each factor that is noise; and each period's mean squared standardised residual. */
async function noiseOf(
  { scaled: { x, spectrum }, N, T, runner }: AnalysisArgs,
  fit: Components,
  turn: Matrix | undefined,
): Promise<{ noise: number[]; storm: Float64Array }> {
  const k = fit.loadings.rows;
  const residuals = addProduct(copy(x), transpose(fit.loadings), fit.factors, -1);
  const seen = residualSizes(x, fit).map((size) => size * size);
  const vectors = copy(fit.loadings);
  for (const j of range(k)) scaleBy(row(vectors, j), 1 / Math.sqrt(spectrum.leading(k).values[j]));
  const along = await noiseAlong(residuals, seen, vectors, (done) =>
    runner.pause("Precision of the factors", done),
  );
  const sizes = noiseShares(spectrum.all().values, N, T, k).map((share, j) =>
    Math.sqrt(share / (1 - share + share * row(along, j)[j])),
  );
  const noise = range(k).map((j) => {
    const mix = Float64Array.from(sizes, (size, c) => size * (turn ? row(turn, j)[c] : +(c === j)));
    return clamp(
      dot(
        mix,
        Float64Array.from(rowsOf(along), (own) => dot(own, mix)),
      ),
      0,
      1,
    );
  });
  const noisy = range(N).filter((i) => seen[i] > 0);
  const storm = new Float64Array(T);
  for (const i of noisy) addSquares(storm, row(residuals, i), 1 / (seen[i] * noisy.length));
  return { noise, storm };
}
