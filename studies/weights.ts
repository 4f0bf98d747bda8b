// Fits WE's four weights by conditional logit on the tuning seed, and prints them beside those in use.
// Each family is also scored by weights that were fitted without it.
import { Matrix, solve } from "ml-matrix";
import { showProgress } from "../src/cli/terminal";
import { argmax, mean, range, sum } from "../src/core/base/numbers";
import { percent } from "../src/core/base/words";
import { probabilitiesOf, WEIGHTS } from "../src/core/methods/whitened/edge";
import { withRunner } from "../src/platform/runner";
import { table } from "./markdown";
import { type Case, edgeCase, FAMILY_NAMES, SEEDS } from "./trials";

const PANELS = 1000;
const MOST_STEPS = 50;

/** Newton's method from zero; the log-likelihood is concave. */
function fit(cases: Case[]): number[] {
  const terms = range(WEIGHTS.length);
  let weights = terms.map(() => 0);
  for (let step = 0; step < MOST_STEPS; step++) {
    const gradient = terms.map(() => 0);
    const curvature = terms.map(() => terms.map(() => 0));
    for (const { evidence, truth } of cases.filter((one) => one.truth < one.evidence.length)) {
      const p = probabilitiesOf(evidence, weights);
      const expected = terms.map((j) => sum(evidence.map((row, k) => p[k] * row[j])));
      for (const i of terms) {
        gradient[i] += evidence[truth][i] - expected[i];
        for (const j of terms)
          curvature[i][j] +=
            sum(evidence.map((row, k) => p[k] * row[i] * row[j])) - expected[i] * expected[j];
      }
    }
    const change = solve(new Matrix(curvature), Matrix.columnVector(gradient)).to1DArray();
    const length = Math.hypot(...change);
    // Far from the optimum a full step overshoots.
    weights = weights.map((weight, j) => weight + change[j] / Math.max(1, length));
    if (length < 1e-8) return weights;
  }
  throw new Error(`The fit did not settle in ${MOST_STEPS} steps.`);
}

const hits = (cases: Case[], weights: readonly number[]): string =>
  percent(
    mean(
      cases.map(({ evidence, truth }) => +(argmax(probabilitiesOf(evidence, weights)) === truth)),
    ),
  );

withRunner({ onProgress: showProgress }, async (runner) => {
  const sets: Case[][] = [];
  for (const family of FAMILY_NAMES) {
    await runner.pause(family);
    sets.push(await runner.map(edgeCase, { family, seed: SEEDS.tuning }, PANELS, Infinity));
  }
  const fitted = fit(sets.flat());
  const shown = (weights: readonly number[]): string[] =>
    weights.map((weight) => weight.toFixed(2));
  console.log(
    table(
      ["Weights", "Sharpness", "k", "No factor", "First height"],
      [
        ["In use", ...shown(WEIGHTS)],
        ["Refitted", ...shown(fitted)],
      ],
    ),
  );
  const rows = sets.map((cases, i) => [
    FAMILY_NAMES[i],
    hits(cases, WEIGHTS),
    hits(cases, fitted),
    hits(cases, fit(sets.toSpliced(i, 1).flat())),
  ]);
  console.log(
    `\n${table(["Right at the first look", "In use", "Refitted", "Fitted without it"], rows)}`,
  );
});
