import { plural } from "../../base/words";
import type { Resolved } from "../../data/options/types";
import type { GmmSettings } from "../details";

const LEAST_ROWS = 60;

/**
 * The automatic settings, with the user's choices laid over them; or why the method does not apply.
 * They are not in the paper. The full weight is used only where it has ten rows for each moment.
 */
export function settingsFor(
  N: number,
  T: number,
  instruments: number,
  variant: GmmSettings["variant"],
  options: Resolved,
): GmmSettings | string {
  const { gmmTranspose, gmmWeight } = options;
  if (instruments && gmmTranspose === "yes") return "Observed instruments cannot be transposed.";
  const transposed =
    gmmTranspose === "auto" ? !instruments && T < 250 && N >= 2 * T : gmmTranspose === "yes";
  const [variables, rows] = transposed ? [T, N] : [N, T];
  const drawn = Math.min(variables, options.gmmSeries ?? (rows >= 400 ? 24 : 12));
  const halves = instruments ? [drawn, instruments] : [Math.ceil(drawn / 2), Math.floor(drawn / 2)];
  // Removing the series' levels from a transposed panel costs each half one variable.
  const [P, Q] = halves.map((size) => size - (transposed ? 1 : 0));
  const limit = Math.min(P, Q) - 1;
  if (rows < LEAST_ROWS) {
    return `It needs ${LEAST_ROWS} ${transposed ? "series when transposed" : "periods"}; there are ${rows}.`;
  }
  if (limit <= options.gmmStart) {
    const unit = transposed ? "period" : variant === "group-means" ? "group" : "series";
    const given =
      plural(drawn, unit) + (instruments ? ` and ${plural(instruments, "instrument")}` : "");
    return `With ${given} there is nothing to choose between: each half needs ${options.gmmStart + 2} variables.`;
  }
  const fitsFull = variables === drawn && 10 * halves[0] * (halves[1] + 1) <= rows;
  const weight = gmmWeight === "auto" ? (fitsFull ? "white" : "block") : gmmWeight;
  if (weight !== "block" && P * (Q + 1) > rows) {
    return (
      `The full weight is singular: ${P * (Q + 1)} moments from ${rows} observations. ` +
      "Use the block weight, or fewer variables in each partition."
    );
  }
  return {
    variant,
    transposed,
    weight,
    lags: weight === "newey-west" ? options.gmmBandwidth : 0,
    drawn,
    variables,
    rows,
    P,
    Q,
    start: options.gmmStart,
    limit,
    rule: rows >= 400 ? "BIC" : "BIC2",
    rough: rows < 200 || transposed,
  };
}

export function partitionWork({ P, Q, rows, weight, lags }: GmmSettings): number {
  const moments = P * Q;
  return (
    0.2 * rows * moments * ((weight === "block" ? 1 : 3) * moments + 100 * (lags + 1)) +
    2 * moments ** 3 +
    1e6
  );
}
